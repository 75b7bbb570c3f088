//! The Rust around the rules.

use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexSet;

use super::block::Block;
use super::symbols::TokenId;
use crate::diagnostic::Source;
use crate::syntax::{Patterns, Positions, Text};

#[derive(Clone, Debug, Default)]
pub struct Host {
    pub prologue: Vec<Text>,
    pub epilogue: Option<Text>,
    pub token_type: Option<Text>,
    pub error_type: Option<Text>,
    pub positions: Option<Positions>,
    /// Each parameter of `%generics` with its bounds, and each part of its `where` clause.
    pub generics: Vec<Text>,
    pub predicates: Vec<Text>,
    /// The name and type of each `%parse-param`.
    pub parameters: Vec<(String, Text)>,
    pub patterns: Vec<Pattern>,
    pub lexer: Option<Lexer>,
    pub own_lexer: Option<OwnLexer>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub token: TokenId,
    pub block: Block,
}

/// The enum that `%logos` read.
#[derive(Clone, Debug)]
pub struct Lexer {
    pub path: PathBuf,
    pub variants: IndexSet<String>,
    /// The path to the logos crate, if the parser must ask it for the lexer's own error type.
    pub asks_error_of: Option<String>,
    /// The same, if the parser can make the lexer of a text by itself.
    pub takes_text_by: Option<String>,
    pub has_extras: bool,
    /// The file, and the enum's patterns in it.
    pub source: Arc<Source>,
    pub patterns: Patterns,
}

/// The lexer of a grammar with `%regex` or `%skip`.
#[derive(Clone, Debug)]
pub struct OwnLexer {
    pub rules: Vec<TextRule>,
    pub ignores_case: bool,
}

#[derive(Clone, Debug)]
pub struct TextRule {
    pub yields: Yield,
    pub patterns: Vec<Text>,
    /// In it, the text is the value of the first symbol.
    pub value: Option<Block>,
}

#[derive(Clone, Debug)]
pub enum Yield {
    Token(TokenId),
    /// With the name for such text, if it has one.
    Skipped(Option<Text>),
}

impl TextRule {
    pub fn token(&self) -> Option<TokenId> {
        if let Yield::Token(id) = self.yields { Some(id) } else { None }
    }
}
