//! The error that the lexer and the parser both report.

use std::{fmt, ops::Range};

/// One thing that is wrong with a document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Error {
    /// The bytes at fault.
    pub span: Range<usize>,
    /// What is wrong with them.
    pub message: String,
}

impl Error {
    pub(crate) fn new(span: Range<usize>, message: impl fmt::Display) -> Self {
        Self { span, message: message.to_string() }
    }

    pub(crate) fn from_parser(error: anoa_runtime::Error<Self>) -> Self {
        match error {
            // The parser knows only the token; the lexer knows the place within it.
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
