//! The rows of children that one kind of node can have.

use super::model::Kind;
use crate::containers::BitSet;
use crate::diagnostic::Span;
use crate::grammar::{AlternativeId, NonterminalId};
use crate::syntax::Text;

pub(super) type State = usize;
pub(super) const ENTRY: State = 0;
pub(super) const EXIT: State = 1;

pub(super) struct Content<'a> {
    pub(super) alternatives: Vec<AlternativeId>,
    /// For each state, where it leads with no child.
    pub(super) skips: Vec<Vec<State>>,
    pub(super) children: Vec<Child<'a>>,
}

/// One place for a child.
pub(super) struct Child<'a> {
    pub(super) from: State,
    pub(super) to: State,
    /// In ascending order.
    pub(super) kinds: Vec<Kind>,
    pub(super) labels: Vec<&'a Text>,
    /// How it is written, and the name of its method if it has no label.
    pub(super) spelling: &'a str,
    pub(super) method: String,
    pub(super) nonterminal: Option<NonterminalId>,
    pub(super) span: Span,
}

/// The states that `edges` lead to from `starts`, and those themselves.
pub(super) fn reached(
    edges: &[Vec<State>],
    starts: impl IntoIterator<Item = State>,
) -> BitSet<State> {
    let (mut reached, mut unread) = (BitSet::new(), Vec::from_iter(starts));
    while let Some(state) = unread.pop() {
        if reached.insert(state) {
            unread.extend(&edges[state]);
        }
    }
    reached
}
