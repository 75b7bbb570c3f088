//! A span of a source goes in; the part of its line to show, and where to mark it, come out.

use alloc::format;
use alloc::string::{String, ToString};
use core::ops::Range;

use crate::printable::{printable, width};

/// How many characters of a long line are shown before the span, and from its start on.
const SHOWN: usize = 72;
/// Enough bytes to hold more characters than that.
const SHOWN_BYTES: usize = 4 * (SHOWN + 2);
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Debug)]
pub(super) struct Place<'a> {
    pub(super) source: &'a [u8],
    span: Range<usize>,
}

/// A line, and the cells of it that a span takes.
pub(super) struct Shown {
    pub(super) text: String,
    pub(super) indent: usize,
    width: usize,
    is_cut_in_front: bool,
}

impl<'a> Place<'a> {
    /// The span is cut to fit the source.
    pub(super) fn new(source: &'a [u8], span: Range<usize>) -> Self {
        let start = span.start.min(source.len());
        Self { source, span: start..span.end.clamp(start, source.len()) }
    }

    pub(super) fn lines_above(&self) -> usize {
        self.source[..self.span.start].iter().filter(|&&byte| byte == b'\n').count()
    }

    pub(super) fn column(&self) -> usize {
        characters(self.before()) + 1
    }

    pub(super) fn shown(&self) -> Shown {
        let (before, onward) = (self.before(), self.onward());
        let before = &before[before.len().saturating_sub(SHOWN_BYTES)..];
        let hidden = characters(before).saturating_sub(SHOWN);
        let lead = if hidden > 0 { "..." } else { "" };
        let tail = if characters(onward) > SHOWN { "..." } else { "" };
        let before = printable(before, hidden, SHOWN);
        let marked = printable(&onward[..self.span.len().min(onward.len())], 0, SHOWN);
        Shown {
            text: format!("{lead}{before}{}{tail}", printable(onward, 0, SHOWN)),
            indent: lead.len() + width(&before),
            width: width(&marked).max(1),
            is_cut_in_front: hidden > 0,
        }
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

impl Shown {
    /// What goes under the line.
    pub(super) fn marks(&self, mark: char) -> String {
        " ".repeat(self.indent) + &mark.to_string().repeat(self.width)
    }

    /// Whether the marks of both fit under the text of `later`, which is of the same line.
    pub(super) fn lies_before(&self, later: &Self) -> bool {
        !later.is_cut_in_front && !self.is_cut_in_front && self.indent + self.width <= later.indent
    }
}

fn characters(text: &[u8]) -> usize {
    String::from_utf8_lossy(text).chars().count()
}
