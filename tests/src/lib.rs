//! What the tests share: a lexer, random grammars, oracles, and a way to run rustc.

#![allow(missing_docs, reason = "only the tests use this")]

pub mod compile;
pub mod lexer;
pub mod oracle;
pub mod random;

/// The examples in the reference pages, whose grammars the build script has generated.
#[cfg(doctest)]
#[doc = include_str!("../../docs/errors.md")]
#[doc = include_str!("../../docs/grammar.md")]
#[doc = include_str!("../../docs/lalrpop.md")]
#[doc = include_str!("../../docs/parser.md")]
#[doc = include_str!("../../docs/recovery.md")]
#[doc = include_str!("../../docs/tokens.md")]
#[doc = include_str!("../../docs/trees.md")]
struct Docs;

use std::path::{Path, PathBuf};

use anoa::internals::diagnostic::{Colour, Diagnostic, Source, render};
use anoa::internals::explain::Detail;
use anoa::internals::grammar::Algorithm;
use anoa::internals::pipeline::{self, Analysis, Options};
use anoa::internals::syntax::Reading;

/// A path from the root of the checkout.
pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(path)
}

/// A path in the folder that `ANOA_SHARED` names.
pub fn in_shared(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("ANOA_SHARED").expect("ANOA_SHARED is not set")).join(path)
}

pub fn textbook(name: &str) -> String {
    std::fs::read_to_string(in_project("tests/grammars/textbook").join(name)).unwrap()
}

/// What `anoa check` finds, without explaining conflicts.
pub fn check(
    grammar: impl AsRef<[u8]>,
    algorithm: Option<Algorithm>,
) -> (Option<Analysis>, Vec<Diagnostic>) {
    let options = Options {
        reading: Reading::AnyLanguage,
        algorithm,
        detail: Detail::CountsOnly,
        deny_warnings: false,
    };
    pipeline::analyse(&Source::new("test.y", grammar), options)
}

/// The table of a grammar that must have one.
pub fn analyse(grammar: impl AsRef<[u8]>, algorithm: Option<Algorithm>) -> Analysis {
    let (analysis, diagnostics) = check(&grammar, algorithm);
    analysis.unwrap_or_else(|| {
        panic!("{}", render(&diagnostics, &Source::new("test.y", grammar), Colour::Plain))
    })
}

/// The errors and warnings of a build.
pub fn build_messages(grammar: &str) -> String {
    let source = Source::new(in_project("tests/src/test.y"), grammar);
    let (_, diagnostics) = pipeline::generate(&source, false);
    let folder = format!("{}/", in_project("tests/src").display());
    render(&diagnostics, &source, Colour::Plain).replace(&folder, "")
}
