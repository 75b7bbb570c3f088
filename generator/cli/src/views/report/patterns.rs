//! A grammar with a lexer, its own or that of `%logos`, goes in; the patterns of each token come out.

use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Resolved, TokenId};
use askama::Template;
use indexmap::IndexMap;

#[derive(Clone, Template)]
#[template(path = "report/pattern.html")]
pub(super) struct Pattern {
    pub(super) text: String,
    /// A callback may read on, so that the pattern is only how the text begins.
    pub(super) has_callback: bool,
    /// Where it stands in the file of `%logos`, if it is from there.
    pub(super) in_lexer: Option<usize>,
}

pub(super) struct Patterns {
    pub(super) of_token: IdVec<TokenId, Vec<Pattern>>,
    pub(super) skipped: Vec<Pattern>,
}

impl Patterns {
    pub(super) fn new(Resolved { symbols, host, .. }: &Resolved) -> Self {
        let (mut of_token, mut skipped) = (symbols.tokens.map(|_| Vec::new()), Vec::new());
        for rule in host.own_lexer.iter().flat_map(|lexer| &lexer.rules) {
            let list = rule.token().map_or(&mut skipped, |id| &mut of_token[id]);
            list.extend(rule.patterns.iter().map(|pattern| Pattern {
                text: pattern.text.clone(),
                has_callback: false,
                in_lexer: None,
            }));
        }
        let variants =
            symbols.tokens.enumerate().filter_map(|(id, it)| Some((it.variant.as_ref()?, id)));
        let variants: IndexMap<_, _> = variants.collect();
        for pattern in host.lexer.iter().flat_map(|lexer| &lexer.patterns.all) {
            let list = match pattern.variant.as_ref().map(|name| variants.get(name)) {
                Some(Some(&id)) => &mut of_token[id],
                Some(None) => continue,
                None => &mut skipped,
            };
            list.push(Pattern {
                text: String::from_utf8_lossy(&pattern.text).into_owned(),
                has_callback: pattern.callback.is_some(),
                in_lexer: Some(pattern.span.start),
            });
        }
        Self { of_token, skipped }
    }
}
