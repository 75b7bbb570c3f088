//! The generated module's items: the forms of input, `Parser`, generics and token types.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use anoa_runtime::{TokenKind, include_parser};
use anoa_tests::lexer::{Token, lex};

use crate::{arithmetic, shown};

include_parser!(bare);
include_parser!(builder);
include_parser!(feedback);
include_parser!(pub(crate) patterns);

pub enum Lexeme {
    Literal(Literal),
    LtEq,
    ElseIf,
    Semicolon,
    Stranger,
    Eof,
}

pub enum Literal {
    Int(u8),
    Text(String),
}

pub trait Builder<'src> {
    type Node;
    fn leaf(&mut self, name: &'src str) -> Self::Node;
    fn branch(&mut self, children: Vec<Self::Node>) -> Self::Node;
}

#[test]
fn every_form_of_iterator_is_taken() {
    use Token::{Num, Plus};
    assert_eq!(arithmetic::parse([Num(1), Plus, Plus], &[], 1).unwrap_err().span(), 2..3);
    assert_eq!(arithmetic::parse([(Num(1), 5..6), (Plus, 8..9)], &[], 1).unwrap_err().span(), 9..9);
    assert_eq!(arithmetic::parse([Ok::<_, ()>((0, Num(4), 1))], &[], 2), Ok(8));
    let failing = [Ok((0, Num(4), 1)), Err("bad byte")];
    assert_eq!(shown(&arithmetic::parse(failing, &[], 1).unwrap_err()), "1..1 bad byte");
    assert_eq!(
        shown(&arithmetic::parse([(Err::<Token, _>("bad byte"), 2..3)], &[], 1).unwrap_err()),
        "2..3 bad byte"
    );
}

#[test]
fn the_iterator_is_not_polled_after_its_end() {
    let mut items = [Some(Token::Open), None].into_iter();
    let tokens = std::iter::from_fn(|| items.next().expect("polled after `None`"));
    assert_eq!(arithmetic::recover(tokens, &[], 1).0, Some(1));
}

#[test]
fn patterns_are_tried_in_order_and_may_end_the_input() {
    use Lexeme::{ElseIf, Eof, LtEq, Semicolon, Stranger};
    let int = |n| Lexeme::Literal(Literal::Int(n));
    let text = Lexeme::Literal(Literal::Text("text".into()));
    assert_eq!(
        patterns::parse([int(3), int(30), text, LtEq, ElseIf, Semicolon]).unwrap(),
        ["small 3", "large 30", "text", "both"]
    );
    assert_eq!(patterns::parse([int(3), Eof, Stranger]).unwrap(), ["small 3"]);
    assert_eq!(
        shown(&patterns::parse([LtEq, Stranger]).unwrap_err()),
        "1..2 expected 'else if', found unknown token"
    );
    assert_eq!(
        shown(&patterns::parse([LtEq]).unwrap_err()),
        "1..1 expected 'else if', found end of file"
    );
}

#[test]
fn a_bare_grammar_has_its_own_tokens() {
    use bare::Token::{Digit0, Newline, Plus, Plus2, Self2, Word, É};
    assert_eq!(bare::parse([Plus, Plus2, Self2, Newline, Digit0, É, Word("hi")]), Ok("hi"));
}

#[test]
fn a_parser_may_be_generic() {
    struct Depth;
    impl Builder<'_> for Depth {
        type Node = usize;
        fn leaf(&mut self, _: &str) -> usize {
            0
        }
        fn branch(&mut self, children: Vec<usize>) -> usize {
            1 + children.into_iter().max().unwrap_or(0)
        }
    }
    assert_eq!(builder::parse(lex("(a (b ()) c)"), &mut Depth), Ok(3));
    assert_eq!(builder::Parser::<Depth>::new().recycle().parse(lex("a"), &mut Depth), Ok(0));
}

#[test]
fn an_action_runs_before_the_lexer_is_asked_again() {
    let types = RefCell::new(Vec::new());
    let tokens = lex("t * x; let t; t * x;").map(|(token, span)| match token {
        Ok(Token::Name(name)) if types.borrow().contains(&name) => (Ok(Token::Pub), span),
        _ => (token, span),
    });
    assert_eq!(feedback::parse(tokens, &types).unwrap(), ["product", "typedef", "declaration"]);
}

#[test]
fn a_pushed_parser_knows_what_may_come_and_starts_anew() {
    let expected = |parser: &arithmetic::Parser| {
        parser.expected().map(TokenKind::name).collect::<Vec<_>>().join(" ")
    };
    let mut parser = arithmetic::Parser::new();
    parser.push(Token::Open, 0..1, &[], 1).unwrap();
    parser.push(Token::Num(2), 1..2, &[], 1).unwrap();
    assert_eq!(expected(&parser), "'+' '-' '*' '<' ')'");
    assert_eq!(parser.finish(&[], 1).unwrap_err().span(), 2..2);
    assert_eq!(expected(&parser), "number name '-' '('");

    // The action fails at once, without waiting for another token.
    assert_eq!(
        shown(&parser.push(Token::Name("y"), 4..5, &[], 1).unwrap_err()),
        "4..5 no y at 4..5"
    );
    parser.push(Token::Num(6), 0..1, &[], 1).unwrap();
    assert!(parser.expected().any(TokenKind::is_end));
    assert_eq!(std::thread::spawn(move || parser.finish(&[], 1)).join().unwrap(), Ok(6));
}

#[test]
fn a_reused_or_recycled_parser_does_not_allocate() {
    let mut parser = arithmetic::Parser::new();
    let mut allocations = Vec::new();
    for _ in 0..3 {
        let line = String::from("(x + 2) * -x");
        let mut borrowing = None;
        let counted = allocation_counter::measure(|| {
            let parser = borrowing.insert(std::mem::take(&mut parser).recycle());
            assert_eq!(parser.parse(lex(&line), &[("x", 1)], 1), Ok(-3));
            assert_eq!(parser.parse(lex(&line), &[("x", 2)], 1), Ok(-8));
        });
        parser = borrowing.unwrap().recycle();
        allocations.push(counted.count_total > 0);
    }
    assert_eq!(allocations, [true, false, false]);
}

#[test]
fn a_left_recursive_list_takes_constant_space() {
    let peak = |terms: usize| {
        let tokens = [Token::Num(1), Token::Plus].into_iter().cycle().take(2 * terms - 1);
        allocation_counter::measure(|| {
            assert_eq!(arithmetic::parse(tokens, &[], 1), Ok(terms as i64));
        })
        .bytes_max
    };
    assert_eq!(peak(100_000), peak(10));
}

#[test]
fn after_a_panic_in_an_action_a_parser_is_as_new() {
    use Token::{Close, Num, Open, Plus};
    let mut parser = arithmetic::Parser::new();
    for by_push in [true, false] {
        let tokens = [Open, Num(i64::MAX), Plus, Num(1), Close];
        let outcome = catch_unwind(AssertUnwindSafe(|| match by_push {
            true => tokens.into_iter().try_for_each(|it| parser.push(it, 0..0, &[], 1)).is_ok(),
            false => parser.parse(tokens, &[], 1).is_ok(),
        }));
        assert!(outcome.is_err());
        assert!(parser.expected().eq(arithmetic::Parser::new().expected()));
        parser.push(Num(7), 0..1, &[], 1).unwrap();
        assert_eq!(parser.finish(&[], 1), Ok(7));
    }
}
