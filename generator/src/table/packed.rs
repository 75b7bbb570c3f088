//! A compact table goes in; the integers that the driver reads come out.
//!
//! The runtime's `v1::tables` specifies the encoding. States and reductions are renumbered here so
//! that the driver can tell the kinds of entry apart by comparing, and so that the codes are few.

mod codes;
mod comb;
mod matrix;
mod parents;
mod sparse;
mod whole_rows;

use std::rc::Rc;

use indexmap::IndexSet;

pub use matrix::{Array, Matrix};

use self::codes::Codes;
use self::sparse::SparseRow;
use self::whole_rows::WholeRows;
use super::compact::{Compact, Reduction};
use crate::containers::Id;
use crate::grammar::{Grammar, NonterminalId, Recovery, Symbol, TokenId};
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
    /// The symbol that leads to each state, and its number in the full table.
    pub symbols: Vec<Option<Symbol>>,
    pub originals: Vec<StateId>,
    /// What each reduction number stands for.
    pub reductions: Vec<Reduction>,
    /// What `gotos` was packed from.
    pub goto_rows: Vec<GotoRow>,
}

/// Where one nonterminal leads.
#[derive(Clone, Debug)]
pub struct GotoRow {
    pub nonterminal: NonterminalId,
    pub default: usize,
    /// Each state from which it leads elsewhere, and that code.
    pub exceptions: Vec<(u32, u32)>,
}

impl Packed {
    pub fn new(grammar: &Grammar, table: &Compact) -> Self {
        // Which rows have parents decides the states' numbers, so the first codes are provisional.
        let mut codes = Codes::new(table);
        let width = grammar.tokens.len();
        let defaults = table.rows.map(|row| codes.of(row.default_entry()));
        let cells_of = |row| codes.action_cells(table, StateId::new(row));
        let (rows, parents) =
            parents::factor_out(WholeRows::new(defaults.len(), &cells_of), &defaults, width);

        let is_waiting = |row: &SparseRow| {
            row.parent.is_some() || !row.cells.is_empty() || row.default as usize > codes.accept
        };
        let mut numbered: Vec<(StateId, SparseRow)> = table.rows.ids().zip(rows).collect();
        numbered.sort_by_key(|(_, row)| (row.parent.is_none(), !is_waiting(row)));
        let (order, rows): (Vec<StateId>, Vec<SparseRow>) = numbered.into_iter().unzip();
        let waiting_states = rows.iter().filter(|row| is_waiting(row)).count();
        order.iter().enumerate().for_each(|(number, &state)| codes.states[state] = number);
        let final_code = |code| codes.states.get(code as usize).map_or(code, |&state| state as u32);

        let reductions: Vec<Reduction> =
            codes.used.iter().map(|&id| table.reductions[id]).collect();
        let nonterminals: IndexSet<NonterminalId> =
            reductions.iter().map(|reduction| reduction.lhs).collect();
        let has_error_rules = grammar.tokens[TokenId::ERROR].is_used;
        let pops_values = has_error_rules && !grammar.code.types.is_empty();
        let inserts = !has_error_rules || grammar.settings.recovery == Recovery::Nearest;
        let stack_of =
            |&state: &StateId| table.rows[state].symbol.and_then(|symbol| grammar.type_of(symbol));
        let is_uninsertable =
            |&id: &TokenId| grammar.tokens[id].ty.is_some() && grammar.tokens[id].insert.is_none();
        let goto_rows = codes.goto_rows(table, &order, &nonterminals);
        Self {
            waiting_states,
            states: rows.len(),
            first_reduce: codes.first_reduce,
            reduce_offset: codes.reduce_offset,
            accept: codes.accept,
            actions: Matrix::new(&rows, &parents, width).recoded(width, final_code),
            gotos: Matrix::new(&goto_rows, &[], rows.len()),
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
                .filter(|id| inserts && is_uninsertable(id))
                .map(Id::index)
                .collect(),
            max_depth: grammar.settings.max_depth.map_or(DEFAULT_MAX_DEPTH, |(depth, _)| depth),
            has_error_rules,
            starts: codes.states.iter().take(grammar.starts.len()).copied().collect(),
            symbols: order.iter().map(|&state| table.rows[state].symbol).collect(),
            originals: order.iter().map(|&state| table.rows[state].original).collect(),
            reductions,
            goto_rows: (nonterminals.into_iter().zip(goto_rows))
                .map(|(nonterminal, row)| GotoRow {
                    nonterminal,
                    default: row.default as usize,
                    exceptions: Rc::unwrap_or_clone(row.cells),
                })
                .collect(),
        }
    }

    /// The reduction of a shift-reduce or goto-reduce.
    pub fn reduction_after(&self, code: usize) -> Option<usize> {
        (self.states..self.first_reduce).contains(&code).then(|| code - self.states)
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
