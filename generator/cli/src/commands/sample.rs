//! `anoa sample`: random sentences, in the form that `anoa parse` reads.

use anoa::internals::diagnostic::{Diagnostic, has_errors};
use anoa::internals::explain::{self, Detail};
use anoa::internals::grammar::TokenId;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{Packed, compact_for_tracing};
use clap::{Args, value_parser};
use serde_json::json;

use super::arguments::{Format, GrammarFile, Start, analysed, refuse};
use super::console::{self, Outcome};
use crate::algorithms::interpreter::Interpreter;
use crate::algorithms::refusal::vast_empty_derivation;
use crate::algorithms::sampler::{MOST_TOKENS, Sampler};

/// How many sentences in a row may be thrown away before the search is given up.
const MOST_TRIES: usize = 1000;

/// Print random sentences of a grammar, one a line
///
/// No sentence uses an `error` rule. Unless the grammar has cycles or conflicts that it does not
/// `%expect`, its parser accepts each one: none breaks a `%nonassoc`, for one.
#[derive(Args)]
#[command(after_help = "Example:\n  anoa sample calc.y --count 100 --seed 7 | anoa parse calc.y")]
pub(super) struct Sample {
    #[command(flatten)]
    grammar: GrammarFile,
    /// How many sentences to print
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: u64,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The most tokens in a sentence, unless the shortest has more
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = value_parser!(u32).range(..=i64::from(MOST_TOKENS)))]
    max_length: u32,
    #[command(flatten)]
    start: Start,
    /// How to print the sentences
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Sample {
    pub(super) fn run(self) -> Outcome {
        let source = self.grammar.read()?;
        let analysis = analysed(&source, None, self.format)?;
        let (grammar, index) = (&analysis.grammar, self.start.index(&analysis.grammar)?);
        let start = &grammar.nonterminals[grammar.starts[index]];
        let fail = |message: String| {
            refuse(vec![Diagnostic::error(start.span, message)], &source, self.format)
        };
        let mut sampler =
            Sampler::new(grammar, grammar.starts[index], self.seed).ok_or_else(|| {
                fail(format!(
                    "each sentence of `{}` has `error` in it, or over {MOST_TOKENS} tokens",
                    start.name
                ))
            })?;
        let packed = intended_parser(&analysis, index);
        let judge = packed.as_ref().map(|packed| Interpreter::new(grammar, packed));

        for _ in 0..self.count {
            let tries = (0..MOST_TRIES).map(|_| before_end(sampler.sentence(self.max_length)));
            let tokens = (tries.flatten())
                .find(|tokens| judge.as_ref().is_none_or(|judge| judge.parse(tokens).finished))
                .ok_or_else(|| {
                    fail(format!(
                        "the parser refused {MOST_TRIES} sentences of `{}` in a row",
                        start.name
                    ))
                })?;
            let words: Vec<&str> =
                tokens.iter().map(|&token| &*grammar.tokens[token].name).collect();
            match self.format {
                Format::Text => console::print(&(words.join(" ") + "\n"))?,
                Format::Json => console::print_json(&json!({ "tokens": words }))?,
            }
        }
        Ok(())
    }
}

/// The table, if it is one that the author would build: settled conflicts narrow the language.
fn intended_parser(analysis: &Analysis, start: usize) -> Option<Packed> {
    let Analysis { grammar, nullable, table, algorithm, is_runnable, .. } = analysis;
    let is_intended = *is_runnable
        && vast_empty_derivation(grammar, nullable).is_none()
        && !has_errors(&explain::conflicts(
            grammar,
            nullable,
            table,
            *algorithm,
            Detail::CountsOnly,
        ));
    is_intended.then(|| {
        let mut packed = Packed::new(grammar, &compact_for_tracing(grammar, table));
        packed.starts.swap(0, start);
        packed
    })
}

/// A rule may name the end of input. That is not written, and no token can come after it.
fn before_end(mut tokens: Vec<TokenId>) -> Option<Vec<TokenId>> {
    while tokens.pop_if(|last| *last == TokenId::END).is_some() {}
    (!tokens.contains(&TokenId::END)).then_some(tokens)
}
