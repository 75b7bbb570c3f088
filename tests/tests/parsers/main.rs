//! Runs the parsers that the build script generated from `grammars/run`.

mod actions;
mod error_rules;
mod errors;
mod lexers;
mod nearest;
mod repair;
mod sugar;
mod surface;
mod text;
mod trace;
mod trees;

use std::fmt::Display;

use anoa_runtime::{Error, include_parser};

include_parser!(arithmetic);

/// `3..4 the message`.
fn shown<L: Display, E: Display>(error: &Error<L, E>) -> String {
    format!("{:?} {error}", error.span())
}

fn all_shown<L: Display, E: Display>(errors: &[Error<L, E>]) -> Vec<String> {
    errors.iter().map(shown).collect()
}

fn evaluate(text: &str) -> Result<i64, String> {
    arithmetic::parse(anoa_tests::lexer::lex(text), &[("x", 7)], 1).map_err(|error| shown(&error))
}
