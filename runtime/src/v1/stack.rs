//! The stack of states and spans, and what an action may see of it.
//!
//! Slot `i` holds the state *under* symbol `i`; the current state is kept apart. So only a shift
//! or an empty rule writes a slot, and any other reduction just lowers the top. That is what lets
//! a syntax error look at the stack as it was before the default reductions.

use alloc::vec::Vec;
use core::ops::Range;

/// How many states a stack holds before it needs the heap.
const NEAR_SLOTS: usize = 64;

/// A `Range<usize>` that is `Copy`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    #[inline(always)]
    pub(crate) fn empty(at: usize) -> Self {
        Self { start: at, end: at }
    }

    #[inline(always)]
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<Range<usize>> for Span {
    #[inline(always)]
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// Where a parser stands: its state, and how many symbols lie under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) state: usize,
    pub(crate) depth: usize,
}

/// The state in each slot. The first few need no allocation, which is much of a short parse.
#[derive(Debug)]
pub(crate) struct States {
    near: [u32; NEAR_SLOTS],
    far: Vec<u32>,
}

impl Default for States {
    #[inline(always)]
    fn default() -> Self {
        Self { near: [0; NEAR_SLOTS], far: Vec::new() }
    }
}

impl States {
    #[inline(always)]
    pub(crate) fn at(&self, slot: usize) -> usize {
        (if slot < NEAR_SLOTS { self.near[slot] } else { self.far[slot - NEAR_SLOTS] }) as usize
    }

    /// Writes a slot, which is at most one past those written before, unless it is past `limit`.
    #[inline(always)]
    pub(crate) fn set(&mut self, slot: usize, state: usize, limit: usize) -> bool {
        if slot < NEAR_SLOTS && slot < limit {
            self.near[slot] = state as u32;
        } else if slot < limit {
            put(&mut self.far, slot - NEAR_SLOTS, state as u32);
        } else {
            return false;
        }
        true
    }
}

/// Writes `slots[slot]`, which may be the one after the last.
#[inline(always)]
pub(crate) fn put<T: Copy>(slots: &mut Vec<T>, slot: usize, value: T) {
    #[cold]
    fn grow<T: Copy>(slots: &mut Vec<T>, value: T) {
        slots.resize((2 * slots.len()).max(NEAR_SLOTS / 2), value);
    }
    if slot < slots.len() { slots[slot] = value } else { grow(slots, value) }
}

/// The slots. Those from the current depth on are spare.
#[derive(Debug, Default)]
pub(crate) struct Stack {
    pub(crate) states: States,
    /// Empty unless the grammar keeps spans.
    pub(crate) spans: Vec<Span>,
    /// The slots that empty rules overwrote since the lookahead came, with their old states.
    pub(crate) overwritten: Vec<(usize, usize)>,
    /// Room for a probe's own slots, kept so that probing does not allocate.
    pub(crate) scratch: Vec<u32>,
    /// Set by `$errok` and `$clearin`, and cleared by whoever obeys them.
    pub(crate) errok: bool,
    pub(crate) clearin: bool,
    /// The span of an inlined action that has just failed.
    pub(crate) blamed: Option<Span>,
}

impl Stack {
    /// The span of the symbols in `slots`.
    #[inline(always)]
    pub(crate) fn span(&self, slots: Range<usize>) -> Span {
        let Some(last) = self.spans[..slots.end].last() else {
            return Span::default();
        };
        span_to(last.end, &self.spans[slots])
    }
}

/// The span of some symbols, which come after the one at `before`.
#[inline]
pub fn cover(before: Span, spans: &[Span]) -> Span {
    span_to(spans.last().unwrap_or(&before).end, spans)
}

/// Empty symbols lie at the end of what came before them, so those in front are passed over.
#[inline(always)]
fn span_to(end: usize, spans: &[Span]) -> Span {
    let first = spans.iter().find(|span| span.start != span.end);
    Span { start: first.map_or(end, |span| span.start), end }
}

/// What an action can ask of the parser.
pub struct Context<'a> {
    pub(crate) stack: &'a mut Stack,
    pub(crate) depth: usize,
}

impl Context<'_> {
    /// The span of `count` symbols, the first of which is `back` symbols from the top.
    #[inline]
    pub fn at(&self, back: usize, count: usize) -> Span {
        let first = self.depth - back;
        self.stack.span(first..first + count)
    }

    #[inline]
    pub fn span(&self, back: usize, count: usize) -> Range<usize> {
        self.at(back, count).range()
    }

    /// Gives the failure that is on its way this span, and not its whole rule's.
    #[cold]
    pub fn blame(&mut self, span: Span) {
        self.stack.blamed = Some(span);
    }

    /// `$errok`: report the next syntax error, however soon it comes.
    #[inline]
    pub fn errok(&mut self) {
        self.stack.errok = true;
    }

    /// `$clearin`: drop the lookahead, if there is one.
    #[inline]
    pub fn clearin(&mut self) {
        self.stack.clearin = true;
    }
}
