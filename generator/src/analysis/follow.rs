//! FOLLOW: the tokens that can come right after a nonterminal.
//!
//! ```text
//! FOLLOW(B) = ⋃ { FIRST(β) | A → α B β } ∪ ⋃ { FOLLOW(A) | A → α B β, β nullable }
//! ```

use super::{First, Nullable, TokenSet, digraph};
use crate::containers::IdVec;
use crate::grammar::{Grammar, NonterminalId, Symbol};

pub fn follow(
    grammar: &Grammar,
    nullable: &Nullable,
    first: &First,
) -> IdVec<NonterminalId, TokenSet> {
    let mut sets = grammar.nonterminals.map(|_| TokenSet::new());
    let mut ends = grammar.nonterminals.map(|_| Vec::new());
    for rule in grammar.rules.iter() {
        let (mut rest_begins, mut rest_is_nullable) = (TokenSet::new(), true);
        for &symbol in rule.rhs.iter().rev() {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                sets[nonterminal].union_with(&rest_begins);
                ends[nonterminal].extend(rest_is_nullable.then_some(rule.lhs));
            }
            if !nullable.symbol(symbol) {
                rest_begins.clear();
                rest_is_nullable = false;
            }
            rest_begins.union_with(&first.of(&[symbol], nullable));
        }
    }
    digraph(&ends, &mut sets);
    sets
}
