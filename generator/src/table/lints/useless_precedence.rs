//! Warns of precedences that settle no conflict.

use crate::analysis::TokenSet;
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::Grammar;
use crate::table::full::Table;

pub(super) fn warning(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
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
