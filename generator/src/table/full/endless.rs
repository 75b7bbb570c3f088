//! Finds tables that can run for ever on one lookahead, though no nonterminal derives itself.
//!
//! Settled conflicts can make a parser push empty symbols without end, and a rule that names the
//! end of input can shift it again and again. Both are found by running the table.

use super::row::{Action, Row};
use crate::analysis::Nullable;
use crate::containers::{IdVec, strongly_connected};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::{Items, StateId};

/// A run that did not stop.
struct Loop {
    /// A rule on it.
    rule: RuleId,
    /// The first state in which it took a default reduction where the full table has an error.
    by_default: Option<StateId>,
}

/// The error for a table that can run for ever. Where only default reductions would make it do
/// so, they are overruled by an explicit error.
pub(super) fn guard(
    grammar: &Grammar,
    nullable: &Nullable,
    items: &Items,
    rows: &mut IdVec<StateId, Row>,
) -> Option<Diagnostic> {
    for (stack, token) in suspects(grammar, nullable, rows) {
        while let Some(Loop { rule, by_default }) = run(grammar, items, rows, stack.clone(), token)
        {
            let Some(state) = by_default else {
                return Some(describe(grammar, rule, token));
            };
            rows[state].forbidden.insert(token);
        }
    }
    None
}

/// The stack tops and lookaheads from which an endless run would have to start.
fn suspects(
    grammar: &Grammar,
    nullable: &Nullable,
    rows: &IdVec<StateId, Row>,
) -> impl Iterator<Item = (Vec<StateId>, TokenId)> + use<> {
    let by_empty = rows.map(|row| {
        let gotos = row.state.gotos.iter().filter(|goto| nullable.contains(goto.0));
        gotos.map(|goto| goto.1).collect::<Vec<_>>()
    });
    let mut cycles = strongly_connected(&by_empty);
    cycles.retain(|states| states.len() > 1 || by_empty[states[0]].contains(&states[0]));
    let tokens = grammar.tokens.len() as u32;
    let on_cycles = cycles.into_iter().flatten();
    let pushing = on_cycles
        .flat_map(move |state| (0..tokens).map(move |token| (vec![state], TokenId(token))));

    let mut written = grammar.rules.iter().filter(|rule| rule.lhs != NonterminalId::ACCEPT);
    let mut at_end = Vec::new();
    if written.any(|rule| rule.rhs.contains(&Symbol::Token(TokenId::END))) {
        for (from, row) in rows.enumerate() {
            at_end.extend(row.state.transitions().map(|(_, to)| (vec![from, to], TokenId::END)));
        }
    }
    pushing.filter(|suspect| suspect.1 != TokenId::ERROR).chain(at_end)
}

/// Runs until the lookahead is used up or refused, or the parser pops below `stack`.
fn run(
    grammar: &Grammar,
    items: &Items,
    rows: &IdVec<StateId, Row>,
    mut stack: Vec<StateId>,
    token: TokenId,
) -> Option<Loop> {
    let patience = 1000 + 4 * (rows.len() + grammar.rules.len());
    let (mut last_rule, mut by_default) = (None, None);
    for _ in 0..patience {
        let state = *stack.last()?;
        let row = &rows[state];
        let rule = match row.action(token) {
            Action::Shift(target) if token == TokenId::END => {
                last_rule = Some(items.rule(rows[target].state.kernel[0]));
                stack.push(target);
                continue;
            }
            Action::Reduce(rule) => rule,
            Action::Error if !row.forbidden.contains(token) => {
                by_default = by_default.or(Some(state));
                row.default_reduction()?
            }
            _ => return None,
        };
        stack.truncate(stack.len().checked_sub(grammar.rules[rule].rhs.len())?);
        stack.push(rows[*stack.last()?].state.goto(grammar.rules[rule].lhs)?);
        last_rule = Some(rule);
    }
    Some(Loop { rule: last_rule?, by_default })
}

fn describe(grammar: &Grammar, rule: RuleId, token: TokenId) -> Diagnostic {
    let message =
        format!("the parser could reduce for ever when it sees `{}`", grammar.tokens[token].name);
    Diagnostic::error(grammar.rules[rule].span, message)
        .here("this rule would apply again and again, and no input would be used up")
        .help("put a token before the recursion, or make it left recursion; `%expect` does not allow this")
}
