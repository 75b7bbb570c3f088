//! SLR(1) lookaheads: a rule is reduced on the FOLLOW set of its nonterminal.

use std::rc::Rc;

use super::automaton::Automaton;
use crate::analysis::{First, Nullable, follow};
use crate::containers::IdVec;
use crate::grammar::{Grammar, NonterminalId};

pub(super) fn add_lookaheads(grammar: &Grammar, nullable: &Nullable, automaton: &mut Automaton) {
    let sets = follow(grammar, nullable, &First::new(grammar, nullable));
    let sets: IdVec<NonterminalId, _> = sets.into_iter().map(Rc::new).collect();
    for (rule, lookaheads) in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        *lookaheads = Rc::clone(&sets[grammar.rules[*rule].lhs]);
    }
}
