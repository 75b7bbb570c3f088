//! The error of a lexer whose tokens are in the grammar.

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{self, Display, Formatter};

use crate::error::UnrecognisedInput;

/// Text that no `%regex` or literal matches, or for which a `%regex`'s block gave an error. It
/// displays as `unrecognised input`, or as that error did.
///
/// ```
/// use anoa_runtime::{Error, LexError};
///
/// fn is_lexical(error: &Error<LexError>) -> bool {
///     matches!(error, Error::Lexer { .. })
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexError(Option<Box<str>>);

impl Display for LexError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(message) => f.write_str(message),
            None => UnrecognisedInput.fmt(f),
        }
    }
}

impl core::error::Error for LexError {}

/// What `?` makes of any error in a `%regex`'s block. It could not if it were `Display` itself.
#[derive(Debug)]
pub struct Fault(pub LexError);

impl Fault {
    #[cfg(feature = "logos")]
    pub(crate) const UNRECOGNISED: Self = Self(LexError(None));
}

impl<E: Display> From<E> for Fault {
    #[cold]
    fn from(error: E) -> Self {
        Self(LexError(Some(error.to_string().into())))
    }
}
