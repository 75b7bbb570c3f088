//! The reader's place among the lexemes, and the small forms that both sections use.

use std::mem::replace;

use super::code::Dialect;
use super::lexer::{self, Kind, Lexeme};
use super::{File, Literal, Mention, Spelling, Text};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::limits;

/// An error has been reported, and the reader should look for a place to go on from.
pub(super) struct Reported;

pub(super) type Read<T> = Result<T, Reported>;

pub(super) struct Cursor<'a> {
    pub(super) source: &'a Source,
    text: &'a str,
    lexemes: Vec<Lexeme>,
    next: usize,
    errors: Vec<Diagnostic>,
    pub(super) file: File,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a Source, dialect: Dialect) -> Self {
        let text = &source.text;
        let (lexemes, errors) = lexer::lex(&text[source.own_text().range()], 0, dialect);
        Self { source, text, lexemes, next: 0, errors, file: File { dialect, ..File::default() } }
    }

    /// Reads the text at `inside`, which is a file or lay between braces, as lexemes of the grammar.
    pub(super) fn within<T>(&mut self, inside: Span, read: impl FnOnce(&mut Self) -> T) -> T {
        let (lexemes, errors) =
            lexer::lex(&self.text[..inside.end], inside.start, self.file.dialect);
        self.errors.extend(errors);
        let outer = (replace(&mut self.lexemes, lexemes), replace(&mut self.next, 0));
        let result = read(self);
        (self.lexemes, self.next) = outer;
        result
    }

    pub(super) fn finish(mut self) -> (File, Vec<Diagnostic>) {
        self.errors.sort_by_key(|error| error.span().start);
        self.errors.truncate(limits::ERRORS);
        self.file.is_damaged = self.has_errors();
        (self.file, self.errors)
    }

    pub(super) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    fn lexeme(&self, ahead: usize) -> Lexeme {
        self.lexemes[(self.next + ahead).min(self.lexemes.len() - 1)]
    }

    pub(super) fn kind_at(&self, ahead: usize) -> Kind {
        self.lexeme(ahead).kind
    }

    pub(super) fn kind(&self) -> Kind {
        self.kind_at(0)
    }

    pub(super) fn span(&self) -> Span {
        self.lexeme(0).span
    }

    pub(super) fn last_span(&self) -> Span {
        self.lexemes[self.next.saturating_sub(1)].span
    }

    pub(super) fn last_kind(&self) -> Kind {
        self.lexemes[self.next.saturating_sub(1)].kind
    }

    pub(super) fn text(&self) -> &'a str {
        &self.text[self.span().range()]
    }

    pub(super) fn advance(&mut self) -> Span {
        let span = self.span();
        self.next += usize::from(self.kind() != Kind::End);
        span
    }

    pub(super) fn skip(&mut self, kind: Kind) -> bool {
        self.take(kind).is_some()
    }

    /// The next lexeme without its brackets, if it is of this kind.
    pub(super) fn take(&mut self, kind: Kind) -> Option<Text> {
        if self.kind() != kind {
            return None;
        }
        let Span { start, end } = self.advance();
        let span = match kind {
            Kind::Code | Kind::Tag | Kind::Label => Span::new(start + 1, end - 1),
            Kind::Prologue => Span::new(start + 2, end - 2),
            Kind::Arrow => Span::new(start + 2, end),
            _ => Span::new(start, end),
        };
        Some(Text { text: self.text[span.range()].to_owned(), span })
    }

    pub(super) fn expect(&mut self, kind: Kind, what: &str) -> Read<Text> {
        self.take(kind).ok_or_else(|| self.unexpected(what))
    }

    pub(super) fn number(&mut self) -> Read<(usize, Span)> {
        let Text { text, span } = self.expect(Kind::Number, "a number")?;
        let number = match text.get(..2) {
            Some("0x" | "0X") => u32::from_str_radix(&text[2..], 16),
            _ => text.parse(),
        };
        let number =
            number.map_err(|_| self.fail(Diagnostic::error(span, "this number is too large")))?;
        Ok((number as usize, span))
    }

    pub(super) fn literal(&mut self) -> Read<(Literal, Span)> {
        let Text { text, span } = self.expect(Kind::Literal, "a string")?;
        let literal =
            Literal::parse(&text).map_err(|message| self.fail(Diagnostic::error(span, message)))?;
        self.file.is_grmtools |= !literal.is_string() && literal.value.chars().count() > 1;
        Ok((literal, span))
    }

    /// One name or more, perhaps with commas.
    pub(super) fn names(&mut self, what: &str) -> Read<Vec<Text>> {
        let mut names = vec![self.expect(Kind::Name, what)?];
        while self.skip(Kind::Comma) || (self.kind() == Kind::Name && !self.at_rule()) {
            names.extend(self.take(Kind::Name));
        }
        Ok(names)
    }

    pub(super) fn at_symbol(&self) -> bool {
        self.kind() == Kind::Literal || (self.kind() == Kind::Name && !self.at_rule())
    }

    pub(super) fn symbol(&mut self) -> Read<Mention> {
        if self.kind() == Kind::Literal {
            let (literal, span) = self.literal()?;
            return Ok(Mention { spelling: Spelling::Literal(literal), span });
        }
        let Text { text, span } = self.expect(Kind::Name, "a symbol")?;
        Ok(Mention { spelling: Spelling::Name(text), span })
    }

    /// Whether a rule begins here: `name:`, `name[label]:` or `name -> Type:`.
    pub(super) fn at_rule(&self) -> bool {
        let after = self.kind_at(if self.kind_at(1) == Kind::Label { 2 } else { 1 });
        self.kind() == Kind::Name && matches!(after, Kind::Colon | Kind::Arrow)
    }

    /// The directive here, in today's spelling.
    pub(super) fn directive(&self) -> Option<String> {
        let name = match self.text() {
            _ if self.kind() != Kind::Directive => return None,
            "%term" | "%0" => "%token",
            "%binary" | "%2" => "%nonassoc",
            "%<" => "%left",
            "%>" => "%right",
            "%=" => "%prec",
            name => name,
        };
        // byacc takes any case, and a backslash for the `%`.
        Some(name.replace('_', "-").replace('\\', "%").to_ascii_lowercase())
    }

    pub(super) fn fail(&mut self, error: Diagnostic) -> Reported {
        if self.errors.len() < 2 * limits::ERRORS {
            self.errors.push(error);
        }
        Reported
    }

    pub(super) fn unexpected(&mut self, expected: &str) -> Reported {
        let (found, span) = match self.kind() {
            Kind::Broken => return Reported,
            Kind::End => ("the end of the file".to_owned(), self.span()),
            Kind::Code | Kind::Prologue | Kind::Tag | Kind::Arrow | Kind::Line | Kind::Epilogue => {
                let start = self.span().start;
                let found = match self.kind() {
                    Kind::Tag | Kind::Arrow => "a type",
                    _ => "code",
                };
                let first = self.text().chars().next().map_or(0, char::len_utf8);
                (found.to_owned(), Span::new(start, start + first))
            }
            _ => (format!("`{}`", self.text()), self.span()),
        };
        self.fail(Diagnostic::error(span, format!("expected {expected}, found {found}")))
    }

    /// After an error in what began at `start`, passes on to where `can_resume`.
    pub(super) fn recover(&mut self, start: Span, can_resume: impl Fn(&Self) -> bool) {
        while !matches!(self.kind(), Kind::Divider | Kind::End)
            && (self.span() == start || !can_resume(self))
        {
            self.advance();
        }
        self.file.skipped.push(start.to(self.last_span()));
    }
}
