//! LALR(1) lookaheads, by DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets".

use std::rc::Rc;

use super::automaton::{Automaton, StateId, find};
use crate::analysis::{Nullable, TokenSet, digraph};
use crate::containers::{Id, IdVec, define_id};
use crate::grammar::{Grammar, NonterminalId, Symbol};

define_id! {
    /// A transition `(p, A)` on a nonterminal.
    GotoId
}

/// Numbers the gotos, state by state.
pub(super) struct Gotos(IdVec<StateId, usize>);

impl Gotos {
    pub(super) fn new(automaton: &Automaton) -> Self {
        let mut count = 0;
        Self(automaton.states.map(|state| {
            count += state.gotos.len();
            count - state.gotos.len()
        }))
    }

    pub(super) fn nth(&self, state: StateId, index: usize) -> GotoId {
        GotoId::new(self.0[state] + index)
    }

    pub(super) fn on(
        &self,
        automaton: &Automaton,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> Option<GotoId> {
        find(&automaton.states[state].gotos, nonterminal).map(|index| self.nth(state, index))
    }
}

/// ```text
/// Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(p', B) | (p, A) includes (p', B) }
/// LA(q, A → ω) = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }
/// ```
pub(super) fn add_lookaheads(grammar: &Grammar, nullable: &Nullable, automaton: &mut Automaton) {
    let mut follow = read_sets(nullable, automaton);
    let Relations { includes, lookback } = relations(grammar, nullable, automaton, follow.len());
    digraph(&includes, &mut follow);
    let follow: IdVec<GotoId, Rc<TokenSet>> = follow.into_iter().map(Rc::new).collect();
    for (state, lookback) in automaton.states.iter_mut().zip(lookback) {
        for (reduction, gotos) in state.reductions.iter_mut().zip(lookback) {
            reduction.1 = match gotos[..] {
                [only] => Rc::clone(&follow[only]),
                _ => {
                    let mut union = TokenSet::new();
                    for goto in gotos {
                        union.union_with(&follow[goto]);
                    }
                    Rc::new(union)
                }
            };
        }
    }
}

/// ```text
/// Read(p, A) = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }
/// ```
/// Both `DR` and `reads` depend only on the state `r` that the goto leads to, so the sets are
/// worked out for states: the tokens that `r` shifts, and its gotos on nullable nonterminals.
pub(super) fn read_sets(nullable: &Nullable, automaton: &Automaton) -> IdVec<GotoId, TokenSet> {
    let mut read = automaton.states.map(|_| TokenSet::new());
    let targets = || automaton.states.iter().flat_map(|state| &state.gotos).map(|goto| goto.1);
    for target in targets() {
        if read[target].is_empty() {
            read[target] = automaton.states[target].shifts.iter().map(|shift| shift.0).collect();
        }
    }
    let reads = automaton.states.map(|state| {
        state.gotos.iter().filter(|goto| nullable.contains(goto.0)).map(|goto| goto.1).collect()
    });
    digraph(&reads, &mut read);
    targets().map(|target| read[target].clone()).collect()
}

struct Relations {
    /// `(p, A) includes (p', B)` if `B → β A γ`, `γ` is nullable, and `β` leads from `p'` to `p`.
    includes: IdVec<GotoId, Vec<GotoId>>,
    /// `(q, A → ω) lookback (p, A)` if `ω` leads from `p` to `q`; for each of a state's reductions.
    lookback: IdVec<StateId, Vec<Vec<GotoId>>>,
}

/// Walks each rule from each state that has a goto on its nonterminal.
fn relations(
    grammar: &Grammar,
    nullable: &Nullable,
    automaton: &Automaton,
    count: usize,
) -> Relations {
    let gotos = Gotos::new(automaton);
    let trailing_from = grammar.rules.map(|rule| nullable.trailing_from(&rule.rhs));
    let mut includes = IdVec::filled(Vec::new(), count);
    let mut lookback = automaton.states.map(|state| vec![Vec::new(); state.reductions.len()]);
    // Most walks are one shift long, so the shifts of the first state are laid out flat.
    let mut first_shift = grammar.tokens.map(|_| StateId(0));
    for (from, state) in automaton.states.enumerate().filter(|(_, state)| !state.gotos.is_empty()) {
        for &(token, target) in &state.shifts {
            first_shift[token] = target;
        }
        for (index, &(lhs, _)) in state.gotos.iter().enumerate() {
            let goto = gotos.nth(from, index);
            for &rule in &grammar.nonterminals[lhs].rules {
                let (rhs, mut at, mut dot) = (grammar.rules[rule].rhs.as_slice(), from, 0);
                while dot < rhs.len() {
                    if let (Symbol::Nonterminal(nonterminal), true) =
                        (rhs[dot], dot >= trailing_from[rule])
                        && let Some(included) = gotos.on(automaton, at, nonterminal)
                    {
                        let includes: &mut Vec<GotoId> = &mut includes[included];
                        includes.push(goto);
                    }
                    at = match rhs[dot] {
                        Symbol::Token(token) if dot == 0 => first_shift[token],
                        symbol => automaton.states[at]
                            .successor(symbol)
                            .expect("a state has its closure's moves"),
                    };
                    dot += 1;
                }
                let reduction = find(&automaton.states[at].reductions, rule)
                    .expect("a rule ends in its reduction");
                lookback[at].as_mut_slice()[reduction].push(goto);
            }
        }
    }
    Relations { includes, lookback }
}
