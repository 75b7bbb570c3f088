//! A lexer just past an opening quote or long bracket in, the string's bytes out.
//!
//! A string borrows from the source unless an escape or a carriage return makes it differ.

use std::borrow::Cow;

use logos::Lexer;

use super::bytes::{ByteToken, bump_while};
use crate::error::Error;

/// A quoted string. One with a faulty escape is read to its end too, so that lexing stays in step.
pub(super) fn short<'src>(
    lexer: &mut Lexer<'src, impl ByteToken<'src>>,
) -> Result<Cow<'src, [u8]>, Error> {
    let quote = lexer.slice()[0];
    let mut value = Cow::Borrowed(plain_run(lexer, quote));
    let mut fault = None;
    while lexer.remainder().starts_with(b"\\") {
        let backslash = lexer.span().end;
        lexer.bump(1);
        if let Err(message) = escape(lexer, value.to_mut()) {
            fault.get_or_insert_with(|| Error::new(backslash..lexer.span().end, message));
        }
        value.to_mut().extend_from_slice(plain_run(lexer, quote));
    }
    if !eat(lexer, quote) {
        return Err(Error::new(lexer.span(), "unfinished string"));
    }
    fault.map_or(Ok(value), Err)
}

fn plain_run<'src>(lexer: &mut Lexer<'src, impl ByteToken<'src>>, quote: u8) -> &'src [u8] {
    let rest = lexer.remainder();
    bump_while(lexer, |byte| byte != quote && !matches!(byte, b'\\' | b'\n' | b'\r'));
    &rest[..rest.len() - lexer.remainder().len()]
}

/// Reads what follows a backslash, and appends its meaning to `value`.
fn escape<'src>(
    lexer: &mut Lexer<'src, impl ByteToken<'src>>,
    value: &mut Vec<u8>,
) -> Result<(), &'static str> {
    if let length @ 1.. = line_break(lexer.remainder()) {
        lexer.bump(length);
        value.push(b'\n');
    } else if let (code, 1..) = digits(lexer, 10, 3) {
        value.push(code.try_into().map_err(|_| "a decimal escape must be at most 255")?);
    } else if eat(lexer, b'x') {
        let (code, 2) = digits(lexer, 16, 2) else {
            return Err(r"\x needs two hexadecimal digits");
        };
        value.push(code as u8);
    } else if eat(lexer, b'u') {
        push_utf8(value, code_point(lexer)?);
    } else if eat(lexer, b'z') {
        bump_while(lexer, |byte| matches!(byte, b' ' | b'\t'..=b'\r'));
    } else if let Some(&letter) = lexer.remainder().first() {
        lexer.bump(1);
        value.push(match letter {
            b'a' => 0x07,
            b'b' => 0x08,
            b'f' => 0x0c,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'v' => 0x0b,
            b'\\' | b'"' | b'\'' => letter,
            _ => return Err(r"unknown escape: write \\ for a backslash"),
        });
    }
    Ok(())
}

fn code_point<'src>(lexer: &mut Lexer<'src, impl ByteToken<'src>>) -> Result<u32, &'static str> {
    match (eat(lexer, b'{'), digits(lexer, 16, usize::MAX), eat(lexer, b'}')) {
        (true, (code @ ..0x8000_0000, 1..), true) => Ok(code),
        (true, (_, 1..), true) => Err("a code point must be less than 2^31"),
        _ => Err(r"\u needs hexadecimal digits in braces, as in \u{20AC}"),
    }
}

/// Lua's UTF-8 is the original one: surrogates are allowed, and so are up to six bytes.
fn push_utf8(value: &mut Vec<u8>, code: u32) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let continuations = (code.ilog2() - 1) / 5;
    value.push(!(0x7f >> continuations) | (code >> (6 * continuations)) as u8);
    value.extend((0..continuations).rev().map(|i| 0x80 | (code >> (6 * i)) as u8 & 0x3f));
}

/// Reads at most `limit` digits, and gives their value, saturated, and their number.
fn digits<'src>(
    lexer: &mut Lexer<'src, impl ByteToken<'src>>,
    radix: u32,
    limit: usize,
) -> (u32, usize) {
    let digits =
        lexer.remainder().iter().take(limit).map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, count) = digits.fold((0_u32, 0), |(value, count), digit| {
        (value.saturating_mul(radix).saturating_add(digit), count + 1)
    });
    lexer.bump(count);
    (value, count)
}

fn eat<'src>(lexer: &mut Lexer<'src, impl ByteToken<'src>>, byte: u8) -> bool {
    let found = lexer.remainder().first() == Some(&byte);
    lexer.bump(usize::from(found));
    found
}

/// A long string. A line break at its start is dropped, and every other becomes `\n`.
pub(super) fn long<'src>(
    lexer: &mut Lexer<'src, impl ByteToken<'src>>,
) -> Result<Cow<'src, [u8]>, Error> {
    let text = long_bracket(lexer, "string")?;
    let mut rest = &text[line_break(text)..];
    if !rest.contains(&b'\r') {
        return Ok(Cow::Borrowed(rest));
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(&byte) = rest.first() {
        value.push(if byte == b'\r' { b'\n' } else { byte });
        rest = &rest[line_break(rest).max(1)..];
    }
    Ok(Cow::Owned(value))
}

/// Reads to the closing bracket of the same level, and gives the text between the two.
pub(super) fn long_bracket<'src>(
    lexer: &mut Lexer<'src, impl ByteToken<'src>>,
    what: &str,
) -> Result<&'src [u8], Error> {
    let opener = lexer.span();
    let level = lexer.slice().iter().filter(|&&byte| byte == b'=').count();
    let closes = |text: &[u8]| matches!(text, [b']', between @ .., b']'] if between.iter().all(|&byte| byte == b'='));
    let rest = lexer.remainder();
    let Some(length) = rest.windows(level + 2).position(closes) else {
        lexer.bump(rest.len());
        return Err(Error::new(opener, format_args!("unfinished long {what}")));
    };
    lexer.bump(length + level + 2);
    Ok(&rest[..length])
}

/// The length of the line break that starts `text`, or 0.
fn line_break(text: &[u8]) -> usize {
    match text {
        [b'\r', b'\n', ..] | [b'\n', b'\r', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}
