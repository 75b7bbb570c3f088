//! A grammar and the cost of each token go in; each nonterminal's cheapest derivation comes out.
//!
//! This is Knuth's "A Generalization of Dijkstra's Algorithm": a rule is ready once the costs of its
//! symbols are known, and the cheapest rule that is ready gives its nonterminal's cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::containers::IdVec;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};

#[derive(Clone, Debug)]
pub struct ShortestDerivations<C> {
    costs: IdVec<RuleId, Option<C>>,
    rules: IdVec<NonterminalId, Option<RuleId>>,
}

impl<C: Copy + Default + Ord> ShortestDerivations<C> {
    /// A token with no cost may not be used. The default cost is that of nothing. `add` must not
    /// mind the order of its operands, nor give less than either.
    pub fn new(
        grammar: &Grammar,
        token_cost: impl Fn(TokenId) -> Option<C>,
        add: impl Fn(C, C) -> C,
    ) -> Self {
        let mut uses = grammar.nonterminals.map(|_| Vec::new());
        // For each rule, its cost so far, and how many of its symbols are not yet in that.
        let mut sums = grammar.rules.map(|rule| (C::default(), rule.rhs.len()));
        let mut ready = BinaryHeap::new();
        for (id, rule) in grammar.rules.enumerate() {
            for &symbol in &rule.rhs {
                match symbol {
                    Symbol::Nonterminal(used) => uses[used].push(id),
                    Symbol::Token(token) => {
                        if let Some(cost) = token_cost(token) {
                            sums[id] = (add(sums[id].0, cost), sums[id].1 - 1);
                        }
                    }
                }
            }
            ready.extend((sums[id].1 == 0).then_some(Reverse((sums[id].0, id))));
        }

        let mut costs = grammar.rules.map(|_| None);
        let mut rules = grammar.nonterminals.map(|_| None);
        while let Some(Reverse((cost, rule))) = ready.pop() {
            costs[rule] = Some(cost);
            let lhs = grammar.rules[rule].lhs;
            rules[lhs].get_or_insert(rule);
            for user in std::mem::take(&mut uses[lhs]) {
                sums[user] = (add(sums[user].0, cost), sums[user].1 - 1);
                ready.extend((sums[user].1 == 0).then_some(Reverse((sums[user].0, user))));
            }
        }
        Self { costs, rules }
    }

    /// The first rule of the nonterminal's cheapest derivation. These rules make no cycle.
    pub fn rule(&self, nonterminal: NonterminalId) -> Option<RuleId> {
        self.rules[nonterminal]
    }

    pub fn cost(&self, nonterminal: NonterminalId) -> Option<C> {
        self.costs[self.rules[nonterminal]?]
    }

    /// The cost of the cheapest derivation that starts with this rule.
    pub fn cost_by(&self, rule: RuleId) -> Option<C> {
        self.costs[rule]
    }
}
