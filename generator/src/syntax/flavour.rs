//! Guesses whether a file's actions are meant for Anoa or for another generator.
//!
//! `anoa check` holds Anoa's actions to Anoa's rules, as a build does, but must not fault a C
//! grammar for `$0` or for the value of an untyped token. The guess also helps to choose
//! the dialect.

use super::code::{self, Dialect};
use super::{File, Term};

pub(super) fn is_foreign(file: &File) -> bool {
    (file.dialect != Dialect::Rust && !uses_our_directives(file)) || looks_foreign(file)
}

/// The guess, whatever dialect the file was read in.
pub(super) fn looks_foreign(file: &File) -> bool {
    // C has only statements, and a Rust action with a value ends in an expression.
    let is_statements = |code| {
        let last = code::pieces(code, file.dialect).filter(|piece| !piece.is_blank()).last();
        last.is_none_or(|last| matches!(last.text, ";" | "}"))
    };
    !uses_our_directives(file)
        && (is_plainly_foreign(file)
            || (!is_plainly_rust(file) && actions(file).all(is_statements)))
}

/// Whether the declarations show that the code is Rust, for Anoa or for grmtools.
pub(super) fn declares_rust(file: &File) -> bool {
    uses_our_directives(file)
        || file.is_grmtools
        || file.definitions.iter().any(|definition| definition.ty.is_some())
        || (is_plainly_rust(file) && !is_plainly_foreign(file))
}

fn is_plainly_foreign(file: &File) -> bool {
    file.is_grmtools
        || file.foreign_directives.iter().any(|directive| directive.is_telltale)
        || file.host.parameters.iter().any(|parameter| !parameter.text.contains(':'))
        || host_has_line(file, &["#include", "#define", "#if", "package ", "import ", "int "])
        || actions(file)
            .any(|code| ["$<", "$lexer", "$span"].iter().any(|mark| code.contains(mark)))
}

fn is_plainly_rust(file: &File) -> bool {
    host_has_line(file, &["use ", "fn ", "pub "]) || has_rust_types(file)
}

fn uses_our_directives(file: &File) -> bool {
    let host = &file.host;
    file.logos.is_some()
        || host.token_type.is_some()
        || host.error_type.is_some()
        || host.positions.is_some()
        || !(host.generics.is_empty() && file.patterns.is_empty() && file.inserts.is_empty())
        || !file.text_rules.is_empty()
        || file.settings.max_depth.is_some()
        || file.settings.backend.is_some()
        || file.settings.tree.is_some()
}

fn host_has_line(file: &File, starts: &[&str]) -> bool {
    let blocks = file.host.prologue.iter().chain(&file.host.epilogue);
    blocks
        .flat_map(|block| block.text.lines())
        .any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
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

/// The code of the actions that are in no group.
pub(super) fn actions(file: &File) -> impl Iterator<Item = &str> {
    let alternatives = file.definitions.iter().flat_map(|definition| &definition.alternatives);
    alternatives.flat_map(|alternative| {
        let mid_rule = alternative.elements.iter().filter_map(|element| match &element.term {
            Term::MidRule(action) => Some(action),
            _ => None,
        });
        mid_rule.chain(&alternative.action).map(|action| action.code.text.as_str())
    })
}
