//! Rust code with its brackets paired, and the changes that need no more than that.

use std::ops::Range;

use anoa::internals::syntax::code::{self, Dialect, Kind, Piece};

/// A range of the code, and what takes its place.
pub(super) type Edit = (Range<usize>, String);

pub(super) struct Lexemes<'a> {
    pub(super) all: Vec<Piece<'a>>,
    /// For each, the bracket that it lies in; and its partner if it is one, or else itself.
    pub(super) parents: Vec<Option<usize>>,
    pub(super) partners: Vec<usize>,
}

impl<'a> Lexemes<'a> {
    pub(super) fn of(code: &'a str) -> Self {
        let all: Vec<_> = code::significant(code).collect();
        let (mut parents, mut partners) = (Vec::new(), Vec::from_iter(0..all.len()));
        let mut open = Vec::new();
        for (at, piece) in all.iter().enumerate() {
            if let Some(opener) = open.pop_if(|_| matches!(piece.text, ")" | "]" | "}")) {
                partners.swap(opener, at);
            }
            parents.push(open.last().copied());
            open.extend(matches!(piece.text, "(" | "[" | "{").then_some(at));
        }
        Self { all, parents, partners }
    }

    /// Empty outside the code.
    pub(super) fn text(&self, at: usize) -> &'a str {
        self.all.get(at).map_or("", |piece| piece.text)
    }

    pub(super) fn before(&self, at: usize, distance: usize) -> &'a str {
        at.checked_sub(distance).map_or("", |at| self.text(at))
    }

    /// Whether these lexemes, which spaces separate, begin here.
    pub(super) fn are_at(&self, at: usize, texts: &str) -> bool {
        texts.split(' ').enumerate().all(|(ahead, text)| self.text(at + ahead) == text)
    }

    pub(super) fn has(&self, text: &str) -> bool {
        self.all.iter().any(|piece| piece.text == text)
    }

    /// From the start of one lexeme to the end of another.
    pub(super) fn range(&self, first: usize, last: usize) -> Range<usize> {
        self.all[first].start..self.all[last].end()
    }

    /// The first lexeme from here on that is one of `ends`, or that closes the bracket round it.
    pub(super) fn end_from(&self, mut at: usize, ends: &[&str]) -> usize {
        while at < self.all.len() && self.partners[at] >= at && !ends.contains(&self.text(at)) {
            at = self.partners[at] + 1;
        }
        at
    }
}

/// One that overlaps an earlier one is passed over.
pub(super) fn apply(code: &str, mut edits: Vec<Edit>) -> String {
    edits.sort_by_key(|edit| edit.0.start);
    let (mut text, mut copied) = (String::new(), 0);
    for (range, new) in edits {
        if range.start >= copied {
            text.extend([&code[copied..range.start], &new]);
            copied = range.end;
        }
    }
    text + &code[copied..]
}

/// The code without the braces round all of it, and with the least indentation that keeps its shape.
pub(in crate::import) fn unwrapped(code: &str) -> String {
    let is_block = code.starts_with('{') && code.ends_with('}') && {
        let lexemes = Lexemes::of(code);
        lexemes.partners[0] + 1 == lexemes.all.len()
    };
    let inside = if is_block { code[1..code.len() - 1].trim_end() } else { code };
    let lines = lines(inside);
    let width = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let rest = || lines.iter().skip(1).filter(|line| !line.trim().is_empty());
    let common = rest().map(|line| width(line)).min().unwrap_or(0);
    // With no closer at their left edge, the lines go on from the first, and stay under it.
    let is_closer =
        |line: &&str| width(line) == common && line[common..].starts_with([')', ']', '}']);
    let hangs = !lines[0].trim().is_empty() && !is_block && !rest().any(is_closer);
    let moved = lines.iter().enumerate().map(|(index, line)| match index {
        _ if line.trim().is_empty() => String::new(),
        0 => line.trim().to_owned(),
        _ => format!("{}{}", if hangs { "    " } else { "" }, line[common..].trim_end()),
    });
    moved.collect::<Vec<_>>().join("\n").trim_start_matches('\n').to_owned()
}

pub(in crate::import) fn indented(code: &str, indent: &str) -> String {
    let shift =
        |line: &str| if line.is_empty() { String::new() } else { format!("{indent}{line}") };
    lines(code).into_iter().map(shift).collect::<Vec<_>>().join("\n")
}

/// A line end inside a string is part of the string. Never empty.
fn lines(code: &str) -> Vec<&str> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for piece in code::pieces(code, Dialect::Rust).filter(|piece| piece.kind != Kind::Literal) {
        for (at, _) in piece.text.match_indices('\n') {
            lines.push(&code[start..piece.start + at]);
            start = piece.start + at + 1;
        }
    }
    lines.push(&code[start..]);
    lines
}

/// With a `\` before each `$` and `@` that an action would take for its own.
pub(in crate::import) fn escaped(code: &str) -> String {
    let lexemes = Lexemes::of(code);
    let is_ours = |&(at, piece): &(usize, &Piece<'_>)| {
        let binder = lexemes.before(at, 1);
        let binds = binder.starts_with(code::is_word_start) && !code::is_keyword(binder);
        piece.text == "$" || (piece.text == "@" && !binds)
    };
    let marks = lexemes.all.iter().enumerate().filter(is_ours);
    apply(code, marks.map(|(_, piece)| (piece.start..piece.start, "\\".to_owned())).collect())
}
