//! What stopped the driver goes in; the user's [`Error`]s come out.

use alloc::vec::Vec;

use super::diagnosis::diagnose;
use super::driver::{Driver, Halt};
use super::input::LexerError;
use super::probe::{Probe, Prober};
use super::shortcuts::Shortcuts;
use super::stack::{Position, Span, Stack};
use super::values::Language;
use crate::Error;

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
        let outcome = last.into_outcome(driver.language, driver.stack);
        outcome.map_err(|error| self.add(error)).is_ok()
    }
}

#[cold]
#[inline(never)]
fn syntax_error<L, E>(
    language: &impl Language,
    stack: &Stack,
    before: Position,
    found: usize,
    span: Span,
) -> Error<L, E> {
    let shortcuts = &mut Shortcuts::default();
    let prober = &mut Prober::new(language, stack, shortcuts);
    diagnose(prober, &Probe::restored(stack, before), found, span).into()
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
        language: &impl Language,
        stack: &Stack,
    ) -> Result<(), Error<L, E>> {
        match self {
            Self::Accepted => Ok(()),
            Self::Unexpected { lookahead, before } => {
                Err(syntax_error(language, stack, before, lookahead.token, lookahead.span))
            }
            Self::Failed { error, blamed, .. } => Err(action_error(error, blamed)),
            Self::TooDeep(span) => Err(Error::Depth {
                span: span.range(),
                limit: language.tables().max_depth,
                is_tree: false,
            }),
        }
    }
}
