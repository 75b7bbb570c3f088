//! Text in, tokens out. `json.y` reads its token declarations from this file.

use logos::{Lexer, Logos};

use crate::error::Error;

// The patterns with a callback take the whole of a common mistake, to make it one error.
#[derive(Logos)]
#[logos(error(Error, unknown_character))]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"[-+.0-9][-+.0-9a-zA-Z_]*", malformed_number, priority = 0))]
#[logos(skip(r"[a-zA-Z_][0-9a-zA-Z_]*", bare_word))]
#[logos(skip(r"'[^'\r\n]*'", single_quotes))]
#[logos(skip(r"//[^\r\n]*|/\*([^*]|\*+[^*/])*(\*+/)?", comment, allow_greedy = true))]
pub(crate) enum Token<'src> {
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'src str),
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, unquoted)]
    #[regex("\"", faulty_string)]
    String(&'src str),
}

type JsonLexer<'src> = Lexer<'src, Token<'src>>;

fn unknown_character(lexer: &JsonLexer<'_>) -> Error {
    let character = lexer.slice().chars().next().unwrap_or_default();
    Error::new(lexer.span(), format_args!("unexpected character {character:?}"))
}

fn malformed_number(lexer: &JsonLexer<'_>) -> Result<(), Error> {
    Err(Error::new(lexer.span(), "malformed number"))
}

fn bare_word(lexer: &JsonLexer<'_>) -> Result<(), Error> {
    Err(Error::new(lexer.span(), "a word other than true, false or null needs double quotes"))
}

fn single_quotes(lexer: &JsonLexer<'_>) -> Result<(), Error> {
    Err(Error::new(lexer.span(), "a string needs double quotes"))
}

fn comment(lexer: &JsonLexer<'_>) -> Result<(), Error> {
    Err(Error::new(lexer.span(), "JSON has no comments"))
}

fn unquoted<'src>(lexer: &JsonLexer<'src>) -> &'src str {
    let text = lexer.slice();
    &text[1..text.len() - 1]
}

/// Reads on from the opening quote of a string that the pattern refused, to find its fault. It is
/// read to its end, or to the end of the line, so that lexing goes on in step.
fn faulty_string<'src>(lexer: &mut JsonLexer<'src>) -> Result<&'src str, Error> {
    let rest = lexer.remainder();
    let start = lexer.span().end;
    let mut fault = None;
    let mut length = 0;
    loop {
        let mut note = |width, message| {
            fault
                .get_or_insert_with(|| Error::new(start + length..start + length + width, message));
            width
        };
        length += match &rest.as_bytes()[length..] {
            [b'"', ..] => break,
            [] | [b'\n' | b'\r', ..] => {
                lexer.bump(length);
                return Err(Error::new(
                    lexer.span(),
                    "this string has no closing quote on its line",
                ));
            }
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
            [b'\\', b'u', digits @ ..] => match digits.first_chunk::<4>() {
                Some(digits) if digits.iter().all(u8::is_ascii_hexdigit) => 6,
                _ => note(2, r"\u needs four hexadecimal digits"),
            },
            [b'\\', ..] => note(1, r"unknown escape: write \\ for a backslash"),
            [..b' ', ..] => note(1, "a control character in a string must be escaped"),
            _ => 1,
        };
    }
    lexer.bump(length + 1);
    fault.map_or(Ok(&rest[..length]), Err)
}
