//! The error that the lexer and the parser both report.

use std::{fmt, ops::Range};

/// One syntax error.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Error {
    /// Where it is in the source.
    pub span: Range<usize>,
    /// What is wrong there.
    pub message: String,
}

impl Error {
    pub(crate) fn new(span: Range<usize>, message: impl fmt::Display) -> Self {
        Self { span, message: message.to_string() }
    }
}

impl From<anoa_runtime::Error<Self>> for Error {
    fn from(error: anoa_runtime::Error<Self>) -> Self {
        match error {
            // Its span is the faulty escape or the unclosed bracket, not the whole token.
            anoa_runtime::Error::Lexer { error, .. } => error,
            error => Self::new(error.span(), error),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
