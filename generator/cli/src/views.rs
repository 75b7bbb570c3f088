//! Grammars, automata, tables and parses go in; what a textbook would print of them comes out.

pub(crate) mod graph;
pub(crate) mod lossless;
pub(crate) mod report;
pub(crate) mod savings;
pub(crate) mod sheet;
pub(crate) mod states;
pub(crate) mod tables;
pub(crate) mod tree;
