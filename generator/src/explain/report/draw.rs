//! The trees of an example go in; pictures of the parts that matter come out.
//!
//! ```text
//! e '+' e • '*' e
//! ├─e───┘       │
//! └─e───────────┘
//! ```
//!
//! A tree that is too large for that is listed, one rule a line.

use super::spelling;
use crate::explain::search::{Node, NodeId, Tree};
use crate::explain::subject::Subject;
use crate::grammar::{Grammar, NonterminalId};

const WIDEST: usize = 100;
const TALLEST: usize = 12;
const MOST_LINES: usize = 16;
const DEEPEST_INDENT: usize = 12;

/// The heights on their spines from which to draw these trees. What is the same in both is left
/// out; unless that leaves an ambiguous nonterminal, the token after the conflict stays in.
pub(super) fn focus(subject: &Subject, trees: [Option<&Tree>; 2]) -> [usize; 2] {
    let depth = match trees {
        [Some(a), Some(b)] => {
            let common = a.spine.iter().rev().zip(b.spine.iter().rev());
            let common = common.take_while(|(a, b)| a.1 == b.1).count();
            common.min(plain_depth(subject, a)).min(plain_depth(subject, b))
        }
        [Some(only), None] | [None, Some(only)] => plain_depth(subject, only),
        [None, None] => 0,
    };
    trees.map(|tree| {
        tree.map_or(0, |tree| tree.ambiguous.unwrap_or_else(|| tree.spine.len() - 1 - depth))
    })
}

/// How many nodes at the top of the spine have only leaves beside it, and not the token.
fn plain_depth(subject: &Subject, tree: &Tree) -> usize {
    let beside = |height: usize| {
        let (node, item) = tree.spine[height];
        let from = subject.table.items.dot(item) + usize::from(height > 0);
        children(tree, node)[from..].iter().copied()
    };
    let has_token = |&height: &usize| beside(height).any(|node| !tree.leaves(node).is_empty());
    let lowest = (0..tree.spine.len()).find(has_token).unwrap_or(0);
    let is_plain =
        |&height: &usize| beside(height).all(|node| matches!(tree.nodes[node], Node::Leaf(_)));
    (lowest + 1..tree.spine.len()).rev().take_while(is_plain).count()
}

fn children(tree: &Tree, node: NodeId) -> &[NodeId] {
    match &tree.nodes[node] {
        Node::Rule(_, children) => children,
        Node::Leaf(_) | Node::Empty(_) => &[],
    }
}

/// The tree from this height of its spine down, as an indented block.
pub(super) fn tree(subject: &Subject, tree: &Tree, height: usize) -> String {
    let lines =
        Picture::new(subject.grammar, tree, tree.spine[height].0, tree.dot(subject, height))
            .map_or_else(|| outline(subject, tree, height), |picture| picture.lines());
    spelling::block(lines.into_iter(), MOST_LINES)
}

#[derive(Default)]
struct Picture {
    /// The words of the top line, and the width that each takes.
    columns: Vec<(String, usize)>,
    /// Inner ones first.
    brackets: Vec<Bracket>,
}

struct Bracket {
    label: String,
    columns: std::ops::Range<usize>,
    row: usize,
}

enum Task {
    Enter(NodeId),
    /// A nonterminal, and how many columns and brackets there were before it.
    Leave(String, usize, usize),
}

impl Picture {
    fn new(grammar: &Grammar, tree: &Tree, root: NodeId, dot: usize) -> Option<Self> {
        let mut picture = Self::default();
        let mut tasks = vec![Task::Enter(root)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Enter(node) => {
                    // Only leaves come before the dot, and each is one column.
                    if picture.columns.len() == dot {
                        picture.add_column(spelling::DOT.to_owned());
                    }
                    picture.enter(grammar, tree, node, &mut tasks);
                }
                Task::Leave(label, column, bracket) => picture.add_bracket(label, column, bracket),
            }
            if picture.left_edge(picture.columns.len()) > WIDEST
                || picture.brackets.last().is_some_and(|bracket| bracket.row > TALLEST)
            {
                return None;
            }
        }
        if picture.columns.len() == dot {
            picture.add_column(spelling::DOT.to_owned());
        }
        Some(picture)
    }

    fn enter(&mut self, grammar: &Grammar, tree: &Tree, node: NodeId, tasks: &mut Vec<Task>) {
        let nonterminal = match tree.nodes[node] {
            Node::Leaf(symbol) => return self.add_column(spelling::symbol(grammar, symbol)),
            Node::Empty(nonterminal) => nonterminal,
            Node::Rule(rule, _) => grammar.rules[rule].lhs,
        };
        if nonterminal != NonterminalId::ACCEPT {
            let label = spelling::nonterminal(grammar, nonterminal);
            tasks.push(Task::Leave(label, self.columns.len(), self.brackets.len()));
        }
        if children(tree, node).is_empty() {
            self.add_column("%empty".to_owned());
        }
        tasks.extend(children(tree, node).iter().rev().map(|&child| Task::Enter(child)));
    }

    fn add_column(&mut self, word: String) {
        let width = word.chars().count();
        self.columns.push((word, width));
    }

    fn add_bracket(&mut self, label: String, first_column: usize, first_inner: usize) {
        let columns = first_column..self.columns.len();
        let width = self.left_edge(columns.end) - self.left_edge(columns.start) - 1;
        self.columns[columns.end - 1].1 +=
            (label.chars().count() + "|--|".len()).saturating_sub(width);
        let inner_rows = self.brackets[first_inner..].iter().map(|inner| inner.row);
        self.brackets.push(Bracket { label, columns, row: 1 + inner_rows.max().unwrap_or(0) });
    }

    fn left_edge(&self, column: usize) -> usize {
        self.columns[..column].iter().map(|(_, width)| width + 1).sum()
    }

    fn lines(&self) -> Vec<String> {
        let rows = self.brackets.iter().map(|bracket| bracket.row).max().unwrap_or(0);
        let mut grid = vec![vec![' '; self.left_edge(self.columns.len())]; rows];
        for Bracket { label, columns, row } in &self.brackets {
            let (left, right) = (self.left_edge(columns.start), self.left_edge(columns.end) - 2);
            for line in &mut grid[..row - 1] {
                for (edge, corner, joint) in [(left, '└', '├'), (right, '┘', '┤')] {
                    line[edge] = if [corner, joint].contains(&line[edge]) { joint } else { '│' };
                }
            }
            let bottom = format!("└─{label:─<0$}┘", right - left - 2);
            grid[row - 1].splice(left..=right, bottom.chars());
        }
        let top = self.columns.iter().map(|(word, width)| format!("{word:width$} ")).collect();
        std::iter::once(top).chain(grid.into_iter().map(String::from_iter)).collect()
    }
}

/// Each rule on a line, under the rule that it stands in. A long spine loses its middle.
fn outline(subject: &Subject, tree: &Tree, height: usize) -> Vec<String> {
    let (conflict, item) = tree.spine[0];
    let (mut lines, mut conflict_line) = (Vec::new(), 0);
    let mut unread = vec![(tree.spine[height].0, 0)];
    while let Some((node, depth)) = unread.pop() {
        let text = match tree.nodes[node] {
            Node::Leaf(_) => continue,
            Node::Empty(id) => format!("{}: %empty", spelling::nonterminal(subject.grammar, id)),
            Node::Rule(rule, _) if node == conflict => {
                conflict_line = lines.len();
                spelling::rule(subject.grammar, rule, Some(subject.table.items.dot(item)))
            }
            Node::Rule(rule, _) => spelling::rule(subject.grammar, rule, None),
        };
        lines.push("  ".repeat(depth.min(DEEPEST_INDENT)) + &text);
        unread.extend(children(tree, node).iter().rev().map(|&child| (child, depth + 1)));
    }
    let kept = MOST_LINES / 3;
    if lines.len() > MOST_LINES && conflict_line > 2 * kept {
        lines.splice(kept..=conflict_line - kept, ["  ".repeat(kept) + "…"]);
    }
    lines
}
