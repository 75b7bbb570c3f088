//! A `%tree` grammar and a text go in; the tree that `parse_tree` would give comes out, as a flat list.

use std::ops::Range;

use anoa::internals::containers::Id;
use anoa::internals::grammar::Grammar;
use anoa::internals::table::Packed;
use anoa::internals::tree::{self, Finder, Kind, Step, Struct, Tree};
use anoa_runtime::rowan::{self, NodeOrToken, SyntaxElement, SyntaxNode};
use anoa_runtime::v1::tree::{self as runtime, Field, Lexeme, Mark, Pattern, Shape, Start};
use anoa_runtime::{Error, UnrecognisedInput};

use crate::algorithms::interpreter::Interpreter;
use crate::algorithms::scanner::{Match, Scanner};

/// A node or a token. The root is first, and each node's children follow one another.
pub struct Element<'a> {
    pub kind: &'a str,
    pub labels: Vec<&'a str>,
    pub range: Range<usize>,
    /// `None` for a token.
    pub children: Option<Range<usize>>,
}

/// Kinds are plain numbers here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Numbers {}

impl rowan::Language for Numbers {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        if raw.0 < runtime::MISSING { raw.0 } else { runtime::ERROR }
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind)
    }
}

pub struct Grower<'a> {
    tree: &'a Tree,
    marks: Vec<Vec<Mark>>,
    starts: &'a [usize],
}

impl<'a> Grower<'a> {
    pub fn new(grammar: &Grammar, tree: &'a Tree, packed: &'a Packed) -> Self {
        let marks = |one| tree::steps(grammar, &tree.kinds, one).into_iter().map(mark).collect();
        Self { tree, marks: packed.reductions.iter().map(marks).collect(), starts: &packed.starts }
    }

    pub fn grow(
        &self,
        interpreter: &Interpreter<'_>,
        scanner: &Scanner,
        text: &str,
    ) -> (Vec<Element<'a>>, Vec<Error<UnrecognisedInput>>) {
        let kinds = &self.tree.kinds;
        let shape = Shape {
            tables: runtime::repairing(interpreter.tables),
            messages: interpreter.messages,
            kinds: &kinds.of_tokens,
            first_token: kinds.first_token,
            marks: &slices(&self.marks),
            keep_places: &self.tree.keep_places(),
        };
        let lexemes = scanner.matches(text).into_iter().filter_map(|(found, span)| match found {
            Match::Token(token) => Some((Ok(Lexeme::Token(token.index())), span)),
            Match::Skipped(rule) => Some((Ok(Lexeme::Trivia(kinds.of_skips[rule?])), span)),
            Match::Unknown => Some((Err(UnrecognisedInput), span)),
        });
        let start = Start {
            state: self.starts[interpreter.start],
            kind: self.tree.roots[interpreter.start],
        };
        let (green, errors) = runtime::parse(|| &shape, start, text, lexemes);
        (self.flatten(SyntaxNode::new_root(green)), errors)
    }

    fn flatten(&self, root: SyntaxNode<Numbers>) -> Vec<Element<'a>> {
        let element = |one: &SyntaxElement<Numbers>| Element {
            kind: self.tree.kinds.name(one.kind()),
            labels: Vec::new(),
            range: one.text_range().into(),
            children: None,
        };
        let (mut all, mut unread) = (vec![element(&root.clone().into())], vec![(0, root)]);
        while let Some((index, node)) = unread.pop() {
            let first = all.len();
            for child in node.children_with_tokens() {
                all.push(element(&child));
                unread.extend(child.into_node().map(|child| (all.len() - 1, child)));
            }
            all[index].children = Some(first..all.len());
            let own = node.kind().checked_sub(self.tree.kinds.first_node);
            if let Some(own) = own.map(|own| &self.tree.structs[usize::from(own)]) {
                label(own, &node, &mut all[first..]);
            }
        }
        all
    }
}

/// Asks each method that has a label for its children.
fn label<'a>(own: &'a Struct, node: &SyntaxNode<Numbers>, children: &mut [Element<'a>]) {
    let none = tree::Pattern::default();
    let tree::Pattern { first_token, slots, moves, ends } = own.pattern.as_ref().unwrap_or(&none);
    for (label, finder) in own.fields.iter().filter_map(|it| Some((it.label.as_ref()?, &it.finder)))
    {
        let pattern = Pattern {
            first_token: *first_token,
            slots: &slices(slots),
            moves: &slices(moves),
            ends,
        };
        let field = match finder {
            Finder::Kinds(kinds) => Field::Kinds(kinds),
            Finder::Slots(slots) => Field::Slots(&pattern, slots),
        };
        for child in runtime::elements(node, field) {
            let index = match child {
                NodeOrToken::Node(node) => node.index(),
                NodeOrToken::Token(token) => token.index(),
            };
            children[index].labels.push(label);
        }
    }
}

fn slices<T>(rows: &[Vec<T>]) -> Vec<&[T]> {
    rows.iter().map(Vec::as_slice).collect()
}

fn mark(step: Step) -> Mark {
    match step {
        Step::Symbol => Mark::Symbol,
        Step::As(kind) => Mark::As(kind),
        Step::Open(kind) => Mark::Open(kind),
        Step::Close => Mark::Close,
        Step::Reopen => Mark::Reopen,
        Step::Root(kind) => Mark::Root(kind),
    }
}
