//! A derivation from the written rules.

use super::written::{Action, Alternative, Token};

/// A plain nonterminal, and which of its alternatives was taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reduction {
    pub rule: usize,
    pub alternative: usize,
}

pub struct Node<'g> {
    pub kind: Kind<'g>,
    pub children: Vec<Node<'g>>,
    /// Whether it is reduced only with the node above it.
    pub is_inlined: bool,
    /// Whether `%nonassoc` makes an error of its first token.
    pub is_refused: bool,
}

#[derive(Clone, Copy)]
pub enum Kind<'g> {
    Token(Token),
    MidRule(&'g Action),
    Rule(&'g Alternative, Option<Reduction>),
    Group {
        alternative: &'g Alternative,
        has_value: bool,
    },
    Optional {
        of_value: bool,
    },
    /// Its children are items and separators.
    List {
        of_values: bool,
    },
    /// The reduction that adds its child to a list.
    Item,
    Enclosed {
        inner: usize,
    },
}

impl<'g> Node<'g> {
    pub fn new(kind: Kind<'g>, children: Vec<Self>) -> Self {
        Self { kind, children, is_inlined: false, is_refused: false }
    }

    pub fn token(token: Token) -> Self {
        Self::new(Kind::Token(token), Vec::new())
    }

    pub fn inlined(self) -> Self {
        Self { is_inlined: true, ..self }
    }

    pub fn alternative(&self) -> Option<&'g Alternative> {
        match self.kind {
            Kind::Rule(alternative, _) | Kind::Group { alternative, .. } => Some(alternative),
            _ => None,
        }
    }

    pub fn tokens(&self) -> Vec<Token> {
        match self.kind {
            Kind::Token(token) => vec![token],
            _ => self.children.iter().flat_map(Self::tokens).collect(),
        }
    }
}
