//! The inside of the `anoa` command. It is a library only for the project's own tests and
//! benchmark: none of it is an API.

#![doc(hidden)]
#![allow(missing_docs, reason = "none of this is an API")]

mod commands;
mod console;
pub mod interpreter;
pub mod sentence;

pub use commands::run;
