//! Why the workbench's parsers refuse a sentence or a grammar, and how they say so.

use anoa::internals::analysis::{Nullable, TokenSet};
use anoa::internals::containers::strongly_connected;
use anoa::internals::diagnostic::{Diagnostic, short_list};
use anoa::internals::grammar::{Grammar, NonterminalId, TokenId};
use anoa::internals::messages::spoken;

/// The largest derivation. A few empty rules can make one of any size for a short sentence.
pub(crate) const MOST_RULES_APPLIED: usize = 20_000_000;

const MOST_TOKENS_NAMED: usize = 8;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    /// The token at this index cannot go on from those before it.
    Syntax {
        at: usize,
        expected: TokenSet,
    },
    TooMuchWork,
}

/// The error for a grammar without cycles in which merely to derive nothing is past the limit. The
/// runtime's driver cannot be stopped on the way, so this is asked before it runs.
pub(crate) fn vast_empty_derivation(grammar: &Grammar, nullable: &Nullable) -> Option<Diagnostic> {
    let empty_rules = |id: NonterminalId| {
        let sides = grammar.nonterminals[id].rules.iter().map(|&rule| &grammar.rules[rule].rhs);
        sides
            .filter(|rhs| nullable.all(rhs))
            .map(|rhs| rhs.iter().filter_map(|symbol| symbol.nonterminal()))
    };
    let parts = grammar.nonterminals.ids().map(|id| empty_rules(id).flatten().collect()).collect();
    let mut sizes = grammar.nonterminals.map(|_| 0);
    let vast = strongly_connected(&parts).into_iter().flatten().find(|&id| {
        let size =
            empty_rules(id).map(|rhs| rhs.map(|part| sizes[part]).fold(1, usize::saturating_add));
        sizes[id] = size.max().unwrap_or(0);
        sizes[id] > MOST_RULES_APPLIED
    })?;
    let vast = &grammar.nonterminals[vast];
    let message =
        format!("`{}` can take over {MOST_RULES_APPLIED} reductions to derive nothing", vast.name);
    Some(
        Diagnostic::error(vast.span, message)
            .help("`--algorithm earley` does not make them one by one"),
    )
}

/// The token that a keyword stands for where it has no meaning of its own.
pub(crate) fn fallback(grammar: &Grammar, keyword: TokenId) -> Option<TokenId> {
    grammar.fallbacks.iter().find(|one| one.keyword == keyword).map(|one| one.token)
}

/// `expected id or '(', found '+'`, with every token by its name.
pub(crate) fn syntax_message(grammar: &Grammar, expected: &[TokenId], found: TokenId) -> String {
    let label = |&token: &TokenId| spoken(grammar, token);
    let found = label(&found);
    if expected.is_empty() {
        return format!("unexpected {found}");
    }
    format!(
        "expected {}, found {found}",
        short_list(expected.iter().map(label), "or", MOST_TOKENS_NAMED)
    )
}
