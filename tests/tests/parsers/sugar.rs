//! Repeats, groups, parameterised rules, inlining and fallbacks.

use anoa_runtime::include_parser;
use anoa_tests::lexer::lex;

include_parser!(sugar);
include_parser!(keywords);

macro_rules! assert_parses {
    ($start:ident: $($text:literal => $value:expr),* $(,)?) => {
        $(assert_eq!(sugar::$start::parse(lex($text), &mut Vec::new()).unwrap(), $value, "{}", $text);)*
    };
}

#[test]
fn an_optional_part_makes_no_conflict() {
    assert_parses!(item: "pub a = b" => "true a", "a = b" => "false a", "f()" => "f");
}

#[test]
fn repeats_are_options_vectors_flags_and_counts() {
    assert_parses!(repeats:
        "( 1 !" => "(None, [], 0, false, [1], 1, 0..0)",
        "5 a b + + + - ( 1 2 ! !" => r#"(Some(5), ["a", "b"], 3, true, [1, 2], 2, 2..5)"#,
    );
}

#[test]
fn a_group_has_its_only_value_or_a_tuple() {
    assert_parses!(groups: "+ 1 !" => "(1, [], 7)", "- - 2 a 3 b 4 ; * 5" => r#"(2, [("a", 3), ("b", 4)], -5)"#);
}

#[test]
fn the_standard_rules_keep_the_items() {
    assert_parses!(lists:
        "() [] -1 a!" => r#"([], [], [1], "a")"#,
        "(1, 2) [a, b,] -1; -2 c!" => r#"([1, 2], ["a", "b"], [1, 2], "c")"#,
    );
    assert!(sugar::lists::parse(lex("(1,) [] -1 a!"), &mut Vec::new()).is_err());
}

#[test]
fn a_parameter_stands_for_its_symbol_and_its_type() {
    assert_parses!(pairs: "a 1 ! 2 3" => r#"(("a", (1, ())), [3, 2])"#);
}

#[test]
fn an_inlined_operator_carries_its_precedence() {
    assert_parses!(sum: "1 + 2 * 3 - 4 - 1" => 2);
}

#[test]
fn an_optional_token_leaves_a_rule_its_precedence() {
    assert_parses!(marked: "1 +! 2 *! 3 + 4" => 11);
}

#[test]
fn the_result_starts_as_a_list_of_its_own_type() {
    assert_parses!(extended: "1 2;" => [1, 2, 0]);
}

#[test]
fn a_rule_with_twenty_optional_parts_keeps_its_values_and_spans() {
    assert_parses!(many:
        "f()" => "f",
        " a = " => r#"(false, false, false, "a", None, false, 1..2, 4..4, 1..4)"#,
        "pub < ] a = 5 ; * ]" => r#"(true, true, true, "a", Some(5), true, 8..9, 12..13, 0..19)"#,
    );
}

#[test]
fn inlined_and_mid_rule_actions_run_in_order() {
    let mut log = Vec::new();
    sugar::ordered::parse(lex("1 2"), &mut log).unwrap();
    assert_eq!(sugar::pinned::parse(lex("9 + a"), &mut log).unwrap(), r#"(Some(9), true, "a")"#);
    assert_eq!(log, [1, 2, 0, 9]);
}

#[test]
fn a_keyword_is_a_name_where_it_cannot_be_a_keyword() {
    let text = "let let = if; if ! (let); a ! b;";
    assert_eq!(keywords::parse(lex(text), text).unwrap(), ["let=if", "if!let", "a!b"]);
    assert_eq!(keywords::parse(lex("let ! a;"), "let ! a;").unwrap_err().span(), 4..5);
}
