//! The same grammars, from the back end that writes states as code.

use logos::Logos;
use workloads::{arithmetic, json};

anoa_runtime::include_parser!(arithmetic_code);
anoa_runtime::include_parser!(json_code);

/// The checksum of the sentences' values, with a new parse for each.
pub fn arithmetic(sentences: &[Vec<arithmetic::Token>]) -> Option<u64> {
    arithmetic::checksum(sentences, |tokens| arithmetic_code::parse(tokens.iter().copied()).ok())
}

/// The tree of a document.
pub fn json(text: &str) -> Option<json::Value<'_>> {
    json_code::parse(json::Token::lexer(text).spanned()).ok()
}
