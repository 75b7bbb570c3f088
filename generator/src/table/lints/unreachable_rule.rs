//! Warns of rules that lose all their conflicts.

use crate::containers::BitSet;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Grammar, NonterminalId, RuleId};
use crate::table::full::Table;

pub(super) fn warning(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let reduced: BitSet<RuleId> =
        table.rows.iter().flat_map(|row| &row.reduces).map(|reduce| reduce.0).collect();
    let lost: Vec<_> = (grammar.rules.enumerate())
        .filter(|&(id, rule)| !reduced.contains(id) && rule.lhs != NonterminalId::ACCEPT)
        .map(|(id, rule)| (rule.span, grammar.display_rule(id)))
        .collect();
    let warning = Diagnostic::warning_for_all(
        Lint::UnreachableRule,
        &lost,
        "rule",
        ["is never reduced", "are never reduced"],
    )?;
    Some(
        warning
            .note("every conflict on the way is settled against it")
            .help("resolve those conflicts, or remove the rule"),
    )
}
