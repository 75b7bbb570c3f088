//! The error that the lexer and the parser both report.

use std::{fmt, ops::Range};

use anoa_runtime::{Excerpt, Opener};

/// One thing that is wrong with a document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Error {
    /// The bytes at fault.
    pub span: Range<usize>,
    /// What is wrong with them.
    pub message: String,
    /// The opener and the help. Boxed, since the lexer returns this type with every token.
    hints: Option<Box<(Option<Opener>, Option<String>)>>,
}

impl Error {
    pub(crate) fn new(span: Range<usize>, message: impl fmt::Display) -> Self {
        Self { span, message: message.to_string(), hints: None }
    }

    pub(crate) fn from_parser(source: &[u8], error: anoa_runtime::Error<Self>) -> Self {
        match error {
            // The parser knows only the token; the lexer knows the place within it.
            anoa_runtime::Error::Lexer { error, .. } => error,
            error => Self {
                hints: Some(Box::new((error.opener().cloned(), error.help()))),
                ..Self::new(error.span(), error.message(source))
            },
        }
    }

    /// The error under its line of `source`, with where its construct opened and what to do.
    pub fn excerpt<'a>(&'a self, source: &'a [u8]) -> Excerpt<'a, &'a str> {
        let mut excerpt = Excerpt::new(source, self.span.clone(), self.message.as_str());
        let Some((opener, help)) = self.hints.as_deref() else { return excerpt };
        if let Some(opener) = opener {
            excerpt = excerpt.label(opener.span(), opener);
        }
        help.iter().fold(excerpt, Excerpt::help)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
