//! What `parse` says of a wrong input.

use anoa_runtime::{Error, include_parser};
use anoa_tests::lexer::lex;

use crate::{evaluate, shown};

include_parser!(contexts);
include_parser!(wide_124);

#[test]
fn a_syntax_error_lists_exactly_what_could_stand_there() {
    let cases = [
        ("1 )", "2..3 expected '+', '!' or ';', found ')'"),
        ("1 + 2 )", "6..7 expected '!' or ';', found ')'"),
        ("( 1 ;", "4..5 expected '+' or ')', found ';'"),
        ("[a]]", "3..4 expected end of input, found ']'"),
        ("[ a   ", "3..3 expected ']', found end of input"),
        ("", "0..0 expected Num, Name, '(' or '[', found end of input"),
        ("[ if", "2..4 expected Name or '[', found 'if'"),
        ("[ §", "2..4 unrecognised input"),
    ];
    for (text, message) in cases {
        assert_eq!(shown(&contexts::parse(lex(text)).unwrap_err()), message);
    }
}

#[test]
fn no_default_reduction_hides_nonassoc() {
    assert_eq!(
        evaluate("1<2<3"),
        Err("3..4 expected '+', '-', '*' or end of input, found '<'".into())
    );
}

#[test]
fn tokens_go_by_their_aliases() {
    assert_eq!(evaluate("1 + *"), Err("4..5 expected number, name, '-' or '(', found '*'".into()));
}

#[test]
fn a_long_list_is_shortened_only_in_the_text() {
    let error = wide_124::parse([999]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected T0, T1, T2, T3, T4, T5, T6 or 117 more, found unknown token"
    );
    assert!(matches!(error, Error::Syntax { expected, .. } if expected.len() == 124));
}

#[test]
fn the_stack_holds_just_as_many_symbols_as_the_limit() {
    let nested = |depth| format!("{}a{}", "[".repeat(depth), "]".repeat(depth));
    assert_eq!(contexts::parse(lex(&nested(48))), Ok(()));
    assert_eq!(
        shown(&contexts::parse(lex(&nested(49))).unwrap_err()),
        "50..51 the input is nested too deeply: the parser's depth limit is 50 symbols"
    );
    assert!(evaluate(&"(".repeat(1_000_001)).unwrap_err().contains("limit is 1000000"));
}
