//! A file whose code may be in any language goes in; its tree by that language's lexical rules
//! comes out.
//!
//! To read without errors proves little: C's `/* a/*b */` opens two comments in Rust, and Rust's
//! `f::<'a>() } | 'b'` has a character literal in C. Either can swallow a rule without a word.

use super::code::{self, Dialect, Kind, Piece};
use super::{File, flavour};
use crate::diagnostic::Diagnostic;

pub(super) fn read(
    read_as: impl Fn(Dialect) -> (File, Vec<Diagnostic>),
) -> (File, Vec<Diagnostic>) {
    let mut best = read_as(Dialect::Rust);
    let may_be_rust = best.1.is_empty() && is_plausible(&best.0);
    if may_be_rust && flavour::declares_rust(&best.0) {
        return best;
    }
    let reach =
        |errors: &[Diagnostic]| errors.first().map_or(usize::MAX, |error| error.span().start);
    for dialect in [Dialect::C, Dialect::Go] {
        let other = read_as(dialect);
        if other.1.is_empty()
            && is_plausible(&other.0)
            && (!may_be_rust || flavour::looks_foreign(&other.0))
        {
            return other;
        }
        if reach(&other.1) > reach(&best.1) {
            best = other;
        }
    }
    best
}

/// Whether the code, as it was read, is free of what the file's dialect cannot have.
fn is_plausible(file: &File) -> bool {
    let host = file.host.prologue.iter().map(|prologue| prologue.text.as_str());
    let is_go =
        |code: &str| code.lines().any(|line| line.starts_with("package ") && !line.contains(';'));
    if file.dialect != Dialect::Go && host.clone().any(is_go) {
        return false;
    }
    host.chain(flavour::actions(file)).all(|code| {
        code::pieces(code, file.dialect)
            .all(|piece| !is_alien(piece, &code[piece.end()..], file.dialect))
    })
}

/// Whether this piece, with the text `after` it, belongs to another language than `dialect`.
fn is_alien(piece: Piece<'_>, after: &str, dialect: Dialect) -> bool {
    /// C's `'RIFF'`, with its quotes.
    const LONGEST_CHARACTER_LITERAL: usize = 6;

    match (dialect, piece.kind, piece.text) {
        (Dialect::Rust | Dialect::C, _, "`") | (Dialect::Rust | Dialect::Go, _, "\\") => true,
        (Dialect::Rust | Dialect::C, _, ":") if after.starts_with('=') => true,
        (Dialect::Rust, Kind::Lifetime, _) => after.starts_with('\''),
        (Dialect::Rust, Kind::Word, "R" | "LR" | "uR" | "UR" | "u8R") => after.starts_with('"'),
        (Dialect::Rust, ..) => false,
        // The text from one of Rust's lifetimes to the next quote.
        (_, Kind::Literal, text) => {
            text.starts_with('\'')
                && !text.starts_with("'\\")
                && text.chars().count() > LONGEST_CHARACTER_LITERAL
        }
        (_, _, ":") => after.starts_with(":<"),
        (_, _, "let") => {
            after.strip_prefix(' ').is_some_and(|name| name.starts_with(code::is_word_start))
        }
        (_, _, "r" | "br") => after.starts_with(['#', '"']),
        (_, _, "if" | "for" | "return") => false,
        (_, Kind::Word, _) => after.starts_with("!(") || after.starts_with("!["),
        _ => false,
    }
}
