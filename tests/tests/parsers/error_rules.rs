//! `recover` on a grammar with `error` rules.

use std::rc::Rc;

use anoa_runtime::include_parser;
use anoa_tests::lexer::lex;

use crate::{all_shown, shown};

include_parser!(error_values);
include_parser!(statements);

fn list(text: &str) -> (Option<Vec<i64>>, Vec<String>) {
    let alive = Rc::new(());
    let (value, errors) = statements::recover(lex(text), &alive);
    assert_eq!(Rc::strong_count(&alive), 1, "a value of {text} was not dropped");
    (value, all_shown(&errors))
}

#[test]
fn parsing_goes_on_after_the_error_rule() {
    let cases: [(_, Option<&[i64]>, &[&str]); 8] = [
        ("1; (2 3);", Some(&[1, 5]), &[]),
        ("1; (2 (3 4 5; 6;", Some(&[1, 6]), &["11..12 expected ')', found Num"]),
        ("1;§;2;", Some(&[1, 2]), &["2..4 unrecognised input"]),
        ("(1 13); 2;", Some(&[2]), &["3..5 unlucky"]),
        ("(1 0); 2;", Some(&[2]), &[]),
        ("(1 0", None, &["3..4 this is not allowed here"]),
        ("1; (2", None, &["5..5 expected Num or '(', found end of input"]),
        // The second error comes within three tokens of the first, and the third does not.
        (
            "+; +; 1; 2; +;",
            Some(&[1, 2]),
            &[
                "0..1 expected Num, '(' or end of input, found '+'",
                "12..13 expected Num, '(' or end of input, found '+'",
            ],
        ),
    ];
    for (text, value, errors) in cases {
        let found = list(text);
        assert_eq!(
            (found.0.as_deref(), found.1),
            (value, errors.iter().map(ToString::to_string).collect()),
            "{text}"
        );
    }
}

#[test]
fn parse_stops_where_recover_goes_on() {
    let error = |text| shown(&statements::parse(lex(text), &Rc::new(())).unwrap_err());
    assert_eq!(error("1; 0; 2;"), "3..4 this is not allowed here");
    assert_eq!(error("1 2;"), "2..3 expected ';', found Num");
}

#[test]
fn recovery_ends_where_bison_would_go_round_for_ever() {
    let alive = &Rc::new(());
    let counts = |(value, errors): (Option<usize>, Vec<_>)| (value, errors.len());
    assert_eq!(counts(statements::bare::recover(lex("1"), alive)), (Some(1), 1));
    assert_eq!(counts(statements::bare::recover(lex(";;;"), alive)), (Some(4), 1));
    assert_eq!(counts(statements::looping::recover(lex("1 + + 2"), alive)), (Some(2), 2));
    assert_eq!(counts(statements::failing::recover(lex("1 + 2"), alive)), (None, 1));
}

#[test]
fn clearin_drops_the_lookahead_and_errok_ends_the_quiet() {
    let (value, errors) = statements::clearing::recover(lex("1 + + 2"), &Rc::new(()));
    assert_eq!((value, errors.len()), (Some(202), 2));
}

#[test]
fn only_so_many_errors_are_kept() {
    let (value, errors) = list(&"+; 1; 2;".repeat(3000));
    assert_eq!((value.unwrap().len(), errors.len()), (6000, 1000));
}

#[test]
fn error_has_the_error_as_its_value_and_spans_what_is_gone() {
    let list = |text| error_values::list::recover(lex(text)).0.unwrap().join(" | ");
    assert_eq!(list("[x,,x]"), "x | 3..3 | x");
    assert_eq!(list("[(a b ),x]"), "2..5 2..3 0 no token can stand here, found Name | x");
    assert_eq!(list("[()]"), "2..2 2..3 0 no token can stand here, found ')'");

    let late = |text| error_values::late::recover(lex(text)).0.unwrap();
    assert_eq!(["< 1 ;", "= + 7", "! - a ;", "* + 8"].map(late), ["Num", "7", "Name", "8"]);
}
