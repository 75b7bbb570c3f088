//! What stopped the driver goes in; the user's [`Error`]s come out.

use alloc::vec::Vec;

use super::driver::{Driver, Halt};
use super::input::{LexerError, Lookahead};
use super::probe::{Probe, Prober, Shortcuts};
use super::stack::{Position, Span, Stack};
use super::tables::Tables;
use super::values::Language;
use crate::{Error, TokenKind};

/// `recover` keeps the first errors up to this many, and goes on without keeping more.
const MOST_ERRORS: usize = 1000;

/// The errors of one `recover`.
pub(crate) struct Report<L, E> {
    pub(crate) errors: Vec<Error<L, E>>,
}

impl<L, E> Report<L, E> {
    pub(crate) fn is_full(&self) -> bool {
        self.errors.len() >= MOST_ERRORS
    }

    pub(crate) fn add(&mut self, error: Error<L, E>) {
        if !self.is_full() {
            self.errors.push(error);
        }
    }

    /// Adds the error, if any, of the halt that ends the parse. Says whether it accepted.
    pub(crate) fn conclude<G: Language, F>(
        &mut self,
        driver: &Driver<'_, G, F, E>,
        last: Halt<G::Payload, E>,
    ) -> bool {
        let outcome = last.into_outcome(driver.language.tables(), driver.stack);
        outcome.map_err(|error| self.add(error)).is_ok()
    }
}

pub(crate) fn expected(tables: &Tables<'_>, stack: &Stack, probe: &Probe) -> Vec<TokenKind> {
    Prober::new(tables, stack, &mut Shortcuts::default()).expected(probe)
}

pub(crate) fn syntax_error<P, L, E>(
    tables: &Tables<'_>,
    stack: &Stack,
    lookahead: &Lookahead<P>,
    before: Position,
) -> Error<L, E> {
    Error::Syntax {
        span: lookahead.span.range(),
        found: tables.kind(lookahead.token),
        expected: expected(tables, stack, &Probe::restored(stack, before)),
        repair: Vec::new(),
    }
}

pub(crate) fn lexer_error<L, E>((error, span): LexerError<L>) -> Error<L, E> {
    Error::Lexer { span: span.range(), error }
}

pub(crate) fn action_error<L, E>(error: Option<E>, span: Span) -> Error<L, E> {
    match error {
        Some(error) => Error::Action { span: span.range(), error },
        None => Error::Rejected { span: span.range() },
    }
}

impl<P, E> Halt<P, E> {
    /// The outcome of a parse that ends with this halt.
    #[inline]
    pub(crate) fn into_outcome<L>(
        self,
        tables: &Tables<'_>,
        stack: &Stack,
    ) -> Result<(), Error<L, E>> {
        match self {
            Self::Accepted => Ok(()),
            Self::Unexpected { lookahead, before } => {
                Err(syntax_error(tables, stack, &lookahead, before))
            }
            Self::Failed { error, blamed, .. } => Err(action_error(error, blamed)),
            Self::TooDeep(span) => {
                Err(Error::Depth { span: span.range(), limit: tables.max_depth })
            }
        }
    }
}
