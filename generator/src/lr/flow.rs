//! How lookaheads flow through an LR(0) state: which it makes by itself, and which it takes from
//! its kernel items. Splitting states by their lookaheads needs no more than this.
//!
//! The names are those of Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1)
//! parser tables for non-LR(1) grammars with conflict resolution".

use super::automaton::{Automaton, StateId};
use super::item::ItemId;
use super::lalr::{GotoId, Gotos, read_sets};
use crate::analysis::{Nullable, TokenSet, digraph};
use crate::containers::{BitSet, IdVec};
use crate::grammar::{Grammar, Symbol};

/// Places in a state's kernel.
pub(super) type KernelSet = BitSet<usize>;

pub(super) struct Flow<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) automaton: &'a Automaton,
    gotos: Gotos,
    /// The tokens that follow a goto whatever the lookaheads of its state's kernel are.
    always_follows: IdVec<GotoId, TokenSet>,
    /// The kernel items whose lookaheads follow it too.
    follow_kernel_items: IdVec<GotoId, KernelSet>,
}

/// Where an item of a state's closure gets its lookaheads.
pub(super) enum Origin<'a> {
    Kernel(usize),
    Closure { always: &'a TokenSet, kernel: &'a KernelSet },
}

impl<'a> Flow<'a> {
    pub(super) fn new(grammar: &'a Grammar, nullable: &Nullable, automaton: &'a Automaton) -> Self {
        let (items, gotos) = (&automaton.items, Gotos::new(automaton));
        let trailing_from = grammar.rules.map(|rule| nullable.trailing_from(&rule.rhs));
        let mut always_follows = read_sets(nullable, automaton);
        let mut follow_kernel_items = always_follows.map(|_| KernelSet::new());
        let mut internal = always_follows.map(|_| Vec::new());
        for (id, state) in automaton.states.enumerate() {
            for (place, item) in items.closure(&state.kernel).into_iter().enumerate() {
                let rule = items.rule(item);
                if let Some(Symbol::Nonterminal(next)) = items.next(item)
                    && items.dot(item) >= trailing_from[rule]
                    && let Some(goto) = gotos.on(automaton, id, next)
                {
                    if place < state.kernel.len() {
                        follow_kernel_items[goto].insert(place);
                    } else {
                        internal[goto].extend(gotos.on(automaton, id, grammar.rules[rule].lhs));
                    }
                }
            }
        }
        digraph(&internal, &mut always_follows);
        digraph(&internal, &mut follow_kernel_items);
        Self { grammar, automaton, gotos, always_follows, follow_kernel_items }
    }

    /// `item` must be in the closure of `state`.
    pub(super) fn origin(&self, state: StateId, item: ItemId) -> Origin<'_> {
        if let Ok(place) = self.automaton.states[state].kernel.binary_search(&item) {
            return Origin::Kernel(place);
        }
        let lhs = self.grammar.rules[self.automaton.items.rule(item)].lhs;
        let goto = self.gotos.on(self.automaton, state, lhs).expect("a closure item has its goto");
        Origin::Closure {
            always: &self.always_follows[goto],
            kernel: &self.follow_kernel_items[goto],
        }
    }

    /// The lookaheads of `item` in `state`, when its kernel has these.
    pub(super) fn lookaheads(
        &self,
        state: StateId,
        kernel_lookaheads: &[TokenSet],
        item: ItemId,
    ) -> TokenSet {
        match self.origin(state, item) {
            Origin::Kernel(place) => kernel_lookaheads[place].clone(),
            Origin::Closure { always, kernel } => {
                kernel.iter().fold(always.clone(), |mut all, place| {
                    all.union_with(&kernel_lookaheads[place]);
                    all
                })
            }
        }
    }

    /// The lookaheads of each kernel item of each state, as LALR has them: merged over all paths.
    pub(super) fn merged_lookaheads(&self) -> IdVec<StateId, Vec<TokenSet>> {
        let states = &self.automaton.states;
        let mut count = 0;
        let first_node = states.map(|state| {
            count += state.kernel.len();
            count - state.kernel.len()
        });
        let mut sets = IdVec::<usize, _>::filled(TokenSet::new(), count);
        let mut inherits = IdVec::<usize, Vec<usize>>::filled(Vec::new(), count);
        for (from, state) in states.enumerate() {
            for (_, to) in state.transitions() {
                for (node, item) in (first_node[to]..).zip(&states[to].kernel) {
                    match self.origin(from, item.retreated()) {
                        Origin::Kernel(place) => inherits[node].push(first_node[from] + place),
                        Origin::Closure { always, kernel } => {
                            sets[node].union_with(always);
                            inherits[node]
                                .extend(kernel.iter().map(|place| first_node[from] + place));
                        }
                    }
                }
            }
        }
        digraph(&inherits, &mut sets);
        let mut sets = sets.into_iter();
        states.map(|state| sets.by_ref().take(state.kernel.len()).collect())
    }
}
