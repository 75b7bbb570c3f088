//! `anoa report`: all that the workbench shows of a grammar, on one HTML page.

use anoa::internals::explain::{self, Detail};
use anoa::internals::pipeline;
use clap::Args;

use super::arguments::{Format, GrammarFile, Method, Output, analysis_options, lr_methods, refuse};
use super::console::Outcome;
use crate::algorithms::classes::classify;
use crate::views::report::page;

/// With more conflicts than this, as a large grammar has under LR(0), only the first are explained.
const MOST_EXPLAINED: usize = 1000;

/// Write one self-contained HTML page: a verdict, the rules as diagrams, conflicts, states and tables
#[derive(Args)]
#[command(after_help = "Example:\n  anoa report calc.y -o report.html")]
pub(super) struct ReportCommand {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Build the states this way, whatever the grammar's `lr.type`
    #[arg(long, value_parser = lr_methods())]
    algorithm: Option<Method>,
    #[command(flatten)]
    output: Output,
}

impl ReportCommand {
    pub(super) fn run(self) -> Outcome {
        let source = self.grammar.read()?;
        let options = analysis_options(self.algorithm.and_then(Method::lr));
        let (analysis, diagnostics) = pipeline::analyse(&source, options);
        let Some(analysis) = analysis else {
            return Err(refuse(diagnostics, &source, Format::Text));
        };
        let classes = classify(&analysis.grammar)
            .map_err(|error| refuse(vec![error], &source, Format::Text))?;

        let (shift_reduce, reduce_reduce) = analysis.table.conflict_counts();
        let detail = if shift_reduce + reduce_reduce > MOST_EXPLAINED {
            Detail::FirstFew
        } else {
            Detail::All
        };
        let pipeline::Analysis { grammar, nullable, table, algorithm, .. } = &analysis;
        // Conflicts are not explained in a grammar with cycles: its errors say enough.
        let conflicts = match analysis.is_runnable {
            true => explain::conflicts(grammar, nullable, table, *algorithm, detail),
            false => Vec::new(),
        };
        self.output.write(&page(&source, &analysis, &diagnostics, &classes, &conflicts), &source)
    }
}
