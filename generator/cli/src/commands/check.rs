//! `anoa check`: a grammar's figures, and all that is wrong with it.

use anoa::internals::diagnostic::has_errors;
use anoa::internals::explain::Detail;
use anoa::internals::pipeline::{self, Analysis, Options};
use anoa::internals::table::{self, Packed};
use clap::Args;
use serde_json::{Value, json};

use super::arguments::{Format, GrammarFile, Method, analysis_options};
use crate::console::{self, Failure, Outcome};

/// Report a grammar's errors, conflicts and size
#[derive(Args)]
#[command(after_help = "Example:\n  anoa check calc.y --algorithm ielr --explain")]
pub(super) struct Check {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Build the table this way, whatever the grammar's `lr.type`
    #[arg(long, value_enum)]
    algorithm: Option<Method>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Explain every conflict, those that `%expect` accepts too
    #[arg(long)]
    explain: bool,
    /// Make an error of each warning that the grammar does not `%allow`
    #[arg(long)]
    deny_warnings: bool,
}

impl Check {
    pub(super) fn run(self) -> Outcome {
        let source = console::read_grammar(&self.grammar.path)?;
        let detail = if self.explain { Detail::All } else { Detail::FirstFew };
        let options = Options {
            detail,
            deny_warnings: self.deny_warnings,
            ..analysis_options(self.algorithm)
        };
        let (analysis, diagnostics) = pipeline::analyse(&source, options);
        let figures = analysis.as_ref().map(Figures::of);
        let printed = match self.format {
            Format::Text => {
                console::show_diagnostics(&diagnostics, &source);
                console::print(&figures.map(|figures| figures.text()).unwrap_or_default())
            }
            Format::Json => {
                let mut report = figures.map_or(json!({}), |figures| figures.json());
                report["diagnostics"] = console::diagnostics_json(&diagnostics, &source);
                console::print_json(&report)
            }
        };
        match printed {
            Ok(()) | Err(Failure::PipeClosed) if has_errors(&diagnostics) => Err(Failure::Reported),
            other => other,
        }
    }
}

struct Figures {
    algorithm: &'static str,
    rules: usize,
    states: usize,
    compact_states: usize,
    conflicts: (usize, usize),
    table_bytes: usize,
}

impl Figures {
    fn of(Analysis { grammar, table, algorithm, .. }: &Analysis) -> Self {
        let compact = table::compact(grammar, table);
        Self {
            algorithm: algorithm.title(),
            rules: grammar.rule_count(),
            states: table.rows.len(),
            compact_states: compact.rows.len(),
            conflicts: table.conflict_counts(),
            table_bytes: Packed::new(grammar, &compact).bytes(),
        }
    }

    fn text(&self) -> String {
        let Self { algorithm, rules, states, compact_states, table_bytes, .. } = self;
        let conflicts = match self.conflicts {
            (0, 0) => "none".to_owned(),
            (shift_reduce, reduce_reduce) => {
                format!("{shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce")
            }
        };
        format!(
            "rules      {rules}\n\
             states     {states} in {algorithm}, {compact_states} after compaction\n\
             conflicts  {conflicts}\n\
             tables     {table_bytes} bytes\n"
        )
    }

    fn json(&self) -> Value {
        json!({
            "rules": self.rules,
            "states": self.states,
            "shift_reduce": self.conflicts.0,
            "reduce_reduce": self.conflicts.1,
            "compact_states": self.compact_states,
            "table_bytes": self.table_bytes,
        })
    }
}
