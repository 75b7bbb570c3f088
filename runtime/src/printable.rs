//! Bytes of an input go in; text that is safe to show in a terminal comes out.

use alloc::string::String;

const TAB: &str = "    ";

/// So many characters after the first `skip`, with nothing that would steer a terminal.
pub(crate) fn printable(text: &[u8], skip: usize, take: usize) -> String {
    let mut shown = String::new();
    for character in String::from_utf8_lossy(text).chars().skip(skip).take(take) {
        match character {
            '\t' => shown.push_str(TAB),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.push('\u{fffd}'),
            _ if character.is_control() => shown.push('\u{fffd}'),
            _ => shown.push(character),
        }
    }
    shown
}

/// The terminal cells that `text` takes: none for the common combining marks, two for East Asian
/// scripts and emoji.
pub(crate) fn width(text: &str) -> usize {
    let cells = |character: char| match u32::from(character) {
        0x300..=0x36f | 0x483..=0x489 | 0x591..=0x5bd | 0x610..=0x61a | 0x64b..=0x65f => 0,
        0xe31 | 0xe34..=0xe3a | 0xe47..=0xe4e | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff => 0,
        0x200b..=0x200f | 0x20d0..=0x20ff | 0x3099..=0x309a | 0xfe00..=0xfe0f | 0xfeff => 0,
        0x1100..=0x115f | 0x2e80..=0x303e | 0x3041..=0xa4cf | 0xac00..=0xd7a3 => 2,
        0xf900..=0xfaff | 0xfe30..=0xfe6f | 0xff01..=0xff60 | 0xffe0..=0xffe6 => 2,
        0x231a..=0x231b | 0x26a1 | 0x2705 | 0x2728 | 0x274c | 0x2753..=0x2755 | 0x2b50 => 2,
        0x1f300..=0x1f64f | 0x1f680..=0x1f6ff | 0x1f7e0..=0x1f7eb | 0x1f900..=0x1faff => 2,
        0x20000..=0x3fffd => 2,
        _ => 1,
    };
    text.chars().map(cells).sum()
}
