//! Runs the stages in order, for a build and for the command alike.

use crate::analysis::{Nullable, cycles};
use crate::diagnostic::{Diagnostic, Severity, Source, has_errors};
use crate::emit;
use crate::explain::{self, Detail};
use crate::grammar::{self, Algorithm, Grammar};
use crate::lexicon;
use crate::messages::{self, Messages};
use crate::syntax::{self, Reading};
use crate::table::{self, Packed, Table};
use crate::tree::{self, Tree};

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub reading: Reading,
    /// Overrides the grammar's `lr.type`.
    pub algorithm: Option<Algorithm>,
    pub detail: Detail,
    pub deny_warnings: bool,
}

/// A grammar with its full table.
#[derive(Debug)]
pub struct Analysis {
    pub grammar: Grammar,
    pub nullable: Nullable,
    pub algorithm: Algorithm,
    pub table: Table,
    /// The types of its `%tree`, if they are sound.
    pub tree: Option<Tree>,
    /// Whether a parser on this table always stops.
    pub is_runnable: bool,
}

/// The grammar as it was written, useless rules and all.
pub fn read(
    source: &Source,
    reading: Reading,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let (file, errors) = syntax::read(source, reading);
    diagnostics.extend(errors);
    let (grammar, found) = grammar::lower(&file, source);
    diagnostics.extend(found);
    grammar
}

/// The grammar without its useless rules.
pub fn read_useful(
    source: &Source,
    reading: Reading,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let (grammar, found) = grammar::remove_useless(read(source, reading, diagnostics)?);
    diagnostics.extend(found);
    grammar
}

/// The table if one can be built, conflicts or not, and all that there is to say of the grammar.
pub fn analyse(source: &Source, options: Options) -> (Option<Analysis>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let Some(grammar) = read_useful(source, options.reading, &mut diagnostics) else {
        diagnostics.retain(Diagnostic::is_error);
        diagnostics.sort_by_key(|error| (error.file.is_some(), error.span().start));
        return (None, diagnostics);
    };
    diagnostics.extend(lexicon::check(&grammar));
    let tree = tree::tree(&grammar).and_then(|it| it.map_err(|all| diagnostics.extend(all)).ok());
    let nullable = Nullable::new(&grammar);
    let algorithm = options
        .algorithm
        .or(grammar.settings.algorithm.map(|declared| declared.0))
        .unwrap_or_default();
    let mut endless = cycles(&grammar, &nullable);
    let table =
        Table::new(&grammar, &nullable, algorithm).map_err(|error| diagnostics.push(error)).ok();
    if let (Some(table), []) = (&table, &endless[..]) {
        endless.extend(table.endless.clone());

        diagnostics.extend(explain::conflicts(
            &grammar,
            &nullable,
            table,
            algorithm,
            options.detail,
        ));
        diagnostics.extend(table::lints(&grammar, table));
        diagnostics.extend(emit::refuse_as_code(&grammar, table));
    }
    let is_runnable = endless.is_empty();
    if let Some(table) = table.as_ref().filter(|_| is_runnable) {
        diagnostics.extend(messages::wrong_examples(&grammar, &nullable, table));
    }
    diagnostics.append(&mut endless);
    apply_lint_levels(&mut diagnostics, &grammar, options.deny_warnings);
    (
        table.map(|table| Analysis { grammar, nullable, algorithm, table, tree, is_runnable }),
        diagnostics,
    )
}

/// Drops the warnings that the grammar allows, and makes errors of the rest if they are denied.
pub fn apply_lint_levels(
    diagnostics: &mut Vec<Diagnostic>,
    grammar: &Grammar,
    deny_warnings: bool,
) {
    diagnostics.retain(|found| {
        found.is_error() || found.lint.is_none_or(|lint| !grammar.settings.allowed.contains(&lint))
    });
    for warning in
        diagnostics.iter_mut().filter(|found| deny_warnings && found.severity == Severity::Warning)
    {
        warning.severity = Severity::Error;
    }
}

/// A parser's source, and the grammar that it was made from.
#[derive(Debug)]
pub struct Generated {
    pub rust: String,
    pub grammar: Grammar,
}

/// The parser, unless the grammar has errors.
pub fn generate(source: &Source, deny_warnings: bool) -> (Option<Generated>, Vec<Diagnostic>) {
    let options = Options {
        reading: Reading::Rust,
        algorithm: None,
        detail: Detail::FirstFew,
        deny_warnings,
    };
    let (analysis, diagnostics) = analyse(source, options);
    let generated = analysis.filter(|_| !has_errors(&diagnostics)).map(
        |Analysis { grammar, nullable, table, tree, .. }| {
            let packed = Packed::new(&grammar, &table::compact(&grammar, &table));
            let messages = Messages::new(&grammar, &nullable, &table, &packed);
            Generated {
                rust: emit::parser(source, &grammar, &packed, &messages, tree.as_ref()),
                grammar,
            }
        },
    );
    (generated, diagnostics)
}
