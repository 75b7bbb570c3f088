//! Warns of an inlined action whose failure `error` rules would take up in another way if it were
//! not inlined.
//!
//! It runs when the outer rule is reduced. By then the tokens after it are used up, and the states
//! before it are popped with the rule.

use indexmap::IndexMap;

use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Block, Grammar, Meaning, Operand, Operation, RuleId, Step, TokenId};
use crate::limits;
use crate::syntax::code;
use crate::table::full::Table;

pub(super) fn warnings(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    if !grammar.tokens[TokenId::ERROR].is_used {
        return Vec::new();
    }
    // For each rule, after how few of its symbols `error` can be shifted.
    let mut landings = IndexMap::<RuleId, usize>::new();
    for row in table.rows.iter().filter(|row| row.state.shift(TokenId::ERROR).is_some()) {
        for &item in row.state.kernel.iter() {
            let dot = table.items.dot(item);
            landings
                .entry(table.items.rule(item))
                .and_modify(|least| *least = dot.min(*least))
                .or_insert(dot);
        }
    }

    let mut steps = Vec::new();
    for (id, rule) in grammar.rules.enumerate() {
        steps.extend(rule.routine.steps.iter().filter(|step| match step.blame {
            Some(Operand::Span { first, count }) => {
                first + count < rule.rhs.len() || landings.get(&id).is_some_and(|&dot| dot <= first)
            }
            other => other.is_some(),
        }));
    }
    let deferred = grammar.code.deferred.iter().flat_map(|deferred| &deferred.routines);
    steps.extend(deferred.flat_map(|routine| &routine.steps));

    let mut spans: Vec<_> =
        steps.into_iter().filter_map(|step| Some(failing(grammar, step)?.code.span)).collect();
    spans.sort();
    spans.dedup();
    let warning = |span| {
        Diagnostic::warning(
            Lint::InlinedFailure,
            span,
            "if this action fails, recovery starts late",
        )
        .here("it is inlined, so it runs only when the rule round it is reduced")
        .note("by then the tokens after it are read, and no `error` inside that rule can take over")
        .help("put it in a nonterminal of its own, without `%inline`")
    };
    spans.into_iter().take(limits::ERRORS).map(warning).collect()
}

/// The step's action, if that plainly can fail.
fn failing<'g>(grammar: &'g Grammar, step: &Step) -> Option<&'g Block> {
    let Operation::Action(id) = step.operation else { return None };
    let block = &*grammar.code.actions[id].block;
    let leaves =
        || code::significant(&block.code.text).any(|piece| matches!(piece.text, "?" | "Err"));
    (block.says(Meaning::Fail) || (block.returns_result && leaves())).then_some(block)
}
