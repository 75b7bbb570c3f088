//! What can be wrong with an input, as data and as text.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

use crate::edit::{Advice, Edit, RepairText};
use crate::notes::{Notes, Opener, REJECTED};
use crate::token_kind::TokenKind;

/// Why an input did not parse. `L` is the lexer's error, and `E` the grammar's `%error-type`.
///
/// ```
/// use anoa_runtime::Error;
///
/// /// Whether more input could still make it right, as a prompt wants to know.
/// fn is_unfinished<L, E>(error: &Error<L, E>) -> bool {
///     matches!(error, Error::Syntax { found, .. } if found.is_end())
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<L = Infallible, E = Infallible> {
    /// A token stands where the grammar allows no such token.
    #[non_exhaustive]
    Syntax {
        /// The token's span; at the end of input, the empty span after the last token.
        span: Range<usize>,
        /// The token that stands there.
        found: TokenKind,
        /// Exactly the tokens that could stand there, in the grammar's order, the end last.
        expected: Vec<TokenKind>,
        /// How `recover` changed the input here in order to go on, if it did.
        repair: Vec<Edit>,
        #[doc(hidden)]
        notes: Box<Notes>,
    },
    /// The lexer could not make a token.
    #[non_exhaustive]
    Lexer {
        /// The text that the lexer gave up on.
        span: Range<usize>,
        /// The lexer's own error.
        error: L,
    },
    /// An action left with an `Err`.
    #[non_exhaustive]
    Action {
        /// The span of the action's rule.
        span: Range<usize>,
        /// The action's own error.
        error: E,
    },
    /// An action said `$fail`, and no `error` rule took over.
    #[non_exhaustive]
    Rejected {
        /// The span of the action's rule.
        span: Range<usize>,
    },
    /// The input needs more symbols on the stack than `%max-depth` allows, or more levels than a
    /// `%tree` has.
    #[non_exhaustive]
    Depth {
        /// The symbol for which there was no room.
        span: Range<usize>,
        /// How many symbols the stack holds, or how many levels the tree.
        limit: usize,
        #[doc(hidden)]
        is_tree: bool,
    },
    /// The text is longer than a `%tree` can hold, so its tree is empty.
    #[non_exhaustive]
    TooLong {
        /// The text past the limit.
        span: Range<usize>,
        /// How many bytes a tree holds.
        limit: usize,
    },
}

/// The error of a lexer that has no error type of its own, such as logos's default `()`.
///
/// ```
/// assert_eq!(anoa_runtime::UnrecognisedInput.to_string(), "unrecognised input");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct UnrecognisedInput;

impl<L, E> Error<L, E> {
    /// Where in the input the error is.
    pub fn span(&self) -> Range<usize> {
        let (Self::Syntax { span, .. }
        | Self::Lexer { span, .. }
        | Self::Action { span, .. }
        | Self::Rejected { span }
        | Self::Depth { span, .. }
        | Self::TooLong { span, .. }) = self;
        span.clone()
    }

    /// Where the innermost construct opened that a syntax error lies in, and that a closing token
    /// ends. `parse` knows that only where it keeps spans.
    ///
    /// ```
    /// fn second_label(error: &anoa_runtime::Error) -> Option<(std::ops::Range<usize>, String)> {
    ///     error.opener().map(|opener| (opener.span(), opener.to_string()))
    /// }
    /// ```
    pub fn opener(&self) -> Option<&Opener> {
        match self {
            Self::Syntax { notes, .. } => notes.opener.as_ref(),
            _ => None,
        }
    }

    /// The repair as advice, such as `insert ')'`, unless it is only a guess.
    ///
    /// ```
    /// fn help_line(error: &anoa_runtime::Error) -> String {
    ///     error.help().map(|help| format!("help: {help}")).unwrap_or_default()
    /// }
    /// ```
    pub fn help(&self) -> Option<String> {
        match self {
            Self::Syntax { repair, notes, .. } if notes.is_repair_advisable => {
                Some(Advice(repair).to_string())
            }
            _ => None,
        }
    }
}

impl<L: Display, E: Display> Error<L, E> {
    /// The error's text with the token found as `source` spells it, and without the repair.
    ///
    /// ```
    /// fn headline(source: &str, error: &anoa_runtime::Error) -> String {
    ///     format!("error: {}", error.message(source))
    /// }
    /// ```
    pub fn message<S: AsRef<[u8]> + ?Sized>(&self, source: &S) -> String {
        match self {
            Self::Syntax { span, found, notes, .. } => {
                notes.message(*found, source.as_ref().get(span.clone())).to_string()
            }
            _ => self.to_string(),
        }
    }
}

impl<L: Display, E: Display> Display for Error<L, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { found, repair, notes, .. } => {
                notes.message(*found, None).fmt(f)?;
                let is_list = notes.is_plain_list && notes.text.is_none();
                if repair.is_empty() || !(is_list || notes.is_repair_advisable) {
                    return Ok(());
                }
                write!(f, "; {}", RepairText(repair))
            }
            Self::Lexer { error, .. } => error.fmt(f),
            Self::Action { error, .. } => error.fmt(f),
            Self::Rejected { .. } => f.write_str(REJECTED),
            Self::TooLong { limit, .. } => {
                write!(f, "the text is too long for a tree: the limit is {limit} bytes")
            }
            Self::Depth { limit, is_tree: true, .. } => write!(
                f,
                "the input is nested too deeply: past the limit of {limit} levels, the tree is flat"
            ),
            Self::Depth { limit, .. } => write!(
                f,
                "the input is nested too deeply: the parser's depth limit is {limit} symbols"
            ),
        }
    }
}

impl<L: Debug + Display, E: Debug + Display> core::error::Error for Error<L, E> {}

impl Display for UnrecognisedInput {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("unrecognised input")
    }
}

impl core::error::Error for UnrecognisedInput {}
