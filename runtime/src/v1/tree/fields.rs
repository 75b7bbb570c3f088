//! A node goes in; the children that one of its methods stands for come out.

use alloc::vec::Vec;

use rowan::ast::AstNode;
use rowan::{Language, NodeOrToken, SyntaxElement, SyntaxNode, SyntaxToken};

use super::shape::MISSING;

#[derive(Clone, Copy, Debug)]
pub enum Field<'a> {
    /// Every child of one of these kinds, which are in ascending order.
    Kinds(&'a [u16]),
    /// Those that the pattern puts in one of these slots.
    Slots(&'a Pattern<'a>, &'a [u32]),
}

/// An automaton for the children that a kind of node can have. It starts in state 0.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    /// It takes no notice of lesser kinds: trivia, and what was skipped.
    pub first_token: u16,
    /// The kinds that each slot takes, in ascending order.
    pub slots: &'a [&'a [u16]],
    /// For each state, the slots that may come next and the states that they lead to.
    pub moves: &'a [&'a [(u32, u32)]],
    pub ends: &'a [u32],
}

/// One way to read some children: its last slot and state, and the index of the way before that.
struct Way {
    slot: u32,
    state: u32,
    before: usize,
}

impl Pattern<'_> {
    /// Each child with its slot. Where a tree was edited or cut short, that is as many as fit.
    fn read<L: Language>(&self, node: &SyntaxNode<L>) -> Vec<(SyntaxElement<L>, u32)> {
        let mut ways = Vec::from([Way { slot: 0, state: 0, before: 0 }]);
        let (mut read, mut latest) = (Vec::new(), 0..1);
        for child in node.children_with_tokens().filter(|it| raw_kind(it) >= self.first_token) {
            let kind = raw_kind(&child) & !MISSING;
            for before in latest.clone() {
                for &(slot, state) in self.moves[ways[before].state as usize] {
                    if self.slots[slot as usize].binary_search(&kind).is_ok()
                        && ways[latest.end..].iter().all(|way| way.state != state)
                    {
                        ways.push(Way { slot, state, before });
                    }
                }
            }
            if ways.len() == latest.end {
                break;
            }
            latest = latest.end..ways.len();
            read.push((child, 0));
        }
        let whole = latest.clone().find(|&way| self.ends.contains(&ways[way].state));
        let mut way = whole.unwrap_or(latest.start);
        for (_, slot) in read.iter_mut().rev() {
            (*slot, way) = (ways[way].slot, ways[way].before);
        }
        read
    }
}

fn raw_kind<L: Language>(element: &SyntaxElement<L>) -> u16 {
    match element {
        NodeOrToken::Node(node) => node.green().kind().0,
        NodeOrToken::Token(token) => token.green().kind().0,
    }
}

pub fn elements<'a, L: Language>(
    node: &SyntaxNode<L>,
    field: Field<'a>,
) -> impl Iterator<Item = SyntaxElement<L>> + use<'a, L> {
    let (by_kind, by_place) = match field {
        Field::Kinds(kinds) => {
            let is_one = move |child: &_| kinds.binary_search(&raw_kind(child)).is_ok();
            (Some(node.children_with_tokens().filter(is_one)), Vec::new())
        }
        Field::Slots(pattern, slots) => {
            let mut read = pattern.read(node);
            read.retain(|(child, slot)| raw_kind(child) < MISSING && slots.contains(slot));
            (None, read)
        }
    };
    by_kind.into_iter().flatten().chain(by_place.into_iter().map(|(child, _)| child))
}

pub fn tokens<'a, L: Language>(
    node: &SyntaxNode<L>,
    field: Field<'a>,
) -> impl Iterator<Item = SyntaxToken<L>> + use<'a, L> {
    elements(node, field).filter_map(NodeOrToken::into_token)
}

pub fn untyped<'a, L: Language>(
    node: &SyntaxNode<L>,
    field: Field<'a>,
) -> impl Iterator<Item = SyntaxNode<L>> + use<'a, L> {
    elements(node, field).filter_map(NodeOrToken::into_node)
}

pub fn nodes<'a, N: AstNode>(
    node: &SyntaxNode<N::Language>,
    field: Field<'a>,
) -> impl Iterator<Item = N> + use<'a, N> {
    untyped(node, field).filter_map(N::cast)
}
