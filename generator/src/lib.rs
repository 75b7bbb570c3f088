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
#[doc(hidden)]
#[allow(missing_docs, reason = "the stages are no part of the API")]
#[path = "."]
pub mod internals {
    //! The stages, for the `anoa` command, which pins this crate's exact version. They are no part
    //! of the API, and change without notice.

    pub mod containers;
    pub mod diagnostic;
    pub mod limits;

    pub mod syntax;

    pub mod grammar;

    pub mod analysis;

    pub mod lr;

    pub mod table;

    pub mod emit;
    pub mod explain;

    pub mod output;
    pub mod pipeline;
}

mod builder;

pub use builder::{Builder, Error, build};
use internals::*;
