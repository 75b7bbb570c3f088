//! What the LL(1) and Earley parsers share: why they refuse a sentence, and how they say so.

use anoa::internals::analysis::TokenSet;
use anoa::internals::grammar::{Grammar, TokenId};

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

/// The token that a keyword stands for where it has no meaning of its own.
pub(crate) fn fallback(grammar: &Grammar, keyword: TokenId) -> Option<TokenId> {
    grammar.fallbacks.iter().find(|one| one.keyword == keyword).map(|one| one.token)
}

/// `expected id or '(', found '+'`, as a generated parser would put it.
pub(crate) fn syntax_message(grammar: &Grammar, expected: &[TokenId], found: TokenId) -> String {
    let label = |&token: &TokenId| grammar.tokens[token].label.clone();
    let mut labels: Vec<String> = expected.iter().map(label).collect();
    if labels.len() > MOST_TOKENS_NAMED {
        let rest = labels.split_off(MOST_TOKENS_NAMED - 1);
        labels.push(format!("{} more", rest.len()));
    }
    let found = label(&found);
    match &labels[..] {
        [] => format!("unexpected {found}"),
        [only] => format!("expected {only}, found {found}"),
        [others @ .., last] => format!("expected {} or {last}, found {found}", others.join(", ")),
    }
}
