//! The full table goes in; the [`STEPS`] of compaction make a [`Compact`] one of it.

mod bypass;
mod default_reductions;
mod equal_reductions;
mod form;
mod single_reductions;

pub use form::{Compact, CompactRow, Entry, Reduction, ReductionId, Target, Work};

use super::full::Table;
use crate::grammar::Grammar;

/// One step of compaction.
pub struct Step {
    pub name: &'static str,
    pub apply: fn(Compact, &Grammar) -> Compact,
    /// Whether the parser still makes every reduction after it, each under its own rule.
    pub keeps_reductions: bool,
}

/// Compaction, in its order. Packing comes after these.
pub const STEPS: [Step; 4] = [
    Step {
        name: "single-reduction states removed",
        apply: single_reductions::remove_states,
        keeps_reductions: true,
    },
    Step { name: "default reductions", apply: default_reductions::choose, keeps_reductions: true },
    Step {
        name: "pass-through rules bypassed",
        apply: bypass::point_past,
        keeps_reductions: false,
    },
    Step {
        name: "equal reductions merged",
        apply: equal_reductions::merge,
        keeps_reductions: false,
    },
];

/// The table of a generated parser, which may skip reductions that run no code unless it is traced.
pub fn compact(grammar: &Grammar, table: &Table) -> Compact {
    if grammar.settings.traces {
        return compact_for_tracing(grammar, table);
    }
    STEPS.iter().fold(Compact::new(grammar, table), |table, step| (step.apply)(table, grammar))
}

/// The compact table on which every reduction can be seen.
pub fn compact_for_tracing(grammar: &Grammar, table: &Table) -> Compact {
    let steps = STEPS.iter().filter(|step| step.keeps_reductions);
    steps.fold(Compact::new(grammar, table), |table, step| (step.apply)(table, grammar))
}
