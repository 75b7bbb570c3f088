//! A grammar goes in; its tokens and its levels of precedence come out, as a reference lists them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anoa::internals::diagnostic::Span;
use anoa::internals::grammar::{Associativity, Grammar, Symbol, TokenId};
use anoa::internals::syntax::{DeclarationKind, File};
use anoa::internals::tree::Word;
use indexmap::IndexMap;

use super::patterns::Pattern;
use super::prose::Prose;
use super::remarks::Remarks;
use super::spelling::{Shown, Spelling};
use crate::notation::comments::description;

pub(super) struct Tokens {
    /// Those of which there is more to say than their spelling.
    pub(super) described: Vec<Described>,
    /// The others, under a title for each sort that the grammar has.
    pub(super) lists: Vec<(&'static str, Vec<Shown>)>,
    /// The patterns of text that the lexer passes over.
    pub(super) skipped: Vec<Pattern>,
    /// From the one that binds tightest.
    pub(super) levels: Vec<Level>,
}

pub(super) struct Described {
    pub(super) name: Shown,
    pub(super) alias: Option<String>,
    pub(super) patterns: Vec<Pattern>,
    pub(super) description: Prose,
}

pub(super) struct Level {
    pub(super) associativity: &'static str,
    pub(super) tokens: Vec<Shown>,
}

impl Tokens {
    pub(super) fn new(
        grammar: &Grammar,
        file: &File,
        remarks: &Remarks<'_>,
        spelling: &Spelling<'_>,
    ) -> Self {
        // A token of `%logos` has the span of that directive, whatever declares it again.
        let declarations = file.declarations.iter().filter(|it| it.kind == DeclarationKind::Token);
        let entries = declarations.flat_map(|declaration| &declaration.entries);
        let declared: IndexMap<_, _> =
            entries.map(|it| (it.symbol.text(), it.symbol.span)).collect();

        let mut described = Vec::new();
        let [mut keywords, mut punctuation, mut named] = [const { Vec::new() }; 3];
        for (id, token) in grammar.tokens.enumerate() {
            let is_only_a_level = token.precedence.is_some() && !token.is_used;
            let is_predefined =
                id <= TokenId::UNKNOWN && (id != TokenId::END || token.span.end == 0);
            if is_only_a_level || is_predefined {
                continue;
            }
            let span = declared.get(token.identifier.as_ref().unwrap_or(&token.name).as_str());
            let comment = span.and_then(|&span| remarks.description(span));
            let comment = comment.or_else(|| in_lexer(spelling, id));
            let (name, shown) =
                (spelling.in_text(Word::Symbol(Symbol::Token(id))), spelling.for_user(id));
            let fixed = spelling.fixed_text(id);
            let alias = (fixed.is_none() && shown.text != name.text).then(|| shown.text.clone());
            let patterns = spelling.patterns.of_token[id].iter().filter(|_| fixed.is_none());
            let patterns: Vec<_> = patterns.cloned().collect();
            if comment.is_some() || alias.is_some() || !patterns.is_empty() {
                let description = Prose::new(&comment.unwrap_or_default());
                described.push(Described { name, alias, patterns, description });
            } else if fixed.is_none() {
                named.push(shown.clone());
            }
            match fixed {
                Some(text) if text.contains(char::is_alphabetic) && shown.text == text => {
                    keywords.push(shown);
                }
                Some(_) => punctuation.push(shown),
                None => {}
            }
        }
        keywords.sort_by(|a, b| a.text.cmp(&b.text));
        let lists = [("Keywords", keywords), ("Punctuation", punctuation), ("By name", named)];
        Self {
            described,
            lists: lists.into_iter().filter(|(_, tokens)| !tokens.is_empty()).collect(),
            skipped: spelling.patterns.skipped.clone(),
            levels: levels(grammar, spelling),
        }
    }
}

/// The doc comment above the token's first attribute in the file of `%logos`.
fn in_lexer(spelling: &Spelling<'_>, id: TokenId) -> Option<String> {
    let source = &spelling.written.host.lexer.as_ref()?.source;
    let line = source.line_start(spelling.patterns.of_token[id].first()?.in_lexer?);
    let above = &source.text[source.line_start(line.checked_sub(1)?)..line];
    above.trim_start().starts_with("///").then(|| description(source, Span::new(line, line)))?
}

fn levels(grammar: &Grammar, spelling: &Spelling<'_>) -> Vec<Level> {
    let ranked = grammar.tokens.enumerate().filter_map(|(id, it)| Some((it.precedence?, id)));
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_by_key(|(precedence, _)| precedence.span);
    let mut levels = BTreeMap::new();
    for (precedence, id) in ranked {
        let associativity = match precedence.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::None => "does not chain",
            Associativity::Unstated => "–",
        };
        let new = Level { associativity, tokens: Vec::new() };
        levels.entry(Reverse(precedence.level)).or_insert(new).tokens.push(spelling.for_user(id));
    }
    levels.into_values().collect()
}
