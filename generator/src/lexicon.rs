//! A grammar with a lexer of its own goes in; that lexer's patterns come out, in their order of
//! choice, with all that is wrong with them.
//!
//! Logos makes the lexer. The automaton here is built as logos builds its own, so that whatever logos
//! would refuse is refused first, at its place in the grammar.

mod automaton;
mod leaves;
mod pattern;
mod shadows;

pub use automaton::automaton;
pub use leaves::{Leaf, Origin, leaves};
pub use pattern::looks_back;
use regex_automata::dfa::dense::DFA;

use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::Grammar;
use crate::limits;

/// The errors and warnings of the grammar's own lexer, if it has one.
pub fn check(grammar: &Grammar) -> Vec<Diagnostic> {
    let Some(leaves) = leaves(grammar) else { return Vec::new() };
    match compile(&leaves) {
        Ok(automaton) => {
            let missing = without_text(grammar, &leaves);
            shadows::warnings(grammar, &leaves, &automaton).into_iter().chain(missing).collect()
        }
        Err(errors) => errors,
    }
}

/// The automaton in which each leaf's number is its pattern's.
pub fn compile(leaves: &[Leaf]) -> Result<DFA<Vec<u32>>, Vec<Diagnostic>> {
    let (mut patterns, mut errors) = (Vec::new(), Vec::new());
    for leaf in leaves {
        match pattern::parse(leaf) {
            Ok(pattern) => patterns.push(pattern),
            Err(error) => errors.extend(Some(error).filter(|_| errors.len() < limits::ERRORS)),
        }
    }
    if !errors.is_empty() {
        errors.sort_by_key(Diagnostic::span);
        return Err(errors);
    }
    automaton(&patterns, true).ok_or_else(|| {
        let is_too_large = |&at: &usize| automaton(&patterns[at..=at], true).is_none();
        let culprit = (0..leaves.len()).find(is_too_large).unwrap_or(leaves.len() - 1);
        let error = Diagnostic::too_large(leaves[culprit].span, limits::LEXER_STATES, "states of its lexer");
        vec![error.help("a count such as `{20}` copies what it repeats, and `\\w` has hundreds of states: try `+`, or `[a-zA-Z0-9_]`")]
    })
}

fn without_text(grammar: &Grammar, leaves: &[Leaf]) -> Option<Diagnostic> {
    let mut has_text = grammar.tokens.map(|_| false);
    leaves.iter().filter_map(|leaf| leaf.token).for_each(|token| has_text[token] = true);
    let lacking = grammar
        .tokens
        .enumerate()
        .filter(|&(id, token)| token.is_used && token.variant.is_some() && !has_text[id]);
    let lacking: Vec<_> = lacking
        .map(|(_, token)| {
            (token.span, token.identifier.clone().unwrap_or_else(|| token.name.clone()))
        })
        .collect();
    let verbs =
        ["has no text, so the lexer never gives it", "have no text, so the lexer never gives them"];
    let warning = Diagnostic::warning_for_all(Lint::MissingPattern, &lacking, "token", verbs)?;
    Some(warning.help("declare it with `%regex`; or if your code adds it to what `lex` gives, write `%allow missing-pattern`"))
}
