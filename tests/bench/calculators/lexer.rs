//! The lexer of the calculators that use logos.

#[derive(logos::Logos, Clone, Debug)]
#[logos(skip " +")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Num(f64),
}
