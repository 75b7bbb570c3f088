//! Prints the value of its argument.

use logos::Logos;

// The grammar finds its tokens at `workloads::arithmetic`.
extern crate self as workloads;
#[path = "../../lexer.rs"]
mod arithmetic;

lalrpop_util::lalrpop_mod!(parser, "/arithmetic.rs");

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    let tokens: Result<Vec<_>, ()> = arithmetic::Token::lexer(&text).collect();
    let value = tokens.ok().and_then(|tokens| parser::ExprParser::new().parse(tokens).ok());
    println!("{value:?}");
}
