//! The full table: the automaton with one action for each state and token.

mod endless;
mod fallback;
mod row;
mod wary;

pub use row::{Action, Row};

use crate::analysis::Nullable;
use crate::containers::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Algorithm, Grammar, NonterminalId, Symbol};
use crate::lr::{self, Automaton, Items, StateId};

#[derive(Clone, Debug)]
pub struct Table {
    pub items: Items,
    pub rows: IdVec<StateId, Row>,
    /// The error, if the table can reduce for ever though no nonterminal derives itself.
    pub endless: Option<Diagnostic>,
}

impl Table {
    /// The table of a grammar that has no useless rules, unless it is past the limits.
    pub fn new(
        grammar: &Grammar,
        nullable: &Nullable,
        algorithm: Algorithm,
    ) -> Result<Self, Diagnostic> {
        let Automaton { items, states } = lr::build(grammar, nullable, algorithm)?;
        let is_final = states.map(|state| {
            let mut complete = state.reductions.iter().map(|reduction| &grammar.rules[reduction.0]);
            complete.any(|rule| rule.lhs == NonterminalId::ACCEPT)
        });
        let wary = wary::states(grammar, nullable, algorithm, &states);
        let settle = |(id, state)| Row {
            is_wary: wary.contains(id),
            ..Row::settled(grammar, state, &is_final)
        };
        let mut rows: IdVec<StateId, Row> = states.ids().zip(states).map(settle).collect();
        let mut roots = grammar.starts.len();
        if grammar.settings.keep_unreachable_states {
            rows = without_final_states(rows, &is_final);
            roots = rows.len();
        }
        let mut rows = lr::retain_reachable(rows, roots, |row| &mut row.state);
        fallback::lend_actions(grammar, &mut rows)?;
        let endless = endless::guard(grammar, nullable, &items, &mut rows);
        Ok(Self { items, rows, endless })
    }

    /// The shift/reduce and reduce/reduce conflicts, counted as Bison counts them.
    pub fn conflict_counts(&self) -> (usize, usize) {
        let conflicts = || self.rows.iter().flat_map(|row| &row.conflicts);
        let shift_reduce = conflicts().filter(|conflict| conflict.has_shift).count();
        (shift_reduce, conflicts().map(|conflict| conflict.rules.len() - 1).sum())
    }

    /// The symbol that every transition into the state is on; none for a start state.
    pub fn symbol_into(&self, state: StateId) -> Option<Symbol> {
        let item = self.rows[state].state.kernel[0];
        (self.items.dot(item) > 0).then(|| self.items.next(item.retreated())).flatten()
    }
}

/// No transition leads to a final state by now, so each later state only moves down.
fn without_final_states(
    rows: IdVec<StateId, Row>,
    is_final: &IdVec<StateId, bool>,
) -> IdVec<StateId, Row> {
    let finals: Vec<StateId> = is_final.ids().filter(|&id| is_final[id]).collect();
    let mut kept: IdVec<StateId, Row> =
        rows.ids().zip(rows).filter(|(id, _)| !is_final[*id]).map(|(_, row)| row).collect();
    for target in kept.iter_mut().flat_map(|row| row.state.targets_mut()) {
        target.0 -= finals.partition_point(|last| last < target) as u32;
    }
    kept
}
