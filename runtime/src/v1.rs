//! What generated code calls. It is not for use by hand.
//!
//! People check generated parsers in, so these items and the table encoding never change.
//! Another encoding would be another module beside this one.

#![allow(missing_docs, reason = "`tables` describes the fields as a whole")]

mod actions;
mod context;
mod diagnosis;
mod direct;
mod driver;
mod engine;
mod error_rules;
mod input;
mod lexer_error;
mod lints;
mod lookout;
mod machine;
mod messages;
mod nearest;
mod positions;
mod probe;
mod repair;
mod repair_search;
mod report;
mod shortcuts;
mod slots;
mod stack;
mod stretch;
mod tables;
#[cfg(feature = "logos")]
mod text;
mod trace;
mod tracer;
#[cfg(feature = "rowan")]
pub mod tree;
mod values;

pub use crate::edit::RepairText;
pub use crate::lex_error::Fault;
pub use crate::{
    __v1_exempt as exempt, __v1_fail as fail, __v1_or_abandon as or_abandon, __v1_states as states,
    __v1_undisplayed as undisplayed, __v1_with_logos as with_logos, __v1_with_rowan as with_rowan,
};
pub use actions::{lend, never, unless_failed};
pub use context::Context;
pub use engine::Engine;
pub use input::{Borrows, Item, Lexed, mark_length};
pub use lexer_error::{Ask, If, NoAnswer, NoOther, Then};
pub use lints::InUse;
pub use machine::{Flow, Machine};
pub use messages::Messages;
pub use positions::{Placed, apply, convert, with_offsets};
pub use stack::{Position, Span, cover};
pub use tables::{Cells, Matrix, Tables};
#[cfg(feature = "logos")]
pub use text::{lex, without_trivia};
pub use tracer::Tracer;
pub use values::{Exit, Language, Recovery, Run, Values};

/// Generated code makes its lists of these, whether or not its crate has `std`.
pub use alloc::vec::Vec;

/// `list` with one more item.
#[inline]
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// What `$fail` returns from an action whose value is a `Result` of an `Option`.
#[inline]
pub fn fail<T, E>() -> Result<Option<T>, E> {
    Ok(None)
}

/// The items as they are, or one clear error if the feature that they need is off.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "logos")]
macro_rules! __v1_with_logos {
    ({ $($items:tt)* } else { $($stand_ins:tt)* }) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "logos"))]
macro_rules! __v1_with_logos {
    ({ $($items:tt)* } else { $($stand_ins:tt)* }) => {
        ::core::compile_error!(
            "a grammar with `%regex` or `%skip` needs `features = [\"logos\"]` for `anoa-runtime` in Cargo.toml"
        );
        $($stand_ins)*
    };
}

/// The same for a tree. With no items, it is where the error goes.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "rowan")]
macro_rules! __v1_with_rowan {
    ($($items:tt)*) => { $($items)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "rowan"))]
macro_rules! __v1_with_rowan {
    () => {
        ::core::compile_error!(
            "a grammar with `%tree` needs `features = [\"rowan\"]` for `anoa-runtime` in Cargo.toml"
        );
    };
    ($($items:tt)+) => {};
}

/// The column of the tables that `kind` stands for.
pub fn column(kind: crate::TokenKind) -> usize {
    kind.index()
}
