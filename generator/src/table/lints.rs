//! Warnings that only the finished table can give.

use super::full::Table;
use crate::analysis::TokenSet;
use crate::containers::BitSet;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::{Grammar, NonterminalId, RuleId};

pub fn lints(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    [unreachable_rules(grammar, table), useless_precedence(grammar, table)]
        .into_iter()
        .flatten()
        .collect()
}

fn unreachable_rules(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let reduced: BitSet<RuleId> =
        table.rows.iter().flat_map(|row| &row.reduces).map(|reduce| reduce.0).collect();
    let lost: Vec<_> = (grammar.rules.enumerate())
        .filter(|&(id, rule)| !reduced.contains(id) && rule.lhs != NonterminalId::ACCEPT)
        .map(|(id, rule)| (rule.span, grammar.rule_text(id)))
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

fn useless_precedence(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let settlements = table.rows.iter().flat_map(|row| &row.settlements);
    let deciding: TokenSet = settlements
        .flat_map(|one| [Some(one.token), grammar.rules[one.rule].precedence])
        .flatten()
        .collect();
    let mut idle: Vec<_> = (grammar.tokens.enumerate())
        .filter(|&(id, _)| !deciding.contains(id))
        .filter_map(|(_, token)| Some((token.precedence?.span, token.name.clone())))
        .collect();
    idle.sort();
    let says = [
        "has a precedence that never decides anything",
        "have a precedence that never decides anything",
    ];
    let warning = Diagnostic::warning_for_all(Lint::UselessPrecedence, &idle, "token", says)?;
    Some(warning.help("remove the precedence; if a conflict remains, its rule may need a `%prec`"))
}
