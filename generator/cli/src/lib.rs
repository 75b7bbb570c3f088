//! The inside of the `anoa` command. It is a library only for the project's own tests and
//! benchmark: none of it is an API.

#![doc(hidden)]
#![allow(missing_docs, reason = "none of this is an API")]

pub mod catalogue;
mod classes;
mod commands;
mod console;
mod earley;
pub mod import;
pub mod interpreter;
mod ll1;
mod lookaheads;
pub mod lossless;
mod refusal;
mod report;
mod rewrite;
mod sampler;
pub mod scanner;
pub mod sentence;
mod sets;
mod shift_reduce;
mod text;
mod view;

pub use commands::run;
