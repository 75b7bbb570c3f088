//! Tries tokens on the states alone, leaving the real stack and the values as they are.

use alloc::vec::Vec;

use super::messages::{Entry, Messages};
use super::shortcuts::{STRIDE, Shortcuts};
use super::stack::{Position, Stack, States};
use super::tables::{END, Tables};
use super::values::Language;
use crate::TokenKind;

/// A make-believe parser: the first `kept` slots of the real stack, then slots of its own.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Probe {
    pub(crate) kept: usize,
    pushed: Vec<u32>,
    pub(crate) state: usize,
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

/// Runs probes over one real stack, and counts their steps.
pub(crate) struct Prober<'a> {
    pub(crate) tables: &'a Tables<'a>,
    pub(crate) messages: &'a Messages<'a>,
    pub(crate) stack: &'a Stack,
    shortcuts: &'a mut Shortcuts<Probe>,
    pub(crate) steps: usize,
}

impl<'a> Prober<'a> {
    pub(crate) fn new(
        language: &'a impl Language,
        stack: &'a Stack,
        shortcuts: &'a mut Shortcuts<Probe>,
    ) -> Self {
        Self {
            tables: language.tables(),
            messages: language.messages(),
            stack,
            shortcuts,
            steps: 0,
        }
    }

    pub(crate) fn kind(&self, token: usize) -> TokenKind {
        self.messages.kind(self.tables, token)
    }

    /// Does to `probe` what the driver would do with `token`.
    pub(crate) fn feed(&mut self, probe: &mut Probe, token: usize) -> Verdict {
        self.reduce_all(probe, Some(token), |_| ());
        let code = self.tables.action(probe.state, token);
        if self.tables.is_shift(code) {
            probe.pushed.push(probe.state as u32);
            probe.state = code;
            self.reduce_all(probe, None, |_| ());
        }
        self.verdict(code)
    }

    /// What `token` would do to `probe`. `trail` gets the states in which it would be looked at.
    pub(crate) fn trace(&mut self, probe: &Probe, token: usize, trail: &mut Vec<usize>) -> Verdict {
        let (mut probe, states) = (probe.clone(), self.tables.states);
        trail.clear();
        self.reduce_all(&mut probe, Some(token), |code| {
            trail.extend((code < states).then_some(code));
        });
        self.verdict(self.tables.action(probe.state, token))
    }

    pub(crate) fn fits(&mut self, probe: &Probe, token: usize) -> bool {
        let mut probe = probe.clone();
        self.reduce_all(&mut probe, Some(token), |_| ());
        self.verdict(self.tables.action(probe.state, token)) != Verdict::Refused
    }

    fn verdict(&self, code: usize) -> Verdict {
        match code {
            _ if self.tables.is_shift(code) => Verdict::Shifted,
            _ if code == self.tables.accept => Verdict::Accepted,
            _ => Verdict::Refused,
        }
    }

    /// The slot and the token that opened the innermost construct that `probe` is in.
    pub(crate) fn opener(&mut self, probe: &Probe) -> Option<(usize, usize)> {
        let (mut state, mut depth, mut passed) = (probe.state, probe.depth(), Vec::new());
        let found = loop {
            let distance = self.messages.distances.get(state).filter(|&it| it > 0);
            let Some(slot) = distance.and_then(|distance| depth.checked_sub(distance)) else {
                break None;
            };
            if let Some(token) = self.messages.note(state).find_map(Entry::opener) {
                break Some((slot, token));
            }
            let own = slot.checked_sub(probe.kept).map(|at| probe.pushed[at] as usize);
            state = own.unwrap_or_else(|| self.stack.state(slot));
            if core::mem::replace(&mut depth, slot) / STRIDE != slot / STRIDE && own.is_none() {
                match self.shortcuts.openers.get(&(slot, state)) {
                    Some(&known) => break known,
                    None => passed.push((slot, state)),
                }
            }
        };
        self.shortcuts.openers.extend(passed.into_iter().map(|key| (key, found)));
        found
    }

    /// Exactly the tokens that `probe` would shift or accept, the end last.
    pub(crate) fn expected(&mut self, probe: &Probe) -> Vec<TokenKind> {
        let tokens = self.tables.real_tokens().chain([END]);
        let fitting: Vec<usize> = tokens.filter(|&token| self.fits(probe, token)).collect();
        fitting.into_iter().map(|token| self.kind(token)).collect()
    }

    /// Makes every reduction that comes before a shift of `token`, or that needs no token.
    /// `visit` sees the code before each, and the last.
    fn reduce_all(
        &mut self,
        probe: &mut Probe,
        token: Option<usize>,
        mut visit: impl FnMut(usize),
    ) {
        let tables = self.tables;
        let mut passed = Vec::new();
        loop {
            self.steps += 1;
            visit(probe.state);
            let asked = || tables.reduction_before(tables.action(probe.state, token?));
            let Some(reduction) = tables.reduction_after(probe.state).or_else(asked) else {
                break;
            };
            let stride = probe.kept / STRIDE;
            probe.reduce(tables, &self.stack.states, reduction);
            if probe.kept / STRIDE != stride {
                let key = (probe.kept, probe.state, token);
                if let Some(known) = self.shortcuts.reductions.get(&key) {
                    probe.clone_from(known);
                    visit(probe.state);
                    break;
                }
                passed.push(key);
            }
        }
        self.shortcuts.reductions.extend(passed.into_iter().map(|key| (key, probe.clone())));
    }
}
