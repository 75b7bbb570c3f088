//! A lexer at a numeral's first digit in, the numeral's value out.

use logos::Lexer;

use super::bytes::ByteToken;
use crate::{error::Error, tree::Number};

/// Takes all that touches the digit, as Lua does: `3x` and `1..2` are each one malformed numeral.
pub(super) fn read<'src>(lexer: &mut Lexer<'src, impl ByteToken<'src>>) -> Result<Number, Error> {
    let hexadecimal = lexer.slice() == b"0" && matches!(lexer.remainder(), [b'x' | b'X', ..]);
    let exponent_mark = if hexadecimal { b'p' } else { b'e' };
    loop {
        match lexer.remainder() {
            [mark, b'+' | b'-', ..] if mark.to_ascii_lowercase() == exponent_mark => lexer.bump(2),
            [byte, ..] if byte.is_ascii_alphanumeric() || b"._".contains(byte) => lexer.bump(1),
            _ => break,
        }
    }
    let text = str::from_utf8(lexer.slice()).ok();
    text.and_then(
        |text| if hexadecimal { from_hexadecimal(&text[2..]) } else { from_decimal(text) },
    )
    .ok_or_else(|| Error::new(lexer.span(), "malformed number"))
}

/// An integer that does not fit becomes a float.
fn from_decimal(text: &str) -> Option<Number> {
    text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok()
}

/// An integer that does not fit wraps around.
fn from_hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = split(text, &['p', 'P']);
    let (whole, fraction) = split(mantissa, &['.']);
    let digits = whole.chars().chain(fraction.unwrap_or("").chars());
    let digits: Vec<u32> = digits.map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    if digits.is_empty() {
        return None;
    }
    if fraction.is_none() && exponent.is_none() {
        return Some(Number::Integer(digits.iter().fold(0, |n, &digit| n << 4 | i64::from(digit))));
    }
    let exponent = exponent.map_or(Some(0), saturating_exponent)?;
    let fraction_bits = 4 * fraction.map_or(0, str::len) as i64;
    Some(Number::Float(scale(&digits, i64::from(exponent) - fraction_bits)))
}

fn split<'a>(text: &'a str, marks: &[char]) -> (&'a str, Option<&'a str>) {
    text.split_once(marks).map_or((text, None), |(before, after)| (before, Some(after)))
}

fn saturating_exponent(text: &str) -> Option<i32> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let limit = if text.starts_with('-') { i32::MIN } else { i32::MAX };
    let well_formed = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    well_formed.then(|| text.parse().unwrap_or(limit))
}

/// The hexadecimal `digits` times two to the `exponent`.
fn scale(digits: &[u32], mut exponent: i64) -> f64 {
    let mut mantissa = 0_u64;
    for &digit in digits {
        if mantissa >> 60 == 0 {
            mantissa = mantissa << 4 | u64::from(digit);
        } else {
            // A digit past the precision can only break a tie in rounding.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    // In two steps, since the whole power may be out of range when the product is not.
    let exponent = exponent.clamp(-2000, 2000) as i32;
    mantissa as f64 * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
}
