//! The stack of states and spans, and what an action may see of it.
//!
//! Slot `i` holds the state *under* symbol `i`; the current state is kept apart. So only a shift
//! or an empty rule writes a slot, and any other reduction just lowers the top. That is what lets
//! a syntax error look at the stack as it was before the default reductions.

use alloc::vec::Vec;
use core::ops::Range;

use super::tables::Tables;

/// How many slots a stack starts with.
const FIRST_SIZE: usize = 64;

/// A `Range<usize>` that is `Copy`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    #[inline(always)]
    pub(crate) fn empty(at: usize) -> Self {
        Self { start: at, end: at }
    }

    #[inline(always)]
    pub(crate) fn range(self) -> Range<usize> {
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

/// The slots. Those from the current depth on are spare.
#[derive(Debug, Default)]
pub(crate) struct Stack {
    pub(crate) states: Vec<u32>,
    /// As long as `states` if the grammar keeps spans, else empty.
    pub(crate) spans: Vec<Span>,
    /// The slots that empty rules overwrote since the lookahead came, with their old states.
    pub(crate) overwritten: Vec<(usize, u32)>,
    /// Room for a probe's own slots, kept so that probing does not allocate.
    pub(crate) scratch: Vec<u32>,
    /// Set by `$errok` and `$clearin`, and cleared by whoever obeys them.
    pub(crate) errok: bool,
    pub(crate) clearin: bool,
}

impl Stack {
    /// Makes room for one more symbol, unless the depth limit forbids it.
    #[cold]
    pub(crate) fn grow(&mut self, tables: &Tables<'_>) -> bool {
        let full = self.states.len();
        let size = full.saturating_mul(2).max(FIRST_SIZE).min(tables.max_depth);
        self.states.resize(size, 0);
        if tables.keeps_spans {
            self.spans.resize(size, Span::default());
        }
        size > full
    }

    /// The span of the symbols in `slots`. Empty symbols lie at the end of what came before them,
    /// so those in front are passed over.
    #[inline(always)]
    pub(crate) fn span(&self, slots: Range<usize>) -> Span {
        let Some(last) = self.spans[..slots.end].last() else {
            return Span::default();
        };
        let first = self.spans[slots].iter().find(|span| span.start != span.end);
        Span { start: first.map_or(last.end, |span| span.start), end: last.end }
    }
}

/// What an action can ask of the parser.
pub struct Context<'a> {
    pub(crate) stack: &'a mut Stack,
    pub(crate) depth: usize,
}

impl Context<'_> {
    /// The span of `count` symbols, the first of which is `back` symbols from the top.
    #[inline]
    pub fn span(&self, back: usize, count: usize) -> Range<usize> {
        let first = self.depth - back;
        self.stack.span(first..first + count).range()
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
