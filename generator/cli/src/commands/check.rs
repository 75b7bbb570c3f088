//! `anoa check`: a grammar's figures, and all that is wrong with it.

use anoa::internals::diagnostic::{Diagnostic, Source, counted, has_errors};
use anoa::internals::explain::Detail;
use anoa::internals::grammar::{Algorithm, Grammar};
use anoa::internals::messages::Messages;
use anoa::internals::pipeline::{self, Analysis, Options};
use anoa::internals::syntax::Reading;
use anoa::internals::table::{self, Packed};
use clap::Args;
use serde_json::{Value, json};

use super::arguments::{Format, GrammarFile, Method, analysis_options, table_methods};
use super::console::{self, Failure, Outcome};
use crate::algorithms::catalogue::{Catalogue, Entry};
use crate::algorithms::classes::{Class, classify};
use crate::algorithms::ll1::{Conflict, PredictiveTable};
use crate::algorithms::refusal::vast_empty_derivation;
use crate::notation::layout::{printable, wrapped};

/// How many LL(1) conflicts are explained without `--explain`.
const FIRST_FEW: usize = 10;

/// Report a grammar's errors, conflicts and size
#[derive(Args)]
#[command(
    after_help = "Examples:\n  anoa check calc.y --algorithm ielr --explain\n  anoa check calc.y --classify"
)]
pub(super) struct Check {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Build the table this way, whatever the grammar's `lr.type`
    #[arg(long, value_parser = table_methods())]
    algorithm: Option<Method>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Explain every conflict, those that `%expect` accepts too
    #[arg(long)]
    explain: bool,
    /// Say whether the grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1), and if not, why
    #[arg(long)]
    classify: bool,
    /// List each message that a syntax error can have, with a shortest input for it
    #[arg(long)]
    errors: bool,
    /// Make an error of each warning that the grammar does not `%allow`
    #[arg(long)]
    deny_warnings: bool,
}

/// What is printed of a grammar that has a table.
struct Summary {
    grammar: Grammar,
    text: String,
    json: Value,
}

impl Check {
    pub(super) fn run(self) -> Outcome {
        if self.errors && self.algorithm == Some(Method::Ll1) {
            return Err(Failure::Call("`--errors` is for the LR algorithms".to_owned()));
        }
        let source = self.grammar.read()?;
        let (mut summary, mut diagnostics) = match self.algorithm {
            Some(Method::Ll1) => self.top_down(&source),
            method => self.bottom_up(&source, method.and_then(Method::lr)),
        };
        if let Some(summary) = summary.as_mut().filter(|_| self.classify) {
            match classify(&summary.grammar) {
                Ok(classes) => summary.add(&classes),
                Err(error) => diagnostics.push(error),
            }
        }
        let printed = match self.format {
            Format::Text => {
                console::show_diagnostics(&diagnostics, &source);
                console::print(&summary.map(|summary| printable(&summary.text)).unwrap_or_default())
            }
            Format::Json => {
                let mut report = summary.map_or(json!({}), |summary| summary.json);
                report["diagnostics"] = console::diagnostics_json(&diagnostics, &source);
                console::print_json(&report)
            }
        };
        console::conclude(printed, has_errors(&diagnostics))
    }

    fn bottom_up(
        &self,
        source: &Source,
        algorithm: Option<Algorithm>,
    ) -> (Option<Summary>, Vec<Diagnostic>) {
        let detail = if self.explain { Detail::All } else { Detail::FirstFew };
        let options =
            Options { detail, deny_warnings: self.deny_warnings, ..analysis_options(algorithm) };
        let (analysis, mut diagnostics) = pipeline::analyse(source, options);
        let summary = analysis.map(|analysis| {
            let figures = Figures::of(&analysis);
            let (mut text, mut json) = (figures.text(), figures.json());
            if self.errors && analysis.is_runnable {
                match vast_empty_derivation(&analysis.grammar, &analysis.nullable) {
                    Some(error) => diagnostics.push(error),
                    None => list_errors(&analysis, &mut text, &mut json),
                }
            }
            Summary { grammar: analysis.grammar, text, json }
        });
        (summary, diagnostics)
    }

    fn top_down(&self, source: &Source) -> (Option<Summary>, Vec<Diagnostic>) {
        let mut diagnostics = Vec::new();
        let Some(grammar) = pipeline::read_useful(source, Reading::AnyLanguage, &mut diagnostics)
        else {
            diagnostics.retain(Diagnostic::is_error);
            return (None, diagnostics);
        };
        pipeline::apply_lint_levels(&mut diagnostics, &grammar, self.deny_warnings);
        let table = PredictiveTable::new(&grammar);
        let conflicts = Conflict::all(&grammar, &table);
        let shown = if self.explain { conflicts.len() } else { conflicts.len().min(FIRST_FEW) };
        diagnostics.extend(conflicts[..shown].iter().map(|conflict| conflict.diagnostic(&grammar)));

        let (rules, count) = (grammar.rule_count(), table.conflict_count());
        let mut text = match count {
            0 => format!("rules      {rules}\nconflicts  none in LL(1)\n"),
            _ => format!(
                "rules      {rules}\nconflicts  {} of the LL(1) table\n",
                counted(count, "cell")
            ),
        };
        if shown < conflicts.len() {
            text += &format!("{:11}`--explain` shows {} more\n", "", conflicts.len() - shown);
        }
        let causes: Value = conflicts.iter().map(|one| one.json(&grammar)).collect();
        let json = json!({ "rules": rules, "conflicts": count, "causes": causes });
        (Some(Summary { grammar, text, json }), diagnostics)
    }
}

fn list_errors(analysis: &Analysis, text: &mut String, json: &mut Value) {
    let (Catalogue { entries, is_complete }, grammar) =
        (Catalogue::of(analysis), &analysis.grammar);
    let caveat =
        if is_complete { "" } else { " or more: the grammar is too large to try every context" };
    *text += &format!("errors     {}{caveat}\n", counted(entries.len(), "message"));
    let mut listed = Vec::new();
    for Entry { message, start, input } in entries {
        let words: Vec<&str> = input.iter().map(|&token| &*grammar.tokens[token].name).collect();
        let (input, start) = (words.join(" "), &grammar.nonterminals[grammar.starts[start]].name);
        let lead = if grammar.starts.len() > 1 { format!("as {start}: ") } else { String::new() };
        let shown = if input.is_empty() { "(no input)" } else { &input };
        *text += &format!("\n{message}\n    {lead}{shown}\n");
        listed.push(json!({ "message": message, "start": start, "input": input }));
    }
    json["errors"] = listed.into();
    json["errors_complete"] = is_complete.into();
}

impl Summary {
    fn add(&mut self, classes: &[Class]) {
        self.text.push('\n');
        for Class { title, objection, .. } in classes {
            let verdict =
                objection.as_ref().map_or("yes".to_owned(), |reason| format!("no: {reason}"));
            self.text += &wrapped(&format!("{title:11}"), verdict.split(' '));
        }
        self.json["classes"] =
            classes.iter().map(|class| (class.key, class.objection.is_none())).collect();
        self.json["reasons"] = classes
            .iter()
            .filter_map(|class| Some((class.key, class.objection.as_deref()?)))
            .collect();
    }
}

struct Figures {
    algorithm: &'static str,
    rules: usize,
    states: usize,
    compact_states: usize,
    conflicts: (usize, usize),
    table_bytes: usize,
    message_bytes: usize,
}

impl Figures {
    fn of(Analysis { grammar, nullable, table, algorithm, .. }: &Analysis) -> Self {
        let compact = table::compact(grammar, table);
        let packed = Packed::new(grammar, &compact);
        Self {
            algorithm: algorithm.title(),
            rules: grammar.rule_count(),
            states: table.rows.len(),
            compact_states: compact.rows.len(),
            conflicts: table.conflict_counts(),
            table_bytes: packed.bytes(),
            message_bytes: Messages::new(grammar, nullable, table, &packed).bytes(),
        }
    }

    fn text(&self) -> String {
        let Self { algorithm, rules, states, compact_states, table_bytes, message_bytes, .. } =
            self;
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
             tables     {table_bytes} bytes\n\
             messages   {message_bytes} bytes\n"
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
            "message_bytes": self.message_bytes,
        })
    }
}
