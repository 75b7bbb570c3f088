//! Finds nonterminals that derive themselves. A parser could go round such a cycle for ever.

use super::Nullable;
use crate::containers::{BitSet, strongly_connected};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, Rule};
use crate::limits;

const MOST_RULES_SHOWN: usize = 6;

/// An error for each set of nonterminals that derive one another.
pub fn cycles(grammar: &Grammar, nullable: &Nullable) -> Vec<Diagnostic> {
    let mut derives = grammar.nonterminals.map(|_| Vec::new());
    for rule in grammar.rules.iter() {
        derives[rule.lhs].extend(derived_alone(rule, nullable));
    }
    let mut components = strongly_connected(&derives);
    components
        .retain(|component| component.len() > 1 || derives[component[0]].contains(&component[0]));
    let errors = components.into_iter().take(limits::ERRORS);
    errors
        .filter_map(|component| describe(grammar, nullable, &component.into_iter().collect()))
        .collect()
}

/// The nonterminals that can be all that is left of the rule's right side.
fn derived_alone(rule: &Rule, nullable: &Nullable) -> impl Iterator<Item = NonterminalId> {
    let mut solid = rule.rhs.iter().enumerate().filter(|&(_, &symbol)| !nullable.symbol(symbol));
    let candidates = match (solid.next(), solid.next()) {
        (None, _) => &rule.rhs[..],
        (Some((at, _)), None) => &rule.rhs[at..=at],
        _ => &[],
    };
    candidates.iter().filter_map(|symbol| symbol.nonterminal())
}

fn describe(
    grammar: &Grammar,
    nullable: &Nullable,
    members: &BitSet<NonterminalId>,
) -> Option<Diagnostic> {
    let rules = members.iter().flat_map(|member| &grammar.nonterminals[member].rules);
    let mut steps = rules.filter_map(|&rule| {
        let rule = &grammar.rules[rule];
        let next = derived_alone(rule, nullable).find(|&next| members.contains(next))?;
        let (from, to) = (
            &grammar.nonterminals[rule.lhs].display_name,
            &grammar.nonterminals[next].display_name,
        );
        let rest = if rule.rhs.len() > 1 { ", since the rest can be empty" } else { "" };
        Some((rule, format!("`{from}` can be just `{to}`{rest}")))
    });
    let (rule, step) = steps.next()?;
    let message = format!("`{}` derives itself", grammar.nonterminals[rule.lhs].display_name);
    let error = Diagnostic::error(rule.span, message).here(step);
    let error = steps
        .take(MOST_RULES_SHOWN - 1)
        .fold(error, |error, (rule, step)| error.label(rule.span, step));
    let error = error.note("the parser could reduce for ever without reading a token");
    Some(error.help("make each way round take at least one token, or remove the rule"))
}
