//! What long walks down the stack found, so that the next error need not walk there again.
//!
//! On a deep stack one token can set off as many reductions as there are symbols, and be refused
//! after them. Without these, an input full of such errors would take quadratic time.

use alloc::collections::BTreeMap;

/// A walk is remembered each time that it passes a multiple of this depth.
pub(crate) const STRIDE: usize = 128;

/// Each key starts with a depth and a state, and its value depends only on the slots under those.
pub(crate) struct Shortcuts<Probe> {
    /// Where the reductions for a token, or for none, lead.
    pub(crate) reductions: BTreeMap<(usize, usize, Option<usize>), Probe>,
    /// The slot and the token of the nearest opener.
    pub(crate) openers: BTreeMap<(usize, usize), Option<(usize, usize)>>,
    /// At no depth under this can `error` be shifted.
    pub(crate) barren: usize,
}

impl<Probe> Default for Shortcuts<Probe> {
    fn default() -> Self {
        Self { reductions: BTreeMap::new(), openers: BTreeMap::new(), barren: 0 }
    }
}

impl<Probe> Shortcuts<Probe> {
    /// Whether nothing is known that would be worth keeping up to date.
    pub(crate) fn is_empty(&self) -> bool {
        self.reductions.is_empty() && self.openers.is_empty() && self.barren < STRIDE
    }

    /// Forgets what depended on the slots from `depth` on.
    pub(crate) fn forget_above(&mut self, depth: usize) {
        while self.reductions.last_key_value().is_some_and(|(key, _)| key.0 > depth) {
            self.reductions.pop_last();
        }
        while self.openers.last_key_value().is_some_and(|(key, _)| key.0 > depth) {
            self.openers.pop_last();
        }
        self.barren = self.barren.min(depth);
    }
}
