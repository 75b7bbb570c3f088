//! Recovery by `error` rules, against parsers that Bison built from the same rules.
//!
//! Both sides log each reduction and the place of each error. A token is a character.

use std::fs;
use std::process::Command;

use anoa_tests::analyse;
use anoa_tests::compile::{Workshop, expect_success};
use anoa_tests::random::Dice;

/// Declarations, then rules with what their actions do besides logging.
type Rules = (&'static str, &'static [(&'static str, &'static str)]);

const GRAMMARS: [Rules; 6] = [
    (
        "%left '+' %left '*' %nonassoc '<'",
        &[
            ("l: %empty", ""),
            ("l: l s", ""),
            ("s: e ';'", ""),
            ("s: '{' l '}'", ""),
            ("s: error ';'", ""),
            ("s: '{' error '}'", ""),
            ("e: e '+' e", ""),
            ("e: e '*' e", ""),
            ("e: e '<' e", ""),
            ("e: p", ""),
            ("p: 'n'", ""),
            ("p: '(' e ')'", ""),
            ("p: '(' error ')'", ""),
        ],
    ),
    (
        "",
        &[
            ("l: s", ""),
            ("l: l s", ""),
            ("s: 'k' o a ';'", ""),
            ("s: error ';'", "errok"),
            ("o: %empty", ""),
            ("o: '!'", ""),
            ("a: v", ""),
            ("a: a ',' v", "errok"),
            ("v: 'n'", ""),
            ("v: '[' a ']'", ""),
            ("v: error", ""),
        ],
    ),
    (
        "",
        &[
            ("l: %empty", ""),
            ("l: l s", ""),
            ("s: 'a' t 'b'", ""),
            ("s: 'x' 'y'", "fail"),
            ("s: 'x'", ""),
            ("s: error", "clearin"),
            ("t: 'n'", ""),
            ("t: t 'n'", ""),
            ("t: 'z'", "fail"),
            ("t: error 'n'", ""),
        ],
    ),
    (
        "",
        &[
            ("s: %empty", ""),
            ("s: s t", ""),
            ("t: 'a' ';'", ""),
            ("t: error", "clearin"),
            ("t: error ';'", ""),
            ("t: 'x' 'x' 'x'", ""),
        ],
    ),
    ("", &[("s: 'b' x", ""), ("s: s 'c' x 'c'", ""), ("x: 'a'", ""), ("x: error ';'", "")]),
    (
        "",
        &[
            ("s: 'b' l 'e'", ""),
            ("l: i", ""),
            ("l: i ',' l", ""),
            ("i: m 'n' m", ""),
            ("i: s", ""),
            ("i: m error", ""),
            ("m: %empty", ""),
            ("m: '-'", ""),
        ],
    ),
];

const SETTINGS: [&str; 6] = [
    "",
    "%define lr.type canonical-lr",
    "%define lr.default-reduction accepting",
    "%define lr.default-reduction consistent",
    "%define parse.lac full",
    "%define lr.type canonical-lr %define lr.default-reduction most %define parse.lac full",
];

const C_PROLOGUE: &str = "%{\n#include <stdio.h>\nint yylex(void); void yyerror(const char *); static char line[999]; static int at, seen;\n%}";
const C_EPILOGUE: &str = r#"
    int yylex(void) { seen = at; return line[at] == '\n' ? 0 : line[at++]; }
    static char errors[9999]; static int used;
    void yyerror(const char *message) { used += sprintf(errors + used, " %d", seen); }
    int main(void) {
        FILE *input = fopen("input", "r");
        while (fgets(line, sizeof line, input)) { at = used = errors[0] = 0; int failed = yyparse(); printf("%d:%s\n", !failed, errors); }
    }"#;
const RUST_MAIN: &str = r#"mod parser;
    fn main() {
        for line in include_str!("input").lines() {
            let (value, errors) = parser::recover(line.chars());
            let places = errors.iter().filter(|error| matches!(error, anoa_runtime::Error::Syntax { .. }));
            println!("{}:{}", u8::from(value.is_some()), places.map(|error| format!(" {}", error.span().start)).collect::<String>());
        }
    }"#;

#[test]
#[ignore = "needs bison and cc"]
fn recovery_lands_where_bisons_does() {
    let (workshop, mut dice) = (Workshop::default(), Dice(11));
    let cases = GRAMMARS.into_iter().flat_map(|grammar| SETTINGS.map(|setting| (grammar, setting)));
    for ((declarations, rules), setting) in cases {
        let text = |action: &dyn Fn(usize, &str) -> String| -> String {
            let rules = rules
                .iter()
                .enumerate()
                .map(|(n, (rule, extra))| format!("{rule} {{ {} }};\n", action(n, extra)));
            format!("{setting} {declarations}\n%%\n{}", rules.collect::<String>())
        };
        let (conflicts, _) = analyse(text(&|_, _| String::new()), None).table.conflict_counts();
        let text = |action: &dyn Fn(usize, &str) -> String| {
            format!("%expect {conflicts} {}", text(action))
        };
        let grammar = analyse(text(&|_, _| String::new()), None).grammar;
        let character =
            |token: &anoa::internals::grammar::Token| token.literals.first()?.value.chars().next();
        let alphabet: Vec<char> = grammar.tokens.iter().filter_map(character).collect();
        let mut input = String::new();
        for round in 0..3000 {
            let mut line: Vec<char> = dice
                .sentence(&grammar, 25)
                .iter()
                .filter_map(|&id| character(&grammar.tokens[id]))
                .collect();
            (0..=round % 6).for_each(|_| dice.damage(&mut line, &alphabet));
            input.extend(line.into_iter().chain(['\n']));
        }
        fs::write(workshop.path("input"), &input).unwrap();

        let c = text(&|n, extra| match extra {
            "" => format!("printf(\"r{n} \");"),
            "fail" => format!("printf(\"r{n} \"); YYERROR;"),
            _ => format!("printf(\"r{n} \"); yy{extra};"),
        });
        fs::write(workshop.path("peer.y"), format!("{C_PROLOGUE}\n{c}%%{C_EPILOGUE}")).unwrap();
        let mut build = Command::new("sh");
        build
            .args(["-c", "bison -o peer.c peer.y && cc -o peer peer.c && ./peer"])
            .current_dir(workshop.path(""));
        let (theirs, _) = expect_success(&mut build);

        let patterns: String =
            alphabet.iter().map(|token| format!("%pattern '{token}' {{ '{token}' }}\n")).collect();
        let rust = text(&|n, extra| {
            format!("print!(\"r{n} \"); {}{extra}", if extra.is_empty() { "" } else { "$" })
        });
        workshop.write(&format!("%token-type {{ char }}\n{patterns}{rust}"), RUST_MAIN);
        let ours = String::from_utf8(workshop.run().stdout).unwrap();
        assert_eq!(ours.lines().count(), 3000);
        for ((line, ours), theirs) in input.lines().zip(ours.lines()).zip(theirs.lines()) {
            assert_eq!(ours, theirs, "{line} with {setting} {rules:?}");
        }
    }
}
