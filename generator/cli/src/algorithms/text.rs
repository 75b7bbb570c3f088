//! A file of real text, with its tokens.

use std::ops::Range;

use anoa::internals::diagnostic::Source;
use anoa::internals::grammar::{Grammar, TokenId};
use serde_json::{Value, json};

use crate::algorithms::scanner::{Lexeme, Scanner};
use crate::notation::layout::{column_width, padded, spelled};
use crate::notation::sentence::Sentence;

pub(crate) struct Text {
    pub(crate) source: Source,
    pub(crate) name: String,
    pub(crate) lexemes: Vec<Lexeme>,
}

impl Text {
    /// A token that ends the input is the last one that is read.
    pub(crate) fn new(source: Source, scanner: &Scanner) -> Self {
        let mut lexemes = scanner.scan(&source.text);
        let end = lexemes.iter().position(|lexeme| lexeme.0 == Some(TokenId::END));
        lexemes.truncate(end.unwrap_or(lexemes.len()));
        Self { name: source.path.display().to_string(), source, lexemes }
    }

    pub(crate) fn sentence(&self) -> Sentence<'_> {
        let each = |(token, span): &Lexeme| {
            (&self.source.text[span.clone()], token.unwrap_or(TokenId::UNKNOWN))
        };
        let (words, tokens) = self.lexemes.iter().map(each).unzip();
        Sentence { words, tokens, is_text: true }
    }

    /// That of a token, or the empty one after the last.
    pub(crate) fn span(&self, at: usize) -> Range<usize> {
        let end = self.lexemes.last().map_or(0, |last| last.1.end);
        self.lexemes.get(at).map_or(end..end, |lexeme| lexeme.1.clone())
    }

    pub(crate) fn has_unknown_text(&self) -> bool {
        self.lexemes.iter().any(|lexeme| lexeme.0.is_none())
    }

    /// Each token's line, column, name and text. One long line must not be counted again for each.
    fn rows<'a>(
        &'a self,
        grammar: &'a Grammar,
    ) -> impl Iterator<Item = (usize, usize, Option<&'a str>, &'a str)> {
        let (text, mut counted, mut line, mut column) = (&self.source.text, 0, 1, 1);
        self.lexemes.iter().map(move |(token, span)| {
            for character in text[std::mem::replace(&mut counted, span.start)..span.start].chars() {
                (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
            (line, column, token.map(|id| &*grammar.tokens[id].name), &text[span.clone()])
        })
    }

    pub(crate) fn tokens_text(&self, grammar: &Grammar) -> String {
        let cells = |(line, column, name, text): (usize, usize, Option<&str>, &str)| {
            [
                format!("{}:{line}:{column}", self.name),
                name.unwrap_or("unrecognised").to_owned(),
                spelled(text),
            ]
        };
        let rows: Vec<[String; 3]> = self.rows(grammar).map(cells).collect();
        let [places, names] =
            [0, 1].map(|column| column_width(rows.iter().map(|row| &row[column])));
        let line = |[place, name, text]: &[String; 3]| {
            format!("{}  {}  {text}\n", padded(place, places), padded(name, names))
        };
        rows.iter().map(line).collect()
    }

    pub(crate) fn tokens_json(&self, grammar: &Grammar) -> Value {
        let one = |(line, column, name, text)| json!({ "token": name, "text": text, "line": line, "column": column });
        json!({ "file": self.name, "tokens": self.rows(grammar).map(one).collect::<Value>() })
    }
}
