//! Makes the author's names safe where they go in Rust.

use indexmap::IndexMap;

use crate::diagnostic::{Source, Span};
use crate::syntax::code;
use crate::tree;

/// The names that a generated module has already.
const TAKEN: [&str; 2] = ["Parser", "Token"];

/// No name has more words than this.
const MOST_WORDS: usize = 6;

/// `name` with `_` for whatever a Rust name cannot hold.
fn identifier(name: &str) -> String {
    let name = name.replace(|character: char| !code::is_word_character(character), "_");
    if name.starts_with(code::is_word_start) { name } else { format!("_{name}") }
}

/// The words of `SelectStmt 2`, `select_stmt 2` or `SELECT-STMT 2`. Only ASCII ones count, since a
/// crate may forbid other names.
fn words(text: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for character in text.chars() {
        if character.is_ascii_alphanumeric() {
            let is_hump = character.is_ascii_uppercase() && !previous.is_ascii_uppercase();
            let is_full = words.len() == MOST_WORDS;
            match words.last_mut() {
                Some(word) if previous.is_ascii_alphanumeric() && !is_hump => word.push(character),
                _ if is_full => break,
                _ => words.push(character.into()),
            }
        }
        previous = character;
    }
    words.iter_mut().for_each(|word| word.make_ascii_lowercase());
    words
}

/// `select_stmt_2`, after `otherwise` if it would not begin with a letter.
pub(crate) fn snake_case(text: &str, otherwise: &str) -> String {
    let mut words = words(text);
    if !words.first().is_some_and(|first| first.starts_with(char::is_alphabetic)) {
        words.insert(0, otherwise.to_owned());
    }
    words.join("_")
}

/// `SelectStmt2` from `select_stmt_2`.
pub(crate) fn camel_case(snake: &str) -> String {
    snake.split('_').map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect()
}

/// Hands out each name once: `expr`, then `expr_b`, `expr_c` and so on.
#[derive(Default)]
pub(crate) struct Namer(IndexMap<String, usize>);

impl Namer {
    pub(crate) fn without(reserved: &[&str]) -> Self {
        Self(reserved.iter().map(|&name| (name.to_owned(), 1)).collect())
    }

    pub(crate) fn name(&mut self, wanted: String) -> String {
        loop {
            let count = self.0.entry(wanted.clone()).or_default();
            *count += 1;
            let name = match *count {
                1 => return wanted,
                count @ 2..=26 => format!("{wanted}_{}", char::from(b'a' + count as u8 - 1)),
                count => format!("{wanted}_z{count}"),
            };
            if !self.0.contains_key(&name) {
                self.0.insert(name.clone(), 1);
                return name;
            }
        }
    }
}

/// `name` as Rust must write it.
pub(crate) fn raw(name: &str) -> String {
    format!("{}{name}", if code::is_keyword(name) { "r#" } else { "" })
}

/// A name for a module that is none of the `others`.
pub(crate) fn module(name: &str, others: &[String]) -> String {
    unique(&raw(&identifier(name)), |name| {
        code::is_reserved(name) || TAKEN.contains(&name) || others.iter().any(|other| other == name)
    })
}

/// `name`, with as many `_` after it as it takes.
pub(crate) fn unique(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    tree::names::unique(name, "_", is_taken)
}

/// `text` as it can stand in a `//` comment.
pub(crate) fn comment(text: &str) -> String {
    let escaped = |character: char| match character {
        _ if matches!(character, ' '..='~') || code::is_word_character(character) => {
            character.to_string()
        }
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escaped).collect()
}

/// `text` as code in a doc comment.
pub(crate) fn doc_code(text: &str) -> String {
    let text = comment(text);
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// `calc.y:23`. Rust has no `#line`, so this goes on the line itself, where rustc will print it.
pub(crate) fn place(source: &Source, span: Span) -> String {
    place_below(source, span, 0)
}

/// The same, so many lines further down.
pub(crate) fn place_below(source: &Source, span: Span, lines: usize) -> String {
    let name = source.part(span.start).name.map_or_else(|| source.file_name(), str::to_owned);
    format!("{}:{}", comment(&name), source.line(span.start) + lines)
}
