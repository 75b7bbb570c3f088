//! Earley's algorithm: any grammar and a sentence go in; a [`Forest`] of its trees comes out.
//!
//! Rules are predicted and completed only if the next token allows it. That makes lists, right
//! recursive ones too, take linear time in most grammars.

mod forest;

use std::collections::HashMap;
use std::collections::hash_map::Entry::{Occupied, Vacant};

use anoa::internals::analysis::TokenSet;
use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use anoa::internals::lr::{ItemId, Items};
use forest::{Entry, Forest, Link, Phrase, Ways};

use crate::algorithms::refusal::{Refusal, fallback};
use crate::algorithms::sets::Sets;

/// An ambiguous grammar can take cubic time and quadratic memory.
const MOST_STEPS: usize = 200_000_000;
const MOST_ENTRIES: usize = 20_000_000;

pub(crate) struct Earley<'g> {
    grammar: &'g Grammar,
    items: Items,
    start: NonterminalId,
    /// The next tokens on which each rule is predicted, and each nonterminal completed.
    predicted_on: IdVec<RuleId, TokenSet>,
    completed_on: IdVec<NonterminalId, TokenSet>,
}

impl<'g> Earley<'g> {
    pub(crate) fn new(grammar: &'g Grammar, start: NonterminalId) -> Self {
        let sets = Sets::new(grammar);
        let predicted_on = grammar.rules.map(|rule| sets.predicting(rule));
        Self { grammar, items: Items::new(grammar), start, predicted_on, completed_on: sets.follow }
    }

    pub(crate) fn parse(&self, tokens: &[TokenId]) -> Result<Forest<'_>, Refusal> {
        let mut chart = Chart {
            earley: self,
            entries: Vec::new(),
            phrases: Vec::new(),
            waiting: Vec::new(),
            steps: 0,
        };
        let mut scanned = Vec::new();
        for &token in tokens.iter().take_while(|&&token| token != TokenId::END) {
            let mut readings = [token].into_iter().chain(fallback(self.grammar, token));
            let set = loop {
                let Some(token) = readings.next() else { return Err(chart.error(&scanned)) };
                let set = chart.close(&scanned, Some(token))?;
                if !set.scanned.is_empty() {
                    break set;
                }
            };
            let mut waiting = Vec::from_iter(set.waiting);
            waiting.sort_unstable_by_key(|entry| entry.0);
            chart.waiting.push(waiting);
            scanned = set.scanned;
        }
        match chart.close(&scanned, Some(TokenId::END))?.phrases.get(&(self.start, 0)) {
            Some(&root) => Ok(Forest {
                items: &self.items,
                entries: chart.entries,
                phrases: chart.phrases,
                root,
            }),
            None => Err(chart.error(&scanned)),
        }
    }
}

struct Chart<'a> {
    earley: &'a Earley<'a>,
    entries: Vec<Entry>,
    phrases: Vec<Phrase>,
    /// For each finished set, the entries whose dot is before each nonterminal.
    waiting: Vec<Vec<(NonterminalId, Vec<u32>)>>,
    steps: usize,
}

/// The set that is being built.
#[derive(Default)]
struct Set {
    /// Each entry that is not just predicted, and each phrase, by where it began.
    entries: HashMap<(ItemId, u32), u32>,
    phrases: HashMap<(NonterminalId, u32), u32>,
    waiting: HashMap<NonterminalId, Vec<u32>>,
    /// The entries whose dot is before the next token.
    scanned: Vec<u32>,
}

impl Chart<'_> {
    fn position(&self) -> u32 {
        self.waiting.len() as u32
    }

    /// The set that starts from the entries that took the last token. With no `next` token, it
    /// has all that any token would give it.
    fn close(&mut self, scanned: &[u32], next: Option<TokenId>) -> Result<Set, Refusal> {
        let mut set = Set::default();
        let mut id = self.entries.len() as u32;
        if self.position() == 0 {
            self.predict(&mut set, self.earley.start, next);
        }
        scanned.iter().for_each(|&entry| self.advance(&mut set, entry, None));
        while let Some(entry) = self.entries.get(id as usize) {
            match self.earley.items.next(entry.item) {
                None => self.complete(&mut set, id, next),
                Some(Symbol::Nonterminal(nonterminal)) => {
                    self.predict(&mut set, nonterminal, next).push(id);
                    if let Some(&empty) = set.phrases.get(&(nonterminal, self.position())) {
                        self.advance(&mut set, id, Some(empty));
                    }
                }
                Some(Symbol::Token(token)) if next.is_some_and(|next| next != token) => {}
                // The end of input stays, however often a rule takes it.
                Some(Symbol::Token(TokenId::END)) if next.is_some() => {
                    self.advance(&mut set, id, None);
                }
                Some(Symbol::Token(_)) => set.scanned.push(id),
            }
            if self.steps > MOST_STEPS || self.entries.len() > MOST_ENTRIES {
                return Err(Refusal::TooMuchWork);
            }
            id += 1;
        }
        Ok(set)
    }

    /// Adds the nonterminal's rules if that is not yet done, and gives those who wait for it.
    fn predict<'s>(
        &mut self,
        set: &'s mut Set,
        nonterminal: NonterminalId,
        next: Option<TokenId>,
    ) -> &'s mut Vec<u32> {
        set.waiting.entry(nonterminal).or_insert_with(|| {
            let (earley, origin) = (self.earley, self.position());
            for &rule in &earley.grammar.nonterminals[nonterminal].rules {
                if next.is_none_or(|next| earley.predicted_on[rule].contains(next)) {
                    self.entries.push(Entry {
                        item: earley.items.at(rule, 0),
                        origin,
                        links: None,
                    });
                }
            }
            Vec::new()
        })
    }

    /// Only a phrase's first derivation moves those who wait for it on, so each link is made once.
    fn complete(&mut self, set: &mut Set, id: u32, next: Option<TokenId>) {
        let Entry { item, origin, .. } = self.entries[id as usize];
        let lhs = self.earley.grammar.rules[self.earley.items.rule(item)].lhs;
        if next.is_some_and(|next| !self.earley.completed_on[lhs].contains(next)) {
            return;
        }
        let phrase = match set.phrases.entry((lhs, origin)) {
            Occupied(known) => return self.phrases[*known.get() as usize].add(id),
            Vacant(place) => *place.insert(self.phrases.len() as u32),
        };
        self.phrases.push(Ways::one(id));
        let waiting = match self.waiting.get(origin as usize) {
            Some(all) => all.binary_search_by_key(&lhs, |one| one.0).ok().map(|at| &all[at].1),
            None => set.waiting.get(&lhs),
        };
        for entry in waiting.cloned().unwrap_or_default() {
            self.advance(set, entry, Some(phrase));
        }
    }

    /// Moves an entry's dot past a phrase, or else past a token.
    fn advance(&mut self, set: &mut Set, before: u32, phrase: Option<u32>) {
        self.steps += 1;
        let Entry { item, origin, .. } = self.entries[before as usize];
        let (item, link) = (item.advanced(), Link { before, phrase });
        match set.entries.entry((item, origin)) {
            Occupied(known) => {
                self.entries[*known.get() as usize]
                    .links
                    .iter_mut()
                    .for_each(|ways| ways.add(link));
            }
            Vacant(place) => {
                place.insert(self.entries.len() as u32);
                self.entries.push(Entry { item, origin, links: Some(Ways::one(link)) });
            }
        }
    }

    fn error(&mut self, scanned: &[u32]) -> Refusal {
        let set = match self.close(scanned, None) {
            Ok(set) => set,
            Err(refusal) => return refusal,
        };
        let next = |&id: &u32| self.earley.items.next(self.entries[id as usize].item)?.token();
        let end = set.phrases.contains_key(&(self.earley.start, 0)).then_some(TokenId::END);
        let expected = set.scanned.iter().filter_map(next).chain(end).collect();
        Refusal::Syntax { at: self.waiting.len(), expected }
    }
}
