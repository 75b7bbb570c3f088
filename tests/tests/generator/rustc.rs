//! What rustc makes of generated code: nothing if the grammar is right, and else one error that
//! leads back to it.

use anoa_tests::compile::{Workshop, compiler};

const MAIN: &str = "#![allow(dead_code)] pub enum Token { Num(i64), Plus, Semicolon } mod parser; fn main() { parser::parse([Token::Num(0)]).unwrap(); }";
const GRAMMAR: &str = "%{ use crate::Token; %}
%token-type { Token }
%token <i64> NUM
%type <i64> sum
%%
sum: NUM { 12 / $1 }
   | sum '+' NUM ';'? {
        let total = $1 + $3;
        total
     };";

#[test]
fn one_mistake_is_one_error_at_the_grammars_line() {
    let long_line =
        format!("{0} let total: bool = $1; let total = 0; {0}", "let _ = 1 + 1; ".repeat(12));
    let cases = [
        ("$1 + $3", "$1 + \"3\"", "_1 + \"3\"; // test.y:8"),
        ("        total\n", "        totl\n", "totl // test.y:9"),
        ("12 / $1", "$1 > 0", "_1 > 0 // test.y:6"),
        ("<i64> sum", "<Total> sum", "= Total; // test.y:4"),
        ("%%", "%% top: sum BANG; %token <u8> BANG; %start top;", "// test.y:5"),
        ("NUM ';'?", "NUM '-'?", "// test.y:7"),
        ("use crate::Token;", "", "// test.y:2"),
        ("12 / $1", "12_i64.checked_div($1)?", "// test.y:6, with no %error-type"),
        ("{ Token }", "{ Token<'a> }", "// test.y:2"),
        ("let total = $1 + $3;", &long_line, "test.y:8"),
    ];
    let workshop = Workshop::default();
    for (right, wrong, line) in cases {
        workshop.write(&GRAMMAR.replace(right, wrong), MAIN);
        let said = workshop.compile(compiler(), &["--edition=2024", "--emit=metadata"]);
        assert!(
            said.contains(line) && said.contains("due to 1 previous error"),
            "{wrong}:\n{said}"
        );
        assert!(!said.contains("anoa_runtime") && !said.contains("__rt"), "{wrong}:\n{said}");
    }
}

#[test]
fn a_lexer_without_the_runtimes_feature_is_one_error_that_names_it() {
    let workshop = Workshop::default();
    workshop.write(
        r#"%regex A r"a+" %% s: A;"#,
        r#"mod parser; fn main() { parser::parse_text("a").unwrap(); }"#,
    );
    let said = workshop.compile(compiler(), &["--edition=2024", "--emit=metadata", "-Awarnings"]);
    assert!(
        said.contains(r#"features = ["logos"]"#) && said.contains("due to 1 previous error"),
        "{said}"
    );
}

#[test]
fn a_panic_leads_to_the_grammars_line() {
    let workshop = Workshop::default();
    workshop.write(GRAMMAR, MAIN);
    let said = String::from_utf8(workshop.run().stderr).unwrap();
    let line: usize =
        said.split("parser.rs:").nth(1).unwrap().split(':').next().unwrap().parse().unwrap();
    let parser = std::fs::read_to_string(workshop.path("parser.rs")).unwrap();
    assert_eq!(parser.lines().nth(line - 1).unwrap().trim(), "12 / _1 // test.y:6");
}

#[test]
fn bounds_and_lifetimes_go_where_they_are_needed() {
    let workshop = Workshop::default();
    let grammar = "%{ use crate::Tree; %}
        %generics { A: Into<B>, B, T: Tree<'src> }
        %parse-param { seen: &'src mut Vec<&'src str>, tree: &'call T }
        %token <A> VALUE <T::Leaf> LEAF <&'src str> WORD
        %%
        s -> B: VALUE LEAF WORD { seen.push($3); $1.into() };";
    workshop.write(grammar, "pub trait Tree<'a> { type Leaf; } pub mod parser;");
    assert_eq!(workshop.compile(compiler(), &["--edition=2024", "--crate-type=lib"]), "");
}
