//! The text of a grammar file goes in; its [`File`] tree comes out, with every syntax error.
//!
//! The reader takes Bison, byacc, goyacc and grmtools files, and Anoa's own additions. It decides
//! nothing about what the names mean.

pub mod code;
mod cursor;
mod declarations;
mod define;
mod dialect;
mod flavour;
mod foreign;
mod includes;
pub mod lexer;
mod literal;
pub mod logos_enum;
mod rules;
mod sections;
pub mod sigils;
mod text_rules;
mod tree;

use code::Dialect;
pub use declarations::DIRECTIVES;
pub use includes::{open_plain_file, plain_file, with_includes, with_includes_from};
pub use literal::Literal;
pub use logos_enum::{LogosPattern, Patterns};
pub use tree::{
    Action, Algorithm, Alternative, Associativity, Backend, Declaration, DeclarationKind,
    DefaultReductions, Definition, Element, Entry, Fallback, File, ForeignDirective, Host, Mention,
    Message, Positions, Recovery, Repeat, Settings, Spelling, Term, Text, TextRule,
};

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::limits;

/// What the actions of a file are expected to be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// Rust, because a parser is to be generated.
    Rust,
    /// Whichever language they seem to be in, because only the rules matter.
    AnyLanguage,
}

/// Reads a file. Where there are errors, the tree holds what could be read around them.
pub fn read(source: &Source, reading: Reading) -> (File, Vec<Diagnostic>) {
    if let Some(error) = not_text(source).or_else(|| empty(source)) {
        return (File { is_damaged: true, ..File::default() }, vec![error]);
    }
    if reading == Reading::Rust {
        return sections::read(source, Dialect::Rust);
    }
    let (file, errors) = dialect::read(|dialect| sections::read(source, dialect));
    (File { is_foreign: flavour::is_foreign(&file), ..file }, errors)
}

/// Reads a file in any language, without those that it includes. It may be an included one itself,
/// and so needs neither a `%%` nor a rule.
pub fn read_alone(source: &Source) -> (File, Vec<Diagnostic>) {
    match not_text(source) {
        Some(error) => (File { is_damaged: true, ..File::default() }, vec![error]),
        None => dialect::read(|dialect| sections::read_alone(source, dialect)),
    }
}

fn not_text(source: &Source) -> Option<Diagnostic> {
    if source.is_cut {
        Some(Diagnostic::too_large(Span::default(), limits::FILE_BYTES >> 20, "MiB of text"))
    } else if let Some(at) = source.text.find('\0') {
        let error =
            Diagnostic::error(Span::new(at, at + 1), "this is a binary file, not a grammar");
        Some(
            error
                .here("a NUL byte")
                .help("save a grammar as UTF-8, or as UTF-16 with a byte-order mark"),
        )
    } else {
        None
    }
}

fn empty(source: &Source) -> Option<Diagnostic> {
    source.text.trim().is_empty().then(|| {
        Diagnostic::error(Span::default(), "the grammar file is empty")
            .help("the least grammar is `%%` and a rule, such as `start: 'a';`")
    })
}
