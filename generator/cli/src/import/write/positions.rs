//! The Rust for an `@L` or an `@R`, from the spans of the symbols round it.

use crate::import::values::Absence;

/// A symbol of the alternative: what follows its `@`, and where it lies if it is empty.
pub(super) type Neighbour = (String, Absence);

/// `@L`.
pub(super) fn start(before: &[Neighbour], after: &[Neighbour]) -> String {
    match after.iter().position(|one| matches!(one.1, Absence::Never | Absence::InGap)) {
        _ if before.is_empty() => "@$.start".to_owned(),
        Some(at)
            if after[at].1 == Absence::InGap
                && before.iter().any(|one| one.1 == Absence::Never) =>
        {
            first_present(&after[..at], &format!("@{}.start", after[at].0))
        }
        Some(at) if after[at].1 == Absence::InGap => {
            first_present(&after[..at], &format!("@{}.start.max(@$.start)", after[at].0))
        }
        _ => next_token(after),
    }
}

/// `@R`.
pub(super) fn end(before: &[Neighbour], after: &[Neighbour]) -> String {
    let Some((last, _)) = before.last() else { return "@$.start".to_owned() };
    let decisive = before.iter().rposition(|one| one.1 != Absence::Vanishes).unwrap_or(0);
    if after.is_empty() {
        "@$.end".to_owned()
    } else if before[decisive].1 == Absence::Never {
        format!("@{last}.end")
    } else {
        let tests: Vec<_> =
            before[decisive..].iter().map(|one| format!("@{}.is_empty()", one.0)).collect();
        format!("if {} {{ {} }} else {{ @{last}.end }}", tests.join(" && "), next_token(after))
    }
}

fn next_token(after: &[Neighbour]) -> String {
    match after.iter().position(|one| one.1 == Absence::Never) {
        Some(at) => first_present(&after[..at], &format!("@{}.start", after[at].0)),
        None => first_present(after, "@$.end"),
    }
}

/// The start of the first of these that is not empty.
fn first_present(symbols: &[Neighbour], otherwise: &str) -> String {
    let tests =
        symbols.iter().map(|(name, _)| format!("if !@{name}.is_empty() {{ @{name}.start }} else "));
    let tests: String = tests.collect();
    if tests.is_empty() { otherwise.to_owned() } else { format!("{tests}{{ {otherwise} }}") }
}
