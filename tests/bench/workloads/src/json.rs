//! JSON: the lexer, the tree, and random documents.

use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use logos::Logos;

use crate::{MAX_DEPTH, seeded};

/// A token of JSON. Numbers and strings hold their text, which the actions convert.
#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'src> {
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
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Num(&'src str),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    Str(&'src str),
}

/// A JSON tree. Strings are borrowed as written, so that the parsers take most of the time.
#[derive(Debug, Hash)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    /// The bits of an `f64`.
    Number(u64),
    String(&'src str),
    Array(Vec<Value<'src>>),
    Object(Vec<Member<'src>>),
}

/// A key and its value.
pub type Member<'src> = (&'src str, Value<'src>);

impl Value<'_> {
    /// The value of a [`Token::Num`].
    pub fn number(text: &str) -> Self {
        Self::Number(text.parse().unwrap_or(f64::NAN).to_bits())
    }

    /// A hash of the whole tree.
    pub fn checksum(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }
}

/// A list of one item, with the room that the combinator libraries' lists start with.
pub fn list_of<T>(first: T) -> Vec<T> {
    let mut list = Vec::with_capacity(4);
    list.push(first);
    list
}

/// The number of tokens in `text`.
pub fn count_tokens(text: &str) -> usize {
    Token::lexer(text).count()
}

/// An array of random values, about `bytes` long.
pub fn document(bytes: usize) -> String {
    let rng = &mut seeded();
    let mut text = String::from("[");
    loop {
        write_value(rng, &mut text, 1);
        if text.len() >= bytes {
            return text + "]";
        }
        text += ",\n";
    }
}

fn write_value(rng: &mut Rng, text: &mut String, depth: usize) {
    match rng.u8(..if depth < MAX_DEPTH { 10 } else { 7 }) {
        0 => *text += ["null", "true", "false"][rng.usize(..3)],
        1 | 2 => *text += &rng.i32(-999..10_000).to_string(),
        3 => *text += &format!("{:.3}", rng.f64() * 100.0),
        4..7 => write_string(rng, text),
        kind => {
            let is_object = kind > 7;
            text.push(if is_object { '{' } else { '[' });
            for index in 0..rng.u8(..7) {
                if index > 0 {
                    *text += ", ";
                }
                if is_object {
                    write_string(rng, text);
                    *text += ": ";
                }
                write_value(rng, text, depth + 1);
            }
            text.push(if is_object { '}' } else { ']' });
        }
    }
}

fn write_string(rng: &mut Rng, text: &mut String) {
    text.push('"');
    text.extend((0..rng.u8(1..12)).map(|_| rng.lowercase()));
    text.push('"');
}
