//! Names for the rules and tokens that the translation adds.

use indexmap::IndexSet;

use super::model::{Grammar, Symbol};

/// The names that a grammar has given out.
pub(super) struct Namer(IndexSet<String>);

impl Namer {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let of_rules = grammar.rules.values().flat_map(|it| it.parameters.iter().chain([&it.name]));
        let terminals = grammar.conversions.iter().map(|one| &one.terminal);
        let terminals = terminals.chain(grammar.matches.iter().flat_map(|one| &one.terminal));
        Self(
            of_rules
                .cloned()
                .chain(terminals.filter_map(Symbol::name).map(str::to_owned))
                .collect(),
        )
    }

    pub(super) fn extend(&mut self, names: impl Iterator<Item = String>) {
        self.0.extend(names);
    }

    /// `wanted`, or else that with a number.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let mut candidates = [wanted.to_owned()].into_iter().chain(numbered);
        candidates.find(|name| self.0.insert(name.clone())).unwrap_or_default()
    }
}
