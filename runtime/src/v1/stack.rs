//! The stack of states and spans.
//!
//! Slot `i` holds the state *under* symbol `i`; the current state is kept apart. So only a shift
//! or an empty rule writes a slot, and any other reduction just lowers the top. That is what lets
//! a syntax error look at the stack as it was before the default reductions.

use alloc::vec::Vec;
use core::ops::Range;

use super::slots::{Slots, put};
use super::tables::Tables;
use crate::SyntaxError;

/// A `Range<usize>` that is `Copy`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    #[inline(always)]
    pub(crate) fn empty(at: usize) -> Self {
        Self { start: at, end: at }
    }

    /// From this span to the end of a later one. An empty span stretches no other.
    pub(crate) fn to(self, later: Self) -> Self {
        match (self.start == self.end, later.start == later.end) {
            (_, true) => self,
            (true, false) => later,
            (false, false) => Self { start: self.start, end: later.end },
        }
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub(crate) state: usize,
    pub(crate) depth: usize,
}

impl Position {
    /// Not states, but what a reduction gives in place of one when it cannot go on. They are
    /// greater than every code.
    pub(crate) const FAILED: usize = u32::MAX as usize;
    pub(crate) const TOO_DEEP: usize = Self::FAILED - 1;
}

/// The state in each slot.
pub(crate) type States = Slots<u32, 64>;

/// The slots. Those from the current depth on are spare.
#[derive(Debug, Default)]
pub(crate) struct Stack {
    pub(crate) states: States,
    /// Those of all symbols if the grammar keeps spans, and else those of tokens if `marks_tokens`.
    pub(crate) spans: Vec<Span>,
    pub(crate) marks_tokens: bool,
    /// The value of each `error` on the stack, with its slot and span, if the grammar names them.
    pub(crate) errors: Vec<(usize, Span, SyntaxError)>,
    /// The state on top, for an empty rule to push. After a failure, the one to go on from.
    pub(crate) top: usize,
    /// Where the parser stood when the lookahead came.
    pub(crate) before: Position,
    pub(crate) overwritten: Overwritten,
    /// Room for a probe's own slots, kept so that probing does not allocate.
    pub(crate) scratch: Vec<u32>,
    /// Whether the last token was dropped for a `$clearin`, and not shifted.
    pub(crate) was_cleared: bool,
    /// Set by `$errok` and `$clearin`, and cleared by whoever obeys them.
    pub(crate) errok: bool,
    pub(crate) clearin: bool,
    /// The span of the rule that has just failed, and that of its action if that is inlined.
    pub(crate) failed: Span,
    pub(crate) blamed: Option<Span>,
}

/// The slots that empty rules overwrote since the lookahead came, with their old states.
#[derive(Debug, Default)]
pub(crate) struct Overwritten {
    count: usize,
    entries: Slots<(usize, u32), 4>,
}

impl Overwritten {
    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.count = 0;
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, slot: usize, state: u32) {
        self.entries.set(self.count, (slot, state), usize::MAX);
        self.count += 1;
    }

    pub(crate) fn newest_first(&self) -> impl Iterator<Item = (usize, u32)> {
        (0..self.count).rev().map(|index| self.entries.get(index))
    }
}

impl Stack {
    #[inline(always)]
    pub(crate) fn state(&self, slot: usize) -> usize {
        self.states.get(slot) as usize
    }

    pub(crate) fn has_token_spans(&self, tables: &Tables<'_>) -> bool {
        tables.keeps_spans || self.marks_tokens
    }

    /// Puts a symbol on top of the state `at`, unless the stack is full. `marks` keeps its span
    /// though the grammar keeps none.
    #[inline(always)]
    pub(crate) fn push(
        &mut self,
        tables: &Tables<'_>,
        at: Position,
        span: Span,
        marks: bool,
    ) -> bool {
        let fits = self.states.set(at.depth, at.state as u32, tables.max_depth);
        if fits && (tables.keeps_spans || marks) {
            put(&mut self.spans, at.depth, span);
        }
        fits
    }

    /// The span of the symbols in `slots`; any span if the grammar keeps none.
    #[inline(always)]
    pub(crate) fn span(&self, slots: Range<usize>) -> Span {
        match self.spans.get(..slots.end) {
            Some(spans @ [.., last]) => span_to(last.end, &spans[slots.start..]),
            _ => Span::default(),
        }
    }

    /// Gives the first of `slots` the span of them all.
    #[inline(always)]
    pub(crate) fn join_spans(&mut self, slots: Range<usize>) {
        match self.spans.get_mut(slots.clone()) {
            Some([first, .., last]) if first.start != first.end => first.end = last.end,
            _ => self.join_after_empty(slots),
        }
    }

    #[cold]
    #[inline(never)]
    fn join_after_empty(&mut self, slots: Range<usize>) {
        self.spans[slots.start] = self.span(slots.clone());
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
