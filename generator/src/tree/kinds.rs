//! Numbers and names the variants of `SyntaxKind`. A token gives way to a node of its name.

use indexmap::{IndexMap, IndexSet};

use super::model::{Kind, Kinds};
use super::names::unique;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{
    Grammar, Nodes, TextRule, TokenOrigin, Yield, default_variant, variant_for_name,
};
use crate::limits;

pub(super) fn number(grammar: &Grammar, nodes: &Nodes, span: Span) -> Result<Kinds, Diagnostic> {
    let of_nodes: IndexSet<&str> = nodes.kinds.iter().map(|kind| kind.0.as_str()).collect();
    let mut all = IndexMap::from([("Error".to_owned(), None)]);
    let mut add = |name: &str, spelling: Option<&str>| {
        let is_taken = |it: &str| it == "Self" || of_nodes.contains(it) || all.contains_key(it);
        all.insert_full(unique(name, "Token", is_taken), spelling.map(str::to_owned)).0 as Kind
    };
    let mut trivia = IndexMap::from([("Trivia".to_owned(), add("Trivia", None))]);
    let of_skip = |rule: &TextRule| match &rule.yields {
        Yield::Skipped(Some(name)) => *trivia
            .entry(variant_for_name(&name.text))
            .or_insert_with_key(|kind| add(kind, Some(&name.text))),
        _ => Kinds::TRIVIA,
    };
    let rules = grammar.written.host.own_lexer.iter().flat_map(|lexer| &lexer.rules);
    let of_skips = rules.map(of_skip).collect();
    let patterns = &grammar.written.host.patterns;
    let of_tokens = grammar.tokens.enumerate().map(|(id, token)| {
        let can_come = token.variant.is_some() || patterns.iter().any(|one| one.token == id);
        if token.origin == TokenOrigin::Predefined || !can_come {
            return Kinds::ERROR;
        }
        let variant = token.variant.as_deref().map(|it| it.trim_start_matches("r#").to_owned());
        let name = variant.filter(|it| it.starts_with(char::is_uppercase) && !it.contains('_'));
        add(&name.unwrap_or_else(|| default_variant(token)), Some(&token.name))
    });
    let of_tokens = of_tokens.collect();
    if all.len() + of_nodes.len() > limits::KINDS {
        return Err(Diagnostic::too_large(span, limits::KINDS, "kinds of token and node"));
    }
    Ok(Kinds {
        first_token: 1 + trivia.len() as Kind,
        first_node: all.len() as Kind,
        all: all.into_iter().chain(of_nodes.into_iter().map(|it| (it.to_owned(), None))).collect(),
        of_tokens,
        of_skips,
    })
}
