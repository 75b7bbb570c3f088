//! `anoa table`: ACTION and GOTO, full or compact, or the predictive table.

use anoa::internals::diagnostic::Source;
use anoa::internals::grammar::Grammar;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::compact_for_tracing;
use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::arguments::{Format, GrammarFile, Method, Output, analysed, rules, table_methods};
use super::console::{Failure, Outcome};
use crate::algorithms::ll1::{Conflict, PredictiveTable};
use crate::notation::layout::wrapped;
use crate::notation::names::{numbered_rules, own_rules};
use crate::views::sheet::{Sheet, markdown_text};
use crate::views::{savings, tables};

const MOST_CELLS: usize = 100_000_000;

/// Show the parsing table: ACTION and GOTO, or with `--algorithm ll1` the predictive table
///
/// `s4` shifts and goes to state 4, `r2` reduces by rule 2, `acc` accepts, and `err` is an error
/// that no default may hide. A conflict's cell has all its entries, first the one that is taken.
/// In the compact table, `sr2` is a shift-reduce and `gr2` a goto-reduce.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  anoa table calc.y --algorithm slr\n  anoa table calc.y --compact --format markdown"
)]
pub(super) struct TableCommand {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Build the table this way, whatever the grammar's `lr.type`
    #[arg(long, value_parser = table_methods())]
    algorithm: Option<Method>,
    /// How to print the table
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
    /// Show the LR table after compaction, and what each step saved
    #[arg(long)]
    compact: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum TableFormat {
    #[default]
    Text,
    Json,
    Markdown,
    Csv,
}

/// What is printed under a table.
#[derive(Default)]
struct Notes {
    sizes: Vec<savings::Size>,
    conflicts: Vec<(String, Value)>,
}

impl TableCommand {
    pub(super) fn run(self) -> Outcome {
        let is_predictive = self.algorithm == Some(Method::Ll1);
        if is_predictive && self.compact {
            return Err(Failure::Call("`--compact` is for LR tables, not for `ll1`".to_owned()));
        }
        let source = self.grammar.read()?;
        let format = if self.format == TableFormat::Json { Format::Json } else { Format::Text };
        let mut notes = Notes::default();
        if is_predictive {
            let grammar = rules(&source, format)?;
            let table = PredictiveTable::new(&grammar);
            let conflicts = Conflict::all(&grammar, &table).into_iter();
            notes
                .conflicts
                .extend(conflicts.map(|one| (one.summary(&grammar), one.json(&grammar))));
            return self.print(&source, &grammar, &tables::predictive(&grammar, &table), notes);
        }
        let Analysis { grammar, table, .. } = analysed(&source, self.algorithm, format)?;
        let sheet = if self.compact {
            notes.sizes = savings::sizes(&grammar, &table);
            tables::compact(&grammar, &compact_for_tracing(&grammar, &table))
        } else {
            tables::full(&grammar, &table)
        };
        self.print(&source, &grammar, &sheet, notes)
    }

    fn print(&self, source: &Source, grammar: &Grammar, sheet: &Sheet, notes: Notes) -> Outcome {
        let writes_blanks = matches!(self.format, TableFormat::Markdown | TableFormat::Csv);
        if writes_blanks && sheet.rows.len().saturating_mul(sheet.columns.len()) > MOST_CELLS {
            return Err(Failure::Call(format!(
                "the table has over {MOST_CELLS} cells: use `--format json`, which leaves out the empty ones"
            )));
        }
        let savings = self.compact.then(|| savings::sheet(&notes.sizes));
        let conflicts = notes.conflicts.iter().map(|conflict| &conflict.0);
        let sections: [String; 4] = match self.format {
            TableFormat::Csv => return self.output.show(&sheet.csv(), source),
            TableFormat::Json => {
                return self.output.json(&self.json(grammar, sheet, notes), source);
            }
            TableFormat::Text => [
                numbered_rules(grammar),
                sheet.text(),
                savings.iter().map(Sheet::text).collect(),
                conflicts.map(|summary| wrapped("conflict  ", summary.split(' '))).collect(),
            ],
            TableFormat::Markdown => [
                sheet.markdown(),
                savings.iter().map(Sheet::markdown).collect(),
                conflicts.map(|summary| format!("- {}\n", markdown_text(summary))).collect(),
                (own_rules(grammar))
                    .map(|rule| {
                        format!("{}. {}\n", rule.0, markdown_text(&grammar.rule_text(rule)))
                    })
                    .collect(),
            ],
        };
        let sections: Vec<_> = sections.into_iter().filter(|section| !section.is_empty()).collect();
        self.output.show(&sections.join("\n"), source)
    }

    fn json(&self, grammar: &Grammar, sheet: &Sheet, notes: Notes) -> Value {
        let rules = own_rules(grammar).map(|rule| (rule.0.to_string(), grammar.rule_text(rule)));
        let mut report = json!({ "rules": rules.collect::<Value>() });
        report["rows"] = sheet.json();
        if self.compact {
            report["steps"] = savings::json(&notes.sizes);
        }
        if self.algorithm == Some(Method::Ll1) {
            report["causes"] = notes.conflicts.into_iter().map(|conflict| conflict.1).collect();
        }
        report
    }
}
