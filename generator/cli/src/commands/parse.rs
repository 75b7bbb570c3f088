//! `anoa parse`: sentences go in on standard input, and a verdict on each comes out.

mod answer;
mod inputs;
mod verdicts;

use std::path::PathBuf;

use anoa::internals::diagnostic::Source;
use anoa::internals::grammar::{Grammar, NonterminalId, RuleId};
use anoa::internals::lr::StateId;
use anoa::internals::messages::Messages;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{Compact, Packed, compact_for_tracing};
use answer::Answer;
use clap::{Args, ValueEnum};
use inputs::Input;

use super::arguments::{Format, GrammarFile, Method, Start, refuse, rules, runnable};
use super::console::{self, Failure, Outcome};
use crate::algorithms::earley::Earley;
use crate::algorithms::interpreter::Interpreter;
use crate::algorithms::ll1::{Conflict, PredictiveParser, PredictiveTable};
use crate::algorithms::lossless::Grower;
use crate::algorithms::refusal::Refusal;
use crate::algorithms::shift_reduce;
use crate::notation::layout::printable;
use crate::notation::sentence::Sentence;
use crate::views;
use crate::views::tree::{Order, Tree};

/// Parse files of text, or sentences of tokens, one a line from standard input
///
/// A sentence is token names, quoted aliases and literals, or bare literals, with spaces between
/// them. The table is run in spite of any conflicts. Earley's algorithm takes any grammar, and
/// says when a sentence is ambiguous.
#[derive(Args)]
#[command(
    after_help = "Examples:\n  anoa parse calc.y --text sums.txt --tree\n  echo 'NUM + NUM * NUM' | anoa parse calc.y --trace\n  echo 'NUM + NUM * NUM' | anoa parse calc.y --algorithm earley --tree"
)]
pub(super) struct Parse {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Parse these files, by the grammar's patterns or those of its `%logos` enum; `-` is standard input
    #[arg(long, value_name = "FILE", num_args = 1..)]
    text: Vec<PathBuf>,
    /// Print just the tokens of those files
    #[arg(long, requires = "text", conflicts_with_all = ["recover", "trace", "compact", "tree", "derivation"])]
    tokens: bool,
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
    /// Draw the parse tree; with `earley`, two trees of an ambiguous sentence; with `--text` and `%tree`, the lossless tree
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
        let format = self.report_format();
        match self.algorithm {
            _ if self.tokens => self.list_tokens(&rules(&source, format)?, &source),
            Some(Method::Earley) => self.general(&rules(&source, format)?, &source),
            Some(Method::Ll1) => self.top_down(&rules(&source, format)?, &source, format),
            method => self.bottom_up(&runnable(&source, method, format)?, &source),
        }
    }

    /// What is wrong with the call.
    fn fault(&self) -> Option<&'static str> {
        let is_lr = self.algorithm.is_none_or(|method| method.lr().is_some());
        let wants_text = self.trace || self.compact || self.derivation.is_some();
        let paths = self.text.iter().chain([&self.grammar.path]);
        let readers = paths.filter(|path| console::is_standard_stream(path)).count();
        if readers > 1 {
            Some("only one file can come from standard input")
        } else if self.tokens && self.format == ParseFormat::Dot {
            Some("`--format dot` draws trees, not tokens")
        } else if readers == 1 && self.text.is_empty() {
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

    fn bottom_up(
        &self,
        Analysis { grammar, nullable, table, tree, .. }: &Analysis,
        source: &Source,
    ) -> Outcome {
        let start = self.start.index(grammar)?;
        let compact = compact_for_tracing(grammar, table);
        let packed = Packed::new(grammar, &compact);
        let messages = Messages::new(grammar, nullable, table, &packed);
        let mut interpreter = Interpreter::new(grammar, &packed).with_messages(&messages);
        interpreter.start = start;
        interpreter.tables.keeps_spans |= !self.text.is_empty();
        if let Some(tree) = tree.as_ref().filter(|_| self.wants_lossless_tree()) {
            return self.lossless(
                grammar,
                source,
                &interpreter,
                &Grower::new(grammar, tree, &packed),
            );
        }
        let traced = if self.compact {
            Some(compact)
        } else {
            self.trace.then(|| Compact::new(grammar, table))
        };
        self.answer_each(grammar, source, |input @ Input { sentence, .. }| {
            let tokens = &sentence.tokens;
            let verdict = match input.text {
                Some(text) => interpreter.run(&text.lexemes, self.recover),
                None if self.recover => interpreter.recover(tokens),
                None => interpreter.parse(tokens),
            };
            let mut answer = verdicts::bottom_up(grammar, input, &verdict, self.recover);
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

    /// Anything else that is asked for is about the rules, so it needs the tree of those.
    fn wants_lossless_tree(&self) -> bool {
        let asks_more = self.trace || self.compact || self.derivation.is_some();
        self.tree && !self.text.is_empty() && !asks_more && self.format != ParseFormat::Dot
    }

    fn lossless(
        &self,
        grammar: &Grammar,
        source: &Source,
        interpreter: &Interpreter<'_>,
        grower: &Grower<'_>,
    ) -> Outcome {
        let mut has_errors = false;
        let printed = inputs::each_file(
            &self.text,
            (grammar, source, self.report_format()),
            |text, scanner| {
                let (elements, errors) = grower.grow(interpreter, scanner, &text.source.text);
                let input = Input { sentence: &text.sentence(), text: Some(text) };
                let mut answer = verdicts::of_tree(
                    grammar,
                    input,
                    &interpreter.rejections(errors, &text.lexemes),
                );
                has_errors |= !answer.is_accepted;
                if self.format == ParseFormat::Json {
                    answer.json["file"] = text.name.as_str().into();
                    answer.json["tree"] = views::lossless::json(&elements, &text.source.text);
                    return console::print_json(&answer.json);
                }
                console::print(&printable(
                    &(views::lossless::text(&elements, &text.source.text) + "\n" + &answer.text),
                ))
            },
        );
        console::conclude(printed, has_errors)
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
        self.answer_each(grammar, source, |input @ Input { sentence, .. }| {
            let outcome = parser.parse(&sentence.tokens);
            let mut answer = match &outcome {
                Ok(expansions) => verdicts::by_rules(input, "expands", "expansions", expansions),
                Err(refusal) => verdicts::refused(grammar, input, refusal),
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

    fn general(&self, grammar: &Grammar, source: &Source) -> Outcome {
        let start = grammar.starts[self.start.index(grammar)?];
        let earley = Earley::new(grammar, start);
        self.answer_each(grammar, source, |input @ Input { sentence, .. }| {
            let outcome = earley.parse(&sentence.tokens).and_then(|forest| {
                let derivations =
                    if self.needs_tree() { forest.derivations()? } else { Vec::new() };
                let trees = derivations
                    .into_iter()
                    .map(|rules| Tree::new(grammar, start, rules, Order::Leftmost));
                Ok(Answer {
                    trees: trees.collect(),
                    ..verdicts::general(input, forest.is_ambiguous())
                })
            });
            outcome.unwrap_or_else(|refusal| {
                let mut answer = verdicts::refused(grammar, input, &refusal);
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
        source: &Source,
        parse: impl Fn(Input<'_>) -> Answer<'g>,
    ) -> Outcome {
        let (mut is_first, mut has_errors) = (true, false);
        let mut respond = |input: Input<'_>| {
            let mut answer = parse(input);
            has_errors |= !answer.is_accepted;
            if let Some(text) = input.text {
                answer.json["file"] = text.name.as_str().into();
                answer.trees.iter_mut().for_each(|tree| tree.spell(&input.sentence.words));
            }
            self.print(answer, grammar, input.sentence, std::mem::take(&mut is_first))
        };
        let printed = if self.text.is_empty() {
            inputs::each_line(grammar, respond)
        } else {
            inputs::each_file(&self.text, (grammar, source, self.report_format()), |text, _| {
                respond(Input { sentence: &text.sentence(), text: Some(text) })
            })
        };
        console::conclude(printed, has_errors)
    }

    fn list_tokens(&self, grammar: &Grammar, source: &Source) -> Outcome {
        let mut has_errors = false;
        let printed =
            inputs::each_file(&self.text, (grammar, source, self.report_format()), |text, _| {
                has_errors |= text.has_unknown_text();
                match self.format {
                    ParseFormat::Json => console::print_json(&text.tokens_json(grammar)),
                    _ => console::print(&printable(&text.tokens_text(grammar))),
                }
            });
        console::conclude(printed, has_errors)
    }

    fn report_format(&self) -> Format {
        if self.format == ParseFormat::Json { Format::Json } else { Format::Text }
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
