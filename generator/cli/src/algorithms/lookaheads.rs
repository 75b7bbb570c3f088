//! A full table goes in; the lookaheads of every item in every state come out.
//!
//! The table has only those of complete items. The rest are the least solution of
//!
//! ```text
//! LA(goto(q, X), A → α X • β) ⊇ LA(q, A → α • X β)
//! LA(q, B → • γ) ⊇ FIRST(β LA(q, A → α • B β))
//! ```

use anoa::internals::analysis::{TokenSet, digraph};
use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Algorithm, NonterminalId, Symbol};
use anoa::internals::lr::{ItemId, StateId};
use anoa::internals::pipeline::Analysis;

use crate::algorithms::sets::Sets;

pub(crate) struct Lookaheads<'a> {
    analysis: &'a Analysis,
    /// Each state has a set for each kernel item, and then one for each goto, which the closure's
    /// items for that nonterminal share.
    first_set: IdVec<StateId, usize>,
    sets: IdVec<usize, TokenSet>,
}

impl<'a> Lookaheads<'a> {
    pub(crate) fn new(analysis: &'a Analysis) -> Self {
        let mut count = 0;
        let first_set = analysis.table.rows.map(|row| {
            let first = count;
            count += row.state.kernel.len() + row.state.gotos.len();
            first
        });
        let mut lookaheads = Self { analysis, first_set, sets: IdVec::default() };
        if !matches!(analysis.algorithm, Algorithm::Lr0 | Algorithm::Slr) {
            lookaheads.sets = lookaheads.propagate(count);
        }
        lookaheads
    }

    /// LR(0) items have none, and in SLR(1) only complete ones do. Nothing follows `$accept`.
    pub(crate) fn of(&self, state: StateId, item: ItemId) -> Option<&TokenSet> {
        let Analysis { table, algorithm, .. } = self.analysis;
        let set = match table.items.next(item) {
            _ if *algorithm == Algorithm::Lr0 => return None,
            Some(_) => self.sets.get(self.place(state, item)?)?,
            None => {
                let mut reductions = table.rows[state].state.reductions.iter();
                &reductions.find(|reduction| reduction.0 == table.items.rule(item))?.1
            }
        };
        Some(set).filter(|set| !set.is_empty())
    }

    fn place(&self, state: StateId, item: ItemId) -> Option<usize> {
        let Analysis { grammar, table, .. } = self.analysis;
        match table.rows[state].state.kernel.binary_search(&item) {
            Ok(at) => Some(self.first_set[state] + at),
            Err(_) => self.closure_place(state, grammar.rules[table.items.rule(item)].lhs),
        }
    }

    fn closure_place(&self, id: StateId, nonterminal: NonterminalId) -> Option<usize> {
        let state = &self.analysis.table.rows[id].state;
        let at = state.gotos.binary_search_by_key(&nonterminal, |goto| goto.0).ok()?;
        Some(self.first_set[id] + state.kernel.len() + at)
    }

    fn propagate(&self, count: usize) -> IdVec<usize, TokenSet> {
        let Analysis { grammar, table, .. } = self.analysis;
        let (items, grammar_sets) = (&table.items, Sets::new(grammar));
        let mut sets = IdVec::filled(TokenSet::new(), count);
        let mut includes = IdVec::<usize, Vec<usize>>::filled(Vec::new(), count);
        for (id, row) in table.rows.enumerate() {
            for item in items.closure(&row.state.kernel) {
                let (Some(symbol), Some(here)) = (items.next(item), self.place(id, item)) else {
                    continue;
                };
                let successor = row.state.successor(symbol);
                if let Some(there) = successor.and_then(|to| self.place(to, item.advanced())) {
                    includes[there].push(here);
                }
                if let Symbol::Nonterminal(nonterminal) = symbol
                    && let Some(opened) = self.closure_place(id, nonterminal)
                {
                    let rest = &grammar.rules[items.rule(item)].rhs[items.dot(item) + 1..];
                    sets[opened].union_with(&grammar_sets.first_of(rest));
                    includes[opened].extend(grammar_sets.nullable.all(rest).then_some(here));
                }
            }
        }
        digraph(&includes, &mut sets);
        sets
    }
}
