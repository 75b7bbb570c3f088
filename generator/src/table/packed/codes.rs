//! A compact table goes in; a code for each of its entries comes out, and its rows in those codes.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::sparse::{Cell, SparseRow};
use crate::analysis::TokenSet;
use crate::containers::IdVec;
use crate::grammar::NonterminalId;
use crate::lr::StateId;
use crate::table::compact::{Compact, Entry, ReductionId, Target};

/// The number of each state and reduction, and so the code of each entry.
pub(super) struct Codes {
    pub(super) states: IdVec<StateId, usize>,
    reductions: IdVec<ReductionId, usize>,
    /// The reductions that some entry names, by their numbers.
    pub(super) used: Vec<ReductionId>,
    pub(super) first_reduce: usize,
    pub(super) reduce_offset: usize,
    pub(super) accept: usize,
}

impl Codes {
    /// A reduction needs a code for following a shift or goto, one for coming before a shift, or
    /// both. With those that need both in the middle, neither range has gaps.
    pub(super) fn new(table: &Compact) -> Self {
        let mut comes_after = table.reductions.map(|_| false);
        let mut comes_before = comes_after.clone();
        let mut borrowed = TokenSet::new();
        for row in table.rows.iter() {
            row.borrowed.iter().for_each(|keywords| _ = borrowed.union_with(keywords));
            let mut note = |target: Target| {
                if let Target::Reduce(reduction) = target {
                    comes_after[reduction] = true;
                }
            };
            row.shifts.iter().for_each(|shift| note(shift.1));
            row.gotos.iter().for_each(|goto| note(goto.1));
            row.reduces
                .iter()
                .map(|reduce| reduce.0)
                .chain(row.default)
                .for_each(|id| comes_before[id] = true);
        }
        for keyword in borrowed.iter() {
            if let Some(Target::Reduce(reduction)) = table.keyword_targets[keyword] {
                comes_after[reduction] = true;
            }
        }
        let mut used: Vec<ReductionId> =
            table.reductions.ids().filter(|&id| comes_after[id] || comes_before[id]).collect();
        used.sort_by_key(|&id| (comes_before[id], !comes_after[id]));
        let mut reductions = table.reductions.map(|_| 0);
        used.iter().enumerate().for_each(|(number, &id)| reductions[id] = number);

        let first_reduce = table.rows.len() + used.iter().filter(|&&id| comes_after[id]).count();
        let reduce_offset = first_reduce - used.iter().filter(|&&id| !comes_before[id]).count();
        let accept = reduce_offset + used.len();
        Self {
            states: (0..table.rows.len()).collect(),
            reductions,
            used,
            first_reduce,
            reduce_offset,
            accept,
        }
    }

    #[inline(always)]
    pub(super) fn of(&self, entry: Entry) -> u32 {
        let code = match entry {
            Entry::Shift(Target::State(state)) => self.states[state],
            Entry::Shift(Target::Reduce(reduction)) => {
                self.states.len() + self.reductions[reduction]
            }
            Entry::Reduce(reduction) => self.reduce_offset + self.reductions[reduction],
            Entry::Accept => self.accept,
            Entry::Error => self.accept + 1,
        };
        code as u32
    }

    pub(super) fn action_cells(&self, table: &Compact, state: StateId) -> Vec<Cell> {
        let entries = table.entries(&table.rows[state]);
        entries.into_iter().map(|(token, entry)| (token.0, self.of(entry))).collect()
    }

    /// A row for each nonterminal, whose most frequent target is its default goto.
    pub(super) fn goto_rows(
        &self,
        table: &Compact,
        order: &[StateId],
        nonterminals: &IndexSet<NonterminalId>,
    ) -> Vec<SparseRow> {
        let mut rows = vec![Vec::new(); nonterminals.len()];
        for (column, &state) in (0..).zip(order) {
            for (lhs, target) in &table.rows[state].gotos {
                if let Some(row) = nonterminals.get_index_of(lhs) {
                    rows[row].push((column, self.of(Entry::Shift(*target))));
                }
            }
        }
        let with_default = |mut cells: Vec<(u32, u32)>| {
            let mut counts = IndexMap::<u32, usize>::new();
            cells.iter().for_each(|cell| *counts.entry(cell.1).or_default() += 1);
            let default = counts.into_iter().max_by_key(|count| count.1).map_or(0, |count| count.0);
            cells.retain(|cell| cell.1 != default);
            SparseRow { cells: Rc::new(cells), parent: None, default }
        };
        rows.into_iter().map(with_default).collect()
    }
}
