//! Small helps for writing messages.

/// A list names this many things, and counts the rest.
const MOST_NAMED: usize = 6;

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a`, `a and b`, `a, b and c`, or a few and `9 more`.
pub fn and_list(things: impl IntoIterator<Item = String>) -> String {
    short_list(things, "and", MOST_NAMED)
}

/// A list of at most `most` parts, with `conjunction` before the last, which may count the rest.
pub fn short_list(
    things: impl IntoIterator<Item = String>,
    conjunction: &str,
    most: usize,
) -> String {
    let mut things: Vec<String> = things.into_iter().collect();
    if things.len() > most {
        let rest = things.split_off(most - 1);
        things.push(format!("{} more", rest.len()));
    }
    match things.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => things.concat(),
    }
}

/// The first of the `known` names that is nearest to `name`, if it is near enough to be a slip.
pub fn closest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let letters = |text: &str| -> Vec<char> {
        text.trim_matches(['"', '\'']).to_lowercase().chars().take(LONGEST).collect()
    };
    let wanted = letters(name);
    let allowed = wanted.len() / 3;
    let distances = known.into_iter().filter_map(|candidate| {
        let found = letters(candidate);
        let is_near = found.len().abs_diff(wanted.len()) <= allowed;
        is_near.then(|| (edit_distance(&wanted, &found), candidate))
    });
    let near = distances.filter(|&(distance, _)| distance <= allowed);
    near.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// How many letters must be inserted, deleted, replaced or swapped to turn `a` into `b`.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
