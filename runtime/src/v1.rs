//! What generated code calls. It is not for use by hand.
//!
//! People check generated parsers in, so these items and the table encoding never change.
//! Another encoding would be another module beside this one.

#![allow(missing_docs, reason = "`tables` describes the fields as a whole")]

mod driver;
mod error_rules;
mod input;
mod machine;
mod probe;
mod repair;
mod repair_search;
mod report;
mod stack;
pub(crate) mod tables;
mod values;

pub use crate::error::RepairText;
pub use input::Item;
pub use machine::Machine;
pub use stack::Context;
pub use tables::{Cells, Matrix, Tables};
pub use values::{Flow, Language, Values};

/// Generated code makes its lists of these, whether or not its crate has `std`.
pub use alloc::vec::Vec;

/// `list` with one more item.
#[inline]
pub fn append<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// What an action that says `$fail` returns.
#[inline]
pub fn fail<T, E>() -> Result<Option<T>, E> {
    Ok(None)
}

/// The column of the tables that `kind` stands for.
pub fn column(kind: crate::TokenKind) -> usize {
    kind.index
}
