//! A grammar and a place in it go in; what an editor wants to know comes out.
//!
//! These are plain functions, in spans of bytes. None needs the grammar to be right: they work on
//! its lexemes, and on as much of its tree as could be read.

pub(crate) mod completion;
pub(crate) mod hover;
mod index;
mod layout;
pub(crate) mod navigation;
pub(crate) mod outline;
pub(crate) mod problems;
pub(crate) mod project;
mod remedies;
