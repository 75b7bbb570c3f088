//! What can be wrong with a line, in its syntax or its arithmetic.

use std::ops::Range;

use anoa_runtime::{Error, Excerpt};

use crate::lexer::LexError;

/// What is wrong with a line's arithmetic.
pub(crate) struct Fault {
    pub(crate) span: Range<usize>,
    pub(crate) message: String,
}

/// Why a line has no result.
pub(crate) enum Failure {
    Syntax(Vec<Error<LexError>>),
    Arithmetic(Fault),
}

impl Failure {
    /// Whether the line is right as far as it goes, so that more text could complete it.
    pub(crate) fn is_unfinished(&self) -> bool {
        let Self::Syntax(errors) = self else { return false };
        matches!(&errors[..], [Error::Syntax { found, .. }, ..] if found.is_end())
    }

    pub(crate) fn excerpts(self, text: &str) -> Vec<Excerpt<'_, String>> {
        match self {
            Self::Syntax(errors) => errors.iter().map(|error| Excerpt::of(text, error)).collect(),
            Self::Arithmetic(Fault { span, message }) => vec![Excerpt::new(text, span, message)],
        }
    }
}
