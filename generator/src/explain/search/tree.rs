//! A derivation that grows outwards from the item at a conflict, and is filled in to its right.

use std::collections::VecDeque;

use super::shortest::{Leads, Shortest};
use crate::containers::{IdVec, define_id};
use crate::explain::subject::Subject;
use crate::grammar::{NonterminalId, RuleId, Symbol};
use crate::lr::ItemId;

define_id!(NodeId);

#[derive(Clone, Debug)]
pub enum Node {
    /// A token, or a nonterminal whose text does not matter.
    Leaf(Symbol),
    /// A nonterminal that derives nothing here.
    Empty(NonterminalId),
    Rule(RuleId, Vec<NodeId>),
}

#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: IdVec<NodeId, Node>,
    /// The nodes from the conflict's item up to the root, each with its item. An item's dot is
    /// before the child on the spine, and all that is before a dot is leaves.
    pub spine: Vec<(NodeId, ItemId)>,
    /// The height on the spine of the nonterminal that has two trees, if one has.
    pub(in crate::explain) ambiguous: Option<usize>,
    /// The leaves after the conflict that are still open, from the left.
    open: VecDeque<NodeId>,
}

impl Tree {
    pub(super) fn new(subject: &Subject, item: ItemId) -> Self {
        let mut tree = Self::default();
        tree.climb(subject, item);
        tree
    }

    pub fn root(&self) -> NodeId {
        self.spine[self.spine.len() - 1].0
    }

    /// The leaves under a node, from the left.
    pub fn leaves(&self, node: NodeId) -> Vec<Symbol> {
        let (mut leaves, mut unread) = (Vec::new(), vec![node]);
        while let Some(node) = unread.pop() {
            match &self.nodes[node] {
                Node::Leaf(symbol) => leaves.push(*symbol),
                Node::Empty(_) => {}
                Node::Rule(_, children) => unread.extend(children.iter().rev()),
            }
        }
        leaves
    }

    /// How many leaves are before the conflict, under the node at this height of the spine.
    pub(in crate::explain) fn dot(&self, subject: &Subject, height: usize) -> usize {
        self.spine[..=height].iter().map(|&(_, item)| subject.table.items.dot(item)).sum()
    }

    fn new_leaves(&mut self, subject: &Subject, rule: RuleId) -> Vec<NodeId> {
        let symbols = subject.grammar.rules[rule].rhs.iter();
        symbols.map(|&symbol| self.nodes.push(Node::Leaf(symbol))).collect()
    }

    /// Makes the tree so far the symbol after the dot of `item`.
    pub(super) fn climb(&mut self, subject: &Subject, item: ItemId) {
        let (rule, mut at) = (subject.table.items.rule(item), subject.table.items.dot(item));
        let mut children = self.new_leaves(subject, rule);
        if let Some(&(root, _)) = self.spine.last() {
            children[at] = root;
            at += 1;
        }
        self.open.extend(&children[at..]);
        self.spine.push((self.nodes.push(Node::Rule(rule, children)), item));
    }

    /// Leaves the first open leaf as it is.
    pub(super) fn close(&mut self) -> Option<NodeId> {
        self.open.pop_front()
    }

    /// Lets the first open leaf derive nothing.
    pub(super) fn erase(&mut self) {
        if let Some(node) = self.close() {
            self.make_empty(node);
        }
    }

    fn make_empty(&mut self, node: NodeId) {
        if let Node::Leaf(Symbol::Nonterminal(nonterminal)) = self.nodes[node] {
            self.nodes[node] = Node::Empty(nonterminal);
        }
    }

    /// Applies a rule to the first open leaf.
    pub(super) fn expand(&mut self, subject: &Subject, rule: RuleId) {
        if let Some(node) = self.close() {
            let children = self.new_leaves(subject, rule);
            children.iter().rev().for_each(|&child| self.open.push_front(child));
            self.nodes[node] = Node::Rule(rule, children);
        }
    }

    /// Expands a leaf until it begins with the token of `leads`.
    pub(super) fn lead(&mut self, subject: &Subject, mut node: NodeId, leads: &Leads) {
        while let Node::Leaf(Symbol::Nonterminal(nonterminal)) = self.nodes[node]
            && let Some(item) = leads.item(nonterminal)
        {
            let (rule, at) = (subject.table.items.rule(item), subject.table.items.dot(item));
            let children = self.new_leaves(subject, rule);
            children[..at].iter().for_each(|&child| self.make_empty(child));
            let next = children[at];
            self.nodes[node] = Node::Rule(rule, children);
            node = next;
        }
    }

    /// Makes the token of `leads` the first of all that is open.
    pub(super) fn lead_open(&mut self, shortest: &Shortest, leads: &Leads) -> Option<()> {
        let symbols: Vec<_> = self.open.iter().flat_map(|&node| self.leaves(node)).collect();
        let (_, at) = shortest.leader(&symbols, leads)?;
        (0..at).for_each(|_| self.erase());
        let leader = self.close()?;
        self.lead(shortest.subject, leader, leads);
        Some(())
    }
}
