//! Points shifts and gotos past rules such as `term: factor`, which only pass a value up.
//!
//! The entry then leads where the goto after that reduction would. In a large table that would
//! make equal rows differ, so there it is done only where that goto is the same from all states.

use indexmap::IndexMap;

use super::form::{Compact, ReductionId, Target};
use crate::containers::IdVec;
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
        let is_idle = reduction.length == 1 && reduction.is_idle(grammar);
        (is_idle && (is_free || is_uniform)).then_some(reduction.lhs)
    });

    if is_free {
        table.spell_out_borrowed();
    }
    for target in table.keyword_targets.iter_mut().flatten() {
        *target = past(*target, &passes_to, |lhs| *only_targets.get(&lhs)?);
    }
    for row in table.rows.iter_mut() {
        let gotos = row.gotos.clone();
        let goto = |lhs| Some(gotos.as_slice()[find(&gotos, lhs)?].1);
        row.retarget(|target| past(target, &passes_to, goto));
    }
    table
}

/// Where `target` leads once the reductions that only pass a value up are made.
#[inline(always)]
fn past(
    mut target: Target,
    passes_to: &IdVec<ReductionId, Option<NonterminalId>>,
    goto: impl Fn(NonterminalId) -> Option<Target>,
) -> Target {
    let mut passed = 0;
    while passed < LONGEST_CHAIN
        && let Target::Reduce(reduction) = target
        && let Some(lhs) = passes_to[reduction]
        && let Some(next) = goto(lhs)
    {
        (target, passed) = (next, passed + 1);
    }
    target
}
