//! Productions go in; plain rules come out, one for each choice among what is inlined in them.
//!
//! A production is first a [`Draft`](draft::Draft), which says in what order its actions run and
//! where its precedence may come from. Inlining and splitting only move those parts about, and
//! keep their order. The routine and the precedence are read off the finished draft.

mod beginnings;
mod choices;
mod draft;
mod evaluate;
mod followers;
mod inliner;
mod pack;
mod precedence;
mod split;

use self::choices::Choices;
use self::inliner::Inliner;
use super::expand::Expanded;
use super::{
    Action, ActionId, Deferred, DeferredId, Fallback, Place, PlaceId, Rule, Settings, Symbols,
};
use crate::containers::IdVec;
use crate::diagnostic::Diagnostic;

#[derive(Debug)]
pub(super) struct Plain {
    pub(super) symbols: Symbols,
    /// In the order of their productions, each after its tails.
    pub(super) rules: Vec<Rule>,
    pub(super) places: IdVec<PlaceId, Place>,
    pub(super) actions: IdVec<ActionId, Action>,
    pub(super) deferred: IdVec<DeferredId, Deferred>,
    pub(super) fallbacks: Vec<Fallback>,
}

pub(super) fn inline(expanded: Expanded, settings: &Settings) -> Result<Plain, Diagnostic> {
    let Expanded { symbols, productions, inlines, actions, fallbacks } = expanded;
    let real: Vec<_> =
        productions.ids().filter(|&id| !inlines.contains(productions[id].lhs)).collect();
    let choices = Choices::new(symbols, productions, &inlines, actions)?;
    let mut inliner = Inliner::new(choices, !settings.no_default_precedence);
    let mut rules = Vec::new();
    for production in real {
        inliner.add_rules(production, &mut rules)?;
    }
    let (Choices { symbols, places, actions, .. }, deferred) = inliner.finish();
    Ok(Plain { symbols, rules, places: places.into_iter().collect(), actions, deferred, fallbacks })
}
