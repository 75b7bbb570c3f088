//! A grammar goes in; each pattern of its own lexer comes out, the one that wins a tie first.

use indexmap::IndexSet;

use crate::containers::BitSet;
use crate::diagnostic::Span;
use crate::grammar::{Grammar, TextRule, TokenId};

#[derive(Clone, Debug)]
pub struct Leaf {
    pub regex: String,
    /// Nothing for text that is skipped.
    pub token: Option<TokenId>,
    pub origin: Origin,
    /// That of the regex itself, or of where a literal is first written.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    Literal(String),
    /// By its place among the `%regex`es and `%skip`s.
    Rule(usize),
}

/// The literals, and then the patterns as they were declared.
pub fn leaves(grammar: &Grammar) -> Option<Vec<Leaf>> {
    let lexer = grammar.written.host.own_lexer.as_ref()?;
    let with_pattern: BitSet<TokenId> = lexer.rules.iter().filter_map(TextRule::token).collect();

    let mut leaves = Vec::new();
    for (id, token) in grammar.tokens.enumerate() {
        // With a value to make, an alias is only words for it.
        let is_literal = !with_pattern.contains(id) && (token.ty.is_none() || token.carries_text);
        let texts = token.literals.iter().filter(|_| is_literal && token.variant.is_some());
        for text in texts.map(|literal| &literal.value).collect::<IndexSet<_>>() {
            let regex = regex_of(text, lexer.ignores_case);
            let origin = Origin::Literal(text.clone());
            leaves.push(Leaf { regex, token: Some(id), origin, span: token.span });
        }
    }
    for (index, rule) in lexer.rules.iter().enumerate() {
        leaves.extend(rule.patterns.iter().map(|pattern| Leaf {
            regex: pattern.text.clone(),
            token: rule.token(),
            origin: Origin::Rule(index),
            span: pattern.span,
        }));
    }
    Some(leaves)
}

fn regex_of(text: &str, ignores_case: bool) -> String {
    // By Unicode's folding, `ſelect` would be a keyword.
    let flags = match (ignores_case && text.contains(char::is_alphabetic), text.is_ascii()) {
        (false, _) => "",
        (true, true) => "(?i-u)",
        (true, false) => "(?i)",
    };
    flags.to_owned() + &regex_syntax::escape(text)
}
