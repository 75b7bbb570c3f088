//! `anoa states`: the item sets of an LR automaton.

use anoa::internals::lr::StateId;
use clap::Args;

use super::arguments::{Format, GrammarFile, Method, Output, analysed, lr_methods};
use super::console::{Failure, Outcome};
use crate::views::states::States;

/// Show each LR state: its items, lookaheads and actions, and how its conflicts were settled
#[derive(Args)]
#[command(
    after_help = "Examples:\n  anoa states calc.y --algorithm lr1\n  anoa states calc.y --state 7"
)]
pub(super) struct StatesCommand {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Build the states this way, whatever the grammar's `lr.type`
    #[arg(long, value_parser = lr_methods())]
    algorithm: Option<Method>,
    /// How to print the states
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Show only this state, with no set of lookaheads cut short; may be repeated
    #[arg(long, value_name = "NUMBER")]
    state: Vec<u32>,
    /// Leave out the items that the closure adds
    #[arg(long)]
    kernel: bool,
    #[command(flatten)]
    output: Output,
}

impl StatesCommand {
    pub(super) fn run(self) -> Outcome {
        let source = self.grammar.read()?;
        let analysis = analysed(&source, self.algorithm, self.format)?;
        let last = analysis.table.rows.len() as u32 - 1;
        if let Some(number) = self.state.iter().find(|&&number| number > last) {
            return Err(Failure::Call(format!("there is no state {number}: the last is {last}")));
        }
        let is_chosen = !self.state.is_empty();
        let numbers = if is_chosen { self.state } else { (0..=last).collect() };
        let (states, ids) =
            (States::new(&analysis, !self.kernel), numbers.into_iter().map(StateId));
        match self.format {
            Format::Text => {
                let texts: Vec<_> = ids.map(|id| states.text(id, is_chosen)).collect();
                self.output.show(&texts.join("\n"), &source)
            }
            // As one `Value`, the states of a large grammar would take gigabytes.
            Format::Json => {
                let objects: Vec<_> = ids.map(|id| states.json(id).to_string()).collect();
                self.output.write(&format!("{{\"states\":[{}]}}\n", objects.join(",")), &source)
            }
        }
    }
}
