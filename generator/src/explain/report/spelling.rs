//! Symbols, rules and items go in; they come out as the author would write them, and never long.

use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};

pub(super) const DOT: &str = "•";
const LONGEST_NAME: usize = 60;
/// A long row of symbols keeps so many at each end, on either side of its dot.
const KEPT_AT_AN_END: usize = 12;

pub(super) fn symbol(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.display_name(symbol);
    match name.char_indices().nth(LONGEST_NAME) {
        Some((at, _)) => format!("{}…", &name[..at]),
        None => name.to_owned(),
    }
}

pub(super) fn nonterminal(grammar: &Grammar, nonterminal: NonterminalId) -> String {
    symbol(grammar, Symbol::Nonterminal(nonterminal))
}

pub(super) fn symbols(grammar: &Grammar, all: &[Symbol]) -> String {
    if all.len() > 2 * KEPT_AT_AN_END + 1 {
        let (head, tail) = (&all[..KEPT_AT_AN_END], &all[all.len() - KEPT_AT_AN_END..]);
        return format!("{} … {}", symbols(grammar, head), symbols(grammar, tail));
    }
    all.iter().map(|&one| symbol(grammar, one)).collect::<Vec<_>>().join(" ")
}

/// `a b • c`.
pub(super) fn dotted(grammar: &Grammar, before: &[Symbol], after: &[Symbol]) -> String {
    format!("{} {DOT} {}", symbols(grammar, before), symbols(grammar, after)).trim().to_owned()
}

/// `a: b c`, or with a dot `a: b • c`.
pub(super) fn rule(grammar: &Grammar, rule: RuleId, dot: Option<usize>) -> String {
    let rule = &grammar.rules[rule];
    let rhs = match dot {
        Some(dot) => dotted(grammar, &rule.rhs[..dot], &rule.rhs[dot..]),
        None if rule.rhs.is_empty() => "%empty".to_owned(),
        None => symbols(grammar, &rule.rhs),
    };
    format!("{}: {rhs}", nonterminal(grammar, rule.lhs))
}

/// The first `most` lines, indented, and a count of the rest.
pub(super) fn block(lines: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let hidden = lines.len().saturating_sub(most);
    let rest = (hidden > 0).then(|| format!("… and {hidden} more"));
    lines.take(most).chain(rest).map(|line| format!("\n    {}", line.trim_end())).collect()
}
