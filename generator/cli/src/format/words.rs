//! A file's text goes in; its words come out: the lexemes and comments, which are never changed.

use anoa::internals::diagnostic::Span;
use anoa::internals::syntax::code::{self, Dialect};
use anoa::internals::syntax::lexer::{self, Kind};

pub(super) struct Word<'a> {
    /// An arrow is two words, `->` and its type, both of the kind `Arrow`.
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) span: Span,
    /// What stood before it on its line, if it has several lines.
    pub(super) lead: Option<&'a str>,
    /// How many line ends stood between it and the word before.
    pub(super) line_ends: usize,
    /// Whether it would take in whatever came after it on its line.
    pub(super) ends_line: bool,
    /// Whether it is a `(` straight after a name.
    pub(super) opens_call: bool,
    /// The layout sets this.
    pub(super) joint: Joint,
}

/// What goes between a word and the one before it, from the tightest to the loosest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Joint {
    Glued,
    Space,
    /// A space, or a line end if the symbol that it lies in is too long for any line.
    Inner,
    /// A space, or a line end if the line is full.
    Outer,
    Line,
}

impl<'a> Word<'a> {
    /// All that the reader sees of it.
    pub(super) fn meaning(&self) -> (Kind, &'a str, bool) {
        (self.kind, self.text, self.opens_call)
    }

    pub(super) fn is_comment(&self) -> bool {
        matches!(self.kind, Kind::BlockComment | Kind::LineComment)
    }

    /// `#line`, which Bison knows only in the first column.
    pub(super) fn is_line_mark(&self) -> bool {
        self.kind == Kind::LineComment && self.text.starts_with('#')
    }

    pub(super) fn starts_line(&self) -> bool {
        self.line_ends > 0
    }

    pub(super) fn follows_blank_line(&self) -> bool {
        self.line_ends > 1
    }

    pub(super) fn is_tall(&self) -> bool {
        self.lead.is_some()
    }

    /// The joint that a comment, or the rest of a line, leaves no choice about.
    pub(super) fn forced_joint(&self, before: &Self) -> Option<Joint> {
        let keeps_line = self.is_comment() || (before.is_comment() && before.starts_line());
        if before.ends_line || (keeps_line && self.starts_line()) {
            Some(Joint::Line)
        } else {
            self.is_comment().then_some(Joint::Space)
        }
    }
}

/// How many words there are up to the last lexeme.
pub(super) fn lexemes_end(words: &[Word<'_>]) -> usize {
    words.iter().rposition(|word| !word.is_comment()).map_or(0, |last| last + 1)
}

/// The same, with the comments that share its line.
pub(super) fn last_line_end(words: &[Word<'_>]) -> usize {
    let end = lexemes_end(words);
    end + words[end..].iter().take_while(|word| !word.starts_line()).count()
}

pub(super) fn cut(text: &str, dialect: Dialect) -> Vec<Word<'_>> {
    let mut cutter = Cutter { text, words: Vec::new() };
    let mut at = 0;
    for lexer::Lexeme { kind, span } in lexer::lex(text, 0, dialect).0 {
        cutter.comments(at, if kind == Kind::End { text.len() } else { span.start });
        match kind {
            Kind::End => {}
            Kind::Arrow => cutter.arrow(span),
            Kind::Line => cutter.rest_of_line(span),
            _ => cutter.add(kind, span),
        }
        at = span.end;
    }
    cutter.words
}

struct Cutter<'a> {
    text: &'a str,
    words: Vec<Word<'a>>,
}

impl Cutter<'_> {
    fn add(&mut self, kind: Kind, span: Span) {
        let (text, before) = (&self.text[span.range()], self.words.last());
        let gap = before.map_or("\n", |before| &self.text[before.span.end..span.start]);
        let follows_name = gap.is_empty() && before.is_some_and(|word| word.kind == Kind::Name);
        let lead = || self.text[..span.start].rsplit('\n').next().unwrap_or_default();
        let mut word = Word {
            kind,
            text,
            span,
            lead: text.contains('\n').then(lead),
            line_ends: gap.matches('\n').count(),
            ends_line: kind == Kind::LineComment,
            opens_call: kind == Kind::Open && follows_name,
            joint: Joint::Space,
        };
        word.line_ends = word.line_ends.max(word.is_line_mark().into());
        self.words.push(word);
    }

    /// Without the blanks round it, if there is anything else. Only ASCII is sure to be blank: in
    /// another code page, the byte of a no-break space may be a letter.
    fn add_trimmed(&mut self, kind: Kind, span: Span) {
        let text = self.text[span.range()].trim_ascii_start();
        let start = span.end - text.len();
        if !text.is_empty() {
            self.add(kind, Span::new(start, start + text.trim_ascii_end().len()));
        }
    }

    /// Those between two lexemes, where there is nothing else but white space.
    fn comments(&mut self, mut at: usize, end: usize) {
        while let Some(offset) = self.text[at..end].find(['/', '#']) {
            let (start, rest) = (at + offset, &self.text[at + offset..end]);
            let (kind, length) = match rest.strip_prefix("/*") {
                Some(inside) => (Kind::BlockComment, inside.find("*/").map(|length| length + 4)),
                None => (Kind::LineComment, rest.find('\n')),
            };
            at = start + length.unwrap_or(rest.len());
            self.add_trimmed(kind, Span::new(start, at));
        }
    }

    /// The lexeme reaches to the rule's colon, and so holds any comments before that.
    fn arrow(&mut self, span: Span) {
        let start = span.start + "->".len();
        self.add(Kind::Arrow, Span::new(span.start, start));
        let last = code::significant(&self.text[start..span.end]).last();
        let end = start + last.map_or(0, |last| last.end());
        self.add_trimmed(Kind::Arrow, Span::new(start, end));
        let pieces = code::pieces(&self.text[end..span.end], Dialect::Rust);
        for piece in pieces.filter(|piece| piece.kind == code::Kind::Comment) {
            let is_line = piece.text.starts_with("//");
            let kind = if is_line { Kind::LineComment } else { Kind::BlockComment };
            self.add_trimmed(kind, Span::new(end + piece.start, end + piece.end()));
        }
    }

    /// If that is empty, it is the directive that ends the line.
    fn rest_of_line(&mut self, span: Span) {
        self.add_trimmed(Kind::Line, span);
        if let Some(last) = self.words.last_mut() {
            last.ends_line = true;
        }
    }
}
