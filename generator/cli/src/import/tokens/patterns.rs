//! `match` and the terminals in the rules go in; the patterns of one lexer come out, in an order
//! that makes Anoa choose as LALRPOP does.
//!
//! Both take the longest match. LALRPOP then takes the earlier block, and in it a literal. Anoa
//! takes any literal, and then the earlier pattern.

use anoa::internals::diagnostic::{Diagnostic, Span};
use indexmap::IndexMap;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use super::nonempty::without_empty;
use crate::import::model::{Alternative, Grammar, Match, Notes, Rule, Symbol, warning};

pub(super) fn all(
    grammar: &Grammar,
    used: &IndexMap<&Symbol, (&Rule, &Alternative)>,
) -> Result<Vec<Match>, Diagnostic> {
    let entry = |span: Span, block: usize, pattern: Symbol, terminal: Option<Symbol>| Match {
        notes: Notes::default(),
        span,
        block,
        pattern,
        terminal,
    };
    let mut all: Vec<_> =
        grammar.matches.iter().map(|one| Match { block: one.block + 1, ..one.clone() }).collect();
    let mut counts = IndexMap::<Symbol, usize>::new();
    for terminal in all.iter().flat_map(|one| &one.terminal) {
        *counts.entry(terminal.clone()).or_default() += 1;
    }
    if let Some(block) = grammar.catch_all.or(all.is_empty().then_some(0)) {
        for (&terminal, (_, alternative)) in used.iter().filter(|one| !counts.contains_key(*one.0))
        {
            all.push(entry(alternative.span, block + 1, terminal.clone(), Some(terminal.clone())));
        }
    }
    if all.iter().all(|one| one.terminal.is_some()) {
        all.push(entry(grammar.span, 0, Symbol::Regex(r"\s+".to_owned()), None));
    }
    all.sort_by_key(|one| (one.block, matches!(one.pattern, Symbol::Regex(_))));

    let mut earlier = Vec::<PikeVM>::new();
    for one in &mut all {
        match &one.pattern {
            Symbol::Regex(regex) => {
                // The line end closes a comment, in a pattern that has those.
                let whole = PikeVM::new(&format!("^(?:{regex}(?x)\n)$"));
                let whole =
                    whole.map_err(|_| Diagnostic::error(one.span, "this pattern is not valid"))?;
                if is_match(&whole, "") {
                    remove_empty(one, &regex.clone());
                }
                earlier.push(whole);
            }
            Symbol::Literal(text) => {
                let is_alone =
                    one.terminal.as_ref().is_some_and(|it| counts.get(it).is_none_or(|&n| n == 1));
                if !is_alone || earlier.iter().any(|regex| is_match(regex, text)) {
                    one.pattern = Symbol::Regex(regex_of(text));
                }
            }
            _ => {}
        }
    }
    Ok(all)
}

fn is_match(regex: &PikeVM, text: &str) -> bool {
    regex.is_match(&mut regex.create_cache(), text)
}

fn regex_of(text: &str) -> String {
    let escaped = |one: char| {
        if one.is_control() { format!(r"\x{{{:x}}}", u32::from(one)) } else { one.into() }
    };
    regex_syntax::escape(text).chars().map(escaped).collect()
}

/// To skip no text is an error in LALRPOP, just as to match none is.
fn remove_empty(entry: &mut Match, regex: &str) {
    if entry.terminal.is_some() {
        let message = "this pattern could match the empty text, and a token of Anoa's cannot";
        entry.notes.warnings.push(warning(entry.span, message));
    }
    if let Some(regex) = without_empty(regex) {
        entry.pattern = Symbol::Regex(regex);
    }
}
