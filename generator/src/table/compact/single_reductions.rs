//! Removes the states whose only action is one reduction. A shift into one becomes a
//! shift-reduce, and a goto a goto-reduce.
//!
//! A state that reduces an empty rule stays: the goto after that reduction starts from it.

use super::form::{Compact, Target};
use crate::containers::IdVec;
use crate::grammar::Grammar;
use crate::lr::StateId;

pub(super) fn remove_states(mut table: Compact, _: &Grammar) -> Compact {
    let mut kept = IdVec::default();
    let replacements: IdVec<StateId, Target> = (table.rows.into_iter())
        .map(|row| match row.only_reduction() {
            Some(only) if table.reductions[only].length > 0 => Target::Reduce(only),
            _ => Target::State(kept.push(row)),
        })
        .collect();
    table.rows = kept;
    table.retarget(|target| match target {
        Target::State(state) => replacements[state],
        Target::Reduce(_) => target,
    });
    table
}
