//! A grammar's text goes in; the comments on the file, its sections and its alternatives come out.
//!
//! They are read from the gaps between lexemes, so none comes from an action or a literal.

use anoa::internals::diagnostic::{Source, Span};
use anoa::internals::syntax::code::Dialect;
use anoa::internals::syntax::lexer::{Kind, Lexeme, lex};

use crate::notation::comments::{description, plain};

pub(super) struct Remarks<'a> {
    source: &'a Source,
    /// Those of each file in turn, each file's closed by an `End`.
    lexemes: Vec<Lexeme>,
}

/// Comments with no blank line between them.
struct Block {
    span: Span,
    /// Whether it begins on the line of the lexeme before it, and then has no other line's.
    is_trailing: bool,
}

impl<'a> Remarks<'a> {
    pub(super) fn new(source: &'a Source, dialect: Dialect) -> Self {
        let of_file = |text: Span| lex(&source.text[..text.end], text.start, dialect).0;
        Self { source, lexemes: source.parts().flat_map(|part| of_file(part.text)).collect() }
    }

    /// The first comment before any declaration that is not a legal notice.
    pub(super) fn opening(&self) -> Option<String> {
        let is_legal = |text: &str| ["Copyright", "SPDX-"].iter().any(|it| text.starts_with(it));
        self.blocks_before(0).iter().filter_map(|one| self.text(one)).find(|text| !is_legal(text))
    }

    /// That of a rule or a token, unless it is the file's own.
    pub(super) fn description(&self, name: Span) -> Option<String> {
        let first = self.lexemes.first()?.span.start;
        let is_first = self.source.line_start(name.start) == self.source.line_start(first);
        description(self.source, name).filter(|it| !is_first || self.opening().as_ref() != Some(it))
    }

    /// The comments before a rule that a blank line parts from it.
    pub(super) fn apart_from(&self, name: Span) -> Vec<String> {
        let mut at = self.index(name.start);
        while at > 0 && matches!(self.spelling(at - 1), "%inline" | "%rule") {
            at -= 1;
        }
        let start = self.lexemes.get(at).map_or(name.start, |lexeme| lexeme.span.start);
        let is_apart = |block: &&Block| {
            !block.is_trailing && self.line_ends(Span::new(block.span.end, start)) > 1
        };
        self.blocks_before(at).iter().filter(is_apart).filter_map(|one| self.text(one)).collect()
    }

    /// The comments above, in and beside the alternative whose symbols are at `span`.
    pub(super) fn on_alternative(&self, span: Span) -> Option<String> {
        let is_opener = |&at: &usize| matches!(self.kind(at), Kind::Colon | Kind::Bar);
        let opener = (0..=self.index(span.start)).rfind(is_opener)?;
        let end = self.end_of_alternative(self.index(span.end));
        let mut blocks = self.blocks_before(opener);
        blocks.retain(|block| !block.is_trailing);
        for at in opener + 1..end {
            let is_for_previous = at == opener + 1 && self.is_bar_at_line_end(opener);
            let own = self.blocks_before(at).into_iter();
            blocks.extend(own.filter(|block| !(is_for_previous && block.is_trailing)));
        }
        for at in end..=end + usize::from(self.is_bar_at_line_end(end)) {
            blocks.extend(self.blocks_before(at).into_iter().filter(|block| block.is_trailing));
        }
        // Yacc had no `%empty`, so its authors say that in a comment.
        let says_more = |text: &String| {
            !["empty", "nothing", "epsilon"].iter().any(|word| text.eq_ignore_ascii_case(word))
        };
        let texts: Vec<_> =
            blocks.iter().filter_map(|it| self.text(it)).filter(says_more).collect();
        (!texts.is_empty()).then(|| texts.join("\n"))
    }

    /// The first lexeme from `at` on that is no action, directive or `;` of an alternative.
    fn end_of_alternative(&self, mut at: usize) -> usize {
        loop {
            at += match (self.kind(at), self.spelling(at)) {
                (Kind::Code | Kind::Tag | Kind::Label | Kind::Equals, _) | (_, "%empty") => 1,
                (_, "%prec" | "%node" | "%dprec" | "%merge") => 2,
                (Kind::Semicolon, _) => return at + 1,
                _ => return at,
            };
        }
    }

    /// Whether it is a `|` that ends the line of one alternative, with the next one below.
    fn is_bar_at_line_end(&self, at: usize) -> bool {
        self.kind(at) == Kind::Bar
            && self.line_ends(self.gap_before(at)) == 0
            && self.line_ends(self.gap_before(at + 1)) > 0
            && self.kind(at + 1) != Kind::Semicolon
    }

    fn blocks_before(&self, at: usize) -> Vec<Block> {
        let gap = self.gap_before(at);
        let follows_lexeme = at > 0 && self.kind(at - 1) != Kind::End;
        let (mut blocks, mut last) = (Vec::<Block>::new(), gap.start);
        while let Some(span) = self.comment_in(Span::new(last, gap.end)) {
            match (blocks.last_mut(), self.line_ends(Span::new(last, span.start))) {
                (Some(block), 0) | (Some(block @ Block { is_trailing: false, .. }), 1) => {
                    block.span.end = span.end;
                }
                (_, ends) => blocks.push(Block { span, is_trailing: follows_lexeme && ends == 0 }),
            }
            last = span.end;
        }
        blocks
    }

    fn comment_in(&self, gap: Span) -> Option<Span> {
        let text = self.source.text.get(gap.range())?;
        let rest = text.trim_start();
        let length = match rest.strip_prefix("/*") {
            Some(inside) => inside.find("*/")? + "/**/".len(),
            // Any other is a `//` or a `#line`, which has no words.
            None => rest.lines().next()?.len(),
        };
        let start = gap.end - rest.len();
        Some(Span::new(start, start + length))
    }

    fn gap_before(&self, at: usize) -> Span {
        let Some(Lexeme { span, .. }) = self.lexemes.get(at) else { return Span::default() };
        let start = match at.checked_sub(1).map(|before| self.lexemes[before]) {
            Some(before) if before.kind != Kind::End => before.span.end,
            _ => self.source.part(span.start).text.start,
        };
        Span::new(start.min(span.start), span.start)
    }

    /// That of the first lexeme that starts at this byte or later.
    fn index(&self, byte: usize) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.span.start < byte)
    }

    fn kind(&self, at: usize) -> Kind {
        self.lexemes.get(at).map_or(Kind::End, |lexeme| lexeme.kind)
    }

    fn spelling(&self, at: usize) -> &str {
        self.lexemes.get(at).map_or("", |lexeme| &self.source.text[lexeme.span.range()])
    }

    /// Up to two, which make a blank line.
    fn line_ends(&self, span: Span) -> usize {
        self.source.text[span.range()].matches('\n').take(2).count()
    }

    fn text(&self, block: &Block) -> Option<String> {
        plain(&self.source.text[block.span.range()])
    }
}
