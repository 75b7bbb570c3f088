//! Actions, their values and their spans.

use anoa_runtime::include_parser;
use anoa_tests::lexer::lex;

use crate::evaluate;

include_parser!(actions);
include_parser!(spans);
include_parser!(heavy);

#[test]
fn precedence_decides() {
    let cases =
        [("1 + 2 * 3", 7), ("(1 + 2) * 3", 9), ("8 - 2 - 1", 5), ("-2 + x", 5), ("1 + 1 < 3", 1)];
    for (text, value) in cases {
        assert_eq!(evaluate(text), Ok(value), "{text}");
    }
}

#[test]
fn an_action_leaves_with_an_error_at_its_rule() {
    assert_eq!(evaluate("1 + y"), Err("4..5 no y at 4..5".into()));
    assert_eq!(evaluate("1 + 4000000000 * 4000000000"), Err("4..27 overflow".into()));
}

#[test]
fn a_rule_without_an_action_has_its_first_or_only_value() {
    assert_eq!(actions::parse(lex("4 9"), &mut vec![]), Ok(4));
    assert_eq!(actions::only::parse(lex("(5)"), &mut vec![]), Ok(5));
}

#[test]
fn the_result_can_be_assigned_or_start_as_the_first_value() {
    assert_eq!(actions::grow::parse(lex("1 2 3"), &mut vec![]), Ok(vec![1, 2, 3]));
    assert_eq!(actions::assign::parse(lex("12"), &mut vec![]), Ok(1));
}

#[test]
fn rust_passes_through_untouched() {
    assert_eq!(actions::tricky::parse(lex("4"), &mut vec![]).unwrap(), "}'}\"x$1 @14\n  two");
    assert_eq!(actions::r#type::parse(lex("four"), &mut vec![]), Ok(4));
}

#[test]
fn mid_rule_actions_run_in_order_and_see_earlier_values() {
    let mut log = Vec::new();
    actions::mid_rule::parse(lex("+ -"), &mut log).unwrap();
    assert_eq!(actions::places::parse(lex("1 ab 2  100"), &mut log), Ok(11 + 22 + 100));
    assert_eq!(log, ["1", "2", "ab 2..4 6..6"]);
}

#[test]
fn empty_symbols_do_not_stretch_a_span() {
    assert_eq!(spans::parse(lex("v   ;")).unwrap(), [0..0, 1..1, 0..1, 0..1, 0..1, 0..5]);
    assert_eq!(spans::parse(lex("(  v  [ ! v ! ]")).unwrap(), [3..4, 8..13]);
}

#[test]
fn each_of_many_tokens_runs_its_own_action() {
    macro_rules! check {
        ($($name:ident $width:literal)*) => {$(
            include_parser!($name);
            for token in 0..$width {
                assert_eq!($name::parse([token]), Ok(token));
            }
            assert!($name::parse([$width]).is_err());
        )*};
    }
    check!(wide_124 124 wide_127 127 wide_128 128 wide_129 129);
    check!(wide_253 253 wide_255 255 wide_256 256 wide_257 257);
}

#[test]
fn many_rules_with_large_values_need_little_stack() {
    let thread = std::thread::Builder::new().stack_size(256 * 1024);
    let value = thread.spawn(|| heavy::parse([499]).unwrap()).unwrap().join().unwrap();
    assert_eq!(value, [499; 128]);
}
