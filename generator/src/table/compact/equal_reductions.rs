//! Lets rules share one reduction when they pop as many symbols, push the same nonterminal and do
//! the same with their values and to a tree, as a list of keywords without actions does.

use indexmap::IndexMap;

use super::form::{Compact, ReductionId, Target};
use crate::containers::IdVec;
use crate::grammar::Grammar;

pub(super) fn merge(mut table: Compact, grammar: &Grammar) -> Compact {
    let mut classes = IndexMap::new();
    let first_equal: IdVec<ReductionId, ReductionId> = (table.reductions.enumerate())
        .map(|(id, reduction)| {
            let work = Some(reduction.routine(grammar)).filter(|routine| !routine.is_idle());
            let marks = reduction.marks(grammar);
            *classes.entry((reduction.length, reduction.lhs, work, marks)).or_insert(id)
        })
        .collect();
    table.retarget(|target| match target {
        Target::Reduce(reduction) => Target::Reduce(first_equal[reduction]),
        Target::State(_) => target,
    });
    for row in table.rows.iter_mut() {
        row.default = row.default.map(|reduction| first_equal[reduction]);
        row.reduces.iter_mut().for_each(|reduce| reduce.0 = first_equal[reduce.0]);
    }
    table
}
