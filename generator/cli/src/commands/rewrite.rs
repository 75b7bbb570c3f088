//! `anoa rewrite`: the grammar turned toward LL(1), as a `.y` file.

use anoa::internals::diagnostic::counted;
use anoa::internals::grammar::remove_useless;
use anoa::internals::pipeline;
use anoa::internals::syntax::Reading;
use clap::Args;
use serde_json::json;

use super::arguments::{Format, GrammarFile, Output, refuse};
use super::console::{self, Outcome};
use crate::algorithms::ll1::{Conflict, PredictiveTable};
use crate::algorithms::rewrite::{Stage, grammar_file, rewrite};
use crate::notation::layout::{printable, wrapped};

/// Turn a grammar toward LL(1), and print it without actions or precedence
///
/// Drops unreachable symbols, substitutes singular ones, removes left recursion, expands left
/// corners where they clash, and left-factors. The language stays the same.
#[derive(Args)]
#[command(after_help = "Example:\n  anoa rewrite calc.y | anoa table - --algorithm ll1")]
pub(super) struct Rewrite {
    #[command(flatten)]
    grammar: GrammarFile,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Show the grammar after each step, in comments above the result
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    output: Output,
}

impl Rewrite {
    pub(super) fn run(self) -> Outcome {
        let source = self.grammar.read()?;
        let mut diagnostics = Vec::new();
        let written = pipeline::read(&source, Reading::AnyLanguage, &mut diagnostics)
            .ok_or_else(|| refuse(diagnostics, &source, self.format))?;
        let (useful, diagnostics) = remove_useless(written.clone());
        let useful = useful.ok_or_else(|| refuse(diagnostics, &source, self.format))?;

        let (result, stages) = rewrite(&written, &useful);
        let stages = if self.steps { &stages[..] } else { &[] };
        let (table, file) = (PredictiveTable::new(&result), grammar_file(&result));
        let count = table.conflict_count();
        if self.format == Format::Json {
            let mut report = json!({ "grammar": file, "ll1": count == 0, "conflicts": count });
            if self.steps {
                let one = |stage: &Stage| json!({ "step": stage.title, "grammar": stage.grammar.as_ref().map(grammar_file) });
                report["steps"] = stages.iter().map(one).collect();
            }
            return self.output.json(&report, &source);
        }

        let mut text: String =
            (1..).zip(stages).map(|(number, stage)| comment(number, stage)).collect();
        if let Some(first) = Conflict::all(&result, &table).first() {
            text += "// This grammar is still not LL(1).\n";
            let warning = format!(
                "warning: the result is still not LL(1): it has {}\n",
                counted(count, "conflict")
            );
            console::complain(&printable(
                &(warning + &wrapped("  first: ", first.summary(&result).split(' '))),
            ));
        }
        self.output.write(&(text + &file), &source)
    }
}

fn comment(number: usize, Stage { title, grammar }: &Stage) -> String {
    let Some(grammar) = grammar else {
        return format!("// Step {number}, {title}: no change.\n\n");
    };
    let file = grammar_file(grammar);
    let rules = file.lines().skip_while(|&line| line != "%%").skip(1);
    let rules: String = rules.map(|line| format!("//   {line}\n")).collect();
    format!("// Step {number}, {title}:\n{rules}\n")
}
