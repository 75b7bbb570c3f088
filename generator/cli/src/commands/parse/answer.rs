//! All that was found of one sentence goes in; its text or JSON comes out.

use anoa::internals::grammar::Grammar;
use serde_json::Value;

use crate::notation::layout::wrapped;
use crate::notation::sentence::Sentence;
use crate::notation::trace::Trace;
use crate::views::tree::{Order, Tree};

pub(super) struct Answer<'g> {
    pub(super) is_accepted: bool,
    /// The verdict, in each format.
    pub(super) text: String,
    pub(super) json: Value,
    pub(super) trace: Option<Trace>,
    /// Two if the sentence was found ambiguous, and none if nothing needs them.
    pub(super) trees: Vec<Tree<'g>>,
}

impl Answer<'_> {
    pub(super) fn new(is_accepted: bool, text: String, json: Value) -> Self {
        Self { is_accepted, text, json, trace: None, trees: Vec::new() }
    }

    /// The verdict comes last, where a terminal leaves it in sight.
    pub(super) fn into_text(
        self,
        grammar: &Grammar,
        sentence: &Sentence<'_>,
        draws_trees: bool,
        order: Option<Order>,
    ) -> String {
        let mut sections = Vec::from_iter(self.trace.map(|trace| trace.text(grammar, sentence)));
        for tree in &self.trees {
            sections.extend(draws_trees.then(|| tree.text()));
            sections.extend(order.map(|order| {
                let leads = ["  "].into_iter().chain(std::iter::repeat("⇒ "));
                let forms = tree
                    .derivation(order)
                    .map(|form| if form.is_empty() { vec!["ε"] } else { form });
                leads.zip(forms).map(|(lead, form)| wrapped(lead, form)).collect()
            }));
        }
        sections.push(self.text);
        sections.join("\n")
    }

    pub(super) fn into_json(
        self,
        grammar: &Grammar,
        sentence: &Sentence<'_>,
        draws_trees: bool,
        order: Option<Order>,
    ) -> Value {
        let mut json = self.json;
        if let Some(trace) = self.trace {
            json["trace"] = trace.json(grammar, sentence);
        }
        if draws_trees {
            json["trees"] = self.trees.iter().map(Tree::json).collect();
        }
        if let (Some(order), Some(tree)) = (order, self.trees.first()) {
            json["derivation"] = tree.derivation(order).map(|form| form.join(" ")).collect();
        }
        json
    }
}
