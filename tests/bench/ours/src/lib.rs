//! The workloads as Anoa parses them. A function that gives an `Option` gives `None` on any error.

pub mod code;
pub mod deep;

use logos::Logos;
use workloads::{
    arithmetic::{Token, checksum},
    json::{Token as JsonToken, Value},
};

anoa_runtime::include_parser!(pub arithmetic);
anoa_runtime::include_parser!(pub json);
anoa_runtime::include_parser!(json_alone);
anoa_runtime::include_parser!(pub json_tree);
// Arithmetic with an `error` rule, so that `recover` makes no repairs.
anoa_runtime::include_parser!(forgiving);

/// The checksum of the sentences' values, with a new parse for each.
pub fn arithmetic(sentences: &[Vec<Token>]) -> Option<u64> {
    checksum(sentences, |tokens| arithmetic::parse(tokens.iter().copied()).ok())
}

/// The same from one `Parser`.
pub fn arithmetic_reusing(
    parser: &mut arithmetic::Parser,
    sentences: &[Vec<Token>],
) -> Option<u64> {
    checksum(sentences, |tokens| parser.parse(tokens.iter().copied()).ok())
}

/// The same from the grammar with an `error` rule.
pub fn forgiving(sentences: &[Vec<Token>]) -> Option<u64> {
    checksum(sentences, |tokens| forgiving::parse(tokens.iter().copied()).ok())
}

/// A way to recover: it gives the value, if any, and the number of errors.
pub type Recover = fn(&[Token]) -> (Option<f64>, usize);

/// Recovers by repair.
pub fn recover_by_repair(tokens: &[Token]) -> (Option<f64>, usize) {
    let (value, errors) = arithmetic::recover(tokens.iter().copied());
    (value, errors.len())
}

/// Recovers by the `error` rule.
pub fn recover_by_rule(tokens: &[Token]) -> (Option<f64>, usize) {
    let (value, errors) = forgiving::recover(tokens.iter().copied());
    (value, errors.len())
}

/// The tree of a document.
pub fn json(text: &str) -> Option<Value<'_>> {
    json::parse(JsonToken::lexer(text).spanned()).ok()
}

/// The same with the tokens in the grammar.
pub fn json_alone(text: &str) -> Option<Value<'_>> {
    json_alone::parse_text(text).ok()
}

/// The same from `recover`.
pub fn json_recovering(text: &str) -> Option<Value<'_>> {
    let (value, errors) = json::recover(JsonToken::lexer(text).spanned());
    value.filter(|_| errors.is_empty())
}
