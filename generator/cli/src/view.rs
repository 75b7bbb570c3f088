//! Grammars, automata, tables and parses go in; what a textbook would print of them comes out.

pub(crate) mod graph;
pub(crate) mod layout;
pub(crate) mod lossless;
pub(crate) mod notation;
pub(crate) mod savings;
pub(crate) mod sheet;
pub(crate) mod states;
pub(crate) mod tables;
pub(crate) mod trace;
pub(crate) mod tree;
