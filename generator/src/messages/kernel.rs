//! A state goes in; its kernel items come out, each as needed, optional or complete.
//!
//! A parser written by hand finishes what is complete before it says what it expects. So an item is
//! optional if it would only go on with something that could end here.

use crate::analysis::Nullable;
use crate::containers::{IdVec, strongly_connected};
use crate::grammar::{Grammar, NonterminalId, Rule, Symbol};
use crate::lr::StateId;
use crate::table::Table;

/// In a larger kernel the items are not compared with one another.
const MOST_COMPARED: usize = 256;

pub(super) struct Kernels<'g> {
    pub(super) grammar: &'g Grammar,
    pub(super) nullable: &'g Nullable,
    pub(super) table: &'g Table,
    /// Nonterminals that can begin one another have the same number.
    families: IdVec<NonterminalId, usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Item<'g> {
    pub(super) rule: &'g Rule,
    pub(super) dot: usize,
}

impl<'g> Item<'g> {
    pub(super) fn rest(self) -> &'g [Symbol] {
        &self.rule.rhs[self.dot..]
    }
}

impl<'g> Kernels<'g> {
    pub(super) fn new(grammar: &'g Grammar, nullable: &'g Nullable, table: &'g Table) -> Self {
        let mut begins_with = grammar.nonterminals.map(|_| Vec::new());
        for rule in grammar.rules.iter() {
            begins_with[rule.lhs].extend(rule.rhs.first().and_then(|first| first.nonterminal()));
        }
        let mut families = grammar.nonterminals.map(|_| 0);
        for (number, family) in strongly_connected(&begins_with).into_iter().enumerate() {
            family.into_iter().for_each(|member| families[member] = number);
        }
        Self { grammar, nullable, table, families }
    }

    pub(super) fn items(&self, state: StateId) -> Vec<Item<'g>> {
        let Table { items, rows, .. } = self.table;
        let item = |&id| Item { rule: &self.grammar.rules[items.rule(id)], dot: items.dot(id) };
        rows[state].state.kernel.iter().map(item).collect()
    }

    /// Whether it is like `sum: sum • '+' term`, which leads back to where it stands.
    pub(super) fn is_left_recursive(&self, Item { rule, dot }: Item<'_>) -> bool {
        let is_kin = |first| self.families[first] == self.families[rule.lhs];
        dot == 1 && rule.rhs.len() > 1 && rule.rhs[0].nonterminal().is_some_and(is_kin)
    }

    /// The items that are needed, and those that are optional. One that is needed may yet go on
    /// with a symbol that can be empty.
    pub(super) fn sort(&self, state: StateId) -> (Vec<Item<'g>>, Vec<Item<'g>>) {
        let all = self.items(state);
        let (complete, open): (Vec<_>, Vec<_>) =
            all.iter().partition(|item| item.rest().is_empty());
        let longest_complete = complete.iter().map(|item: &Item<'_>| item.dot).max();
        let has_way_out = open.iter().any(|&item| !self.is_left_recursive(item));
        let is_needed = |&item: &Item<'g>| {
            longest_complete.is_none_or(|longest| item.dot > longest)
                && !(has_way_out && self.is_left_recursive(item))
                && !(open.len() <= MOST_COMPARED && has_shorter_twin(item, &open))
        };
        open.iter().copied().partition(is_needed)
    }
}

/// Whether something complete comes before the dot, and the same rule can do with less after it:
/// `"if" … block • "else" block "end"` beside `"if" … block • "end"`.
fn has_shorter_twin(item: Item<'_>, all: &[Item<'_>]) -> bool {
    let is_shorter = |other: &Item<'_>| {
        let mut longer = item.rest().iter();
        (other.rule.lhs, other.dot) == (item.rule.lhs, item.dot)
            && other.rest().len() < item.rest().len()
            && other.rest().iter().all(|symbol| longer.any(|one| one == symbol))
    };
    item.dot > 0
        && item.rule.rhs[item.dot - 1].nonterminal().is_some()
        && all.iter().any(is_shorter)
}
