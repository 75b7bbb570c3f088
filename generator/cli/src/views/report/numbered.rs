//! The lowered grammar goes in; each nonterminal comes out with its sets, and with its rules under
//! the numbers that states and tables use.

use anoa::internals::grammar::{Grammar, NonterminalId, Origin};

use super::spelling::nonterminal_anchor;
use crate::algorithms::sets::Sets;
use crate::notation::names::{own_nonterminals, right_side, token_names};

pub(super) struct Numbered<'a> {
    pub(super) id: u32,
    pub(super) name: &'a str,
    /// That of its card, if the author wrote it.
    pub(super) anchor: Option<String>,
    pub(super) rules: Vec<(u32, String)>,
    pub(super) is_nullable: bool,
    pub(super) first: String,
    pub(super) follow: String,
}

pub(super) fn all(grammar: &Grammar) -> Vec<Numbered<'_>> {
    let sets = Sets::new(grammar);
    let rule = |&rule| right_side(grammar, rule).collect::<Vec<_>>().join(" ");
    let names = |set| token_names(grammar, set).collect::<Vec<_>>().join(" ");
    let numbered = |id: NonterminalId| {
        let nonterminal = &grammar.nonterminals[id];
        let is_written = nonterminal.origin == Origin::Written;
        Numbered {
            id: id.0,
            name: &nonterminal.name,
            anchor: is_written.then(|| nonterminal_anchor(&nonterminal.name)),
            rules: nonterminal.rules.iter().map(|id| (id.0, rule(id))).collect(),
            is_nullable: sets.nullable.contains(id),
            first: names(&sets.first[id]),
            follow: names(&sets.follow[id]),
        }
    };
    own_nonterminals(grammar).map(numbered).collect()
}
