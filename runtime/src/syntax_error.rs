//! The value of the symbol `error`.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use crate::error::Error;
use crate::notes::Notes;
use crate::token_kind::TokenKind;

/// What an action gets for the `error` of its rule: the syntax error that started the recovery.
///
/// A lexer's error is one that found an unknown token. After `$fail` or an action's `Err`, nothing
/// is expected.
///
/// ```
/// use anoa_runtime::{Error, Excerpt, SyntaxError};
///
/// fn show(source: &str, error: SyntaxError) -> String {
///     let error: Error = error.into();
///     Excerpt::of(source, &error).to_string()
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Where the token found stands. What `error` stands for is its `@`.
    pub span: Range<usize>,
    /// The token that could not stand there.
    pub found: TokenKind,
    /// Exactly the tokens that could, in the grammar's order, the end last.
    pub expected: Vec<TokenKind>,
    pub(crate) notes: Box<Notes>,
}

impl SyntaxError {
    /// A copy of the field, as [`Error::span`] gives.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl Display for SyntaxError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.notes.message(self.found, None).fmt(f)
    }
}

impl core::error::Error for SyntaxError {}

impl<L, E> From<SyntaxError> for Error<L, E> {
    fn from(SyntaxError { span, found, expected, notes }: SyntaxError) -> Self {
        Self::Syntax { span, found, expected, repair: Vec::new(), notes }
    }
}
