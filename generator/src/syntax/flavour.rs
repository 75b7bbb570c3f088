//! Guesses whether a file's actions are meant for Anoa or for another generator.
//!
//! `anoa check` holds Anoa's actions to Anoa's rules, as a build does, but must not fault a C
//! grammar for `$0` or for the value of an untyped token. The guess changes no table.

use super::code::{self, Dialect};
use super::{Action, File, Term};

pub(super) fn is_foreign(file: &File) -> bool {
    if uses_our_directives(file) {
        return false;
    }
    let host =
        || file.host.prologue.iter().chain(&file.host.epilogue).map(|code| code.text.as_str());
    let actions = || actions(file).map(|action| action.code.text.as_str());
    let is_plainly_foreign = file.dialect != Dialect::Rust
        || file.is_grmtools
        || file.foreign_directives.iter().any(|directive| directive.is_telltale)
        || file.host.parameters.iter().any(|parameter| !parameter.text.contains(':'))
        || host().any(|code| {
            has_line(code, &["#include", "#define", "#if", "package ", "import ", "int "])
        })
        || actions().any(|code| ["$<", "$lexer", "$span"].iter().any(|mark| code.contains(mark)));
    let is_plainly_rust =
        host().any(|code| has_line(code, &["use ", "fn ", "pub "])) || has_rust_types(file);
    // C has only statements, and a Rust action with a value ends in an expression.
    let is_statements =
        |code| code::significant(code).last().is_none_or(|last| matches!(last.text, ";" | "}"));
    is_plainly_foreign || (!is_plainly_rust && actions().all(is_statements))
}

fn uses_our_directives(file: &File) -> bool {
    let host = &file.host;
    file.logos.is_some()
        || host.token_type.is_some()
        || host.error_type.is_some()
        || !(host.generics.is_empty() && file.patterns.is_empty() && file.inserts.is_empty())
        || file.settings.max_depth.is_some()
}

fn has_line(code: &str, starts: &[&str]) -> bool {
    code.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
}

fn has_rust_types(file: &File) -> bool {
    const WORDS: &str =
        "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 String Vec Box Option";
    let entries = file.declarations.iter().flat_map(|declaration| &declaration.entries);
    let mut types = entries.filter_map(|entry| entry.ty.as_ref());
    file.definitions.iter().any(|definition| definition.ty.is_some())
        || types.any(|ty| {
            ty.text.contains('\'') || WORDS.split(' ').any(|word| code::mentions(&ty.text, word))
        })
}

fn actions(file: &File) -> impl Iterator<Item = &Action> {
    let alternatives = file.definitions.iter().flat_map(|definition| &definition.alternatives);
    alternatives.flat_map(|alternative| {
        let mid_rule = alternative.elements.iter().filter_map(|element| match &element.term {
            Term::MidRule(action) => Some(action),
            _ => None,
        });
        mid_rule.chain(&alternative.action)
    })
}
