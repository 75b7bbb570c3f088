//! Types that follow from symbols, values that a group picks, tokens with fields, and positions.

use std::fs;

use anoa_tests::build_messages;
use anoa_tests::compile::Workshop;

#[test]
fn a_type_follows_from_the_symbols() {
    let cases = [
        (
            "%token <i64> N %% s -> _: pair+; pair -> _: N '=' list; list -> _: '[' separated_list(',', N) ']';",
            "assert_eq!(parse([N(1), Eq, LBracket, N(2), RBracket]), Ok(vec![(1, vec![2])]));",
        ),
        (
            "%token <i64> N %type <_> s %% s: s '-' t { $1 - $3 } | t; t -> _: '(' s ')' | N;",
            "assert_eq!(parse([N(5), Minus, LParen, N(1), RParen]), Ok(4));",
        ),
        (
            "%token <i64> N %token <char> C %% s -> _: swapped(N, C) twice(C?); %rule swapped(a, b) -> _: a b { ($b, $a) }; %rule %inline twice(x) -> _: x ',' x;",
            "assert_eq!(parse([N(1), C('c'), Comma, C('d')]), Ok((('c', 1), (None, Some('d')))));",
        ),
        // With no arrow, a rule still drops its values.
        ("%token <i64> N %% s -> _: a*; a: N;", "assert_eq!(parse([N(1), N(2)]), Ok(2));"),
        ("%% s -> _: a; a -> _: 'a' | 'b';", "assert_eq!(parse([A]), Ok(()));"),
        // Groups that pick alike are one, or these two lists would conflict.
        (
            "%token <i64> N %% s -> Vec<i64>: (N[a] N { $a })* 'x' { $1 } | (N N { $1 })* 'y' { $1 };",
            "assert_eq!(parse([N(1), N(2), N(3), N(4), Y]), Ok(vec![1, 3]));",
        ),
        (
            "%token <i64> N %% s -> _: (N[a] N N[c] { ($c, $a) } | 'x' N N) (N[a] N)?;",
            "assert_eq!(parse([N(1), N(2), N(3), N(4), N(5)]), Ok(((3, 1), Some((4, 5)))));",
        ),
    ];
    Workshop::default().assert_all("", &cases);
}

#[test]
fn a_long_chain_of_inferred_types_takes_no_stack() {
    let chain: String = (0..5_000).map(|n| format!("r{n} -> _: 'a' r{};\n", n + 1)).collect();
    assert_eq!(build_messages(&format!("%token <u8> N %% {chain} r5000 -> _: N;")), "");
}

#[test]
fn a_token_has_fields_and_a_position_has_a_type() {
    let workshop = Workshop::default();
    let lexer = workshop.path("lexer.rs");
    let variants =
        "Ratio(u8, u8), Text { r#in: char, raw: bool }, Named { only: u8 }, Other(u8, u8)";
    fs::write(&lexer, format!("#[cfg_attr(any(), derive(Logos))] pub enum T {{ {variants} }}"))
        .unwrap();
    let by_logos =
        format!("%{{ use crate::lexer::T; %}} %logos {lexer:?} %% s -> _: Ratio Text Named;");
    let cases = [
        (&*by_logos, "parse([Ratio(1, 2), Text { r#in: 'c', raw: true }, Named { only: 3 }])", "Ok(((1, 2), ('c', true), 3))"),
        (
            "%{ use crate::lexer::T; %} %token-type { T } %token <(u8, u8)> R %token <(bool, char)> X
             %pattern R { T::Ratio($1, $2) | T::Other($2, $1) if $2 != 0 }
             %pattern X { T::Text { r#in: $2, raw: $1 } } %% s -> _: R+ X;",
            "parse([Ratio(1, 2), Other(3, 4), Text { r#in: 'c', raw: true }])",
            "Ok(([(1, 2), (4, 3)], (true, 'c')))",
        ),
        (
            "%token-type { () } %pattern 'a' { () } %position-type { u32 }
             %% s -> (std::ops::Range<u32>, u32): 'a' 'a'? { (@$, @2.end) };",
            "(parse([((), 3..4)]), recover([(1, (), 2), (5, (), 7)]).0, parse([Err::<(u32, (), u32), _>('!')]).is_err())",
            "(Ok((3..4, 4)), Some((1..7, 7)), true)",
        ),
        (
            "%{ use crate::At; %} %token-type { () } %pattern 'a' { () }
             %position-type { At } { |at| at.0.into() } { |at| At(at as u8) } %% s -> At: 'a' { @1.end };",
            "Parser::new().push((), At(1)..At(2)).and(parse([((), At(8)..At(9))]))",
            "Ok(At(9))",
        ),
        (
            "%token-type { () } %pattern 'a' { () } %% s -> usize: 'a' { @1.end };",
            "(parse([(2, (), 6)]), parse([Ok::<_, char>(())]))",
            "(Ok(6), Ok(1))",
        ),
    ];
    let mut main = "mod lexer; #[derive(Debug)] pub struct At(u8);".to_owned();
    let mut calls = String::new();
    for (number, (grammar, call, _)) in cases.iter().enumerate() {
        let parser = anoa::Builder::new("test.y").source(*grammar).generate().unwrap();
        fs::write(workshop.path(&format!("case_{number}.rs")), parser).unwrap();
        main += &format!("mod case_{number};");
        calls += &format!("{{ use case_{number}::*; println!(\"{{:?}}\", {call}); }}");
    }
    fs::write(workshop.path("main.rs"), format!("{main} fn main() {{ use lexer::T::*; {calls} }}"))
        .unwrap();
    let printed = String::from_utf8(workshop.run().stdout).unwrap();
    assert_eq!(Vec::from_iter(printed.lines()), cases.map(|case| case.2));
}

#[test]
fn mistakes() {
    let doubling: String = (0..40).map(|n| format!("r{n} -> _: r{0} r{0};\n", n + 1)).collect();
    let grammars = [
        "%token <u8> N\n%%\ns -> _: t;\nt -> _: N { $1 + 1 };",
        "%%\ns -> _: '(' s ')' | 'a' { 1 };",
        "%token <u8> N\n%%\ns -> _: N | 'a';",
        "%token <u8> N\n%%\ns: f(N);\n%rule f(x) -> _: f(x?) x;",
        &format!("%token <u8> N\n%%\n{doubling}r40 -> _: N;"),
        "%token-type { T }\n%token <(u8, u8)> A B C\n%pattern A { T::A($$, $$) }\n%pattern B { T::B($1, $3) }\n%pattern C { T::C($1, $$) }\n%%\ns: A B C;",
        "%position-type { u32 }\n%skip r\" \"\n%%\ns: 'a';",
        "%position-type { u32 } { f }\n%%\ns: 'a';",
    ];
    insta::assert_snapshot!(grammars.map(build_messages).join("====\n"));
}

#[test]
fn a_parameter_with_a_lifetime_of_its_own_works_in_a_large_parser() {
    let items = "pub trait Sink { fn put(&mut self, n: u8); }
        impl Sink for Vec<u8> { fn put(&mut self, n: u8) { self.push(n) } }
        pub type Lent<'a> = &'a mut dyn Sink;";
    let rules: String =
        (0..60).map(|n| format!("s: \"t{n}\" {{ sink.put({n} + *one + step(&0)); }};")).collect();
    let grammar = format!(
        "%{{ use crate::Lent; %}} %parse-param {{ sink: Lent<'env>, one: &'env u8 }}
         %parse-param {{ step: &impl Fn(&'s u8) -> u8 }} %% {rules}"
    );
    let statements = "let mut all = Vec::new(); parse([T7], &mut all, &1, &|n| *n).unwrap(); assert_eq!(all, [8]);";
    Workshop::default().assert_all(items, &[(&grammar, statements)]);
}
