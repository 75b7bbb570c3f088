//! `anoa parse`: sentences go in on standard input, and a verdict on each comes out.

use std::io::{self, BufRead};

use anoa::internals::diagnostic::counted;
use anoa::internals::grammar::{Grammar, TokenId};
use anoa::internals::table::{self, Packed};
use clap::Args;
use serde_json::{Value, json};

use super::arguments::{Format, GrammarFile, Method, runnable};
use crate::console::{self, Failure, Outcome};
use crate::interpreter::{Interpreter, Rejection, Verdict};
use crate::sentence::{Sentence, Vocabulary};

/// Parse sentences of tokens, one a line from standard input
///
/// A sentence is token names, quoted aliases and literals, or bare literals, with spaces between
/// them. The table is run in spite of any conflicts.
#[derive(Args)]
#[command(after_help = "Example:\n  echo 'NUM + NUM * NUM' | anoa parse calc.y")]
pub(super) struct Parse {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Parse this way, whatever the grammar's `lr.type`
    #[arg(long, value_enum)]
    algorithm: Option<Method>,
    /// How to print the verdicts
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Go on after an error, by `error` rules or else by repair, and report them all
    #[arg(long)]
    recover: bool,
}

impl Parse {
    pub(super) fn run(self) -> Outcome {
        if console::is_standard_stream(&self.grammar.path) {
            return Err(Failure::Call(
                "the sentences come from standard input, so the grammar cannot".to_owned(),
            ));
        }
        let source = console::read_grammar(&self.grammar.path)?;
        let analysis = runnable(&source, self.algorithm, self.format)?;
        let grammar = &analysis.grammar;
        let packed = Packed::new(grammar, &table::compact_for_tracing(grammar, &analysis.table));
        let interpreter = Interpreter::new(grammar, &packed);
        let vocabulary = Vocabulary::new(grammar);

        let mut outcome = Ok(());
        for line in io::stdin().lock().split(b'\n') {
            let line = line
                .map_err(|cause| Failure::Call(format!("cannot read standard input: {cause}")))?;
            let line = String::from_utf8_lossy(&line);
            let sentence = vocabulary.read(&line);
            let verdict = if self.recover {
                interpreter.recover(&sentence.tokens)
            } else {
                interpreter.parse(&sentence.tokens)
            };
            match self.format {
                Format::Text => console::print(&self.text(&sentence, &verdict))?,
                Format::Json => console::print_json(&self.json(grammar, &verdict))?,
            }
            if !verdict.errors.is_empty() {
                outcome = Err(Failure::Reported);
            }
        }
        outcome
    }

    fn text(&self, sentence: &Sentence<'_>, verdict: &Verdict) -> String {
        if verdict.errors.is_empty() {
            let rules: Vec<String> =
                verdict.reductions.iter().map(|rule| rule.0.to_string()).collect();
            return format!("accepted: reduces by {}\n", rules.join(" "));
        }
        let describe = |error: &Rejection| match sentence.tokens.get(error.at) {
            Some(&TokenId::UNKNOWN) => format!(
                "{}; `{}` is not a token of the grammar",
                error.message,
                sentence.words[error.at].escape_debug()
            ),
            _ => error.message.clone(),
        };
        let mut text: String = verdict
            .errors
            .iter()
            .map(|error| format!("rejected at token {}: {}\n", error.at, describe(error)))
            .collect();
        if self.recover {
            let end = if verdict.finished { "finished" } else { "gave up" };
            text += &format!("{end} after {}\n", counted(verdict.errors.len(), "error"));
        }
        text
    }

    fn json(&self, grammar: &Grammar, verdict: &Verdict) -> Value {
        let names = |tokens: &[TokenId]| -> Value {
            tokens.iter().map(|&token| grammar.tokens[token].name.as_str()).collect()
        };
        let mut report = match verdict.errors.first() {
            None => {
                json!({ "accepted": true, "reductions": verdict.reductions.iter().map(|rule| rule.0).collect::<Value>() })
            }
            Some(first) => {
                json!({ "accepted": false, "at": first.at, "expected": names(&first.expected), "message": first.message })
            }
        };
        if self.recover {
            let one = |error: &Rejection| {
                json!({
                    "at": error.at,
                    "expected": names(&error.expected),
                    "repair": error.repair.as_ref().map(|repair| &repair.text),
                    "deleted": error.repair.as_ref().map_or(0, |repair| repair.deleted),
                    "inserted": names(error.repair.as_ref().map_or(&[], |repair| &repair.inserted)),
                })
            };
            report["errors"] = verdict.errors.iter().map(one).collect();
            report["finished"] = verdict.finished.into();
        }
        report
    }
}
