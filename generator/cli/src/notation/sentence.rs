//! A line of words goes in; the grammar's tokens come out.

use std::collections::HashMap;

use anoa::internals::grammar::{Grammar, TokenId};

pub struct Sentence<'a> {
    pub words: Vec<&'a str>,
    /// A word that the grammar does not know is [`TokenId::UNKNOWN`].
    pub tokens: Vec<TokenId>,
    /// Whether the words are the text of a file, and not names for the tokens.
    pub is_text: bool,
}

/// Every way to write each token.
pub struct Vocabulary<'g>(HashMap<&'g str, TokenId>);

impl<'g> Vocabulary<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        // No lexer gives `error`.
        let tokens = || grammar.tokens.enumerate().filter(|&(id, _)| id != TokenId::ERROR);
        let literals = || {
            tokens().flat_map(|(id, token)| {
                token.literals.iter().map(move |literal| (id, token, literal))
            })
        };
        // Later spellings win: a name over a bare literal, and a used token over an unused one.
        let mut bare: Vec<_> = literals().collect();
        bare.sort_by_key(|(_, token, literal)| (token.is_used, !literal.is_string()));
        let bare = bare.into_iter().map(|(id, _, literal)| (literal.value.as_str(), id));
        let quoted = literals().map(|(id, _, literal)| (literal.quoted.as_str(), id));
        let named = tokens().flat_map(|(id, token)| {
            token.identifier.iter().chain([&token.name]).map(move |name| (name.as_str(), id))
        });
        Self(bare.chain(quoted).chain(named).collect())
    }

    pub fn read<'a>(&self, line: &'a str) -> Sentence<'a> {
        let mut sentence = Sentence { words: Vec::new(), tokens: Vec::new(), is_text: false };
        let mut rest = line.trim_start_matches('\u{feff}').trim();
        while !rest.is_empty() {
            let word = self
                .quoted_word(rest)
                .unwrap_or_else(|| rest.split(char::is_whitespace).next().unwrap_or(rest));
            sentence.words.push(word);
            sentence.tokens.push(self.0.get(word).copied().unwrap_or(TokenId::UNKNOWN));
            rest = rest[word.len()..].trim_start();
        }
        sentence
    }

    /// The known token in quotes that `text` starts with. It may hold spaces.
    fn quoted_word<'a>(&self, text: &'a str) -> Option<&'a str> {
        let quote = text.chars().next().filter(|first| matches!(first, '"' | '\''))?;
        let mut is_escaped = false;
        let closes = |character: char| {
            let closes = character == quote && !is_escaped;
            is_escaped = character == '\\' && !is_escaped;
            closes
        };
        let (word, after) = text.split_at(text[1..].find(closes)? + 2);
        let is_whole = after.is_empty() || after.starts_with(char::is_whitespace);
        (is_whole && self.0.contains_key(word)).then_some(word)
    }
}
