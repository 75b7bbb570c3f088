//! The Rust around the rules.

use std::path::PathBuf;

use indexmap::IndexSet;

use super::block::Block;
use super::symbols::TokenId;
use crate::syntax::Text;

#[derive(Clone, Debug, Default)]
pub struct Host {
    pub prologue: Vec<Text>,
    pub epilogue: Option<Text>,
    pub token_type: Option<Text>,
    pub error_type: Option<Text>,
    /// Each parameter of `%generics` with its bounds, and each part of its `where` clause.
    pub generics: Vec<Text>,
    pub predicates: Vec<Text>,
    /// The name and type of each `%parse-param`.
    pub parameters: Vec<(String, Text)>,
    pub patterns: Vec<Pattern>,
    pub lexer: Option<Lexer>,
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
}
