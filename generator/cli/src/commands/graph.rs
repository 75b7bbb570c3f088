//! `anoa graph`: the goto graph, or the automaton of single items, for Graphviz.

use clap::{Args, ValueEnum};

use super::arguments::{Format, GrammarFile, Method, Output, analysed, lr_methods, rules};
use super::console::{Failure, Outcome};
use crate::views::graph::{Graph, MOST_EDGES};
use crate::views::states::States;

/// Draw the LR states and their transitions, in Graphviz's DOT
#[derive(Args)]
#[command(after_help = "Example:\n  anoa graph calc.y | dot -Tsvg -o calc.svg")]
pub(super) struct GraphCommand {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Build the states this way, whatever the grammar's `lr.type`
    #[arg(long, value_parser = lr_methods())]
    algorithm: Option<Method>,
    /// How to print the graph
    #[arg(long, value_enum, default_value_t)]
    format: GraphFormat,
    /// Draw the nondeterministic automaton of single LR(0) items, which recognises viable prefixes
    #[arg(long)]
    nfa: bool,
    /// Leave out the items that the closure adds
    #[arg(long, conflicts_with = "nfa")]
    kernel: bool,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum GraphFormat {
    #[default]
    #[value(alias = "text")]
    Dot,
    Json,
}

impl GraphCommand {
    pub(super) fn run(self) -> Outcome {
        let source = self.grammar.read()?;
        let format = if self.format == GraphFormat::Json { Format::Json } else { Format::Text };
        let graph = if self.nfa {
            Graph::items(&rules(&source, format)?).ok_or_else(|| {
                Failure::Call(format!("the automaton of items has over {MOST_EDGES} edges"))
            })?
        } else {
            Graph::gotos(&States::new(&analysed(&source, self.algorithm, format)?, !self.kernel))
        };
        match self.format {
            GraphFormat::Dot => self.output.show(&graph.dot(), &source),
            GraphFormat::Json => self.output.json(&graph.json(), &source),
        }
    }
}
