//! Lints reach the author's code, and never fire on ours.

use std::process::Command;

use anoa_tests::compile::{Workshop, compiler, expect_success};

#[test]
fn rustc_warns_of_the_authors_mistakes_at_the_grammars_line() {
    let main = "#![allow(dead_code)] const T_PLUS: u8 = 1; const PLUS: u8 = 1; pub enum T { Op(String) } mod parser; fn main() {}";
    let cases = [
        ("%token-type { u8 } %token PLUS\n%pattern PLUS { T_PLUS }\n%% s: PLUS;", "T_PLUS"),
        ("%token <u8> N %%\ns -> u8: N { match $1 { PLUS => 1, _ => 0 } };", "unreachable pattern"),
        (
            "%{ use crate::T; %} %token-type { T } %token <String> OP %pattern OP { T::Op($$) }\n\
             %pattern '(' { T::Op(ref s) if s == \"(\" }\n%% s: OP '(';",
            "unreachable pattern",
        ),
        ("%token <u8> N %%\ns: N { let idle = $1; };", "unused variable: `idle`"),
        ("%token <u8> N %%\ns: N { u8::try_from(300); if $1 > 0 { $fail } };", "unused `Result`"),
    ];
    let workshop = Workshop::default();
    for (grammar, warning) in cases {
        workshop.write(grammar, main);
        let said = workshop.compile(compiler(), &["--edition=2024", "--emit=metadata"]);
        assert!(
            said.starts_with("warning") && said.contains(warning) && said.contains("// test.y:2"),
            "{grammar}:\n{said}"
        );
    }
}

/// Between them, these use all that we can generate.
const GRAMMARS: [&str; 5] = [
    "%% s: 'a';",
    "%debug %% s: 'a' | error;",
    "%token-type { char } %token <char> DIGIT %token END 0
    %pattern DIGIT { $$ if $$.is_ascii_digit() } %pattern END { '.' } %pattern ',' { ',' | ';' }
    %% s -> usize: separated_trailing_list(',', DIGIT) END { $1.len() };",
    "%generics { T: Copy + From<u8>, const N: usize where T: Ord }
    %parse-param { zero: T, seen: &mut [T; N], show: &impl Fn(T), idle: &str }
    %token <T> VALUE <&'src str> NAME %insert VALUE { zero } %fallback NAME { \"\" } \"if\"
    %left '+' %start s t
    %% s -> T: s '+' s { $1.max($3) } | VALUE <T>{ show($1); $1 } NAME* { seen.fill($2); $1 };
    t: \"if\" NAME;",
    "%error-type { u8 } %token <u8> N
    %% s -> usize: n? 'a'? ('b' { $clearin })? 'c'? 'd'? 'e'? 'f'? ('g' N <usize>{ @2.end })? 'h'+ { $8.unwrap_or(@$.end) }
         | error ';' { $errok; $$ = 0 };
    n -> u8: N { if $1 == 0 { $fail } $1.checked_add(1).ok_or(0)? };",
];

/// Each lint that rustc has.
pub fn all_lints() -> Vec<String> {
    let (help, _) = expect_success(Command::new(compiler()).arg("-Whelp"));
    let rows = help.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let lints = rows.filter_map(|row| match row[..] {
        [name, "allow" | "warn" | "deny", ..] => Some(name.to_owned()),
        _ => None,
    });
    lints.filter(|name| name != "unknown-lints" && name != "warnings").collect()
}

#[test]
fn generated_code_passes_every_lint_at_forbid() {
    let lints = all_lints();
    assert!(lints.len() > 200, "{lints:?}");
    let workshop = Workshop::default();
    let forms = GRAMMARS.into_iter().flat_map(|grammar| {
        // With this many reductions, they are called through an array.
        let many = format!(
            "{grammar} s: error {} error {{ core::hint::black_box(None).unwrap() }};",
            "{ core::hint::spin_loop() } ".repeat(50)
        );
        [grammar.to_owned(), format!("%define parse.backend code {grammar}"), many]
    });
    for grammar in forms {
        for (edition, visibility) in [("2021", "pub"), ("2024", "")] {
            workshop.write(
                &grammar,
                &format!("//! A library.\n/// A parser.\n{visibility} mod parser;"),
            );
            // Some lints are known only to a nightly compiler.
            let mut flags = vec!["--edition", edition, "--crate-type=lib", "-Aunknown-lints"];
            flags.extend(lints.iter().flat_map(|lint| ["-F", lint]));
            flags.push("--emit=metadata");
            assert_eq!(workshop.compile(compiler(), &flags), "", "{grammar}");
        }
    }
}

/// A `no_std` library with the strictest lints, whose own names are those that we use.
fn strict_library() -> Workshop {
    let grammar = "%{ use super::names::{Error, Ok, Option, Parser, Result, Some, Vec, parse}; const _: (Ok, Some, Vec) = (Ok, Some, Vec); %}
        %error-type { Error }
        %parse-param { tokens: &mut Parser, span: Option }
        %token <Result> WORD
        %token A \"*/ \\\" \u{202e}\"
        %start list Parser
        %%
        list -> usize: WORD* A? { if parse(tokens, span)? { $fail } $1.len() + @$.end };
        Parser: error { $errok };";
    let library = "//! A library.
        #![no_std]
        #![forbid(unsafe_code)]
        #![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, unreachable_pub, clippy::pedantic)]
        /// Names.
        #[allow(missing_docs, clippy::pedantic)]
        pub mod names {
            #[derive(Debug)] pub struct Error; #[derive(Debug, Clone, Copy)] pub struct Option; #[derive(Debug)] pub struct Parser;
            #[derive(Debug)] pub struct Result; #[derive(Debug)] pub struct Vec; #[derive(Debug)] pub struct Ok; #[derive(Debug)] pub struct Some;
            pub fn parse(_: &mut Parser, _: Option) -> core::result::Result<bool, Error> { Err(Error) }
        }
        /// The parser.
        pub mod parser;";
    let workshop = Workshop::default();
    workshop.write(grammar, library);
    workshop
}

#[test]
fn generated_code_is_clean_in_a_strict_no_std_crate() {
    let workshop = strict_library();
    for edition in ["--edition=2021", "--edition=2024"] {
        assert_eq!(workshop.compile(compiler(), &[edition, "--crate-type=lib"]), "");
    }
}

#[test]
#[ignore = "needs clippy"]
fn generated_code_is_clean_under_pedantic_clippy() {
    assert_eq!(
        strict_library().compile("clippy-driver".into(), &["--edition=2024", "--crate-type=lib"]),
        ""
    );
}
