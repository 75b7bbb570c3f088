//! FIRST: the tokens that can begin what a symbol derives.
//!
//! ```text
//! FIRST(A) = ⋃ { FIRST(X) | A → α X β, α nullable }      FIRST(t) = { t }
//! ```

use std::ops::Index;

use super::{Nullable, TokenSet, digraph};
use crate::containers::IdVec;
use crate::grammar::{Grammar, NonterminalId, Symbol};

#[derive(Clone, Debug)]
pub struct First(IdVec<NonterminalId, TokenSet>);

impl First {
    pub fn new(grammar: &Grammar, nullable: &Nullable) -> Self {
        let mut sets = grammar.nonterminals.map(|_| TokenSet::new());
        let mut begins_with = grammar.nonterminals.map(|_| Vec::new());
        for rule in grammar.rules.iter() {
            for &symbol in nullable.leading(&rule.rhs) {
                match symbol {
                    Symbol::Token(token) => sets[rule.lhs].extend([token]),
                    Symbol::Nonterminal(nonterminal) => begins_with[rule.lhs].push(nonterminal),
                }
            }
        }
        digraph(&begins_with, &mut sets);
        Self(sets)
    }

    /// FIRST of a string of symbols.
    pub fn of(&self, symbols: &[Symbol], nullable: &Nullable) -> TokenSet {
        let mut set = TokenSet::new();
        for &symbol in nullable.leading(symbols) {
            match symbol {
                Symbol::Token(token) => set.insert(token),
                Symbol::Nonterminal(nonterminal) => set.union_with(&self[nonterminal]),
            };
        }
        set
    }
}

impl Index<NonterminalId> for First {
    type Output = TokenSet;

    fn index(&self, nonterminal: NonterminalId) -> &TokenSet {
        &self.0[nonterminal]
    }
}
