//! The canonical collection of LR(0) item sets, by closure and goto, numbered as a textbook does.

use std::collections::HashMap;
use std::rc::Rc;

use super::automaton::{Automaton, State, StateId};
use super::item::{ItemId, Items};
use super::size::check_size;
use crate::analysis::TokenSet;
use crate::containers::{BitSet, Id, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Symbol, TokenId};

/// The states, with no lookaheads yet.
pub(super) fn item_sets(grammar: &Grammar) -> Result<Automaton, Diagnostic> {
    let items = Items::new(grammar);
    let mut collection = Collection {
        states: IdVec::default(),
        by_only_item: items.ids().map(|_| None).collect(),
        by_kernel: HashMap::new(),
    };
    for &rule in &grammar.nonterminals[NonterminalId::ACCEPT].rules {
        collection.state_with(&mut [items.at(rule, 0)]);
    }

    // Symbols are numbered tokens first, so that one vector serves for both kinds.
    let tokens = grammar.tokens.len();
    let mut kernels =
        IdVec::<usize, Vec<ItemId>>::filled(Vec::new(), tokens + grammar.nonterminals.len());
    let mut targets = IdVec::<usize, _>::filled(StateId(0), kernels.len());
    let no_lookaheads = Rc::new(TokenSet::new());
    let (mut done, mut items_seen) = (0, 0);
    while done < collection.states.len() {
        let id = StateId::new(done);
        let closure = items.closure(&collection.states[id].kernel);
        let (mut in_order_found, mut in_order) = (Vec::new(), BitSet::new());
        for &item in &closure {
            let symbol = match items.next(item) {
                Some(Symbol::Token(token)) => token.index(),
                Some(Symbol::Nonterminal(nonterminal)) => tokens + nonterminal.index(),
                None => {
                    collection.states[id]
                        .reductions
                        .push((items.rule(item), Rc::clone(&no_lookaheads)));
                    continue;
                }
            };
            if in_order.insert(symbol) {
                in_order_found.push(symbol);
            }
            kernels[symbol].push(item.advanced());
        }
        for symbol in in_order_found {
            targets[symbol] = collection.state_with(kernels[symbol].as_mut_slice());
            kernels[symbol].clear();
        }

        let state = &mut collection.states[id];
        state.reductions.sort_by_key(|reduction| reduction.0);
        for symbol in in_order.iter() {
            if symbol < tokens {
                state.shifts.push((TokenId::new(symbol), targets[symbol]));
            } else {
                state.gotos.push((NonterminalId::new(symbol - tokens), targets[symbol]));
            }
        }
        (done, items_seen) = (done + 1, items_seen + closure.len());
        check_size(grammar, collection.states.len(), items_seen)?;
    }
    Ok(Automaton { items, states: collection.states })
}

/// An LR(0) parser reduces whatever token comes next.
pub(super) fn add_lookaheads(grammar: &Grammar, automaton: &mut Automaton) {
    let used = grammar.tokens.enumerate().filter(|(_, token)| token.is_used);
    let all: Rc<TokenSet> = Rc::new(used.map(|(id, _)| id).collect());
    let reductions = automaton.states.iter_mut().flat_map(|state| &mut state.reductions);
    reductions.for_each(|reduction| reduction.1 = Rc::clone(&all));
}

struct Collection {
    states: IdVec<StateId, State>,
    /// Most kernels are one item, and are found without hashing.
    by_only_item: IdVec<ItemId, Option<StateId>>,
    by_kernel: HashMap<Vec<ItemId>, StateId>,
}

impl Collection {
    fn state_with(&mut self, kernel: &mut [ItemId]) -> StateId {
        let known = if let [only] = *kernel {
            self.by_only_item[only]
        } else {
            kernel.sort_unstable();
            self.by_kernel.get(&*kernel).copied()
        };
        if let Some(id) = known {
            return id;
        }
        let id = self.states.push(State { kernel: kernel.to_vec(), ..State::default() });
        match *kernel {
            [only] => self.by_only_item[only] = Some(id),
            _ => self.by_kernel.extend([(kernel.to_vec(), id)]),
        }
        id
    }
}
