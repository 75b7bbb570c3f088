//! Warns of an alternative that takes its precedence now from one of its symbols, and now from
//! another, as `e '/' '-'? e` does.
//!
//! In `e operator e` each inlined operator brings its own, but always from the same symbol. And a
//! precedence that settles no conflict does no harm.

use indexmap::{IndexMap, IndexSet};

use crate::containers::BitSet;
use crate::diagnostic::{Change, Diagnostic, Lint, Span};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::limits;
use crate::table::full::Table;

/// One symbol of a production, and a precedence that it gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Source {
    /// False if the symbol is the token itself.
    is_inlined: bool,
    position: usize,
    span: Span,
    level: usize,
    token: TokenId,
}

pub(super) fn warnings(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    let settlements = table.rows.iter().flat_map(|row| &row.settlements);
    let settled: BitSet<RuleId> = settlements.map(|settlement| settlement.rule).collect();
    let mut productions = IndexMap::<_, IndexSet<Source>>::new();
    for rule in settled.iter().map(|rule| &grammar.rules[rule]) {
        let Some(token) = rule.precedence else { continue };
        let Some(level) = grammar.tokens[token].precedence.map(|one| one.level) else { continue };
        let outwards = std::iter::successors(rule.precedence_from, |&id| grammar.places[id].within);
        for (height, place) in outwards.map(|id| grammar.places[id]).enumerate() {
            let source = Source {
                is_inlined: height > 0,
                position: place.position,
                span: place.span,
                level,
                token,
            };
            productions.entry((place.within, place.production)).or_default().insert(source);
        }
    }
    let mut found: Vec<_> =
        productions.into_values().filter_map(|sources| rivalry(grammar, sources)).collect();
    // A production has the same fault wherever it is inlined.
    found.sort_by_key(Diagnostic::span);
    found.dedup_by_key(|warning| warning.span());
    found.truncate(limits::ERRORS);
    found
}

fn rivalry(grammar: &Grammar, mut sources: IndexSet<Source>) -> Option<Diagnostic> {
    // The one that is meant is most likely a token that the author wrote there, or else the first.
    sources.sort();
    let (meant, rival) = sources.iter().find_map(|meant| {
        let is_rival =
            |other: &&Source| other.position != meant.position && other.level != meant.level;
        Some((meant, sources.iter().find(is_rival)?))
    })?;
    let name = |source: &Source| &grammar.tokens[source.token].name;
    let is_curable =
        sources.iter().all(|one| one.position != meant.position || one.level == meant.level);
    let help = if is_curable {
        format!("to give it one, add `%prec {}` to it", name(meant))
    } else {
        format!("move what brings `{}` into a nonterminal that is not inlined", name(rival))
    };
    let warning = Diagnostic::warning(
        Lint::TwoPrecedences,
        rival.span,
        "this alternative has two precedences",
    )
    .here(format!("with this, it can have that of `{}`", name(rival)))
    .label(meant.span, format!("else it has that of `{}`", name(meant)));
    let prec = Change::Prec(meant.span, name(meant).clone());
    let warning = warning.help(help);
    Some(if is_curable {
        warning.remedy(format!("add `%prec {}`", name(meant)), prec)
    } else {
        warning
    })
}
