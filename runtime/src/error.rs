//! What can be wrong with an input, as data and as text.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display, Formatter};
use core::ops::Range;

use crate::TokenKind;

/// A message names at most this many tokens in a row, and counts the rest.
const MOST_NAMED: usize = 8;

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
    /// The input needs more symbols on the stack than `%max-depth` allows.
    #[non_exhaustive]
    Depth {
        /// The symbol for which there was no room.
        span: Range<usize>,
        /// How many symbols the stack holds.
        limit: usize,
    },
}

/// One change that `recover` made to the input, at the place of a syntax error.
///
/// ```
/// use anoa_runtime::Edit;
///
/// fn invents_tokens(repair: &[Edit]) -> bool {
///     repair.iter().any(|edit| matches!(edit, Edit::Insert { .. }))
/// }
/// # assert!(!invents_tokens(&[]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// A token was taken out.
    #[non_exhaustive]
    Delete {
        /// What was taken out.
        token: TokenKind,
        /// Where it stood.
        span: Range<usize>,
    },
    /// A token was put in.
    #[non_exhaustive]
    Insert {
        /// What was put in.
        token: TokenKind,
    },
    /// No repair was found, so tokens were passed over until one fitted.
    #[non_exhaustive]
    Skip {
        /// How many tokens.
        count: usize,
        /// From the first of them to the last.
        span: Range<usize>,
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
        | Self::Depth { span, .. }) = self;
        span.clone()
    }
}

impl<L: Display, E: Display> Display for Error<L, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { found, expected, repair, .. } => {
                if expected.is_empty() {
                    write!(f, "no token can stand here, found {found}")?;
                } else {
                    write!(f, "expected {}, found {found}", AnyOf(expected))?;
                }
                if repair.is_empty() {
                    return Ok(());
                }
                write!(f, "; {}", RepairText(repair))
            }
            Self::Lexer { error, .. } => error.fmt(f),
            Self::Action { error, .. } => error.fmt(f),
            Self::Rejected { .. } => f.write_str("this is not allowed here"),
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

/// `a, b or c`.
struct AnyOf<'a>(&'a [TokenKind]);

impl Display for AnyOf<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let all = self.0.len();
        let before_or = all.min(MOST_NAMED) - 1;
        for (at, token) in self.0[..before_or].iter().enumerate() {
            write!(f, "{token}{}", if at + 1 < before_or { ", " } else { " or " })?;
        }
        match &self.0[before_or..] {
            [last] => write!(f, "{last}"),
            rest => write!(f, "{} more", rest.len()),
        }
    }
}

/// A repair in words: `unexpected ',', missing number ')'`.
pub struct RepairText<'a>(pub &'a [Edit]);

impl Display for RepairText<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let same_kind =
            |a: &Edit, b: &Edit| core::mem::discriminant(a) == core::mem::discriminant(b);
        for (at, run) in self.0.chunk_by(same_kind).enumerate() {
            f.write_str(if at == 0 { "" } else { ", " })?;
            f.write_str(match run[0] {
                Edit::Delete { .. } => "unexpected",
                Edit::Insert { .. } => "missing",
                Edit::Skip { .. } => "skipped",
            })?;
            for edit in run.iter().take(MOST_NAMED) {
                match edit {
                    Edit::Delete { token, .. } | Edit::Insert { token } => write!(f, " {token}")?,
                    Edit::Skip { count: 1, .. } => f.write_str(" 1 token")?,
                    Edit::Skip { count, .. } => write!(f, " {count} tokens")?,
                }
            }
            if run.len() > MOST_NAMED {
                write!(f, " and {} more", run.len() - MOST_NAMED)?;
            }
        }
        Ok(())
    }
}
