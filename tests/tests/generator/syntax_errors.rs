//! What a parser says of a wrong input, from its grammar alone and with `%describe` and `%message`.

use std::collections::BTreeSet;

use anoa::internals::grammar::{Algorithm, TokenId};
use anoa::internals::messages::Messages;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{self, Packed};
use anoa_cli::algorithms::catalogue::Catalogue;
use anoa_cli::algorithms::interpreter::{Interpreter, Rejection, Verdict};
use anoa_cli::notation::sentence::Vocabulary;
use anoa_tests::random::{all_sentences, plain_grammar, seeded};
use anoa_tests::{analyse, check};
use proptest::prelude::*;

const RULES: &str = r#"
    %token NAME "name" NUM "number" WHILE "while" DO "do"
    %left '+' '-' '*' '/' '<' '>' '%' '^' "==" '!'
    %%
    block: stat*;
    stat: NAME '=' exp ';' | "while" exp "do" block "end" | "repeat" block "until" exp ';'
        | "if" separated_nonempty_list("elif", (exp "then" block)) ("else" block)? "end"
        | "pub"? "local"? "function" NAME body | "for" NAME '=' exp "do" block "end"
        | "for" names "in" exp "do" block "end" | "goto" NAME ';' | "break" ';' | "pass" ';';
    names: separated_nonempty_list(',', NAME);
    body: '(' names? ')' block "end";
    exp: NAME | NUM | "nil" | "true" | "false" | "self" | "function" body | '!' exp | exp binop exp
       | '(' exp ')' | '[' separated_list(',', exp) ']';
    %inline binop: '+' | '-' | '*' | '/' | '<' | '>' | '%' | '^' | "==";"#;

fn with_parser<T>(analysis: &Analysis, work: impl FnOnce(&Interpreter<'_>) -> T) -> T {
    let Analysis { grammar, nullable, table, .. } = analysis;
    let packed = Packed::new(grammar, &table::compact(grammar, table));
    let messages = Messages::new(grammar, nullable, table, &packed);
    assert!(messages.bytes() < packed.bytes(), "{} of {}", messages.bytes(), packed.bytes());
    work(&Interpreter::new(grammar, &packed).with_messages(&messages))
}

/// Under each algorithm, `view` makes of each sentence's first error what the case says.
fn assert_all(
    grammar: &str,
    cases: &[(&str, &str)],
    view: fn(&Interpreter<'_>, &[TokenId]) -> String,
) {
    for algorithm in [Algorithm::Lalr, Algorithm::Lr1] {
        let analysis = analyse(grammar, Some(algorithm));
        assert_eq!(analysis.table.conflict_counts(), (0, 0));
        let vocabulary = Vocabulary::new(&analysis.grammar);
        with_parser(&analysis, |parser| {
            for (sentence, expected) in cases {
                let found = view(parser, &vocabulary.read(sentence).tokens);
                assert_eq!(found, *expected, "`{sentence}` in {algorithm:?}");
            }
        });
    }
}

fn message(parser: &Interpreter<'_>, tokens: &[TokenId]) -> String {
    parser.parse(tokens).errors.remove(0).message
}

fn opener(parser: &Interpreter<'_>, tokens: &[TokenId]) -> String {
    format!("{:?}", parser.recover(tokens).errors[0].opener)
}

#[test]
fn with_no_annotation_a_message_asks_for_what_is_unfinished() {
    let cases = [
        ("name = number +", "expected exp after '+', found end of input"),
        ("while name name", "expected 'do', found name"),
        ("function name ( ) break ;", "expected 'end', found end of input"),
        ("if name then break ; ]", "expected 'end', found ']'"),
        ("name = ( number + number ;", "expected ')', found ';'"),
        ("name = [ number number", "expected ',' or ']', found number"),
        ("name = [ ;", "expected exp or ']', found ';'"),
        ("break ; end", "expected end of input, found 'end'"),
        // A short list stays whole, and a keyword is quoted though it has an alias.
        ("for name do", "expected '=', 'in' or ',', found 'do'"),
        ("goto while", "expected name, found 'while'"),
    ];
    assert_all(RULES, &cases, message);
}

#[test]
fn a_description_stands_for_all_that_can_begin_its_nonterminal() {
    let described =
        format!(r#"%describe exp "an expression" %describe stat "a statement" {RULES}"#);
    let cases = [
        ("name = number +", "expected an expression after '+', found end of input"),
        ("name = [ ;", "expected an expression or ']', found ';'"),
        ("break ; end", "expected a statement or end of input, found 'end'"),
        ("goto number", "expected name, found number"),
    ];
    assert_all(&described, &cases, message);

    let tiers = r#"%token N %describe sum "a sum" %describe sign "a sign" %describe pair "a pair"
        %% sum: sum sign product | product; product: product '*' atom | atom;
        atom: N | '(' sum ')' | '[' pair(N) ']' | '<' N sign '>';
        %inline sign: '+' | '-'; %rule pair(x): x ',' x;"#;
    let cases = [
        ("N *", "expected a sum after '*', found end of input"),
        ("N N", "expected a sign or end of input, found N"),
        ("< N >", "expected a sign after N, found '>'"),
        ("[ ]", "expected a pair after '[', found ']'"),
        ("( N", "expected ')', found end of input"),
    ];
    assert_all(tiers, &cases, message);
}

#[test]
fn an_optional_part_behind_an_empty_rule_is_not_asked_for() {
    let grammar = r#"%token T %% s: "from" table ';' | "with" s2 ';';
        table: T | table kind "join" T; s2: kind ("a" | "b" | "c" | "d" | "e");
        kind: %empty | "k1" | "k2" | "k3" | "k4" | "k5" | "k6" | "k7" | "k8";"#;
    let cases =
        [("from T T", "expected ';', found T"), ("with T", "expected s2 after 'with', found T")];
    assert_all(grammar, &cases, message);
}

#[test]
fn a_keyword_that_falls_back_is_called_by_its_token() {
    let grammar = r#"%token "after" "b" "c" "d" "e" "f" "g" "h" Name
        %fallback Name "after" "b" "c" "d" "e" "f" "g" "h" %% s: "drop" Name ';' | "drop" "b" '!';"#;
    assert_all(
        grammar,
        &[("drop ;", "expected 'b' or Name, found ';'; missing Name")],
        |parser, tokens| parser.recover(tokens).errors.remove(0).message,
    );
}

#[test]
fn the_opener_is_that_of_the_innermost_open_construct() {
    let cases = [
        ("name = ( [ ( number ) , number", "Some(3)"),
        ("name = ( [ number ] + ( number )", "Some(2)"),
        ("name = ( number + )", "Some(2)"),
        ("while ( name ) do if name then break ; end", "Some(0)"),
        ("while name do if name then break ; elif name then else", "Some(3)"),
        ("pub local function name ( name ) break ;", "Some(2)"),
        ("pub function name ( name", "Some(3)"),
        ("name = function ( ) for name in name do end", "Some(2)"),
        ("repeat break ;", "Some(0)"),
        ("repeat until name", "None"),
        ("while name do end name =", "None"),
    ];
    assert_all(RULES, &cases, opener);

    let by_shape = "%token N LP RP IF FI OTHERWISE BAR
        %% s: N | LP s RP | N LP s RP | IF s rest | '|' '-' s '-' '|' | BAR s '.' BAR;
        rest: FI | OTHERWISE s FI;";
    let cases = [
        ("LP N LP N", "Some(2)"),
        ("IF LP N RP OTHERWISE N", "Some(0)"),
        ("LP BAR N .", "Some(1)"),
    ];
    assert_all(by_shape, &cases, opener);
}

#[test]
fn a_message_claims_its_kind_of_error_wherever_that_stands() {
    let grammar = format!(
        r#"%message {{ "if" NAME '=' }} "compare" %message {{ "function" NAME ';' }} "no body"
           %message {{ "break" ';' ';' }} "spare" %message {{ "goto" YYEOF }} "go where" {RULES}"#
    );
    let cases = [
        ("if name =", "compare"),
        ("while nil do if ( name ) + number =", "compare"),
        ("if nil then elif ! name =", "compare"),
        ("if ( name =", "expected ')', found '='"),
        ("if name ;", "expected 'then', found ';'"),
        ("while name =", "expected 'do', found '='"),
        ("repeat pub local function name ;", "no body"),
        ("while nil do goto name ; ;", "spare"),
        ("repeat goto", "go where"),
    ];
    assert_all(&grammar, &cases, message);
}

#[test]
fn a_message_for_a_terminator_holds_after_any_optional_part() {
    for (rules, tail) in [("tail: %empty | 'w' N;", "tail"), ("", "('w' N)?")] {
        let grammar = format!(
            "%token N ')' %message {{ 's' N YYEOF }} \"unended\" %% all: one ';'; one: 's' from {tail};
             from: N | '(' one ')'; {rules}"
        );
        let cases = [
            ("s N", "unended"),
            ("s ( s N ) w N", "unended"),
            ("s ( s N", "expected ')' or 'w', found end of input"),
        ];
        assert_all(&grammar, &cases, message);
    }
}

#[test]
fn one_mistake_does_not_ask_for_what_recovery_did() {
    let all = |parser: &Interpreter<'_>, tokens: &[TokenId]| {
        let errors = parser.recover(tokens).errors;
        errors.iter().map(|error| &*error.message).collect::<Vec<_>>().join(" | ")
    };
    let lets = "%% d: 'l' 'n' '=' e; e: 'l' 'n' '=' e 'i' e | 'n' | '(' e ')';";
    assert_all(lets, &[("l n = ( l )", "1 true")], |parser, tokens| {
        let verdict = parser.recover(tokens);
        format!("{} {}", verdict.errors.len(), verdict.finished)
    });

    let ifs = r#"%describe e "an e" %% e: 'i' e 't' e | s; s: s '+' a | a; a: 'n' | '(' e ')';"#;
    let said = "expected 'n' or '(', found 'i'; missing '(' | \
        the input cannot end here, perhaps because of an earlier error";
    assert_all(ifs, &[("n + i n t n", said)], all);
}

#[test]
fn nearest_keeps_a_whole_input_and_tells_statements_apart() {
    let count = |parser: &Interpreter<'_>, tokens: &[TokenId]| {
        let Verdict { reductions, errors, finished } = parser.recover(tokens);
        let nodes = reductions.iter().filter(|rule| rule.0 == 1).count();
        format!("{nodes} of {} {finished}", errors.len())
    };
    // Each case gives how many errors got a node.
    let values = "%define parse.recovery nearest %% v: error { e() } | '[' v v ']' | 'n';";
    assert_all(values, &[("[ n n ] ]", "0 of 1 true"), ("] ]", "1 of 1 true")], count);
    let statements = "%define parse.recovery nearest %start p
        %% s: error { e() } | 'k' '=' 'n' ';'; p: %empty | p s;";
    assert_all(statements, &[("k = ; k = ; k n ; k = n ;", "3 of 3 true")], count);
}

fn without_found(Rejection { message, .. }: &Rejection) -> String {
    message.rsplit_once(", found").unwrap().0.to_owned()
}

proptest! {
    #![proptest_config(seeded(300))]

    /// The oracle is every short sentence.
    #[test]
    fn the_catalogue_has_each_message_with_a_shortest_input(small in plain_grammar(), describes: bool) {
        let text = format!("{} {}", if describes { "%describe B \"a b\"" } else { "" }, small.text());
        let Some(analysis) = check(&text, None).0.filter(|one| one.is_runnable && one.table.conflict_counts() == (0, 0)) else { return Ok(()) };
        let catalogue = Catalogue::of(&analysis);
        let vocabulary = Vocabulary::new(&analysis.grammar);
        with_parser(&analysis, |parser| {
            let listed: BTreeSet<_> = catalogue.entries.iter().map(|entry| {
                let error = parser.parse(&entry.input).errors.remove(0);
                assert_eq!(error.message, entry.message);
                (without_found(&error), entry.input.len())
            }).collect();
            for sentence in all_sentences(5) {
                let words: String = sentence.iter().flat_map(|&letter| [letter, ' ']).collect();
                for error in &parser.parse(&vocabulary.read(&words).tokens).errors {
                    let key = without_found(error);
                    assert!(listed.iter().any(|it| it.0 == key && it.1 <= sentence.len()), "{key} on {words}: {listed:?}");
                }
            }
        });
    }

    #[test]
    fn nearest_ends_and_reports_just_the_wrong_inputs(small in plain_grammar(), place in 0..4_usize, rule in prop::sample::select(vec!["error", "error x", "y error", "B error z"])) {
        let text = format!("%define parse.recovery nearest {} {}: {rule};", small.text(), ["A", "B", "C", "D"][place]);
        let Some(analysis) = check(&text, None).0.filter(|one| one.is_runnable) else { return Ok(()) };
        let vocabulary = Vocabulary::new(&analysis.grammar);
        with_parser(&analysis, |parser| {
            for sentence in all_sentences(4) {
                let words: String = sentence.iter().flat_map(|&letter| [letter, ' ']).collect();
                let tokens = vocabulary.read(&words).tokens;
                let (parsed, recovered) = (parser.parse(&tokens), parser.recover(&tokens));
                let first = |errors: &[Rejection]| errors.first().map(|error| error.at);
                assert_eq!(first(&recovered.errors), first(&parsed.errors), "{words}");
                assert!(recovered.errors.is_sorted_by(|a, b| a.at < b.at), "{words}");
            }
        });
    }
}
