//! The reports on conflicts: as they read, and against oracles on random grammars.

mod derivations;
mod manual;
mod properties;
mod random;
mod reports;

use anoa::internals::diagnostic::{Colour, Diagnostic, Lint, Source, render};
use anoa::internals::explain::Detail;
use anoa::internals::pipeline::{self, Analysis, Options};
use anoa::internals::syntax::Reading;

fn analyse(source: &Source, detail: Detail) -> (Option<Analysis>, Vec<Diagnostic>) {
    let options = Options { reading: Reading::Rust, algorithm: None, detail, deny_warnings: false };
    pipeline::analyse(source, options)
}

/// What is said of a grammar, without the warnings that are not about its conflicts.
fn diagnostics(source: &Source, detail: Detail) -> Vec<Diagnostic> {
    let (_, mut all) = analyse(source, detail);
    all.retain(|found| matches!(found.lint, None | Some(Lint::WrongExpect)));
    all
}

fn output(path: &str, grammar: &str, detail: Detail) -> String {
    let source = Source::new(path, grammar);
    render(&diagnostics(&source, detail), &source, Colour::Plain)
}
