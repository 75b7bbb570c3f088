//! A Rust string literal goes in; the text that it stands for comes out.

use super::trees::Trees;
use crate::syntax::code::Kind;

/// Bytes that are not UTF-8 are Latin-1, as they are in a grammar.
pub(super) fn decoded(bytes: &[u8]) -> String {
    let latin = |_| bytes.iter().copied().map(char::from).collect();
    str::from_utf8(bytes).map_or_else(latin, str::to_owned)
}

/// The bytes of the string or byte string that `trees` begin with, if it is valid.
pub(super) fn bytes(mut trees: Trees<'_>) -> Option<Vec<u8>> {
    trees.skip("b");
    let literal =
        trees.take_tree().filter(|piece| piece.kind == Kind::Literal && piece.is_closed)?;
    let (prefix, quoted) = literal.text.split_once('"')?;
    let text = quoted.trim_end_matches('#').strip_suffix('"')?.replace("\r\n", "\n");
    if prefix.is_empty() { unescape(&text) } else { Some(text.into_bytes()) }
}

fn unescape(mut rest: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let (letter, after) = escape.split_at_checked(1)?;
        rest = after;
        match letter {
            "n" => bytes.push(b'\n'),
            "r" => bytes.push(b'\r'),
            "t" => bytes.push(b'\t'),
            "0" => bytes.push(0),
            "\\" | "'" | "\"" => bytes.extend(letter.bytes()),
            "\n" => rest = after.trim_start_matches([' ', '\t', '\n', '\r']),
            "x" => {
                let (digits, after) = after.split_at_checked(2)?;
                bytes.push(u8::from_str_radix(digits, 16).ok()?);
                rest = after;
            }
            "u" => {
                let (digits, after) = after.strip_prefix('{')?.split_once('}')?;
                let number = u32::from_str_radix(&digits.replace('_', ""), 16).ok()?;
                bytes.extend(char::from_u32(number)?.to_string().bytes());
                rest = after;
            }
            _ => return None,
        }
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}
