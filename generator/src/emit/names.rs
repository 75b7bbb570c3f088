//! Makes the author's names safe where they go in Rust.

use crate::diagnostic::{Source, Span};

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref \
    return static struct trait true try type typeof unsafe unsized use virtual where while yield";
/// Words that cannot be raw identifiers, and the names that a generated module has already.
const TAKEN: [&str; 7] = ["_", "crate", "self", "Self", "super", "Parser", "Token"];

/// `name` with `_` for whatever a Rust name cannot hold.
pub(crate) fn identifier(name: &str) -> String {
    let name = name.replace(|character: char| !character.is_alphanumeric(), "_");
    if name.starts_with(|first: char| !first.is_numeric()) { name } else { format!("_{name}") }
}

/// A name for a module that is none of the `others`.
pub(super) fn module(name: &str, others: &[String]) -> String {
    let name = identifier(name);
    let raw = if KEYWORDS.split_whitespace().any(|keyword| keyword == name) { "r#" } else { "" };
    unique(&format!("{raw}{name}"), |name| {
        TAKEN.contains(&name) || others.iter().any(|other| other == name)
    })
}

/// `name`, with as many `_` after it as it takes.
pub(super) fn unique(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name.push('_');
    }
    name
}

/// `text` as it can stand in a `//` comment.
pub(super) fn comment(text: &str) -> String {
    let escaped = |character: char| match character {
        ' '..='~' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escaped).collect()
}

/// `calc.y:23`. Rust has no `#line`, so this goes on the line itself, where rustc will print it.
pub(super) fn place(source: &Source, span: Span) -> String {
    place_of_line(source, source.line(span.start))
}

pub(super) fn place_of_line(source: &Source, line: usize) -> String {
    format!("{}:{line}", comment(&source.file_name()))
}
