//! One thing that a parser does, for `%define parse.trace`.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use crate::token_kind::TokenKind;

/// What the callback of a `Parser`'s `trace` is given, just before the parser does it. It displays
/// in the grammar's own words: `reduce sum: sum '+' term at 0..5`.
///
/// ```
/// use anoa_runtime::Step;
///
/// fn rule_of(step: &Step) -> Option<&str> {
///     if let Step::Reduce { rule, .. } = step { Some(rule) } else { None }
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant says what its fields are")]
pub enum Step {
    /// A token goes on the stack. In recovery, that can be `error`.
    #[non_exhaustive]
    Shift { token: TokenKind, span: Range<usize> },
    /// A rule's symbols, which have this span, become its nonterminal.
    #[non_exhaustive]
    Reduce { rule: &'static str, span: Range<usize> },
    /// The input is whole.
    Accept,
    /// A token cannot stand here.
    #[non_exhaustive]
    Refuse { token: TokenKind, span: Range<usize> },
    /// The action of the last reduction has failed.
    Fail,
    /// Recovery takes a symbol off the stack.
    #[non_exhaustive]
    Pop { symbol: &'static str, span: Range<usize> },
    /// Recovery or `$clearin` passes over a token.
    #[non_exhaustive]
    Drop { token: TokenKind, span: Range<usize> },
    /// Recovery makes up a token, and shifts it.
    #[non_exhaustive]
    Insert { token: TokenKind, span: Range<usize> },
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift { token, span } => write!(f, "shift {token} at {span:?}"),
            Self::Reduce { rule, span } => write!(f, "reduce {rule} at {span:?}"),
            Self::Accept => f.write_str("accept"),
            Self::Refuse { token, span } => write!(f, "refuse {token} at {span:?}"),
            Self::Fail => f.write_str("fail"),
            Self::Pop { symbol, span } => write!(f, "pop {symbol} at {span:?}"),
            Self::Drop { token, span } => write!(f, "drop {token} at {span:?}"),
            Self::Insert { token, span } => write!(f, "insert {token} at {span:?}"),
        }
    }
}
