//! A Rust file goes in; its token trees come out, with the means to walk them.
//!
//! The trees lie flat in one list, so no depth of brackets takes any stack, and a group is passed
//! over in one step.

use crate::syntax::code::{self, Kind, Piece};

/// A piece of the file, and the tree that it begins.
pub(super) struct Node<'a> {
    piece: Piece<'a>,
    /// How many nodes the tree has: 1, unless this is a bracket that another closes.
    size: usize,
}

impl<'a> Node<'a> {
    pub(super) fn text(&self) -> &'a str {
        self.piece.text
    }
}

pub(super) fn nodes(rust: &str) -> Vec<Node<'_>> {
    let skipped = preamble_length(rust);
    let mut nodes: Vec<Node<'_>> = Vec::new();
    let mut open = Vec::new();
    for (index, piece) in code::significant(&rust[skipped..]).enumerate() {
        match piece.text {
            "(" | "[" | "{" => open.push(index),
            ")" | "]" | "}" => {
                if let Some(opener) = open.pop() {
                    nodes[opener].size = index + 1 - opener;
                }
            }
            _ => {}
        }
        nodes.push(Node { piece: Piece { start: skipped + piece.start, ..piece }, size: 1 });
    }
    nodes
}

/// The length of any byte-order mark and `#!` line.
fn preamble_length(rust: &str) -> usize {
    let text = rust.trim_start_matches('\u{feff}');
    let is_attribute = |rest| code::significant(rest).next().is_some_and(|next| next.text == "[");
    let has_shebang = text.strip_prefix("#!").is_some_and(|rest| !is_attribute(rest));
    let shebang = if has_shebang { text.find('\n').unwrap_or(text.len()) } else { 0 };
    rust.len() - text.len() + shebang
}

/// A run of trees, which is consumed from the front.
#[derive(Clone, Copy, Default)]
pub(super) struct Trees<'a>(&'a [Node<'a>]);

impl<'a> Trees<'a> {
    pub(super) fn new(nodes: &'a [Node<'a>]) -> Self {
        Self(nodes)
    }

    pub(super) fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn peek(self) -> Option<&'a str> {
        self.0.first().map(Node::text)
    }

    pub(super) fn pieces(self) -> impl Iterator<Item = Piece<'a>> {
        self.0.iter().map(|node| node.piece)
    }

    /// The code on one line, without comments.
    pub(super) fn text(self) -> String {
        self.respell(|_, _, _| None)
    }

    /// As `text`, with each piece replaced that `replace` has another text for. It is given the
    /// piece before, the piece itself, and the piece after.
    pub(super) fn respell(self, replace: impl Fn(&str, &str, &str) -> Option<String>) -> String {
        let mut text = String::new();
        let mut before: Option<Piece<'_>> = None;
        for (index, piece) in self.pieces().enumerate() {
            if before.is_some_and(|before| before.end() < piece.start) && !text.ends_with(' ') {
                text.push(' ');
            }
            let after = self.0.get(index + 1).map_or("", Node::text);
            let replacement = replace(before.map_or("", |before| before.text), piece.text, after);
            text.push_str(replacement.as_deref().unwrap_or(piece.text));
            before = Some(piece);
        }
        text
    }

    fn take_nodes(&mut self, count: usize) -> Self {
        let (taken, rest) = self.0.split_at(count.min(self.0.len()));
        self.0 = rest;
        Self(taken)
    }

    /// Passes one piece, and so enters any group that it opens.
    pub(super) fn step_in(&mut self) {
        self.take_nodes(1);
    }

    /// Passes one tree, and gives its first piece.
    pub(super) fn take_tree(&mut self) -> Option<Piece<'a>> {
        let first = self.0.first()?;
        self.take_nodes(first.size);
        Some(first.piece)
    }

    pub(super) fn skip(&mut self, text: &str) -> bool {
        self.peek() == Some(text) && self.take_tree().is_some()
    }

    pub(super) fn take_word(&mut self) -> Option<Piece<'a>> {
        self.0.first().filter(|first| first.piece.kind == Kind::Word)?;
        self.take_tree()
    }

    /// What is inside the next tree, if `opener` opens it.
    pub(super) fn take_group(&mut self, opener: &str) -> Option<Self> {
        let size = self.0.first().filter(|first| first.text() == opener && first.size > 1)?.size;
        self.step_in();
        let inside = self.take_nodes(size - 2);
        self.step_in();
        Some(inside)
    }

    /// What is inside `<…>`, if that comes next. If it is not closed, it runs to the end.
    pub(super) fn take_angled(&mut self) -> Option<Self> {
        self.skip("<").then_some(())?;
        let mut start = *self;
        let (mut depth, mut before) = (1_usize, "");
        while let Some(piece) = self.take_tree() {
            match piece.text {
                "<" => depth += 1,
                ">" if before == "-" => {}
                ">" if depth == 1 => {
                    return Some(start.take_nodes(start.0.len() - self.0.len() - 1));
                }
                ">" => depth -= 1,
                _ => {}
            }
            before = piece.text;
        }
        Some(start)
    }

    pub(super) fn skip_tree_or_angled(&mut self) {
        if self.take_angled().is_none() {
            self.take_tree();
        }
    }

    /// The parts of a list of types or of an attribute's arguments. None is empty.
    pub(super) fn split_at_commas(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            while self.skip(",") {}
            let mut start = self;
            while self.peek().is_some_and(|next| next != ",") {
                self.skip_tree_or_angled();
            }
            Some(start.take_nodes(start.0.len() - self.0.len())).filter(|part| !part.is_empty())
        })
    }
}
