//! Which alternatives of a `%tree` grammar make which kinds of node.

use super::symbols::NonterminalId;
use crate::containers::{IdVec, define_id};
use crate::diagnostic::Span;

define_id!(AlternativeId);
define_id! {
    /// A kind of node.
    NodeId
}

/// Its nonterminals are those of the resolved grammar.
#[derive(Clone, Debug, Default)]
pub struct Nodes {
    /// Each kind's name, and where that comes from.
    pub kinds: IdVec<NodeId, (String, Span)>,
    pub roles: IdVec<AlternativeId, Role>,
    /// The kind of node that an alternative of a start symbol makes only at the root.
    pub roots: IdVec<AlternativeId, Option<NodeId>>,
    /// The kinds that a nonterminal can be, in ascending order, if it is always one node.
    pub stands_for: IdVec<NonterminalId, Option<Vec<NodeId>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Makes(NodeId),
    /// A list's own left recursion.
    Extends(NodeId),
    /// It leaves its children to the parent.
    Dissolves,
    /// It has `error` in it, and the parser of a tree repairs instead.
    Unused,
}

/// What happens to the tree between two symbols of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mark {
    Open(NodeId),
    Close,
    /// The list that has just closed goes on.
    Reopen,
    Root(NodeId),
}

impl Nodes {
    /// The marks of an alternative with so many symbols, each with how many come before it.
    pub(crate) fn marks(&self, id: AlternativeId, length: usize) -> Vec<(usize, Mark)> {
        match self.roles[id] {
            Role::Makes(kind) => vec![(0, Mark::Open(kind)), (length, Mark::Close)],
            Role::Extends(_) => vec![(1, Mark::Reopen), (length, Mark::Close)],
            _ => Vec::from_iter(self.roots[id].map(|kind| (0, Mark::Root(kind)))),
        }
    }
}
