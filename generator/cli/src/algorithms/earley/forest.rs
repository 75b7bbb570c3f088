//! An Earley chart goes in; whether it holds several trees, and up to two of them, come out.
//!
//! Each entry and phrase keeps the first two ways in which it was found. The first refers only to
//! what was found before, so first ways alone make a finite tree, even in a grammar with cycles.
//! The sentence is ambiguous just if some part of that tree has a second way.

use anoa::internals::containers::BitSet;
use anoa::internals::grammar::RuleId;
use anoa::internals::lr::{ItemId, Items};

use crate::algorithms::refusal::{MOST_RULES_APPLIED, Refusal};

pub(crate) struct Forest<'a> {
    pub(super) items: &'a Items,
    pub(super) entries: Vec<Entry>,
    pub(super) phrases: Vec<Phrase>,
    pub(super) root: u32,
}

/// An item, and the position at which its rule began.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) item: ItemId,
    pub(super) origin: u32,
    /// None while the dot is in front.
    pub(super) links: Option<Ways<Link>>,
}

/// The entry with its dot one symbol back, and that symbol's phrase unless it is a token.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) before: u32,
    pub(super) phrase: Option<u32>,
}

/// A nonterminal over a stretch of the sentence: the complete entries that derive it.
pub(super) type Phrase = Ways<u32>;

#[derive(Clone, Copy)]
pub(super) struct Ways<T> {
    first: T,
    second: Option<T>,
}

impl<T> Ways<T> {
    pub(super) fn one(first: T) -> Self {
        Self { first, second: None }
    }

    pub(super) fn add(&mut self, way: T) {
        self.second.get_or_insert(way);
    }

    /// The second way if there is one and a detour is still wanted.
    fn choose(self, wants_detour: &mut bool) -> T {
        self.second.filter(|_| std::mem::take(wants_detour)).unwrap_or(self.first)
    }
}

impl Forest<'_> {
    pub(crate) fn is_ambiguous(&self) -> bool {
        let mut wants_detour = true;
        // An empty phrase can stand in a tree many times.
        let mut seen = BitSet::<usize>::new();
        let mut pending = vec![self.root];
        while let Some(phrase) = pending.pop().filter(|_| wants_detour) {
            if seen.insert(phrase as usize) {
                self.expand(phrase, &mut wants_detour, &mut pending);
            }
        }
        !wants_detour
    }

    /// The leftmost derivation of one tree, or of two if there are several.
    pub(crate) fn derivations(&self) -> Result<Vec<Vec<RuleId>>, Refusal> {
        let detours = [false].into_iter().chain(self.is_ambiguous().then_some(true));
        detours.map(|wants_detour| self.derivation(wants_detour)).collect()
    }

    fn derivation(&self, mut wants_detour: bool) -> Result<Vec<RuleId>, Refusal> {
        let (mut rules, mut pending) = (Vec::new(), vec![self.root]);
        while let Some(phrase) = pending.pop() {
            rules.push(self.expand(phrase, &mut wants_detour, &mut pending));
            if rules.len() > MOST_RULES_APPLIED {
                return Err(Refusal::TooMuchWork);
            }
        }
        Ok(rules)
    }

    /// Gives a phrase's rule, and pushes the phrases in it, the leftmost last.
    fn expand(&self, phrase: u32, wants_detour: &mut bool, pending: &mut Vec<u32>) -> RuleId {
        let mut entry = self.entries[self.phrases[phrase as usize].choose(wants_detour) as usize];
        while let Some(links) = entry.links {
            let link = links.choose(wants_detour);
            pending.extend(link.phrase);
            entry = self.entries[link.before as usize];
        }
        self.items.rule(entry.item)
    }
}
