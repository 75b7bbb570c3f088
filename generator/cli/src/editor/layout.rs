//! The lexemes of a grammar's files, and how far each directive, rule and alternative reaches.

use std::ops::Range;

use anoa::internals::diagnostic::{Source, Span};
use anoa::internals::syntax::code::Dialect;
use anoa::internals::syntax::lexer::{Kind, Lexeme, lex};

/// The directives that stand in an alternative.
const IN_RULES: [&str; 7] = ["%prec", "%empty", "%node", "%dprec", "%merge", "%?", "%="];

/// Each file's lexemes end in `Kind::End`.
pub(super) struct Layout<'a> {
    pub(super) source: &'a Source,
    pub(super) lexemes: &'a [Lexeme],
}

pub(super) fn lexemes(source: &Source, dialect: Dialect) -> Vec<Lexeme> {
    let mut all = Vec::new();
    for Span { start, end } in source.parts().map(|part| part.text) {
        all.extend(lex(&source.text[..end], start, dialect).0);
        // After an epilogue, the lexer's own end would be out of order.
        all.last_mut().into_iter().for_each(|last: &mut Lexeme| last.span = Span::new(end, end));
    }
    all
}

impl<'a> Layout<'a> {
    pub(super) fn kind(&self, at: usize) -> Kind {
        self.lexemes.get(at).map_or(Kind::End, |lexeme| lexeme.kind)
    }

    pub(super) fn text(&self, at: usize) -> &'a str {
        self.lexemes.get(at).map_or("", |lexeme| &self.source.text[lexeme.span.range()])
    }

    /// The last lexeme that starts at this byte or before it.
    pub(super) fn at(&self, offset: usize) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.span.start <= offset).saturating_sub(1)
    }

    /// The range must not be empty.
    pub(super) fn span(&self, range: Range<usize>) -> Span {
        self.lexemes[range.start].span.to(self.lexemes[range.end - 1].span)
    }

    pub(super) fn begins_rule(&self, at: usize) -> bool {
        let after = self.kind(if self.kind(at + 1) == Kind::Label { at + 2 } else { at + 1 });
        self.kind(at) == Kind::Name && matches!(after, Kind::Colon | Kind::Arrow)
    }

    /// Whether a declaration, a rule or a section begins here.
    pub(super) fn begins_item(&self, at: usize) -> bool {
        let is_marked = at > 0 && matches!(self.text(at - 1), "%rule" | "%inline");
        match self.kind(at) {
            Kind::Directive if is_marked && matches!(self.text(at), "%rule" | "%inline") => false,
            Kind::Directive => !IN_RULES.contains(&self.text(at)),
            Kind::Prologue | Kind::Divider | Kind::Epilogue | Kind::End => true,
            _ => self.begins_rule(at) && !is_marked,
        }
    }

    /// The declaration or rule that this byte is in.
    pub(super) fn item(&self, offset: usize) -> Range<usize> {
        let inside = self.at(offset);
        let start = (0..=inside).rfind(|&at| self.begins_item(at)).unwrap_or(0);
        start..(inside + 1..).find(|&at| self.begins_item(at)).unwrap_or_default()
    }

    /// Each declaration and rule.
    pub(super) fn items(&self) -> impl Iterator<Item = Range<usize>> {
        let starts = (0..self.lexemes.len()).filter(|&at| self.begins_item(at));
        starts.map(|at| at..(at + 1..).find(|&next| self.begins_item(next)).unwrap_or_default())
    }

    /// The alternative that this lexeme is in, from the `:`, `|` or `(` that opens it.
    pub(super) fn alternative(&self, inside: usize) -> Range<usize> {
        let opens = |at: usize| matches!(self.kind(at), Kind::Colon | Kind::Bar | Kind::Open);
        let start =
            self.outside_groups((0..=inside).rev(), Kind::Close, Kind::Open, opens).unwrap_or(0);
        let closes = |at| matches!(self.kind(at), Kind::Bar | Kind::Semicolon | Kind::Close);
        start
            ..self.outside_groups(start + 1.., Kind::Open, Kind::Close, closes).unwrap_or(start + 1)
    }

    /// The first lexeme that `is_wanted` and is in no group on the way, or that begins an item.
    fn outside_groups(
        &self,
        mut way: impl Iterator<Item = usize>,
        enters: Kind,
        leaves: Kind,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut depth = 0_usize;
        way.find(|&at| {
            let is_found = (depth == 0 && is_wanted(at)) || self.begins_item(at);
            depth = (depth + usize::from(self.kind(at) == enters))
                .saturating_sub(usize::from(self.kind(at) == leaves));
            is_found
        })
    }
}
