//! The encoding of the tables for messages, and the lookups on it.
//!
//! Each state has a *note*: a run of entries in `entries` that ends at a 0. An entry is a number
//! times 8, plus its kind, which is the place of its variant in [`Entry`], counted from 1.

use super::tables::{Cells, Tables};
use crate::TokenKind;

/// What a parser knows of its grammar for the sake of errors. Any array may be empty.
#[derive(Clone, Copy, Debug)]
pub struct Messages<'a> {
    /// For each state, where its note starts.
    pub notes: Cells<'a>,
    pub entries: Cells<'a>,
    /// For each state, how many symbols down the opener in its note lies. For one with none, how
    /// many to pass over in search of one.
    pub distances: Cells<'a>,
    /// Tokens, in ascending order: those whose names want quotes, those that open and close
    /// constructs, and those that end one as `;` does.
    pub keywords: Cells<'a>,
    pub openers: Cells<'a>,
    pub closers: Cells<'a>,
    pub terminators: Cells<'a>,
    /// Pairs of a `%fallback` keyword and its token.
    pub fallbacks: Cells<'a>,
    /// Triples of a token found, a state that the parser is in or reduces to, and the text of the
    /// `%message` for that. The first that fits counts.
    pub claims: Cells<'a>,
    /// The texts that entries and claims number. So many of the first are from `%describe`.
    pub texts: &'static [&'static str],
    pub descriptions: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    /// A token that an unfinished rule needs.
    Token(usize),
    /// One of the tokens that can begin a nonterminal that it needs.
    Choice(usize),
    /// The text for a nonterminal that it needs.
    Phrase(usize),
    /// The text for one that would only go on with what is complete.
    Optional(usize),
    /// The token that led to this state.
    After(usize),
    Opener(usize),
    /// The states after an empty reduction here add nothing to what this one needs.
    Whole,
}

impl Entry {
    pub(crate) fn opener(self) -> Option<usize> {
        match self {
            Self::Opener(token) => Some(token),
            _ => None,
        }
    }
}

impl Messages<'_> {
    pub const NONE: Messages<'static> = {
        let none = Cells::U8(&[]);
        Messages {
            notes: none,
            entries: none,
            distances: none,
            keywords: none,
            openers: none,
            closers: none,
            terminators: none,
            fallbacks: none,
            claims: none,
            texts: &[],
            descriptions: 0,
        }
    };

    pub(crate) fn kind(&self, tables: &Tables<'_>, token: usize) -> TokenKind {
        TokenKind::new(token, tables.token_names[token], self.keywords.contains(token))
    }

    pub(crate) fn note(&self, state: usize) -> impl Iterator<Item = Entry> {
        (self.notes.get(state).unwrap_or(0)..).map_while(|at| {
            let entry = self.entries.get(at)?;
            Some(match (entry % 8, entry / 8) {
                (1, token) => Entry::Token(token),
                (2, token) => Entry::Choice(token),
                (3, text) => Entry::Phrase(text),
                (4, text) => Entry::Optional(text),
                (5, token) => Entry::After(token),
                (6, token) => Entry::Opener(token),
                (7, _) => Entry::Whole,
                _ => return None,
            })
        })
    }

    #[inline(always)]
    pub(crate) fn has_openers(&self) -> bool {
        self.distances.get(0).is_some()
    }

    pub(crate) fn fallbacks(&self) -> impl Iterator<Item = (usize, usize)> {
        self.fallbacks.iter().step_by(2).zip(self.fallbacks.iter().skip(1).step_by(2))
    }

    /// The states in which a `%message` claims this token, each with the text.
    pub(crate) fn claims(&self, found: usize) -> impl Iterator<Item = (usize, &'static str)> {
        let rows = (0..).step_by(3).take_while(|&at| self.claims.get(at).is_some());
        rows.filter(move |&at| self.claims.at(at) == found)
            .map(|at| (self.claims.at(at + 1), self.texts[self.claims.at(at + 2)]))
    }
}
