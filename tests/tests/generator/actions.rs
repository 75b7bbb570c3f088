//! Any block that is valid in a function means the same in an action, however its rule is written.

use anoa_tests::compile::Workshop;

#[test]
fn an_action_is_plain_rust() {
    let items = "
        #[derive(Debug, PartialEq)] pub struct Point { x: i64, y: i64 }
        macro_rules! node { (@leaf $value:expr) => { $value + 100 }; }";
    let cases = [
        // Closures, and names that look like ours.
        (
            "%token <i64> N %% s -> Vec<i64>: N[n] N[count] { (0..$count).map(|_n| $n).collect() };",
            "assert_eq!(parse([N(7), N(3)]), Ok(vec![7, 7, 7]));",
        ),
        (
            "%token <i64> N %% s -> i64: N N { let (_1, _2, __, _at_1, __parser) = (10, 20, 30, 40, 50); $$ = $1 + $2 + _1 + _2 + __ + _at_1 + __parser + @1.end as i64 };",
            "assert_eq!(parse([N(1), N(2)]), Ok(154));",
        ),
        (
            "%token <String> S %% s -> Box<dyn Fn() -> String>: 'a' S { Box::new(move || format!(\"{} {:?} {:?}\", $2, @2, @$)) };",
            "assert_eq!(parse([A, S(\"x\".into())]).ok().unwrap()(), \"x 1..2 0..2\");",
        ),
        (
            "%token <i64> N %% s -> i64: N <Box<dyn Fn() -> i64>>{ Box::new(move || $1 * 2) } N { $2() + $1 + $3 };",
            "assert_eq!(parse([N(10), N(1)]), Ok(31));",
        ),
        // Early returns, with and without the other ways out.
        (
            "%error-type { String } %token <i64> N %% s -> Option<i64>: N { if $1 == 0 { return Ok(None); } if $1 < 0 { $fail } if $1 > 9 { Err(\"big\")? } Some($1) };",
            "assert_eq!([0, 5].map(|n| parse([N(n)])), [Ok(None), Ok(Some(5))]);
             assert_eq!([-1, 10].map(|n| parse([N(n)]).unwrap_err().to_string()), [\"this is not allowed here\", \"big\"]);",
        ),
        (
            "%token <i64> N %% s -> Option<i64>: N { if $1 < 0 { $fail } if $1 == 1 { return Some(-1); } Some(12_i64.checked_div($1)?) };",
            "assert_eq!([0, 1, 4].map(|n| parse([N(n)])), [Ok(None), Ok(Some(-1)), Ok(Some(3))]);",
        ),
        (
            "%token <i64> N %% s -> i64: n n { $1 * $2 }; %inline n -> i64: N { if $1 == 0 { return 7; } $1 };",
            "assert_eq!(parse([N(0), N(2)]), Ok(14));",
        ),
        // Fields, and blocks that look like them.
        (
            "%{ use crate::Point; %} %token <i64> N %% s -> Point: N[x] N[y] { Point { $x, $y } } | N[y] { Point { $y, ..Point { x: if true { $y } else { 0 }, y: 0 } } };",
            "assert_eq!(parse([N(1), N(2)]), Ok(Point { x: 1, y: 2 }));
             assert_eq!(parse([N(3)]), Ok(Point { x: 3, y: 3 }));",
        ),
        // Macros from the crate, the prologue, the epilogue and the action itself.
        (
            r"%{ macro_rules! twice { ($e:expr) => { 2 * $e } } %} %token <i64> N
            %% s -> i64: N { macro_rules! sum { ($($x:expr),*) => { 0 $(+ $x)* } } sum!(node!(\@leaf $1), twice!($1), half!($1)) };
            %% macro_rules! half { ($e:expr) => { $e / 2 } }",
            "assert_eq!(parse([N(4)]), Ok(114));",
        ),
        // Items, labels and inner attributes.
        (
            "%token <i64> N %% s -> i64: N { #![allow(unused_variables)] let idle = 0; fn square(n: i64) -> i64 { n * n } 'done: { if $1 < 0 { break 'done 0; } square($1) } };",
            "assert_eq!([-1, 3].map(|n| parse([N(n)])), [Ok(0), Ok(9)]);",
        ),
        // Generics and parameters.
        (
            "%{ use std::{fmt::Debug, str::FromStr}; %} %generics { T: FromStr where T::Err: Debug } %token <&'src str> W %% s -> Vec<T>: w*; w -> T: W { $1.parse().unwrap() };",
            "assert_eq!(parse([W(\"1\"), W(\"2\")]), Ok(vec![1_u8, 2]));",
        ),
        (
            "%parse-param { env: std::rc::Rc<i64> } %token <i64> N %% s -> Vec<Box<dyn Fn() -> i64>>: n*; n -> Box<dyn Fn() -> i64>: N { Box::new(move || $1 + *env) };",
            "let sums = parse([N(1), N(2)], 10.into()).ok().unwrap();
             assert_eq!((sums[0](), sums[1]()), (11, 12));",
        ),
        // What is left unused draws no warning.
        (
            "%parse-param { idle: &mut u8 } %token <i64> N %% s -> i64: N[first] N[second] { $second };",
            "assert_eq!(parse([N(1), N(2)], &mut 0), Ok(2));",
        ),
        // Any script.
        (
            "%token <i64> เลข %% ผลรวม -> i64: เลข[ซ้าย] \"บวก\" เลข[ขวา] { $ซ้าย + $ขวา };",
            "assert_eq!(parse([เลข(1), บวก, เลข(2)]), Ok(3));",
        ),
    ];
    Workshop::default().assert_all(items, &cases);
}

#[test]
fn a_split_rule_keeps_its_order_and_its_precedence() {
    let cases = [
        (
            "%parse-param { log: &mut String } %%
            s: ('a' { log.push('a') })? ('b' { log.push('b') })? ('c' { log.push('c') })? ('d' { log.push('d') })?
               ('e' { log.push('e') })? ('f' { log.push('f') })? ('g' { log.push('g') })? { log.push('.') };",
            "let mut log = String::new();
             parse([A, B, C, D, E, F, G], &mut log).unwrap();
             parse([B, G], &mut log).unwrap();
             assert_eq!(log, \"abcdefg.bg.\");",
        ),
        (
            "%token <i64> N %token A B C D E F G %left '-' %% e -> i64: e '-' A? B? C? D? E? F? G? e { $1 - $10 } | N;",
            "assert_eq!(parse([N(8), Minus, N(4), Minus, N(2)]), Ok(2));
             assert_eq!(parse([N(8), Minus, A, G, N(4), Minus, F, N(2)]), Ok(2));",
        ),
        (
            "%token <i64> N %% s -> Vec<i64>: (N[a] N <i64>{ $a })*;",
            "assert_eq!(parse([N(1), N(2), N(3), N(4)]), Ok(vec![1, 3]));",
        ),
        (
            "%error-type { &'static str } %token <i64> N %% s: '(' n ')'; %inline n: N { if $1 == 0 { Err(\"zero\")? } };",
            "assert_eq!(parse([LParen, N(0), RParen]).unwrap_err().span(), 1..2);",
        ),
    ];
    Workshop::default().assert_all("", &cases);
}
