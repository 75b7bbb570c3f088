//! A compact table goes in; the integers that the driver reads come out.
//!
//! The runtime's `v1::tables` specifies the encoding. States and reductions are renumbered here so
//! that the driver can tell the kinds of entry apart by comparing, and so that the codes are few.

use indexmap::{IndexMap, IndexSet};

use super::matrix::{SparseRow, is_tiny};
use super::{Array, Compact, Entry, Matrix, Reduction, ReductionId, Target, parents};
use crate::containers::{Id, IdVec};
use crate::grammar::{Grammar, NonterminalId, TokenId};
use crate::lr::StateId;

const DEFAULT_MAX_DEPTH: usize = 1_000_000;

/// The fields of the runtime's `Tables`, and what generated code needs beside them.
#[derive(Clone, Debug)]
pub struct Packed {
    pub waiting_states: usize,
    pub states: usize,
    pub first_reduce: usize,
    pub reduce_offset: usize,
    pub accept: usize,
    pub actions: Matrix,
    pub gotos: Matrix,
    pub lengths: Array,
    pub nonterminals: Array,
    pub value_stacks: Array,
    pub uninsertable: Array,
    pub max_depth: usize,
    pub has_error_rules: bool,
    /// The state in which each start symbol is parsed.
    pub starts: Vec<usize>,
    /// What each reduction number stands for.
    pub reductions: Vec<Reduction>,
}

impl Packed {
    pub fn new(grammar: &Grammar, table: &Compact) -> Self {
        // Which rows have parents decides the states' numbers, so the first codes are provisional.
        let mut codes = Codes::new(table);
        let width = grammar.tokens.len();
        let mut rows: Vec<SparseRow> =
            table.rows.ids().map(|state| codes.action_row(table, state)).collect();
        let mut parents = if is_tiny(rows.len(), width) {
            Vec::new()
        } else {
            parents::factor_out(&mut rows, width)
        };

        let is_waiting = |row: &SparseRow| {
            row.parent.is_some() || !row.cells.is_empty() || row.default as usize > codes.accept
        };
        let mut numbered: Vec<(StateId, SparseRow)> = table.rows.ids().zip(rows).collect();
        numbered.sort_by_key(|(_, row)| (row.parent.is_none(), !is_waiting(row)));
        let (order, mut rows): (Vec<StateId>, Vec<SparseRow>) = numbered.into_iter().unzip();
        let waiting_states = rows.iter().filter(|row| is_waiting(row)).count();
        order.iter().enumerate().for_each(|(number, &state)| codes.states[state] = number);
        for (_, code) in rows.iter_mut().map(|row| &mut row.cells).chain(&mut parents).flatten() {
            if let Some(&number) = codes.states.get(*code as usize) {
                *code = number as u32;
            }
        }

        let reductions: Vec<Reduction> =
            codes.used.iter().map(|&id| table.reductions[id]).collect();
        let nonterminals: IndexSet<NonterminalId> =
            reductions.iter().map(|reduction| reduction.lhs).collect();
        let has_error_rules = grammar.tokens[TokenId::ERROR].is_used;
        let pops_values = has_error_rules && !grammar.code.types.is_empty();
        let stack_of =
            |&state: &StateId| table.rows[state].symbol.and_then(|symbol| grammar.type_of(symbol));
        let is_uninsertable =
            |&id: &TokenId| grammar.tokens[id].ty.is_some() && grammar.tokens[id].insert.is_none();
        Self {
            waiting_states,
            states: rows.len(),
            first_reduce: codes.first_reduce,
            reduce_offset: codes.reduce_offset,
            accept: codes.accept,
            actions: Matrix::new(&rows, &parents, width),
            gotos: Matrix::new(&codes.goto_rows(table, &order, &nonterminals), &[], rows.len()),
            lengths: reductions.iter().map(|reduction| reduction.length).collect(),
            nonterminals: reductions
                .iter()
                .filter_map(|reduction| nonterminals.get_index_of(&reduction.lhs))
                .collect(),
            value_stacks: order
                .iter()
                .filter(|_| pops_values)
                .map(|state| stack_of(state).map_or(0, |ty| ty.index() + 1))
                .collect(),
            uninsertable: grammar
                .tokens
                .ids()
                .filter(|id| !has_error_rules && is_uninsertable(id))
                .map(Id::index)
                .collect(),
            max_depth: grammar.settings.max_depth.map_or(DEFAULT_MAX_DEPTH, |(depth, _)| depth),
            has_error_rules,
            starts: codes.states.iter().take(grammar.starts.len()).copied().collect(),
            reductions,
        }
    }

    /// The arrays outside the two matrices, each under the name of its field.
    pub fn lists(&self) -> [(&'static str, &Array); 4] {
        [
            ("lengths", &self.lengths),
            ("nonterminals", &self.nonterminals),
            ("value_stacks", &self.value_stacks),
            ("uninsertable", &self.uninsertable),
        ]
    }

    /// All the static data that the parser reads, token names aside.
    pub fn bytes(&self) -> usize {
        let arrays =
            self.actions.arrays().into_iter().chain(self.gotos.arrays()).chain(self.lists());
        arrays.map(|(_, array)| array.bytes()).sum()
    }
}

/// The number of each state and reduction, and so the code of each entry.
struct Codes {
    states: IdVec<StateId, usize>,
    reductions: IdVec<ReductionId, usize>,
    /// The reductions that some entry names, by their numbers.
    used: Vec<ReductionId>,
    first_reduce: usize,
    reduce_offset: usize,
    accept: usize,
}

impl Codes {
    /// A reduction needs a code for following a shift or goto, one for coming before a shift, or
    /// both. With those that need both in the middle, neither range has gaps.
    fn new(table: &Compact) -> Self {
        let mut comes_after = table.reductions.map(|_| false);
        let mut comes_before = comes_after.clone();
        for row in table.rows.iter() {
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
    fn of(&self, entry: Entry) -> u32 {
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

    fn action_row(&self, table: &Compact, state: StateId) -> SparseRow {
        let row = &table.rows[state];
        let cells =
            row.entries().into_iter().map(|(token, entry)| (token.0, self.of(entry))).collect();
        SparseRow { cells, parent: None, default: self.of(row.default_entry()) }
    }

    /// A row for each nonterminal, whose most frequent target is its default goto.
    fn goto_rows(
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
            SparseRow { cells, parent: None, default }
        };
        rows.into_iter().map(with_default).collect()
    }
}
