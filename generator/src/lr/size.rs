//! The size of an automaton goes in; a refusal comes out if that is past the limits.

use super::automaton::Automaton;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::limits;

/// Refuses an automaton that has grown to so many states and items.
pub(super) fn check_size(grammar: &Grammar, states: usize, items: usize) -> Result<(), Diagnostic> {
    match (states > limits::STATES, items > limits::ITEMS) {
        (true, _) => Err(too_large(grammar, limits::STATES, "states")),
        (_, true) => Err(too_large(grammar, limits::ITEMS, "items in all states")),
        _ => Ok(()),
    }
}

pub(super) fn check_lookahead_size(
    grammar: &Grammar,
    automaton: &Automaton,
) -> Result<(), Diagnostic> {
    let gotos: u64 = automaton.states.iter().map(|state| state.gotos.len() as u64).sum();
    if gotos * grammar.tokens.len() as u64 > limits::LOOKAHEAD_BITS {
        return Err(too_large(
            grammar,
            (limits::LOOKAHEAD_BITS / 1_000_000) as usize,
            "million gotos times tokens",
        ));
    }
    Ok(())
}

fn too_large(grammar: &Grammar, limit: usize, things: &str) -> Diagnostic {
    Diagnostic::too_large(grammar.nonterminals[grammar.starts[0]].span, limit, things)
}
