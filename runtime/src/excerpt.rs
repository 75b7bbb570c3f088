//! A message and a span go in; the source line with carets under the span comes out.

use alloc::string::String;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

/// How many characters of a long line are shown before the span, and from its start on.
const SHOWN: usize = 72;
/// Enough bytes to hold more characters than that.
const SHOWN_BYTES: usize = 4 * (SHOWN + 2);
const TAB: &str = "    ";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Shows a message under the source line that it is about.
///
/// The source may be text or bytes. Lines and columns count from 1, and columns count characters.
///
/// ```
/// use anoa_runtime::Excerpt;
///
/// let excerpt = Excerpt::new("x = 1\ny = 2 + * 3\n", 14..15, "expected number, found '*'");
/// assert_eq!((excerpt.line(), excerpt.column()), (2, 9));
/// assert_eq!(
///     excerpt.file("sums.txt").to_string(),
///     "\
/// error: expected number, found '*'
///  --> sums.txt:2:9
///   |
/// 2 | y = 2 + * 3
///   |         ^"
/// );
/// ```
#[derive(Clone, Debug)]
pub struct Excerpt<'a, M> {
    source: &'a [u8],
    span: Range<usize>,
    message: M,
    file: Option<&'a str>,
    first_line: usize,
}

impl<'a, M> Excerpt<'a, M> {
    /// An excerpt of `source` at the bytes `span`, which is cut to fit the source.
    pub fn new<S>(source: &'a S, span: Range<usize>, message: M) -> Self
    where
        S: AsRef<[u8]> + ?Sized,
    {
        let source = source.as_ref();
        let start = span.start.min(source.len());
        let span = start..span.end.clamp(start, source.len());
        Self { source, span, message, file: None, first_line: 1 }
    }

    /// Names the file before the line and column.
    #[must_use]
    pub fn file(mut self, name: &'a str) -> Self {
        self.file = Some(name);
        self
    }

    /// Numbers the source's first line, for a source that is a piece of a longer input.
    #[must_use]
    pub fn first_line(mut self, number: usize) -> Self {
        self.first_line = number;
        self
    }

    /// The line on which the span starts.
    pub fn line(&self) -> usize {
        let above = self.source[..self.span.start].iter().filter(|&&byte| byte == b'\n');
        self.first_line.saturating_add(above.count())
    }

    /// The column at which the span starts.
    pub fn column(&self) -> usize {
        String::from_utf8_lossy(self.before()).chars().count() + 1
    }

    /// The span's line up to the span.
    fn before(&self) -> &'a [u8] {
        let text = &self.source[..self.span.start];
        let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        let line = text.rsplit(|&byte| byte == b'\n').next().unwrap_or(text);
        line.strip_suffix(b"\r").unwrap_or(line)
    }

    /// The span's line from the span on.
    fn onward(&self) -> &'a [u8] {
        let text = &self.source[self.span.start..];
        let text = &text[..text.len().min(SHOWN_BYTES)];
        let line = text.split(|&byte| byte == b'\n').next().unwrap_or(text);
        line.strip_suffix(b"\r").unwrap_or(line)
    }
}

impl<M: Display> Display for Excerpt<'_, M> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (line, column) = (self.line(), self.column());
        let onward = self.onward();
        let lead = if column - 1 > SHOWN { "..." } else { "" };
        let before = self.before();
        let before = &before[before.len().saturating_sub(SHOWN_BYTES)..];
        let before = printable(
            before,
            String::from_utf8_lossy(before).chars().count().saturating_sub(SHOWN),
        );
        let marked = printable(&onward[..self.span.len().min(onward.len())], 0);
        let is_cut = String::from_utf8_lossy(onward).chars().nth(SHOWN).is_some();
        let tail = if is_cut { "..." } else { "" };

        let gutter = line.checked_ilog10().unwrap_or(0) as usize + 1;
        writeln!(f, "error: {}", self.message)?;
        write!(f, "{:gutter$}--> ", "")?;
        if let Some(file) = self.file {
            write!(f, "{file}:")?;
        }
        writeln!(f, "{line}:{column}")?;
        writeln!(f, "{:gutter$} |", "")?;
        writeln!(f, "{line} | {lead}{before}{}{tail}", printable(onward, 0))?;
        let (indent, carets) = (lead.len() + width(&before), width(&marked).max(1));
        write!(f, "{:gutter$} | {:indent$}{:^<carets$}", "", "", "")
    }
}

/// The characters that are shown after the first `skip`, with nothing that would steer a terminal.
fn printable(text: &[u8], skip: usize) -> String {
    let mut shown = String::new();
    for character in String::from_utf8_lossy(text).chars().skip(skip).take(SHOWN) {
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
fn width(text: &str) -> usize {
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

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::{format, string::ToString, vec::Vec};

    #[test]
    fn carets_stand_under_the_span() {
        let cases: [(&[u8], Range<usize>, [&str; 3]); 9] = [
            (b"\ta ?", 3..4, ["1:4", "1 |     a ?", "  |       ^"]),
            (b"a\r\nb ??\r\n", 5..7, ["2:3", "2 | b ??", "  |   ^^"]),
            ("é 日本 ?".as_bytes(), 10..11, ["1:6", "1 | é 日本 ?", "  |        ^"]),
            ("a 日本".as_bytes(), 2..8, ["1:3", "1 | a 日本", "  |   ^^^^"]),
            ("\u{feff}a ?".as_bytes(), 5..6, ["1:3", "1 | a ?", "  |   ^"]),
            (b"\xff\x1b ?", 3..4, ["1:4", "1 | \u{fffd}\u{fffd} ?", "  |    ^"]),
            (b"a (b\nc)", 2..7, ["1:3", "1 | a (b", "  |   ^^"]),
            (b"a +", 3..3, ["1:4", "1 | a +", "  |    ^"]),
            (b"", 5..9, ["1:1", "1 | ", "  | ^"]),
        ];
        for (source, span, [place, line, carets]) in cases {
            let shown = Excerpt::new(source, span, "oops").to_string();
            assert_eq!(shown, format!("error: oops\n --> {place}\n  |\n{line}\n{carets}"));
        }
    }

    #[test]
    fn a_long_line_is_cut_around_the_span() {
        let source = format!("{}?{}", "a".repeat(5000), "b".repeat(5000));
        let shown = Excerpt::new(&source, 5000..5001, "oops").first_line(10).to_string();
        let lines: Vec<_> = shown.lines().collect();
        assert_eq!(lines[1], "  --> 10:5001");
        assert_eq!(lines[3], format!("10 | ...{}?{}...", "a".repeat(72), "b".repeat(71)));
        assert_eq!(lines[3].find('?'), lines[4].find('^'));
    }
}
