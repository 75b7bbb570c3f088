//! The nonterminals that derive the empty string.

use crate::containers::BitSet;
use crate::grammar::{Grammar, NonterminalId, Symbol};

#[derive(Clone, Debug)]
pub struct Nullable(BitSet<NonterminalId>);

impl Nullable {
    pub fn new(grammar: &Grammar) -> Self {
        Self(grammar.deriving(|_| false))
    }

    pub fn contains(&self, nonterminal: NonterminalId) -> bool {
        self.0.contains(nonterminal)
    }

    pub fn symbol(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(nonterminal) if self.contains(nonterminal))
    }

    pub fn all(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.symbol(symbol))
    }

    /// The symbols that can come first in what `symbols` derive: up to one that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|&symbol| !self.symbol(symbol));
        solid.map_or(symbols, |at| &symbols[..=at])
    }

    /// The position of the first of the symbols that can come last in what `symbols` derive.
    pub fn trailing_from(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().rposition(|&symbol| !self.symbol(symbol)).unwrap_or(0)
    }
}
