//! The inputs that show a clash, with their trees.

use super::tree::Tree;
use crate::grammar::Symbol;

/// Where there are two readings, they are in the order of `Clash::steps`.
#[derive(Debug)]
pub enum Example {
    /// One input with two trees.
    Ambiguous([Reading; 2]),
    /// Two inputs that are the same up to the token, and have it too.
    SharedPrefix([Reading; 2]),
    /// No one stack suits both steps. A step has no reading if the token never follows it.
    Separate([Option<Reading>; 2]),
    /// Precedence has cut the state off, and `lr.keep-unreachable-state` has kept it.
    Unreachable,
}

/// An input for which one step of a clash is right.
#[derive(Debug)]
pub struct Reading {
    /// From `$accept`.
    pub tree: Tree,
    /// The input before the conflict, and from its token on. It is the tree's leaves, spelled out
    /// in tokens if those take the real parser to the conflict.
    pub before: Vec<Symbol>,
    pub after: Vec<Symbol>,
}

impl Example {
    pub fn readings(&self) -> [Option<&Reading>; 2] {
        match self {
            Self::Ambiguous(both) | Self::SharedPrefix(both) => both.each_ref().map(Some),
            Self::Separate(each) => each.each_ref().map(Option::as_ref),
            Self::Unreachable => [None, None],
        }
    }
}
