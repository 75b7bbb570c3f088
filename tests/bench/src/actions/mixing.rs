//! A rule in; the expression for its value out, which reads the same in Rust and in C.
//!
//! Each rule has a constant of its own, so that no compiler can merge two actions.

use super::types::{Type, Types};
use crate::grammar::{Rule, Symbol};

/// `None` for a rule that only passes a nonterminal up, which has no action in a real grammar.
pub fn value(index: usize, rule: &Rule, types: &Types, with_spans: bool) -> Option<String> {
    if rule.passes_up().is_some() {
        return None;
    }
    let children = rule.right.iter().zip(1..).filter_map(|(&symbol, place)| {
        let child = match symbol {
            Symbol::Token(code) => types.tokens[usize::from(code) - 1]?,
            Symbol::Nonterminal(child) => types.nonterminals[child],
            Symbol::Error => return None,
        };
        Some(convert("from", child, format!("${place}")))
    });
    let parts = children.chain(extent(rule).filter(|_| with_spans));
    let mixed = parts.fold(constant(index).to_string(), |sum, part| format!("mix({sum}, {part})"));
    Some(convert("to", types.nonterminals[rule.left], mixed))
}

/// From the rule's first token to its end. Anoa and Bison agree on every end and on a token's
/// start, but not on the start of what begins with an empty symbol.
fn extent(rule: &Rule) -> Option<String> {
    let first = rule.right.iter().position(|symbol| matches!(symbol, Symbol::Token(_)))?;
    let from = if first == 0 { "@$".into() } else { format!("@{}", first + 1) };
    Some(format!("extent({from}.start, @$.end)"))
}

/// Scattered, and below 2³¹, so that it is an immediate operand.
fn constant(index: usize) -> u32 {
    (index as u32 + 1).wrapping_mul(0x9e37_79b1) >> 1
}

/// A debug build pays for every call, so none is made that would do nothing.
fn convert(direction: &str, other: Type, value: String) -> String {
    if other == Type::Wide { value } else { format!("{direction}_{}({value})", other.name()) }
}
