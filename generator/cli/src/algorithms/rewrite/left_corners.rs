//! Expands the nonterminals that start alternatives whose FIRST sets clash, until the clash is a
//! common prefix that can be factored out.
//!
//! What is left after the prefix may clash again, for ever. So each nonterminal gets a trial with
//! a budget, and stays as it was unless that ends every clash.

use std::collections::HashMap;

use anoa::internals::analysis::TokenSet;
use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Grammar, NonterminalId, Symbol};

use super::draft::{Alternative, Draft};
use super::left_factoring::factored;
use crate::algorithms::ll1::LeftCorners;
use crate::algorithms::sets::Sets;

/// How many symbols one trial may write, and all of them together.
const TRIAL_BUDGET: usize = 20_000;
const BUDGET: usize = 4_000_000;
/// How many nonterminals one trial may add.
const MOST_RESTS: usize = 100;

pub(super) fn expand(grammar: &Grammar) -> Option<Grammar> {
    let sets = Sets::new(grammar);
    let corners = LeftCorners::new(grammar, &sets.nullable);
    let beginning = |id| Beginning {
        first: sets.first[id].clone(),
        is_nullable: sets.nullable.contains(id),
        height: corners.group_of[id] + 1,
    };
    let beginnings = grammar.nonterminals.ids().map(beginning).collect();
    let mut expander = Expander { draft: Draft::new(grammar), beginnings };

    let (mut budget, mut is_changed) = (BUDGET, false);
    for &id in corners.groups.iter().flatten().filter(|&&id| id != NonterminalId::ACCEPT) {
        let allowed = budget.min(TRIAL_BUDGET);
        let (original, mut left) = (expander.draft.alternatives[id].clone(), allowed);
        // If nothing was expanded, plain left factoring will do.
        if expander.resolve(id, &mut left).is_some() && left < allowed {
            is_changed = true;
        } else {
            expander.draft.alternatives[id] = original;
        }
        budget -= allowed - left;
    }
    is_changed.then(|| expander.draft.finish())
}

/// How some symbols can begin. Rewriting keeps each nonterminal's language, and so keeps this.
#[derive(Clone, Default)]
struct Beginning {
    first: TokenSet,
    is_nullable: bool,
    /// Greater for a nonterminal than for its left corners.
    height: usize,
}

struct Expander<'g> {
    draft: Draft<'g>,
    beginnings: IdVec<NonterminalId, Beginning>,
}

impl Expander<'_> {
    fn resolve(&mut self, nonterminal: NonterminalId, budget: &mut usize) -> Option<()> {
        // Rests that have been seen before get the same name, which is what ends recursion.
        let mut known =
            HashMap::from([(sorted(&self.draft.alternatives[nonterminal]), nonterminal)]);
        let mut pending = vec![nonterminal];
        while let Some(id) = pending.pop() {
            while let Some(corner) = self.highest_clashing_corner(id) {
                self.draft.alternatives[id] =
                    self.draft.with_corner_expanded(id, corner, budget)?;
            }
            let alternatives = self.draft.alternatives[id].clone();
            let mut name = |this: &mut Self, prefix: &[Symbol], rests: Vec<Alternative>| {
                let key = sorted(&rests);
                // After a nullable prefix, an old name could be left recursion.
                let old = known.get(&key).copied().filter(|_| !this.beginning(prefix).is_nullable);
                Symbol::Nonterminal(old.unwrap_or_else(|| {
                    let rest = this.add_rest(id, rests);
                    known.insert(key, rest);
                    pending.push(rest);
                    rest
                }))
            };
            let mut alternatives =
                factored(alternatives, |prefix, rests| name(self, prefix, rests));
            // An optional part further on becomes the left corner of a rest, as in `a (',' a)* ','?`.
            for one in &mut alternatives {
                if let Some(at) = (1..one.len()).find(|&at| self.starts_unsure(&one[at..])) {
                    let rest = one.split_off(at);
                    let rest = name(self, one, vec![rest]);
                    one.push(rest);
                }
            }
            self.draft.alternatives[id] = alternatives;
            if known.len() > MOST_RESTS {
                return None;
            }
        }
        Some(())
    }

    fn add_rest(&mut self, parent: NonterminalId, alternatives: Vec<Alternative>) -> NonterminalId {
        let mut all = Beginning::default();
        for one in alternatives.iter().map(|alternative| self.beginning(alternative)) {
            all.first.union_with(&one.first);
            all.is_nullable |= one.is_nullable;
            all.height = all.height.max(one.height + 1);
        }
        self.beginnings.push(all);
        self.draft.add(parent, "_rest", alternatives)
    }

    fn beginning(&self, symbols: &[Symbol]) -> Beginning {
        let mut all = Beginning { is_nullable: true, ..Beginning::default() };
        for &symbol in symbols {
            match symbol {
                Symbol::Token(token) => {
                    all.first.insert(token);
                    all.is_nullable = false;
                }
                Symbol::Nonterminal(id) => {
                    let one = &self.beginnings[id];
                    all.first.union_with(&one.first);
                    (all.is_nullable, all.height) = (one.is_nullable, all.height.max(one.height));
                }
            }
            if !all.is_nullable {
                break;
            }
        }
        all
    }

    /// Whether the first symbol is optional, and can begin as the others can.
    fn starts_unsure(&self, symbols: &[Symbol]) -> bool {
        let [Symbol::Nonterminal(corner), others @ ..] = symbols else { return false };
        let Beginning { first, is_nullable, .. } = &self.beginnings[*corner];
        *is_nullable && first.intersects(&self.beginning(others).first)
    }

    /// The highest is expanded first, so that a corner that both sides share is kept whole.
    fn highest_clashing_corner(&self, nonterminal: NonterminalId) -> Option<NonterminalId> {
        let mut by_head = HashMap::<Option<Symbol>, Beginning>::new();
        let mut clashing = Vec::new();
        for alternative in &self.draft.alternatives[nonterminal] {
            let (head, one) = (alternative.first().copied(), self.beginning(alternative));
            let all = by_head.entry(head).or_default();
            all.first.union_with(&one.first);
            all.is_nullable |= one.is_nullable;
            clashing.extend(
                head.and_then(Symbol::nonterminal).filter(|_| self.starts_unsure(alternative)),
            );
        }
        let (mut seen, mut shared) = (TokenSet::new(), TokenSet::new());
        for one in by_head.values() {
            shared.union_with(&seen.intersection(&one.first));
            seen.union_with(&one.first);
        }
        let is_empty_shared = by_head.values().filter(|one| one.is_nullable).count() > 1;
        let sharing = (by_head.iter()).filter(|(_, one)| {
            one.first.intersects(&shared) || (one.is_nullable && is_empty_shared)
        });
        clashing.extend(sharing.filter_map(|(head, _)| head.and_then(Symbol::nonterminal)));
        clashing.into_iter().max_by_key(|&corner| (self.beginnings[corner].height, corner))
    }
}

fn sorted(alternatives: &[Alternative]) -> Vec<Alternative> {
    let mut sorted = alternatives.to_vec();
    sorted.sort_unstable();
    sorted
}
