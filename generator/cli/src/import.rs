//! A LALRPOP grammar goes in; an Anoa grammar for the same language and values comes out.
//!
//! Each stage imports only those above it:
//!
//! | Stage | Does |
//! |---|---|
//! | `model`, `namer`, `rust` | The file as a tree; new names; and changes to its Rust, made on lexemes alone |
//! | `read` | Reads it, and settles `#[cfg]` |
//! | `shape` | Writes out what Anoa has no form for: `#[precedence]` and conditional macros |
//! | `tokens` | Makes the tokens of `extern`, `match` and the patterns in rules |
//! | `values` | Finds each symbol's type and whether its value is read, and gives it one if it has none |
//! | `write` | Writes the `.y` file |

mod model;
mod namer;
mod read;
mod rust;
mod shape;
mod tokens;
mod values;
mod write;

use anoa::internals::diagnostic::{Diagnostic, Source, has_errors};
use anoa::internals::explain::Detail;
use anoa::internals::grammar::Algorithm;
use anoa::internals::pipeline::{self, Options};
use anoa::internals::syntax::Reading;

use self::model::{Grammar, warning};
use self::tokens::Tokens;
use self::values::Values;
use crate::format::format;

pub struct Imported {
    pub text: String,
    /// What needs a person, at its place in the LALRPOP file. Each is a comment in `text` too.
    pub warnings: Vec<Diagnostic>,
}

/// `features` are those that `#[cfg]` takes to be on.
pub fn import(source: &Source, features: &[String]) -> Result<Imported, Diagnostic> {
    let mut grammar = shape::write_out(read::read(source, features)?)?;
    let mut with_lists = grammar.clone();
    let has_lists = shape::use_standard_lists(&mut with_lists);
    let mut found = Vec::new();
    // Our lists have other rules, and so could have other conflicts.
    for algorithm in [Algorithm::Lalr, Algorithm::Ielr] {
        for candidate in has_lists.then_some(&with_lists).into_iter().chain([&grammar]) {
            let imported = translate(candidate.clone(), algorithm)?;
            found = check(&imported.text);
            if !has_errors(&found) {
                return Ok(imported);
            }
        }
    }
    let first = found.iter().find(|one| one.is_error()).map_or("", |error| &error.message);
    let message = format!("`anoa check` finds errors in this grammar; the first is: {first}");
    grammar.notes.warnings.push(warning(grammar.span, message));
    translate(grammar, Algorithm::Ielr)
}

fn translate(mut grammar: Grammar, algorithm: Algorithm) -> Result<Imported, Diagnostic> {
    let tokens = Tokens::of(&grammar)?;
    let values = Values::settle(&mut grammar, &tokens)?;
    let (text, warnings) = write::file(&grammar, &values, algorithm);
    // A text with syntax errors stays as it is, and `check` then warns of them.
    let text = format(&Source::new("imported.y", &text)).unwrap_or(text);
    Ok(Imported { text, warnings })
}

fn check(text: &str) -> Vec<Diagnostic> {
    let (reading, detail) = (Reading::Rust, Detail::CountsOnly);
    let options = Options { reading, algorithm: None, detail, deny_warnings: false };
    pipeline::analyse(&Source::new("imported.y", text), options).1
}
