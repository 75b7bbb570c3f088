//! The arguments that several commands share, and what is loaded from them.

use std::path::PathBuf;

use anoa::internals::diagnostic::{Diagnostic, Source};
use anoa::internals::explain::Detail;
use anoa::internals::grammar::Algorithm;
use anoa::internals::pipeline::{self, Analysis, Options};
use anoa::internals::syntax::Reading;
use clap::{Args, ValueEnum};
use serde_json::json;

use crate::console::{self, Failure, Outcome};

#[derive(Args)]
pub(super) struct GrammarFile {
    /// The grammar file, or `-` for standard input
    #[arg(value_name = "GRAMMAR")]
    pub(super) path: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Method {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    #[value(alias = "canonical-lr")]
    Lr1,
}

impl From<Method> for Algorithm {
    fn from(method: Method) -> Self {
        match method {
            Method::Lr0 => Self::Lr0,
            Method::Slr => Self::Slr,
            Method::Lalr => Self::Lalr,
            Method::Ielr => Self::Ielr,
            Method::Lr1 => Self::Lr1,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    /// One object a line
    Json,
}

/// The options for a look at the rules of a grammar in any language.
pub(super) fn analysis_options(method: Option<Method>) -> Options {
    Options {
        reading: Reading::AnyLanguage,
        algorithm: method.map(Algorithm::from),
        detail: Detail::CountsOnly,
        deny_warnings: false,
    }
}

/// The analysis of a grammar whose table can be run, in spite of conflicts or faulty actions.
pub(super) fn runnable(
    source: &Source,
    method: Option<Method>,
    format: Format,
) -> Outcome<Analysis> {
    match pipeline::analyse(source, analysis_options(method)) {
        (Some(analysis), _) if analysis.is_runnable => Ok(analysis),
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
