//! The reader's place among the lexemes, which are Rust's, and among the comments between them.

use std::collections::VecDeque;

use anoa::internals::diagnostic::{Diagnostic, Span};
use anoa::internals::limits;
use anoa::internals::syntax::Literal;
use anoa::internals::syntax::code::{self, Dialect, Kind, Piece};

use crate::import::model::{Notes, Symbol};

pub(super) type Read<T> = Result<T, Diagnostic>;

pub(super) struct Cursor<'a> {
    text: &'a str,
    pieces: Vec<Piece<'a>>,
    next: usize,
    /// Those that have no place yet.
    comments: VecDeque<Piece<'a>>,
    depth: usize,
    pub(super) features: &'a [String],
}

fn span_of(piece: &Piece<'_>) -> Span {
    Span::new(piece.start, piece.end())
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, features: &'a [String]) -> Read<Self> {
        let (mut pieces, mut comments) = (Vec::new(), VecDeque::new());
        for piece in code::pieces(text, Dialect::Rust) {
            match piece.kind {
                _ if !piece.is_closed => {
                    let what = if piece.kind == Kind::Comment { "comment" } else { "literal" };
                    let opener = Span::new(piece.start, piece.start + 1);
                    return Err(Diagnostic::error(opener, format!("unclosed {what}")));
                }
                Kind::Comment => comments.push_back(piece),
                Kind::Space => {}
                _ => pieces.push(piece),
            }
        }
        Ok(Self { text, pieces, next: 0, comments, depth: 0, features })
    }

    pub(super) fn peek(&self, ahead: usize) -> &'a str {
        self.pieces.get(self.next + ahead).map_or("", |piece| piece.text)
    }

    pub(super) fn is_done(&self) -> bool {
        self.next == self.pieces.len()
    }

    pub(super) fn span(&self) -> Span {
        let end = self.text.trim_end().len();
        self.pieces.get(self.next).map_or(Span::new(end, end), span_of)
    }

    pub(super) fn last_span(&self) -> Span {
        self.pieces[..self.next].last().map(span_of).unwrap_or_default()
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Whether these lexemes come next, with no space between them.
    pub(super) fn is_at(&self, text: &str) -> bool {
        let start = self.span().start;
        let mut ends = self.pieces[self.next..].iter().take(text.len()).map(Piece::end);
        self.text[start..].starts_with(text) && ends.any(|end| end == start + text.len())
    }

    /// Whether no space stands before the next lexeme.
    pub(super) fn is_joined(&self) -> bool {
        self.last_span().end == self.span().start
    }

    pub(super) fn skip(&mut self, text: &str) -> bool {
        let (end, is_at) = (self.span().start + text.len(), self.is_at(text));
        while is_at && self.last_span().end < end {
            self.next += 1;
        }
        is_at
    }

    pub(super) fn expect(&mut self, text: &str) -> Read<Span> {
        let start = self.span();
        if self.skip(text) { Ok(start) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub(super) fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = match self.peek(0).lines().next() {
            None => "the end of the file".to_owned(),
            Some(text) => format!("`{}`", text.replace(char::is_control, "\u{fffd}")),
        };
        Diagnostic::error(self.span(), format!("expected {expected}, found {found}"))
    }

    /// Reads something that may hold more of its kind.
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.depth += 1;
        self.check_depth(0)?;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub(super) fn check_depth(&self, more: usize) -> Read<()> {
        let message = format!("this lies more than {} levels deep", limits::NESTING);
        if self.depth + more > limits::NESTING {
            Err(Diagnostic::error(self.span(), message))
        } else {
            Ok(())
        }
    }

    /// Items with commas between them and perhaps after them, and the `closer`.
    pub(super) fn list<T>(
        &mut self,
        closer: &str,
        mut item: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        let mut items = Vec::new();
        while !self.skip(closer) {
            items.push(item(self)?);
            if !self.skip(",") && !self.is_at(closer) {
                return Err(self.unexpected(&format!("`,` or `{closer}`")));
            }
        }
        Ok(items)
    }

    pub(super) fn is_at_name(&self) -> bool {
        let is_word = self.pieces.get(self.next).is_some_and(|piece| piece.kind == Kind::Word);
        self.is_at("`") || (is_word && self.peek(0).starts_with(code::is_word_start))
    }

    /// A name, or any text in backticks.
    pub(super) fn name(&mut self, what: &str) -> Read<String> {
        if !self.is_at_name() {
            return Err(self.unexpected(what));
        }
        let start = self.span();
        self.next += 1;
        if self.text(start) != "`" {
            return Ok(self.text(start).to_owned());
        }
        let length = self.pieces[self.next..].iter().position(|piece| piece.text == "`");
        self.next += length.ok_or_else(|| Diagnostic::error(start, "unclosed name"))? + 1;
        Ok(self.text[start.end..self.last_span().start].to_owned())
    }

    /// `"text"` or `r"pattern"`, if one comes next.
    pub(super) fn quoted(&mut self) -> Read<Option<Symbol>> {
        let (text, span) = (self.peek(0), self.span());
        let symbol = if text.starts_with('"') {
            let literal = Literal::parse(text).map_err(|why| Diagnostic::error(span, why))?;
            Symbol::Literal(literal.value)
        } else if let Some(raw) = text.strip_prefix('r').filter(|_| text.contains('"')) {
            let raw = raw.trim_matches('#');
            Symbol::Regex(raw[1..raw.len() - 1].to_owned())
        } else {
            return Ok(None);
        };
        self.next += 1;
        Ok(Some(symbol))
    }

    pub(super) fn string(&mut self) -> Read<String> {
        let error = self.unexpected("a string");
        if let Some(Symbol::Literal(text)) = self.quoted()? { Ok(text) } else { Err(error) }
    }

    /// Rust up to a comma, a semicolon or a closer that is in no brackets. It keeps its comments.
    pub(super) fn code(&mut self) -> Read<Span> {
        let start = self.last_span().end;
        let span = self.balanced(&[",", ";", ")", "]", "}"], false)?;
        self.comments.retain(|comment| !(start..span.end).contains(&comment.start));
        Ok(Span::new(start, span.end))
    }

    /// Types or patterns on one line, up to one of the `ends` that is in no brackets of any kind.
    pub(super) fn rust_until(&mut self, ends: &[&str]) -> Read<String> {
        let span = self.balanced(ends, true)?;
        let text = code::one_line(self.text(span));
        Ok(text.replace("( ", "(").replace(" )", ")").replace("< ", "<").replace(" >", ">"))
    }

    fn balanced(&mut self, ends: &[&str], has_angles: bool) -> Read<Span> {
        let (first, mut open) = (self.next, Vec::<(&str, Span)>::new());
        loop {
            let is_arrow = self.text[..self.span().start].ends_with('-') && self.is_at(">");
            match (self.peek(0), open.last()) {
                _ if is_arrow => {}
                (text, None) if ends.contains(&text) && self.next > first => break,
                ("(", _) => open.push((")", self.span())),
                ("[", _) => open.push(("]", self.span())),
                ("{", _) => open.push(("}", self.span())),
                ("<", _) if has_angles => open.push((">", self.span())),
                (text, Some(&(closer, _))) if text == closer => drop(open.pop()),
                ("" | ")" | "]" | "}", Some(&(closer, opener))) => {
                    return Err(self
                        .unexpected(&format!("`{closer}`"))
                        .label(opener, "to close this"));
                }
                (text, None)
                    if matches!(text, "" | ")" | "]" | "}" | ";") || ends.contains(&text) =>
                {
                    let end = format!("`{}`", ends[0]);
                    return Err(self.unexpected(if self.next == first {
                        "Rust code"
                    } else {
                        &end
                    }));
                }
                _ => {}
            }
            self.next += 1;
        }
        Ok(span_of(&self.pieces[first]).to(self.last_span()))
    }

    /// The comments before the next lexeme.
    pub(super) fn notes(&mut self) -> Notes {
        let end = if self.is_done() { self.text.len() } else { self.span().start };
        Notes { before: self.comments_before(end), ..Notes::default() }
    }

    /// Adds the comments inside what has just been read, and one behind it on its last line.
    pub(super) fn finish(&mut self, notes: &mut Notes) {
        let is_separator = matches!(self.peek(0), "," | ";");
        let end = if is_separator { self.span().end } else { self.last_span().end };
        notes.before.extend(self.comments_before(end));
        let is_beside = |comment: &mut Piece<'_>| {
            self.text[end..comment.start].trim_start_matches([' ', '\t']).is_empty()
                && !comment.text.contains('\n')
        };
        if self.comments.front_mut().is_some_and(is_beside) {
            notes.after =
                self.comments.pop_front().and_then(|comment| lines_of(comment.text).pop());
        }
    }

    fn comments_before(&mut self, end: usize) -> Vec<String> {
        let mut lines = Vec::new();
        let count = self.comments.partition_point(|comment| comment.start < end);
        for comment in self.comments.drain(..count) {
            lines.extend(lines_of(comment.text));
            let after = &self.text[comment.end()..];
            let gap = &after[..after.len() - after.trim_start().len()];
            lines.extend((gap.matches('\n').count() > 1).then(String::new));
        }
        lines
    }
}

/// Rust's block comments nest, and a grammar's do not.
fn lines_of(comment: &str) -> Vec<String> {
    if comment.starts_with("//") || !comment[2..].contains("/*") {
        return vec![comment.trim_end().to_owned()];
    }
    comment.lines().map(|line| format!("// {}", line.trim())).collect()
}
