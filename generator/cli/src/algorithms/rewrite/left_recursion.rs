//! Removes left recursion by Paull's algorithm, from each group of mutual left corners in turn.
//!
//! ```text
//! A: A α | β    becomes    A: β A_tail    A_tail: α A_tail | %empty
//! ```
//!
//! The textbook first asks for a grammar without empty rules or cycles. Here only the symbols that
//! are in the way are split into an empty and a nonempty part, so that the rest stays as it was.

use std::collections::HashMap;

use anoa::internals::analysis::Nullable;
use anoa::internals::containers::BitSet;
use anoa::internals::grammar::{Grammar, NonterminalId, Symbol};

use super::draft::{Alternative, Draft, distinct};
use crate::algorithms::ll1::LeftCorners;

/// The nonempty part of a left-recursive symbol is left recursive too, and waits for the next round.
const MOST_ROUNDS: usize = 4;
/// How many symbols a round may write. Paull's algorithm can need exponentially many.
const BUDGET: usize = 1_000_000;

pub(super) fn remove(grammar: &Grammar) -> Option<Grammar> {
    std::iter::successors(round(grammar), round).take(MOST_ROUNDS).last()
}

/// None if there is no left recursion, or if the budget does not cover its removal.
fn round(grammar: &Grammar) -> Option<Grammar> {
    let nullable = Nullable::new(grammar);
    let corners = LeftCorners::new(grammar, &nullable);
    let mut remover = Remover {
        draft: Draft::new(grammar),
        nullable: grammar.nonterminals.ids().filter(|&id| nullable.contains(id)).collect(),
        nonempty_parts: HashMap::new(),
        budget: BUDGET,
    };
    let mut is_changed = false;
    for group in &corners.groups {
        let rules = group.iter().flat_map(|&member| &grammar.nonterminals[member].rules);
        let places = rules.flat_map(|&rule| corners.recursions(&grammar.rules[rule], &nullable));
        let Some(deepest) = places.max() else { continue };
        // The recursion ends up in the member that is taken last, which should be the outermost.
        let mut members = group.clone();
        members.sort_unstable_by(|a, b| b.cmp(a));
        if deepest > 0 {
            members =
                members.into_iter().map(|member| remover.expose(member)).collect::<Option<_>>()?;
        }
        remover.remove_mutual(&members)?;
        is_changed = true;
    }
    is_changed.then(|| remover.draft.finish())
}

struct Remover<'g> {
    draft: Draft<'g>,
    nullable: BitSet<NonterminalId>,
    nonempty_parts: HashMap<NonterminalId, NonterminalId>,
    budget: usize,
}

impl Remover<'_> {
    fn remove_mutual(&mut self, members: &[NonterminalId]) -> Option<()> {
        let mut places = HashMap::new();
        for (place, &member) in members.iter().enumerate() {
            while let Some(earlier) = (self.draft.alternatives[member].iter())
                .filter_map(|alternative| places.get(&alternative.first()?.nonterminal()?))
                .min()
            {
                self.draft.alternatives[member] =
                    self.draft.with_corner_expanded(member, members[*earlier], &mut self.budget)?;
            }
            self.remove_direct(member)?;
            places.insert(member, place);
        }
        Some(())
    }

    fn remove_direct(&mut self, nonterminal: NonterminalId) -> Option<()> {
        let itself = [Symbol::Nonterminal(nonterminal)];
        let (recursive, starts): (Vec<_>, Vec<_>) = self.draft.alternatives[nonterminal]
            .iter()
            .cloned()
            .partition(|one| one.starts_with(&itself));
        // To repeat what is empty adds nothing, and would be left recursion again.
        let mut repeated = Vec::new();
        for alternative in &recursive {
            match &alternative[1..] {
                rest if self.is_nullable(rest) => repeated.extend(self.nonempty(&[rest.to_vec()])?),
                rest => repeated.push(rest.to_vec()),
            }
        }
        if repeated.is_empty() {
            self.draft.alternatives[nonterminal] = starts;
            return Some(());
        }
        let is_own_tail = starts == [[]];
        let tail = if is_own_tail {
            nonterminal
        } else {
            self.draft.add(nonterminal, "_tail", Vec::new())
        };
        let with_tail = |one: Alternative| [one, vec![Symbol::Nonterminal(tail)]].concat();
        self.nullable.insert(tail);
        self.draft.alternatives[nonterminal] = starts.into_iter().map(with_tail).collect();
        self.draft.alternatives[tail] =
            distinct(repeated.into_iter().map(with_tail).chain([vec![]]));
        Some(())
    }

    /// Brings recursion that hides behind nullable symbols to the front, and gives the nonterminal
    /// that now has it.
    fn expose(&mut self, member: NonterminalId) -> Option<NonterminalId> {
        if !self.nullable.contains(member) {
            self.draft.alternatives[member] =
                self.nonempty(&self.draft.alternatives[member].clone())?;
            return Some(member);
        }
        let part = self.nonempty(&[vec![Symbol::Nonterminal(member)]])?;
        self.draft.alternatives[member] = [part, vec![vec![]]].concat();
        Some(self.nonempty_parts[&member])
    }

    fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols
            .iter()
            .all(|symbol| symbol.nonterminal().is_some_and(|id| self.nullable.contains(id)))
    }

    /// Alternatives for all that these derive but the empty string. None starts with a nullable
    /// symbol.
    fn nonempty(&mut self, alternatives: &[Alternative]) -> Option<Vec<Alternative>> {
        let mut undefined = Vec::new();
        let result = self.split(alternatives, &mut undefined)?;
        while let Some(whole) = undefined.pop() {
            let rules = self.split(&self.draft.alternatives[whole].clone(), &mut undefined)?;
            self.draft.alternatives[self.nonempty_parts[&whole]] = rules;
        }
        Some(result)
    }

    /// Makes an alternative for each symbol that can be the first to derive a token. Nonterminals
    /// whose nonempty part has no rules yet are added to `undefined`.
    fn split(
        &mut self,
        alternatives: &[Alternative],
        undefined: &mut Vec<NonterminalId>,
    ) -> Option<Vec<Alternative>> {
        let mut result = Vec::new();
        for alternative in alternatives {
            for at in 0..alternative.len() {
                self.budget = self.budget.checked_sub(alternative.len() - at)?;
                let mut rest = alternative[at..].to_vec();
                let Some(whole) = rest[0].nonterminal().filter(|&id| self.nullable.contains(id))
                else {
                    result.push(rest);
                    break;
                };
                rest[0] =
                    Symbol::Nonterminal(*self.nonempty_parts.entry(whole).or_insert_with(|| {
                        undefined.push(whole);
                        self.draft.add(whole, "_nonempty", Vec::new())
                    }));
                result.push(rest);
            }
        }
        Some(distinct(result))
    }
}
