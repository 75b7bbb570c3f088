//! Puts green nodes together, and shares the tokens that come again, with any node of just one.
//!
//! Rowan's own builder remembers everything, which takes most of its time on a large text.

use alloc::vec::Vec;
use core::ops::Range;

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

/// So many are remembered at most, which the processor's cache can hold.
const MOST_SHARED: usize = 1 << 13;
const BYTES_FOR_EACH_SHARED: usize = 8;
const HEAD: usize = size_of::<u64>();
/// The odd number nearest to 2⁶⁴ over the golden ratio, which spreads bits upwards well.
const SPREAD: u64 = 0x9e37_79b9_7f4a_7c15;

pub(super) struct Green {
    /// Each open node's kind, and where its children begin.
    open: Vec<(SyntaxKind, usize)>,
    children: Vec<NodeOrToken<GreenNode, GreenToken>>,
    /// A token takes the place of any other with its hash.
    shared: Vec<Option<Shared>>,
    /// The place of the last token.
    last: usize,
}

#[derive(Clone)]
struct Shared {
    key: Key,
    token: GreenToken,
    alone_in: Option<GreenNode>,
}

impl Green {
    pub(super) fn new(text: &str) -> Self {
        let places = (text.len() / BYTES_FOR_EACH_SHARED).min(MOST_SHARED).next_power_of_two();
        Self { open: Vec::new(), children: Vec::new(), shared: alloc::vec![None; places], last: 0 }
    }

    pub(super) fn open(&mut self, kind: u16) {
        self.open.push((SyntaxKind(kind), self.children.len()));
    }

    #[inline(always)]
    pub(super) fn token(&mut self, kind: u16, source: &str, span: Range<usize>) {
        let key = Key::new(kind, source.as_bytes(), span.clone());
        self.last = key.hash() & (self.shared.len() - 1);
        let is_it = |it: &Shared| {
            it.key == key && (span.len() <= HEAD || it.token.text() == &source[span.clone()])
        };
        let shared = match &mut self.shared[self.last] {
            Some(known) if is_it(known) => known,
            place => {
                let token = GreenToken::new(SyntaxKind(kind), &source[span]);
                place.insert(Shared { key, token, alone_in: None })
            }
        };
        self.children.push(shared.token.clone().into());
    }

    pub(super) fn close(&mut self) {
        let node = self.finish();
        self.children.push(node.into());
    }

    /// The innermost open node.
    pub(super) fn finish(&mut self) -> GreenNode {
        let (kind, first) = self.open.pop().expect("a node is open");
        let is_one_token = matches!(self.children[first..], [NodeOrToken::Token(_)]);
        let children = self.children.drain(first..);
        match &mut self.shared[self.last] {
            Some(Shared { alone_in: Some(known), .. }) if is_one_token && known.kind() == kind => {
                known.clone()
            }
            Some(Shared { alone_in, .. }) if is_one_token => {
                alone_in.insert(GreenNode::new(kind, children)).clone()
            }
            _ => GreenNode::new(kind, children),
        }
    }
}

/// All of a short token, and much of a long one.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    head: u64,
    /// The kind, the last byte and the length.
    rest: u64,
}

impl Key {
    /// It reads past the token and masks that off, since a loop's length would be hard to predict.
    #[inline(always)]
    fn new(kind: u16, source: &[u8], span: Range<usize>) -> Self {
        let bytes = source[span.start..].first_chunk().copied().unwrap_or_else(|| {
            core::array::from_fn(|at| source.get(span.start + at).copied().unwrap_or(0))
        });
        let mask = (1_u128 << (8 * span.len().min(HEAD))) - 1;
        let last = source[span.clone()].last().copied().unwrap_or(0);
        Self {
            head: u64::from_le_bytes(bytes) & mask as u64,
            rest: u64::from(kind) | u64::from(last) << 16 | (span.len() as u64) << 24,
        }
    }

    #[inline(always)]
    fn hash(self) -> usize {
        ((self.head ^ self.rest.wrapping_mul(SPREAD)).wrapping_mul(SPREAD)
            >> (u64::BITS - MOST_SHARED.ilog2())) as usize
    }
}
