//! The words of a written rule go in; what the page shows for each comes out, and where it links.

use anoa::internals::grammar::{Resolved, Symbol, TokenId};
use anoa::internals::tree::Word;
use askama::Template;

use super::patterns::Patterns;

/// A word as the page shows it.
#[derive(Clone, Template)]
#[template(path = "report/word.html")]
pub(super) struct Shown {
    pub(super) text: String,
    /// A class of the style sheet.
    pub(super) kind: &'static str,
    /// The id of the card or the row that defines it.
    pub(super) anchor: Option<String>,
}

impl Shown {
    pub(super) fn new(text: &str, kind: &'static str, anchor: Option<String>) -> Self {
        Self { text: text.to_owned(), kind, anchor }
    }
}

pub(super) fn nonterminal_anchor(name: &str) -> String {
    format!("symbol-{name}")
}

pub(super) struct Spelling<'a> {
    pub(super) written: &'a Resolved,
    pub(super) patterns: Patterns,
}

impl<'a> Spelling<'a> {
    pub(super) fn new(written: &'a Resolved) -> Self {
        Self { written, patterns: Patterns::new(written) }
    }

    /// What a language's user types for the token, if that is always the same.
    pub(super) fn fixed_text(&self, id: TokenId) -> Option<&str> {
        let token = &self.written.symbols.tokens[id];
        // With a value to carry or a pattern to match, an alias is only words for the token.
        let is_plain = token.ty.is_none() && self.patterns.of_token[id].is_empty();
        let is_fixed = token.is_fixed_text() || (is_plain && id != TokenId::END);
        token.literals.last().filter(|_| is_fixed).map(|literal| literal.value.as_str())
    }

    /// A word in the text of a rule.
    pub(super) fn in_text(&self, word: Word<'_>) -> Shown {
        match word {
            Word::Symbol(Symbol::Token(id)) => {
                let token = &self.written.symbols.tokens[id];
                let anchor = token.identifier.as_ref().map(|name| format!("token-{name}"));
                match (self.fixed_text(id), &token.identifier) {
                    (Some(_), _) => Shown::new(&token.name, "literal", None),
                    _ if id == TokenId::ERROR => Shown::new(&token.name, "recovery", None),
                    (None, name) => {
                        Shown::new(name.as_ref().unwrap_or(&token.name), "token", anchor)
                    }
                }
            }
            Word::Symbol(Symbol::Nonterminal(id)) => {
                let name = &self.written.symbols.nonterminals[id].name;
                Shown::new(name, "nonterminal", Some(nonterminal_anchor(name)))
            }
            Word::Call(id) => {
                let name = self.written.templates[id].first().map_or("", |one| &one.name.text);
                Shown::new(name, "nonterminal", Some(format!("call-{name}")))
            }
            Word::Parameter(name) => Shown::new(name, "parameter", None),
            Word::Label(label) => Shown::new(&format!("[{label}]"), "aside", None),
            Word::Mark(mark) => Shown::new(mark, "mark", None),
        }
    }

    /// A token as the language's user knows it: by its text, or else by what errors call it.
    pub(super) fn for_user(&self, id: TokenId) -> Shown {
        let shown = self.in_text(Word::Symbol(Symbol::Token(id)));
        let is_invisible = |it: char| it.is_control() || it.is_whitespace();
        let text = match self.fixed_text(id) {
            Some(text) if text.contains(char::is_control) || text.chars().all(is_invisible) => {
                format!("'{}'", text.escape_debug())
            }
            Some(text) => text.to_owned(),
            None => self.written.symbols.tokens[id].label.clone(),
        };
        Shown { text, ..shown }
    }
}
