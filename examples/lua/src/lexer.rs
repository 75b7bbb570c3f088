//! Bytes in, tokens out. `lua.y` reads its token declarations from this file.

mod bytes;
mod numeral;
mod string;

use std::borrow::Cow;

use logos::{Lexer, Logos};

use self::bytes::bump_while;
use crate::{error::Error, tree::Number};

#[derive(Logos)]
#[logos(utf8 = false, error(Error, unexpected_byte))]
#[logos(skip r"[ \t\n\r\v\f]+")]
#[logos(skip("--", line_comment))]
#[logos(skip(r"--\[=*\[", long_comment))]
#[logos(skip(br"[\x80-\xff]+", not_ascii))]
#[rustfmt::skip]
pub(crate) enum Token<'src> {
    // A message lists tokens in this order, and a repair prefers an earlier one. So those that
    // people tend to forget come first.
    #[token(",")] Comma,
    #[token(")")] RParen,
    #[token("}")] RBrace,
    #[token("]")] RBracket,
    #[token("=")] Eq,
    #[token("then")] Then,
    #[token("do")] Do,
    #[token("in")] In,
    #[token("until")] Until,
    #[token("end")] End,
    #[token("else")] Else,
    #[token("elseif")] Elseif,

    #[regex("[a-zA-Z_][a-zA-Z_0-9]*", |lexer| str::from_utf8(lexer.slice()).ok())]
    Name(&'src str),
    #[regex(r"\.?[0-9]", numeral::read)]
    Numeral(Number),
    #[regex("[\"']", string::short)]
    #[regex(r"\[=*\[", string::long)]
    LiteralString(Cow<'src, [u8]>),

    #[token("(")] LParen,
    #[token("{")] LBrace,
    #[token("[")] LBracket,
    #[token(".")] Dot,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token(";")] Semicolon,
    #[token("...")] Ellipsis,

    #[token("break")] Break,
    #[token("false")] False,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("local")] Local,
    #[token("nil")] Nil,
    #[token("repeat")] Repeat,
    #[token("return")] Return,
    #[token("true")] True,
    #[token("while")] While,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] Hash,
    #[token("&")] Ampersand,
    #[token("~")] Tilde,
    #[token("|")] Bar,
    #[token("<<")] LtLt,
    #[token(">>")] GtGt,
    #[token("==")] EqEq,
    #[token("~=")] TildeEq,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("..")] DotDot,
    #[token("and")] And,
    #[token("not")] Not,
    #[token("or")] Or,
}

pub(crate) type LuaLexer<'src> = Lexer<'src, Token<'src>>;

/// A lexer for a file. As in Lua, that may start with a byte-order mark and a `#` line.
pub(crate) fn for_file(source: &[u8]) -> LuaLexer<'_> {
    let mut lexer = Token::lexer(source);
    let mark = "\u{feff}".as_bytes();
    if source.starts_with(mark) {
        lexer.bump(mark.len());
    }
    if lexer.remainder().starts_with(b"#") {
        bump_while(&mut lexer, |byte| byte != b'\n');
    }
    lexer
}

fn line_comment(lexer: &mut LuaLexer<'_>) {
    bump_while(lexer, |byte| !matches!(byte, b'\n' | b'\r'));
}

fn long_comment(lexer: &mut LuaLexer<'_>) -> Result<(), Error> {
    string::long_bracket(lexer, "comment").map(drop)
}

fn not_ascii(lexer: &LuaLexer<'_>) -> Result<(), Error> {
    Err(Error::new(lexer.span(), "only strings and comments may hold text that is not ASCII"))
}

fn unexpected_byte(lexer: &LuaLexer<'_>) -> Error {
    Error::new(
        lexer.span(),
        format_args!("unexpected character '{}'", lexer.slice().escape_ascii()),
    )
}
