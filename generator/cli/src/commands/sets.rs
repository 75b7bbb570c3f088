//! `anoa sets`: nullable, FIRST and FOLLOW.

use anoa::internals::analysis::TokenSet;
use anoa::internals::grammar::NonterminalId;
use clap::Args;
use serde_json::{Value, json};

use super::arguments::{Format, GrammarFile, Method, Output, rules};
use super::console::Outcome;
use crate::algorithms::sets::Sets;
use crate::notation::layout::{GAP, column_width, padded, wrapped};
use crate::notation::names::{own_nonterminals, token_names};

/// Show which nonterminals are nullable, and their FIRST and FOLLOW sets
#[derive(Args)]
#[command(after_help = "Example:\n  anoa sets calc.y")]
pub(super) struct SetsCommand {
    #[command(flatten)]
    grammar: GrammarFile,
    /// The sets are the same for every algorithm
    #[arg(long, value_enum)]
    algorithm: Option<Method>,
    /// How to print the sets
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    output: Output,
}

impl SetsCommand {
    pub(super) fn run(self) -> Outcome {
        let source = self.grammar.read()?;
        let grammar = rules(&source, self.format)?;
        let sets = Sets::new(&grammar);
        let name = |id: NonterminalId| grammar.nonterminals[id].name.as_str();
        let nullable: Vec<_> =
            own_nonterminals(&grammar).filter(|&id| sets.nullable.contains(id)).map(name).collect();
        let row = |id, set: &TokenSet| (name(id), token_names(&grammar, set).collect::<Vec<_>>());
        let first: Vec<_> = own_nonterminals(&grammar).map(|id| row(id, &sets.first[id])).collect();
        let follow: Vec<_> =
            own_nonterminals(&grammar).map(|id| row(id, &sets.follow[id])).collect();

        if self.format == Format::Json {
            let (first, follow) = (Value::from_iter(first), Value::from_iter(follow));
            let report = json!({ "nullable": nullable, "first": first, "follow": follow });
            return self.output.json(&report, &source);
        }
        let column = column_width(first.iter().map(|row| row.0));
        let mut text = "nullable\n".to_owned();
        text += &wrapped(GAP, if nullable.is_empty() { vec!["(none)"] } else { nullable });
        for (title, rows) in [("FIRST", first), ("FOLLOW", follow)] {
            text += &format!("\n{title}\n");
            for (name, tokens) in rows {
                text += &wrapped(&format!("{GAP}{}{GAP}", padded(name, column)), tokens);
            }
        }
        self.output.show(&text, &source)
    }
}
