//! Moves each row's most frequent reduction to its default column.
//!
//! The row then reduces where it had an error, too. That only puts the error off: no token is
//! shifted that would not have been, and `%nonassoc` errors stay as entries of their own.

use super::form::Compact;
use crate::grammar::Grammar;

pub(super) fn choose(mut table: Compact, _: &Grammar) -> Compact {
    for row in table.rows.iter_mut() {
        row.default = row.most_frequent;
        row.reduces.retain(|reduce| Some(reduce.0) != row.default);
    }
    table
}
