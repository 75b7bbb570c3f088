//! The inside of the `anoa` command. It is a library only for the project's own tests and
//! benchmark: none of it is an API.

#![doc(hidden)]
#![allow(missing_docs, reason = "none of this is an API")]

// The rooms. Each imports only those above it.
pub mod notation;

pub mod algorithms;

mod views;

pub mod format;

pub mod import;

mod editor;

mod lsp;

mod commands;

pub use commands::run;
