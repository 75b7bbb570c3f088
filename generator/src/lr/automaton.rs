//! The states and transitions that every algorithm gives.

use std::rc::Rc;

use super::item::{ItemId, Items};
use crate::analysis::TokenSet;
use crate::containers::{Id, IdVec, define_id};
use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId};

define_id! {
    /// A state. The first ones are those in which the start symbols are parsed.
    StateId
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub items: Items,
    pub states: IdVec<StateId, State>,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// Each of these lists is in ascending order.
    pub kernel: Vec<ItemId>,
    pub shifts: Vec<(TokenId, StateId)>,
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// Many states have the same lookaheads, so the sets are shared.
    pub reductions: Vec<(RuleId, Rc<TokenSet>)>,
}

impl State {
    pub fn shift(&self, token: TokenId) -> Option<StateId> {
        find(&self.shifts, token).map(|at| self.shifts[at].1)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        find(&self.gotos, nonterminal).map(|at| self.gotos[at].1)
    }

    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => self.shift(token),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// The gotos, then the shifts.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let gotos =
            self.gotos.iter().map(|&(nonterminal, to)| (Symbol::Nonterminal(nonterminal), to));
        gotos.chain(self.shifts.iter().map(|&(token, to)| (Symbol::Token(token), to)))
    }

    pub(crate) fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let gotos = self.gotos.iter_mut().map(|goto| &mut goto.1);
        gotos.chain(self.shifts.iter_mut().map(|shift| &mut shift.1))
    }
}

/// The place of `key` in a list that is sorted by it. Unoptimised, the library's search is
/// several times slower.
pub(crate) fn find<K: Id, V>(sorted: &[(K, V)], key: K) -> Option<usize> {
    let (mut low, mut high) = (0, sorted.len());
    while low < high {
        let middle = (low + high) / 2;
        if sorted[middle].0.index() < key.index() { low = middle + 1 } else { high = middle }
    }
    if low < sorted.len() && sorted[low].0.index() == key.index() { Some(low) } else { None }
}

/// Drops the states that the first `roots` do not lead to, and keeps the others in their order.
pub(crate) fn retain_reachable<T>(
    all: IdVec<StateId, T>,
    roots: usize,
    state: fn(&mut T) -> &mut State,
) -> IdVec<StateId, T> {
    let mut all = all;
    let mut is_reached: IdVec<StateId, bool> = (0..all.len()).map(|index| index < roots).collect();
    let mut unvisited: Vec<StateId> = all.ids().take(roots).collect();
    while let Some(id) = unvisited.pop() {
        for &mut target in state(&mut all[id]).targets_mut() {
            if !std::mem::replace(&mut is_reached[target], true) {
                unvisited.push(target);
            }
        }
    }
    let mut kept = IdVec::default();
    let renamed: IdVec<StateId, StateId> = (all.into_iter().zip(is_reached))
        .map(|(one, is_reached)| if is_reached { kept.push(one) } else { StateId(0) })
        .collect();
    for one in kept.iter_mut() {
        for target in state(one).targets_mut() {
            *target = renamed[*target];
        }
    }
    kept
}
