//! `anoa parse`: sentences go in on standard input, and a verdict on each comes out.

mod answer;
mod verdicts;

use std::io::{self, BufRead};

use anoa::internals::diagnostic::Source;
use anoa::internals::grammar::{Grammar, NonterminalId, RuleId};
use anoa::internals::lr::StateId;
use anoa::internals::messages::Messages;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{Compact, Packed, compact_for_tracing};
use answer::Answer;
use clap::{Args, ValueEnum};

use super::arguments::{Format, GrammarFile, Method, Start, refuse, rules, runnable};
use crate::console::{self, Failure, Outcome};
use crate::earley::Earley;
use crate::interpreter::Interpreter;
use crate::ll1::{Conflict, PredictiveParser, PredictiveTable};
use crate::refusal::Refusal;
use crate::sentence::{Sentence, Vocabulary};
use crate::shift_reduce;
use crate::view::layout::printable;
use crate::view::tree::{Order, Tree};

/// Parse sentences of tokens, one a line from standard input
///
/// A sentence is token names, quoted aliases and literals, or bare literals, with spaces between
/// them. The table is run in spite of any conflicts. Earley's algorithm takes any grammar, and
/// says when a sentence is ambiguous.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  echo 'NUM + NUM * NUM' | anoa parse calc.y --trace\n  echo 'NUM + NUM * NUM' | anoa parse calc.y --algorithm earley --tree"
)]
pub(super) struct Parse {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Parse this way, whatever the grammar's `lr.type`
    #[arg(long, value_enum)]
    algorithm: Option<Method>,
    /// How to print the verdicts; `dot` prints just the trees, for Graphviz
    #[arg(long, value_enum, default_value_t)]
    format: ParseFormat,
    #[command(flatten)]
    start: Start,
    /// Go on after an error, by `error` rules or else by repair, and report them all
    #[arg(long, conflicts_with_all = ["trace", "compact"])]
    recover: bool,
    /// Show the stack, the input and the action at each step, with the handle in brackets
    #[arg(long)]
    trace: bool,
    /// Trace on the compact table
    #[arg(long)]
    compact: bool,
    /// Draw the parse tree; with `earley`, two trees of an ambiguous sentence
    #[arg(long)]
    tree: bool,
    /// Print the sentential forms of this derivation
    #[arg(long, value_enum, value_name = "ORDER")]
    derivation: Option<Order>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum ParseFormat {
    #[default]
    Text,
    Json,
    Dot,
}

impl Parse {
    pub(super) fn run(self) -> Outcome {
        if let Some(fault) = self.fault() {
            return Err(Failure::Call(fault.to_owned()));
        }
        let source = self.grammar.read()?;
        let format = if self.format == ParseFormat::Json { Format::Json } else { Format::Text };
        match self.algorithm {
            Some(Method::Earley) => self.general(&rules(&source, format)?),
            Some(Method::Ll1) => self.top_down(&rules(&source, format)?, &source, format),
            method => self.bottom_up(&runnable(&source, method, format)?),
        }
    }

    /// What is wrong with the call.
    fn fault(&self) -> Option<&'static str> {
        let is_lr = self.algorithm.is_none_or(|method| method.lr().is_some());
        let wants_text = self.trace || self.compact || self.derivation.is_some();
        if console::is_standard_stream(&self.grammar.path) {
            Some("the sentences come from standard input, so the grammar cannot")
        } else if !is_lr && (self.recover || self.compact) {
            Some("`--recover` and `--compact` are for the LR algorithms")
        } else if self.trace && self.algorithm == Some(Method::Earley) {
            Some("Earley's algorithm has no stack to trace: try `--tree` or `--derivation`")
        } else if wants_text && self.format == ParseFormat::Dot {
            Some("`--format dot` draws trees, not traces or derivations")
        } else {
            None
        }
    }

    fn bottom_up(&self, Analysis { grammar, nullable, table, .. }: &Analysis) -> Outcome {
        let start = self.start.index(grammar)?;
        let compact = compact_for_tracing(grammar, table);
        let packed = Packed::new(grammar, &compact);
        let messages = Messages::new(grammar, nullable, table, &packed);
        let mut interpreter = Interpreter::new(grammar, &packed).with_messages(&messages);
        interpreter.start = start;
        let traced = if self.compact {
            Some(compact)
        } else {
            self.trace.then(|| Compact::new(grammar, table))
        };
        self.answer_each(grammar, |sentence| {
            let tokens = &sentence.tokens;
            let verdict =
                if self.recover { interpreter.recover(tokens) } else { interpreter.parse(tokens) };
            let mut answer = verdicts::bottom_up(grammar, sentence, &verdict, self.recover);
            if answer.is_accepted {
                let rules = verdict.reductions.into_iter().rev();
                answer.trees.extend(self.tree(
                    grammar,
                    grammar.starts[start],
                    rules,
                    Order::Rightmost,
                ));
            }
            let first_state = StateId(start as u32);
            answer.trace = traced
                .as_ref()
                .map(|table| shift_reduce::trace(grammar, table, first_state, tokens));
            answer
        })
    }

    fn top_down(&self, grammar: &Grammar, source: &Source, format: Format) -> Outcome {
        let (table, start) =
            (PredictiveTable::new(grammar), grammar.starts[self.start.index(grammar)?]);
        if let Some(endless) =
            Conflict::all(grammar, &table).iter().find(|one| one.is_left_recursion())
        {
            let error =
                endless.diagnostic(grammar).note("a top-down parser would expand it for ever");
            return Err(refuse(vec![error], source, format));
        }
        let parser = PredictiveParser { grammar, table: &table, start };
        self.answer_each(grammar, |sentence| {
            let outcome = parser.parse(&sentence.tokens);
            let mut answer = match &outcome {
                Ok(expansions) => verdicts::by_rules("expands", "expansions", expansions),
                Err(refusal) => verdicts::refused(grammar, sentence, refusal),
            };
            if outcome != Err(Refusal::TooMuchWork) {
                answer.trace = self.trace.then(|| parser.trace(&sentence.tokens));
            }
            answer.trees.extend(
                outcome.ok().and_then(|rules| self.tree(grammar, start, rules, Order::Leftmost)),
            );
            answer
        })
    }

    fn general(&self, grammar: &Grammar) -> Outcome {
        let start = grammar.starts[self.start.index(grammar)?];
        let earley = Earley::new(grammar, start);
        self.answer_each(grammar, |sentence| {
            let outcome = earley.parse(&sentence.tokens).and_then(|forest| {
                let derivations =
                    if self.needs_tree() { forest.derivations()? } else { Vec::new() };
                let trees = derivations
                    .into_iter()
                    .map(|rules| Tree::new(grammar, start, rules, Order::Leftmost));
                Ok(Answer { trees: trees.collect(), ..verdicts::general(forest.is_ambiguous()) })
            });
            outcome.unwrap_or_else(|refusal| {
                let mut answer = verdicts::refused(grammar, sentence, &refusal);
                answer.json["ambiguous"] = false.into();
                answer
            })
        })
    }

    fn needs_tree(&self) -> bool {
        self.tree || self.derivation.is_some() || self.format == ParseFormat::Dot
    }

    fn tree<'g>(
        &self,
        grammar: &'g Grammar,
        start: NonterminalId,
        rules: impl IntoIterator<Item = RuleId>,
        order: Order,
    ) -> Option<Tree<'g>> {
        self.needs_tree().then(|| Tree::new(grammar, start, rules, order))
    }

    fn answer_each<'g>(
        &self,
        grammar: &'g Grammar,
        parse: impl Fn(&Sentence<'_>) -> Answer<'g>,
    ) -> Outcome {
        let vocabulary = Vocabulary::new(grammar);
        let (mut printed, mut has_errors) = (Ok(()), false);
        for (index, line) in io::stdin().lock().split(b'\n').enumerate() {
            let line = line
                .map_err(|cause| Failure::Call(format!("cannot read standard input: {cause}")))?;
            let line = String::from_utf8_lossy(&line);
            let sentence = vocabulary.read(&line);
            let answer = parse(&sentence);
            has_errors |= !answer.is_accepted;
            printed = self.print(answer, grammar, &sentence, index == 0);
            if printed.is_err() {
                break;
            }
        }
        console::conclude(printed, has_errors)
    }

    fn print(
        &self,
        answer: Answer<'_>,
        grammar: &Grammar,
        sentence: &Sentence<'_>,
        is_first: bool,
    ) -> Outcome {
        match self.format {
            ParseFormat::Json => console::print_json(&answer.into_json(
                grammar,
                sentence,
                self.tree,
                self.derivation,
            )),
            ParseFormat::Text => {
                let is_spaced = !is_first && (self.needs_tree() || answer.trace.is_some());
                let text = answer.into_text(grammar, sentence, self.tree, self.derivation);
                console::print(&printable(&format!("{}{text}", if is_spaced { "\n" } else { "" })))
            }
            ParseFormat::Dot if answer.is_accepted => {
                console::print(&printable(&answer.trees.iter().map(Tree::dot).collect::<String>()))
            }
            ParseFormat::Dot => {
                console::complain(&printable(&answer.text));
                Ok(())
            }
        }
    }
}
