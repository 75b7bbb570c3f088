//! Prints the value of its argument.

use logos::Logos;

// The grammar finds its tokens at `workloads::arithmetic`.
extern crate self as workloads;
#[path = "../../lexer.rs"]
mod arithmetic;

mod parser {
    anoa_runtime::include_parser!(pub arithmetic);
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    let tokens = arithmetic::Token::lexer(&text).spanned();
    println!("{:?}", parser::arithmetic::parse(tokens).ok());
}
