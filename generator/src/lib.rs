//! Anoa is a yacc for Rust. From `build.rs` it turns a `.y` grammar with Rust actions into an LR
//! parser on compact tables.
//!
//! ```no_run
//! // In `main` of build.rs:
//! anoa::build("src/calc.y");
//! ```
//!
//! The crate then depends on `anoa-runtime`, and says `anoa_runtime::include_parser!(calc);`.
//! [`Builder`] is the long form of [`build`].

// The stages, in the order in which data flows. Each imports only those above it.
//
// A *token* comes from the lexer, and a *nonterminal* has *rules*; both are *symbols*. An *item*
// is a rule with a dot in it, and a *state* is a set of items. A *reduction* is what a packed
// table has in place of a rule.
//
// They are `pub` only because `internals` could not re-export them otherwise.
#[doc(hidden)]
pub mod containers;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod limits;

#[doc(hidden)]
pub mod syntax;

#[doc(hidden)]
pub mod grammar;

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod lexicon;

#[doc(hidden)]
pub mod lr;

#[doc(hidden)]
pub mod table;

#[doc(hidden)]
pub mod messages;
#[doc(hidden)]
pub mod tree;

#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod explain;

#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod pipeline;

mod builder;

pub use builder::{Builder, Error, build};

/// The stages, for the `anoa` command, which pins this crate's exact version. They are no part of
/// the API, and change without notice.
#[doc(hidden)]
pub mod internals {
    pub use crate::{
        analysis, containers, diagnostic, emit, explain, grammar, lexicon, limits, lr, messages,
        output, pipeline, syntax, table, tree,
    };
}
