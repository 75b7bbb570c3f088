//! Warnings that only the finished table can give.

mod inlined_failure;
mod two_precedences;
mod unreachable_rule;
mod useless_precedence;

use super::full::Table;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

pub fn lints(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    (unreachable_rule::warning(grammar, table).into_iter())
        .chain(useless_precedence::warning(grammar, table))
        .chain(two_precedences::warnings(grammar, table))
        .chain(inlined_failure::warnings(grammar, table))
        .collect()
}
