//! The grammar whose conflicts are explained, and the questions that every room asks of it.

use super::clash::{Clash, Step};
use crate::analysis::{First, Nullable};
use crate::grammar::{Algorithm, Grammar, NonterminalId, Symbol};
use crate::lr::{ItemId, StateId};
use crate::table::Table;

pub(super) struct Subject<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) nullable: &'a Nullable,
    pub(super) first: First,
    pub(super) table: &'a Table,
    pub(super) algorithm: Algorithm,
}

impl<'a> Subject<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        nullable: &'a Nullable,
        table: &'a Table,
        algorithm: Algorithm,
    ) -> Self {
        Self { grammar, nullable, first: First::new(grammar, nullable), table, algorithm }
    }

    pub(super) fn kernel(&self, state: StateId) -> &[ItemId] {
        &self.table.rows[state].state.kernel
    }

    /// The items of the clash's state that call for `step`.
    pub(super) fn items_for(&self, clash: Clash, step: Step) -> Vec<ItemId> {
        let items = &self.table.items;
        match step {
            Step::Reduce(rule) => vec![items.at(rule, self.grammar.rules[rule].rhs.len())],
            Step::Shift => {
                let mut closure = items.closure(self.kernel(clash.state));
                closure.retain(|&item| items.next(item) == Some(Symbol::Token(clash.token)));
                closure
            }
        }
    }

    pub(super) fn lhs(&self, item: ItemId) -> NonterminalId {
        self.grammar.rules[self.table.items.rule(item)].lhs
    }

    /// The symbols after the dot.
    pub(super) fn rest(&self, item: ItemId) -> &[Symbol] {
        let items = &self.table.items;
        &self.grammar.rules[items.rule(item)].rhs[items.dot(item)..]
    }

    /// Whether `symbols` can begin with a token that `other` can begin with.
    pub(super) fn begins_like(&self, symbols: &[Symbol], other: Symbol) -> bool {
        self.nullable.leading(symbols).iter().any(|&symbol| match (symbol, other) {
            (Symbol::Token(a), Symbol::Token(b)) => a == b,
            (Symbol::Token(token), Symbol::Nonterminal(nonterminal))
            | (Symbol::Nonterminal(nonterminal), Symbol::Token(token)) => {
                self.first[nonterminal].contains(token)
            }
            (Symbol::Nonterminal(a), Symbol::Nonterminal(b)) => {
                self.first[a].intersects(&self.first[b])
            }
        })
    }
}
