//! The author's code goes in; Rust that means the same inside the parser comes out.

pub(super) mod actions;
pub(super) mod lines;
pub(super) mod surroundings;
pub(super) mod variables;
