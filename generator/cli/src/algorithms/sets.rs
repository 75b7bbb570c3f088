//! A grammar goes in; nullable, FIRST and FOLLOW come out together.

use anoa::internals::analysis::{First, Nullable, TokenSet, follow};
use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Grammar, NonterminalId, Rule, Symbol};

pub(crate) struct Sets {
    pub(crate) nullable: Nullable,
    pub(crate) first: First,
    pub(crate) follow: IdVec<NonterminalId, TokenSet>,
}

impl Sets {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let nullable = Nullable::new(grammar);
        let first = First::new(grammar, &nullable);
        let follow = follow(grammar, &nullable, &first);
        Self { nullable, first, follow }
    }

    pub(crate) fn first_of(&self, symbols: &[Symbol]) -> TokenSet {
        self.first.of(symbols, &self.nullable)
    }

    /// The tokens that can be next in the input where the rule's right side starts.
    pub(crate) fn predicting(&self, rule: &Rule) -> TokenSet {
        let mut tokens = self.first_of(&rule.rhs);
        if self.nullable.all(&rule.rhs) {
            tokens.union_with(&self.follow[rule.lhs]);
        }
        tokens
    }
}
