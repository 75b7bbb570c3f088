//! The plain way to drive an [`Engine`], for a parser whose code only makes values: each rule's
//! length and goto come from the tables.

use alloc::vec::{IntoIter, Vec};
use core::convert::{Infallible, identity};
use core::ops::Range;

use super::context::Context;
use super::engine::Engine;
use super::input::Item;
use super::lexer_error::NoOther;
use super::stack::Position;
use super::values::Language;
use crate::{Error, TokenKind};

/// How a reduction's code ended, unless with an `Err`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// It popped the values of its symbols, and pushed its own.
    Done,
    /// It popped the values of its symbols, and said `$fail`.
    Fail,
}

/// An [`Engine`] whose methods take `actions`, which run only the code of one reduction.
pub struct Machine<G>(Engine<G>);

impl<G: Language> Machine<G> {
    #[inline]
    pub fn new(language: G, start: usize) -> Self {
        Self(Engine::new(language, start))
    }

    #[inline]
    pub fn parse<T, L, E, Form>(
        &mut self,
        tokens: impl IntoIterator<Item: Item<G::Token, Form, Error = L>>,
        actions: impl FnMut(&mut G, usize, Context<'_>) -> Result<Flow, E>,
        value: impl FnOnce(&mut G) -> T,
    ) -> Result<T, Error<L, E>> {
        self.0.parse::<T, L, E, Form, NoOther>(tokens, by_tables(actions), value)
    }

    pub fn recover<T, L, E, Form>(
        mut self,
        tokens: impl IntoIterator<Item: Item<G::Token, Form, Error = L>>,
        actions: impl FnMut(&mut G, usize, Context<'_>) -> Result<Flow, E>,
        value: impl FnOnce(&mut G) -> T,
    ) -> (Option<T>, Vec<Error<L, E>>) {
        self.0.recover::<T, L, E, Form, NoOther>(tokens, by_tables(actions), value)
    }

    pub fn push<E>(
        &mut self,
        token: G::Token,
        span: Range<usize>,
        actions: impl FnMut(&mut G, usize, Context<'_>) -> Result<Flow, E>,
    ) -> Result<(), Error<Infallible, E>> {
        self.0.push(token, span, by_tables(actions))
    }

    pub fn finish<T, E>(
        &mut self,
        actions: impl FnMut(&mut G, usize, Context<'_>) -> Result<Flow, E>,
        value: impl FnOnce(&mut G) -> T,
    ) -> Result<T, Error<Infallible, E>> {
        self.0.finish(by_tables(actions), value)
    }

    pub fn expected(&self) -> IntoIter<TokenKind> {
        self.0.expected()
    }

    pub fn recycle<H: Language>(self, convert: impl FnOnce(G) -> H) -> Machine<H> {
        Machine(self.0.recycle(convert))
    }
}

#[inline(always)]
fn by_tables<G: Language, E>(
    mut actions: impl FnMut(&mut G, usize, Context<'_>) -> Result<Flow, E>,
) -> impl FnMut(&mut G, usize, Context<'_>, &mut Option<E>) -> Position {
    #[inline(always)]
    move |language, number, parser, error| {
        let flow = actions(language, number, Context { stack: parser.stack, depth: parser.depth });
        let tables = language.tables();
        // The numbers after those of the reductions make `%insert` values.
        let length = tables.lengths.get(number);
        if !matches!(flow, Ok(Flow::Done)) {
            *error = flow.err();
            return parser.abandon(length.unwrap_or(1));
        }
        let Position { state: under, depth } = match length {
            None => return parser.stay(),
            Some(0) => parser.reduce_empty(tables, identity),
            Some(length @ 2..) if tables.keeps_spans => parser.reduce_spans(length, identity),
            Some(length) => parser.reduce(length, identity),
        };
        let state = if under == Position::TOO_DEEP { under } else { tables.goto(under, number) };
        Position { state, depth }
    }
}
