//! Points shifts and gotos past rules such as `term: factor`, which only pass a value up.
//!
//! The entry then leads where the goto after that reduction would. In a large table that would
//! make equal rows differ, so there it is done only where that goto is the same from all states.

use indexmap::IndexMap;

use super::form::{Compact, Target};
use crate::grammar::{Grammar, NonterminalId};
use crate::lr::find;
use crate::table::tiny::is_tiny;

/// No entry points further than this. It bounds the work on a long chain, or on a cycle.
const LONGEST_CHAIN: usize = 32;

pub(super) fn point_past(mut table: Compact, grammar: &Grammar) -> Compact {
    let is_free = is_tiny(table.rows.len(), grammar.tokens.len());
    let mut only_targets = IndexMap::<NonterminalId, Option<Target>>::new();
    for &(lhs, target) in table.rows.iter().flat_map(|row| &row.gotos) {
        only_targets.entry(lhs).or_insert(Some(target)).take_if(|known| *known != target);
    }
    let passes_to = table.reductions.map(|reduction| {
        let is_uniform = only_targets.get(&reduction.lhs).is_some_and(Option::is_some);
        let is_idle = reduction.length == 1 && reduction.routine(grammar).is_idle();
        (is_idle && (is_free || is_uniform)).then_some(reduction.lhs)
    });

    for row in table.rows.iter_mut() {
        let gotos = row.gotos.clone();
        row.retarget(|mut target| {
            let mut passed = 0;
            while passed < LONGEST_CHAIN
                && let Target::Reduce(reduction) = target
                && let Some(lhs) = passes_to[reduction]
                && let Some(at) = find(&gotos, lhs)
            {
                (target, passed) = (gotos.as_slice()[at].1, passed + 1);
            }
            target
        });
    }
    table
}
