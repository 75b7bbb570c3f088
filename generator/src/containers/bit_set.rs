//! A set of ids, a word at a time.
//!
//! The loops count by hand: unoptimised, an iterator costs more than the work that it drives.

use std::marker::PhantomData;

use super::Id;

/// A set of ids. It grows as needed, and never ends in an empty word, so equal sets compare equal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet<I>(Vec<u64>, PhantomData<I>);

impl<I: Id> BitSet<I> {
    pub const fn new() -> Self {
        Self(Vec::new(), PhantomData)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let (words, at) = (self.0.as_slice(), id.index());
        at / 64 < words.len() && words[at / 64] >> (at % 64) & 1 == 1
    }

    /// Says whether `id` is new to the set.
    pub fn insert(&mut self, id: I) -> bool {
        let (word, bit) = (id.index() / 64, 1 << (id.index() % 64));
        if word >= self.0.len() {
            self.0.resize(word + 1, 0);
        }
        let word = &mut self.0.as_mut_slice()[word];
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    pub fn remove(&mut self, id: I) {
        if let Some(word) = self.0.get_mut(id.index() / 64) {
            *word &= !(1 << (id.index() % 64));
            self.trim();
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Says whether the set grew.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let theirs = other.0.as_slice();
        if self.0.len() < theirs.len() {
            self.0.resize(theirs.len(), 0);
        }
        let ours = self.0.as_mut_slice();
        let (mut at, mut added) = (theirs.len(), 0);
        while at > 0 {
            at -= 1;
            added |= theirs[at] & !ours[at];
            ours[at] |= theirs[at];
        }
        added != 0
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = Self(self.0.iter().zip(&other.0).map(|(a, b)| a & b).collect(), PhantomData);
        both.trim();
        both
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        let mut rest = self.clone();
        rest.0.iter_mut().zip(&other.0).for_each(|(ours, theirs)| *ours &= !theirs);
        rest.trim();
        rest
    }

    pub fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    /// The members, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = I> {
        let words = self.0.as_slice();
        let (mut next, mut rest) = (0, 0_u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                if next == words.len() {
                    return None;
                }
                rest = words[next];
                next += 1;
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(I::new((next - 1) * 64 + bit))
        })
    }

    /// Which of the 64 ids from `first` on are members, `first` in the lowest bit.
    #[inline(always)]
    pub(crate) fn window(&self, first: usize) -> u64 {
        let (words, at, shift) = (self.0.as_slice(), first / 64, first % 64);
        let low = if at < words.len() { words[at] >> shift } else { 0 };
        let high =
            if shift > 0 && at + 1 < words.len() { words[at + 1] << (64 - shift) } else { 0 };
        low | high
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }
}

impl<I: Id> Default for BitSet<I> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: Id> Extend<I> for BitSet<I> {
    fn extend<V: IntoIterator<Item = I>>(&mut self, ids: V) {
        for id in ids {
            self.insert(id);
        }
    }
}

impl<I: Id> FromIterator<I> for BitSet<I> {
    fn from_iter<V: IntoIterator<Item = I>>(ids: V) -> Self {
        let mut set = Self::new();
        set.extend(ids);
        set
    }
}
