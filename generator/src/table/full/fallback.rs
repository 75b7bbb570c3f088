//! `%fallback`: where a keyword has no action and its token has one, the keyword takes it.
//!
//! Thousands of states can each lend to thousands of keywords. So a row holds them as sets, which
//! it shares with other rows, and never as an entry each.

use indexmap::IndexMap;

use super::row::{Action, Row};
use crate::analysis::TokenSet;
use crate::containers::Pool;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TokenId};
use crate::limits;

/// The keywords that fall back to each token.
type Keywords = IndexMap<TokenId, TokenSet>;

pub(super) fn lend_actions(grammar: &Grammar, rows: &mut [Row]) -> Result<(), Diagnostic> {
    let mut keywords = Keywords::new();
    for fallback in &grammar.fallbacks {
        keywords.entry(fallback.token).or_default().insert(fallback.keyword);
    }
    let Some((&most_used, _)) = keywords.iter().max_by_key(|(_, keywords)| keywords.len()) else {
        return Ok(());
    };
    let (mut sets, mut entries) = (Pool::new(), 0);
    for row in rows {
        entries += lend_in_row(row, &keywords, &mut sets);
        if entries > limits::FALLBACK_ENTRIES {
            return Err(too_large(grammar, most_used));
        }
    }
    Ok(())
}

/// Returns how many entries that adds, the default reduction's aside.
fn lend_in_row(row: &mut Row, keywords: &Keywords, sets: &mut Pool<TokenSet>) -> usize {
    let lenders: Vec<_> = (keywords.iter())
        .map(|(&token, keywords)| (row.action(token), row.forbidden.contains(token), keywords))
        .filter(|&(action, is_forbidden, _)| action != Action::Error || is_forbidden)
        .collect();
    if lenders.is_empty() {
        return 0;
    }
    let decided = decided_tokens(row);
    let mut reducing = IndexMap::<_, TokenSet>::new();
    let mut entries = 0;
    for (action, _, keywords) in lenders {
        let keywords = keywords.difference(&decided);
        match action {
            _ if keywords.is_empty() => {}
            Action::Shift(target) => {
                entries += keywords.len();
                row.borrowed.push((sets.share(keywords), target));
            }
            Action::Reduce(rule) => _ = reducing.entry(rule).or_default().union_with(&keywords),
            Action::Error => {
                entries += keywords.len();
                row.forbidden.union_with(&keywords);
            }
            Action::Accept => {}
        }
    }
    for (rule, tokens) in &mut row.reduces {
        if let Some(mut all) = reducing.get(rule).cloned() {
            all.union_with(tokens);
            *tokens = sets.share(all);
        }
    }
    if let Some(default) = row.default_reduction() {
        reducing.swap_remove(&default);
    }
    entries + reducing.values().map(TokenSet::len).sum::<usize>()
}

/// The tokens for which the row has an action or an explicit error of its own.
fn decided_tokens(row: &Row) -> TokenSet {
    let mut decided = row.forbidden.clone();
    decided.extend(row.state.shifts.iter().map(|shift| shift.0));
    decided.extend(row.accepts.then_some(TokenId::END));
    for (_, tokens) in &row.reduces {
        decided.union_with(tokens);
    }
    decided
}

fn too_large(grammar: &Grammar, token: TokenId) -> Diagnostic {
    let things = "table entries for `%fallback` keywords";
    Diagnostic::too_large(grammar.tokens[token].span, limits::FALLBACK_ENTRIES, things)
        .here("each state that takes this token needs an entry for each of its keywords")
        .help("let fewer keywords fall back, or tell them from names in the lexer")
}
