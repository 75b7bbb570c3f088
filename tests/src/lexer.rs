//! The lexer of most test grammars.

use logos::{Logos, SpannedIter};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\n]+")]
pub enum Token<'src> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Num(i64),
    #[regex("[a-z]+")]
    Name(&'src str),
    #[token("if")]
    If,
    #[token("let")]
    Let,
    #[token("pub")]
    Pub,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("<")]
    Less,
    #[token("=")]
    Equals,
    #[token("!")]
    Bang,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
}

pub fn lex(text: &str) -> SpannedIter<'_, Token<'_>> {
    Token::lexer(text).spanned()
}
