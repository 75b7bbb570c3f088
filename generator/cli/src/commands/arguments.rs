//! The arguments that several commands share, and what is loaded from them.

use std::path::PathBuf;

use anoa::internals::diagnostic::{Diagnostic, Source, closest};
use anoa::internals::explain::Detail;
use anoa::internals::grammar::{Algorithm, Grammar};
use anoa::internals::pipeline::{self, Analysis, Options};
use anoa::internals::syntax::{Reading, with_includes};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::console::{self, Failure, Outcome};
use crate::algorithms::refusal::vast_empty_derivation;
use crate::notation::layout::printable;

#[derive(Args)]
pub(super) struct GrammarFile {
    /// The grammar file, or `-` for standard input
    #[arg(value_name = "GRAMMAR")]
    pub(super) path: PathBuf,
}

impl GrammarFile {
    pub(super) fn read(&self) -> Outcome<Source> {
        console::read(&self.path).map(with_includes).map_err(Failure::Call)
    }
}

#[derive(Args)]
pub(super) struct Output {
    /// Write to this file, not to standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub(super) file: Option<PathBuf>,
}

impl Output {
    pub(super) fn write(&self, content: &str, grammar: &Source) -> Outcome {
        console::write(content, self.file.as_deref(), grammar)
    }

    /// Writes text that is for people to read.
    pub(super) fn show(&self, text: &str, grammar: &Source) -> Outcome {
        self.write(&printable(text), grammar)
    }

    pub(super) fn json(&self, value: &Value, grammar: &Source) -> Outcome {
        self.write(&format!("{value}\n"), grammar)
    }
}

#[derive(Args)]
pub(super) struct Start {
    /// Use this one of several start symbols, not the first
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
}

impl Start {
    /// Its place among the grammar's start symbols.
    pub(super) fn index(&self, grammar: &Grammar) -> Outcome<usize> {
        let Some(wanted) = &self.start else { return Ok(0) };
        let names =
            || grammar.starts.iter().map(|&start| grammar.nonterminals[start].name.as_str());
        names().position(|name| name == wanted).ok_or_else(|| {
            let advice = closest(wanted, names())
                .map_or("add it to `%start`".to_owned(), |name| format!("did you mean `{name}`?"));
            Failure::Call(format!("`{}` is not a start symbol: {advice}", wanted.escape_debug()))
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    #[value(alias = "canonical-lr")]
    Lr1,
    Ll1,
    Earley,
}

impl Method {
    pub(super) fn lr(self) -> Option<Algorithm> {
        match self {
            Self::Lr0 => Some(Algorithm::Lr0),
            Self::Slr => Some(Algorithm::Slr),
            Self::Lalr => Some(Algorithm::Lalr),
            Self::Ielr => Some(Algorithm::Ielr),
            Self::Lr1 => Some(Algorithm::Lr1),
            Self::Ll1 | Self::Earley => None,
        }
    }
}

/// Reads the name of a method that makes a table.
pub(super) fn table_methods() -> impl TypedValueParser<Value = Method> {
    methods(|method| method != Method::Earley)
}

/// Reads the name of a method that makes an LR automaton.
pub(super) fn lr_methods() -> impl TypedValueParser<Value = Method> {
    methods(|method| method.lr().is_some())
}

fn methods(is_offered: fn(Method) -> bool) -> impl TypedValueParser<Value = Method> {
    let offered = Method::value_variants().iter().filter(|&&method| is_offered(method));
    PossibleValuesParser::new(offered.filter_map(Method::to_possible_value))
        .try_map(|name| Method::from_str(&name, false))
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
}

/// The options for a look at the rules of a grammar in any language.
pub(super) fn analysis_options(algorithm: Option<Algorithm>) -> Options {
    Options {
        reading: Reading::AnyLanguage,
        algorithm,
        detail: Detail::CountsOnly,
        deny_warnings: false,
    }
}

/// The grammar's useful rules, in spite of faulty actions.
pub(super) fn rules(source: &Source, format: Format) -> Outcome<Grammar> {
    let mut diagnostics = Vec::new();
    pipeline::read_useful(source, Reading::AnyLanguage, &mut diagnostics)
        .ok_or_else(|| refuse(diagnostics, source, format))
}

/// The grammar with its LR table, in spite of conflicts and cycles too.
pub(super) fn analysed(
    source: &Source,
    method: Option<Method>,
    format: Format,
) -> Outcome<Analysis> {
    let (analysis, diagnostics) =
        pipeline::analyse(source, analysis_options(method.and_then(Method::lr)));
    analysis.ok_or_else(|| refuse(diagnostics, source, format))
}

/// The analysis of a grammar whose table can be run, in spite of conflicts or faulty actions.
pub(super) fn runnable(
    source: &Source,
    method: Option<Method>,
    format: Format,
) -> Outcome<Analysis> {
    match pipeline::analyse(source, analysis_options(method.and_then(Method::lr))) {
        (Some(analysis), _) if analysis.is_runnable => {
            let error = vast_empty_derivation(&analysis.grammar, &analysis.nullable);
            error.map_or(Ok(analysis), |error| Err(refuse(vec![error], source, format)))
        }
        (_, diagnostics) => Err(refuse(diagnostics, source, format)),
    }
}

/// Shows the errors that keep a command from running.
pub(super) fn refuse(mut diagnostics: Vec<Diagnostic>, source: &Source, format: Format) -> Failure {
    diagnostics.retain(Diagnostic::is_error);
    match format {
        Format::Text => console::show_diagnostics(&diagnostics, source),
        Format::Json => {
            let report = json!({ "diagnostics": console::diagnostics_json(&diagnostics, source) });
            if let Err(failure @ Failure::Call(_)) = console::print_json(&report) {
                return failure;
            }
        }
    }
    Failure::Reported
}
