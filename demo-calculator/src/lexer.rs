//! Text in, tokens out. `calc.y` reads its token declarations from this file.

use std::fmt;

use logos::{Lexer, Logos};

#[derive(Logos, Debug, PartialEq)]
#[logos(error(LexError, unknown_character))]
#[logos(skip r"[\s\u{feff}]")]
pub(crate) enum Token<'src> {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", number)]
    Number(f64),
    #[regex("[a-zA-Z_][a-zA-Z_0-9]*")]
    Name(&'src str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum LexError {
    UnknownCharacter(char),
    #[default]
    NotUtf8,
    HugeNumber,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownCharacter(character) => write!(f, "unknown character {character:?}"),
            Self::NotUtf8 => f.write_str("this is not UTF-8 text"),
            Self::HugeNumber => f.write_str("this number is too large"),
        }
    }
}

fn number<'src>(lexer: &Lexer<'src, Token<'src>>) -> Result<f64, LexError> {
    let value = lexer.slice().parse().ok();
    value.filter(|value: &f64| value.is_finite()).ok_or(LexError::HugeNumber)
}

fn unknown_character<'src>(lexer: &Lexer<'src, Token<'src>>) -> LexError {
    match lexer.slice().chars().next() {
        Some(char::REPLACEMENT_CHARACTER) | None => LexError::NotUtf8,
        Some(character) => LexError::UnknownCharacter(character),
    }
}
