//! Tries tokens on the states alone, leaving the real stack and the values as they are.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::stack::{Position, Stack, States};
use super::tables::{END, Tables};
use crate::TokenKind;

/// A run of reductions is remembered each time that it passes a multiple of this depth.
const SHORTCUT_STRIDE: usize = 128;

/// A make-believe parser: the first `kept` slots of the real stack, then slots of its own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Probe {
    pub(crate) kept: usize,
    pushed: Vec<u32>,
    state: usize,
}

/// What a token did to a probe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Shifted,
    Accepted,
    Refused,
}

impl Probe {
    pub(crate) fn new(at: Position) -> Self {
        Self { kept: at.depth, pushed: Vec::new(), state: at.state }
    }

    /// The parser as it was at `before`, when its lookahead came.
    pub(crate) fn restored(stack: &Stack, before: Position) -> Self {
        let slots = stack.overwritten.newest_first().map(|(slot, _)| slot);
        let kept = slots.min().unwrap_or(before.depth);
        let mut pushed: Vec<u32> =
            (kept..before.depth).map(|slot| stack.states.get(slot)).collect();
        for (slot, state) in stack.overwritten.newest_first() {
            pushed[slot - kept] = state;
        }
        Self { kept, pushed, state: before.state }
    }

    pub(crate) fn depth(&self) -> usize {
        self.kept + self.pushed.len()
    }

    /// How many slots a copy of it has to copy.
    pub(crate) fn size(&self) -> usize {
        self.pushed.len()
    }

    /// Makes one reduction. Its goto code is left in `state`.
    #[inline(always)]
    fn reduce(&mut self, tables: &Tables<'_>, states: &States, reduction: usize) {
        let under = match tables.lengths.at(reduction) {
            0 => {
                self.pushed.push(self.state as u32);
                self.state
            }
            length if length <= self.pushed.len() => {
                self.pushed.truncate(self.pushed.len() + 1 - length);
                self.pushed[self.pushed.len() - 1] as usize
            }
            length => {
                self.kept -= length - self.pushed.len() - 1;
                self.pushed.clear();
                states.get(self.kept - 1) as usize
            }
        };
        self.state = tables.goto(under, reduction);
    }
}

/// Whether the parser will shift or accept `token`, for which its state has `code`.
#[inline(always)]
pub(crate) fn fits(
    tables: &Tables<'_>,
    stack: &mut Stack,
    at: Position,
    token: usize,
    mut code: usize,
) -> bool {
    let mut probe =
        Probe { kept: at.depth, pushed: core::mem::take(&mut stack.scratch), state: at.state };
    probe.pushed.clear();
    while let Some(mut reduction) = tables.reduction_before(code) {
        loop {
            probe.reduce(tables, &stack.states, reduction);
            match tables.reduction_after(probe.state) {
                Some(next) => reduction = next,
                None => break,
            }
        }
        code = tables.action(probe.state, token);
    }
    stack.scratch = probe.pushed;
    code <= tables.accept
}

/// Where long runs of reductions led, by the depth, state and token at which they passed.
///
/// On a deep stack one token can set off as many reductions as there are symbols, and be refused
/// after them. Without these, an input full of such errors would take quadratic time.
#[derive(Default)]
pub(crate) struct Shortcuts(BTreeMap<(usize, usize, Option<usize>), Probe>);

impl Shortcuts {
    /// Forgets what depended on the slots from `depth` on.
    pub(crate) fn forget_above(&mut self, depth: usize) {
        while self.0.last_key_value().is_some_and(|(key, _)| key.0 > depth) {
            self.0.pop_last();
        }
    }
}

/// Runs probes over one real stack, and counts their steps.
pub(crate) struct Prober<'a> {
    pub(crate) tables: &'a Tables<'a>,
    states: &'a States,
    shortcuts: &'a mut Shortcuts,
    pub(crate) steps: usize,
}

impl<'a> Prober<'a> {
    pub(crate) fn new(
        tables: &'a Tables<'a>,
        stack: &'a Stack,
        shortcuts: &'a mut Shortcuts,
    ) -> Self {
        Self { tables, states: &stack.states, shortcuts, steps: 0 }
    }

    /// Does to `probe` what the driver would do with `token`.
    pub(crate) fn feed(&mut self, probe: &mut Probe, token: usize) -> Verdict {
        self.reduce_all(probe, Some(token));
        let code = self.tables.action(probe.state, token);
        if !self.tables.is_shift(code) {
            return if code == self.tables.accept { Verdict::Accepted } else { Verdict::Refused };
        }
        probe.pushed.push(probe.state as u32);
        probe.state = code;
        self.reduce_all(probe, None);
        Verdict::Shifted
    }

    /// Exactly the tokens that `probe` would shift or accept, the end last.
    pub(crate) fn expected(&mut self, probe: &Probe) -> Vec<TokenKind> {
        let tables = self.tables;
        let fits = |&token: &usize| self.feed(&mut probe.clone(), token) != Verdict::Refused;
        tables.real_tokens().chain([END]).filter(fits).map(|token| tables.kind(token)).collect()
    }

    /// Makes every reduction that comes before a shift of `token`, or that needs no token.
    fn reduce_all(&mut self, probe: &mut Probe, token: Option<usize>) {
        let tables = self.tables;
        let mut passed = Vec::new();
        loop {
            self.steps += 1;
            let asked = || tables.reduction_before(tables.action(probe.state, token?));
            let Some(reduction) = tables.reduction_after(probe.state).or_else(asked) else {
                break;
            };
            let stride = probe.kept / SHORTCUT_STRIDE;
            probe.reduce(tables, self.states, reduction);
            if probe.kept / SHORTCUT_STRIDE != stride {
                let key = (probe.kept, probe.state, token);
                if let Some(known) = self.shortcuts.0.get(&key) {
                    probe.clone_from(known);
                    break;
                }
                passed.push(key);
            }
        }
        self.shortcuts.0.extend(passed.into_iter().map(|key| (key, probe.clone())));
    }
}
