//! What a repair did to the input, as data and as text.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use crate::token_kind::{MOST_NAMED, TokenKind};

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

/// A repair as advice: `replace this ']' with ')'`.
pub(crate) struct Advice<'a>(pub(crate) &'a [Edit]);

impl Display for Advice<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let count = self.0.iter().take_while(|edit| matches!(edit, Edit::Delete { .. })).count();
        let (deleted, inserted) = self.0.split_at(count);
        let verb = if inserted.is_empty() { "remove" } else { "replace" };
        match deleted {
            [] => f.write_str("insert")?,
            [Edit::Delete { token, .. }] => write!(f, "{verb} this {token}")?,
            _ if count == 2 => write!(f, "{verb} this token and the next")?,
            _ => write!(f, "{verb} this token and the next {}", count - 1)?,
        }
        if count > 0 && !inserted.is_empty() {
            f.write_str(" with")?;
        }
        for edit in inserted.iter().take(MOST_NAMED) {
            if let Edit::Insert { token } = edit {
                write!(f, " {token}")?;
            }
        }
        if inserted.len() > MOST_NAMED {
            write!(f, " and {} more", inserted.len() - MOST_NAMED)?;
        }
        Ok(())
    }
}
