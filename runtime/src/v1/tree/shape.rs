//! All that the tree builder knows of a grammar.
//!
//! Kinds are numbered: [`ERROR`], [`TRIVIA`], named trivia, tokens, and then nodes.

use crate::v1::messages::Messages;
use crate::v1::tables::{Cells, Tables};

pub const ERROR: u16 = 0;
pub const TRIVIA: u16 = 1;
/// Added to a kind, for a node that stands in for a child of that kind. Users see it as [`ERROR`].
pub const MISSING: u16 = 0x8000;

#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    /// As [`repairing`] gives them.
    pub tables: Tables<'a>,
    pub messages: Messages<'a>,
    /// The kind of each column's token.
    pub kinds: &'a [u16],
    pub first_token: u16,
    /// For each reduction, its symbols with what happens between them.
    pub marks: &'a [&'a [Mark]],
    /// The kinds of node whose children are told apart by their places, in ascending order.
    pub keep_places: &'a [u16],
}

/// A parser's tables for a parse that runs no action, and so can insert any token.
pub const fn repairing(tables: Tables<'_>) -> Tables<'_> {
    Tables {
        uninsertable: Cells::U8(&[]),
        keeps_spans: false,
        has_error_rules: false,
        has_clearin: false,
        ..tables
    }
}

/// A node that opens in a split rule may close in its tail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Symbol,
    /// A keyword that falls back to the token of this kind.
    As(u16),
    Open(u16),
    Close,
    /// The list that has just closed goes on.
    Reopen,
    /// The rule makes a node of this kind only if it is the root's.
    Root(u16),
}

/// A start symbol.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    pub state: usize,
    /// That of the root, if no repair can finish the input.
    pub kind: u16,
}
