//! `recover` on a grammar without `error` rules.

use anoa_runtime::{Error, include_parser};
use anoa_tests::lexer::lex;
use anoa_tests::random::Dice;

use crate::arithmetic;

include_parser!(contexts);
include_parser!(right_list);

/// The value, and each error's start with its repair, or else its message.
fn repaired(text: &str) -> (Option<i64>, Vec<String>) {
    let (value, errors) = arithmetic::recover(lex(text), &[], 1);
    let brief = |error: &Error<_, _>| {
        format!("{} {}", error.span().start, error.to_string().rsplit("; ").next().unwrap())
    };
    (value, errors.iter().map(brief).collect())
}

#[test]
fn the_cheapest_repair_is_applied_and_reported() {
    let cases: [(&str, Option<i64>, &[&str]); 10] = [
        ("(2 + 3", Some(5), &["6 missing ')'"]),
        ("1 + 2 ) * 3", Some(7), &["6 unexpected ')'"]),
        ("2 * * 3", Some(6), &["4 unexpected '*'"]),
        ("2 +", Some(3), &["3 missing number"]),
        ("(2 + 3] * 2", Some(10), &["6 unexpected ']', missing ')'"]),
        ("(1 + ) * (2 3)", Some(10), &["5 missing number", "12 missing '+'"]),
        ("2 § 3 § 4", Some(9), &["2 unrecognised input", "7 unrecognised input"]),
        ("", Some(1), &["0 missing number"]),
        ("(2 + ) * y", None, &["5 missing number", "9 no y at 9..10"]),
        ("2 ;;;;;;;;;;;;;;;;;;;; + 3", Some(5), &["2 skipped 20 tokens"]),
    ];
    for (text, value, errors) in cases {
        assert_eq!(
            repaired(text),
            (value, errors.iter().map(ToString::to_string).collect()),
            "{text}"
        );
    }
}

#[test]
fn only_a_repair_that_is_no_guess_is_advised() {
    let cases = [
        ("(2 + 3", Some("insert ')'")),
        ("((2", Some("insert ')' ')'")),
        ("1 + 2 ) * 3", Some("remove this ')'")),
        ("(2 + 3] * 2", Some("replace this ']' with ')'")),
        ("2 +", None),
        ("2 3", None),
        ("2 * * 3", None),
        ("2 ;;;;;;;;;;;;;;;;;;;; + 3", None),
    ];
    for (text, help) in cases {
        assert_eq!(arithmetic::recover(lex(text), &[], 1).1[0].help().as_deref(), help, "{text}");
    }
}

#[test]
fn a_tie_is_broken_by_reading_further() {
    let text = format!("(1 + ){}", " - 2".repeat(300));
    assert_eq!(repaired(&text), (Some(-598), vec!["5 missing number".to_owned()]));
}

#[test]
fn any_number_of_open_brackets_is_closed() {
    let closers = "501 missing ')' ')' ')' ')' ')' ')' ')' ')' and 492 more";
    assert_eq!(repaired(&format!("{}4", "(".repeat(500))), (Some(4), vec![closers.to_owned()]));
}

#[test]
fn an_input_that_only_a_value_could_finish_is_given_up_in_little_memory() {
    let counted = allocation_counter::measure(|| {
        let (value, errors) = contexts::recover(lex("[ ["));
        assert_eq!((value, errors.len()), (None, 1));
    });
    assert!(counted.bytes_max < 16 << 20);
}

#[test]
fn garbage_is_parsed_to_its_end() {
    let mut dice = Dice(7);
    let garbage: String =
        (0..5000).map(|_| ["0 ", "+", "-", "(", ")", ")", ";", "§"][dice.below(8)]).collect();
    let (value, errors) = repaired(&garbage);
    assert!(value.is_some());
    assert_eq!(errors.len(), 1000);
}

/// Each `;` sets off a reduction for every `x` before it is refused. If that were done anew each
/// time, this would take hours.
#[test]
fn many_errors_on_a_deep_stack_are_repaired() {
    use right_list::Token::{LParen, RParen, Semicolon, X};
    let list = [X, X, X, X, Semicolon].into_iter().cycle().take(50_000);
    let (value, errors) =
        right_list::recover([LParen].into_iter().chain(list).chain([X, RParen, Semicolon]));
    assert_eq!((value, errors.len()), (Some(()), 1000));
    assert!(
        errors.iter().all(|error| error.to_string().starts_with("expected ')' or 'x', found ';'"))
    );
}
