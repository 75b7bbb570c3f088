//! Lexemes go in; tokens for the parser come out, and pieces that cover the text with no gap.

use alloc::vec::Vec;
use core::iter::Fuse;
use core::ops::Range;

use super::shape::{ERROR, Shape, TRIVIA};
use crate::v1::input::{Item, Lexed};
use crate::v1::tables::END;

#[derive(Clone, Copy, Debug)]
pub enum Lexeme {
    /// By its column.
    Token(usize),
    /// By its kind.
    Trivia(u16),
}

/// The lexemes of a lexer that gives no trivia.
pub fn lexemes<T, Form, Other, I: Item<T, Form, Other>>(
    items: impl IntoIterator<Item = I>,
    column: impl Fn(T) -> usize,
) -> impl Iterator<Item = (Result<Lexeme, I::Error>, Range<usize>)> {
    items.into_iter().scan(0, move |end, item| {
        let (token, span) = item.read(*end);
        *end = span.end;
        Some((token.map(|token| Lexeme::Token(column(token))), span))
    })
}

/// It starts where the one before it ends.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) kind: u16,
    pub(super) end: u32,
    /// Whether it is a token that the parser shifted.
    pub(super) is_taken: bool,
}

/// A token's column, and the index of its piece.
pub(super) type Token = (usize, u32);

pub(super) struct Cutter<'a, I> {
    kinds: &'a [u16],
    text: &'a str,
    /// `None` after a token that ends the input.
    lexemes: Option<Fuse<I>>,
    pieces: Vec<Piece>,
    end: usize,
}

impl<'a, L, I: Iterator<Item = (Result<Lexeme, L>, Range<usize>)>> Cutter<'a, I> {
    pub(super) fn new(shape: &Shape<'a>, text: &'a str, lexemes: I) -> Self {
        Self { kinds: shape.kinds, text, lexemes: Some(lexemes.fuse()), pieces: Vec::new(), end: 0 }
    }

    /// With whatever the parser has left unread.
    pub(super) fn finish(mut self) -> Vec<Piece> {
        self.by_ref().for_each(drop);
        self.fill(self.text.len());
        self.pieces
    }

    #[inline(always)]
    fn add(&mut self, kind: u16, end: usize) {
        self.pieces.push(Piece { kind, end: end as u32, is_taken: false });
        self.end = end;
    }

    /// What the lexer passed over in silence is trivia.
    #[inline(always)]
    fn fill(&mut self, until: usize) {
        if until > self.end {
            self.add(TRIVIA, until);
        }
    }

    /// A lexer of bytes can stop inside a character, and one's own can give any span at all.
    #[inline(always)]
    fn boundary(&self, at: usize) -> usize {
        let mut at = at.max(self.end).min(self.text.len());
        while !self.text.is_char_boundary(at) {
            at += 1;
        }
        at
    }
}

impl<L, I: Iterator<Item = (Result<Lexeme, L>, Range<usize>)>> Iterator for Cutter<'_, I> {
    type Item = Lexed<Token, L>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (lexeme, span) = self.lexemes.as_mut()?.next()?;
            self.fill(self.boundary(span.start));
            let (start, end) = (self.end, self.boundary(span.end));
            let token = match lexeme {
                Ok(Lexeme::Trivia(kind)) => {
                    self.add(kind, end);
                    continue;
                }
                Ok(Lexeme::Token(END)) => {
                    self.lexemes = None;
                    return None;
                }
                Ok(Lexeme::Token(column)) => Ok((column, self.pieces.len() as u32)),
                // The rest of a character that has had its error.
                Err(_) if start == end && !span.is_empty() => continue,
                Err(error) => Err(error),
            };
            self.add(token.as_ref().map_or(ERROR, |token| self.kinds[token.0]), end);
            return Some(Lexed((token, start..end)));
        }
    }
}
