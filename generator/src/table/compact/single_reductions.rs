//! Removes the states whose only action is one reduction. A shift into one becomes a
//! shift-reduce, and a goto a goto-reduce.
//!
//! A state that reduces an empty rule stays: the goto after that reduction starts from it.

use super::form::{Compact, Target};
use crate::containers::IdVec;
use crate::grammar::Grammar;
use crate::lr::StateId;

pub(super) fn remove_states(Compact { rows, reductions }: Compact, _: &Grammar) -> Compact {
    let mut kept = IdVec::default();
    let replacements: IdVec<StateId, Target> = (rows.into_iter())
        .map(|row| match row.only_reduction() {
            Some(only) if reductions[only].length > 0 => Target::Reduce(only),
            _ => Target::State(kept.push(row)),
        })
        .collect();
    for row in kept.iter_mut() {
        row.retarget(|target| match target {
            Target::State(state) => replacements[state],
            Target::Reduce(_) => target,
        });
    }
    Compact { rows: kept, reductions }
}
