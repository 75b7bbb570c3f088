//! The rules of a derivation go in; its parse tree comes out, as a drawing or as sentential forms.
//!
//! The nodes lie in one vector, so no depth of tree needs recursion, even to drop it.

use std::ops::Range;

use anoa::internals::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use clap::ValueEnum;
use serde_json::{Value, json};

use super::graph::{self, Edge, Graph};
use crate::notation::layout::{spelled, windowed};

/// Deeper than this, a drawing starts again from the margin, and says how many levels it hides.
pub(super) const MOST_INDENTS: usize = 32;

/// Which nonterminal each step of a derivation replaces.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Order {
    Leftmost,
    Rightmost,
}

pub(crate) struct Tree<'g> {
    grammar: &'g Grammar,
    /// The root is first.
    nodes: Vec<Node>,
}

struct Node {
    symbol: Symbol,
    rule: Option<RuleId>,
    children: Range<usize>,
    /// That of a token from a file.
    text: Option<String>,
}

impl Order {
    /// Puts siblings on a stack, so that the one to be replaced first is on top.
    fn push(self, stack: &mut Vec<usize>, siblings: impl DoubleEndedIterator<Item = usize>) {
        match self {
            Self::Leftmost => stack.extend(siblings.rev()),
            Self::Rightmost => stack.extend(siblings),
        }
    }
}

impl<'g> Tree<'g> {
    pub(crate) fn new(
        grammar: &'g Grammar,
        start: NonterminalId,
        rules: impl IntoIterator<Item = RuleId>,
        order: Order,
    ) -> Self {
        let leaf = |&symbol: &Symbol| Node { symbol, rule: None, children: 0..0, text: None };
        let mut nodes = vec![leaf(&Symbol::Nonterminal(start))];
        let mut open = vec![0];
        for rule in rules {
            let Some(parent) = open.pop() else { break };
            let children = nodes.len()..nodes.len() + grammar.rules[rule].rhs.len();
            nodes.extend(grammar.rules[rule].rhs.iter().map(leaf));
            let inner = children.clone().filter(|&child| nodes[child].symbol.token().is_none());
            order.push(&mut open, inner);
            (nodes[parent].rule, nodes[parent].children) = (Some(rule), children);
        }
        Self { grammar, nodes }
    }

    /// Gives the tokens their texts, from left to right.
    pub(crate) fn spell(&mut self, words: &[&str]) {
        let (mut words, mut pending) = (words.iter(), vec![0]);
        while let Some(node) = pending.pop() {
            let node = &mut self.nodes[node];
            if node.symbol.token().is_some_and(|token| token != TokenId::END) {
                node.text = words.next().map(|&word| word.to_owned());
            }
            pending.extend(node.children.clone().rev());
        }
    }

    /// A token's text, unless its name says that.
    fn spelling(&self, node: usize) -> Option<String> {
        let Node { symbol, text, .. } = &self.nodes[node];
        let name = self.grammar.name(*symbol).trim_matches(['"', '\'']);
        text.as_deref().filter(|&text| text != name).map(spelled)
    }

    fn name(&self, node: usize) -> &'g str {
        self.grammar.name(self.nodes[node].symbol)
    }

    fn is_empty_rule(&self, node: usize) -> bool {
        self.nodes[node].rule.is_some() && self.nodes[node].children.is_empty()
    }

    pub(crate) fn text(&self) -> String {
        let mut text = String::new();
        // For each level down to the node, whether more siblings are to come there.
        let mut goes_on: Vec<bool> = Vec::new();
        let mut pending = vec![(0, 0_usize, false)];
        while let Some((node, depth, has_sibling)) = pending.pop() {
            if let Some(above) = depth.checked_sub(1) {
                goes_on.truncate(above);
                let hidden = above - above % MOST_INDENTS;
                if hidden > 0 {
                    text += &format!("(+{hidden}) ");
                }
                text.extend(goes_on[hidden..].iter().map(|&more| if more { "│ " } else { "  " }));
                text += if has_sibling { "├ " } else { "└ " };
                goes_on.push(has_sibling);
            }
            text += self.name(node);
            text.extend(self.spelling(node).map(|spelling| format!(" {spelling}")));
            text += if self.is_empty_rule(node) { " ─ ε\n" } else { "\n" };
            let children = self.nodes[node].children.clone();
            let last = children.end.saturating_sub(1);
            pending.extend(children.rev().map(|child| (child, depth + 1, child != last)));
        }
        text
    }

    pub(crate) fn dot(&self) -> String {
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        let drawn = |id, name: &str, style| graph::Node { id, lines: vec![name.to_owned()], style };
        let edge = |from, to| Edge { from, to, label: String::new(), style: "" };
        for (id, node) in self.nodes.iter().enumerate() {
            let mut own =
                drawn(id, self.name(id), if node.rule.is_some() { "" } else { ", shape=box" });
            own.lines.extend(self.spelling(id));
            nodes.push(own);
            edges.extend(node.children.clone().map(|child| edge(id, child)));
            if self.is_empty_rule(id) {
                nodes.push(drawn(self.nodes.len() + id, "ε", ""));
                edges.push(edge(id, self.nodes.len() + id));
            }
        }
        Graph::tree(nodes, edges).dot()
    }

    /// A flat list, since few readers of JSON can nest as deep as a tree can be.
    pub(crate) fn json(&self) -> Value {
        let one = |(id, node): (usize, &Node)| match node.rule {
            Some(rule) => {
                let children: Value = node.children.clone().collect();
                json!({ "symbol": self.name(id), "rule": rule.0, "children": children })
            }
            None => match &node.text {
                Some(text) => json!({ "symbol": self.name(id), "text": text }),
                None => json!({ "symbol": self.name(id) }),
            },
        };
        self.nodes.iter().enumerate().map(one).collect()
    }

    /// The sentential forms, from the start symbol to the sentence. A long one is cut short on each
    /// side of the nonterminal that is replaced next.
    pub(crate) fn derivation(&self, order: Order) -> impl Iterator<Item = Vec<&'g str>> {
        let (mut done, mut pending) = (Vec::new(), vec![0]);
        let mut is_finished = false;
        std::iter::from_fn(move || {
            if is_finished {
                return None;
            }
            while let Some(token) = pending.pop_if(|node| self.nodes[*node].rule.is_none()) {
                done.push(token);
            }
            let near = |stack: &[usize]| windowed(stack.iter().rev().map(|&node| self.name(node)));
            let (mut form, right) = match order {
                Order::Leftmost => (near(&done), near(&pending)),
                Order::Rightmost => (near(&pending), near(&done)),
            };
            form.reverse();
            form.extend(right);
            match pending.pop() {
                Some(node) => order.push(&mut pending, self.nodes[node].children.clone()),
                None => is_finished = true,
            }
            Some(form)
        })
    }
}
