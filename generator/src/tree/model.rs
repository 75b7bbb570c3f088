//! The types of a grammar's tree.

use crate::containers::{Id, IdVec};
use crate::grammar::{NodeId, TokenId};

/// A variant of `SyntaxKind`, by its number.
pub type Kind = u16;

#[derive(Clone, Debug)]
pub struct Tree {
    pub kinds: Kinds,
    /// One for each kind of node, in their order.
    pub structs: Vec<Struct>,
    pub enums: Vec<Enum>,
    /// For each start symbol, the kind of the root of an input that cannot be finished.
    pub roots: Vec<Kind>,
}

/// `Error`, trivia, tokens and then nodes.
#[derive(Clone, Debug)]
pub struct Kinds {
    /// Each one's name, and how the grammar spells it if it is a token.
    pub all: Vec<(String, Option<String>)>,
    pub first_token: Kind,
    pub first_node: Kind,
    pub of_tokens: IdVec<TokenId, Kind>,
    /// For each `%regex` and `%skip`, its kind if it is a `%skip`.
    pub of_skips: Vec<Kind>,
}

impl Kinds {
    pub const ERROR: Kind = 0;
    pub const TRIVIA: Kind = 1;

    pub fn of_node(&self, node: NodeId) -> Kind {
        self.first_node + node.index() as Kind
    }

    pub fn name(&self, kind: Kind) -> &str {
        &self.all[usize::from(kind)].0
    }
}

#[derive(Clone, Debug)]
pub struct Struct {
    pub name: String,
    pub kind: Kind,
    /// The alternatives that make it, as lines of a grammar.
    pub rules: Vec<String>,
    pub fields: Vec<Field>,
    /// There is one if any field has slots.
    pub pattern: Option<Pattern>,
}

#[derive(Clone, Debug)]
pub struct Enum {
    pub name: String,
    pub rules: Vec<String>,
    pub kinds: Vec<Kind>,
}

/// A method of a struct.
#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    /// The label that it is for, if it has one, and the symbols that it can be.
    pub label: Option<String>,
    pub symbols: Vec<String>,
    pub is_list: bool,
    pub ty: FieldType,
    pub finder: Finder,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FieldType {
    Token,
    /// A struct or an enum.
    Typed(String),
    Node,
    Element,
}

/// As the runtime's `Field`.
#[derive(Clone, Debug)]
pub enum Finder {
    Kinds(Vec<Kind>),
    Slots(Vec<u32>),
}

/// As the runtime's.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    pub first_token: Kind,
    pub slots: Vec<Vec<Kind>>,
    pub moves: Vec<Vec<(u32, u32)>>,
    pub ends: Vec<u32>,
}

impl Tree {
    /// The kinds of node whose children are told apart by their places.
    pub fn keep_places(&self) -> Vec<Kind> {
        self.structs.iter().filter(|one| one.pattern.is_some()).map(|one| one.kind).collect()
    }
}
