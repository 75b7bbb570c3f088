//! Reads and changes the Rust in a LALRPOP file. It sees only lexemes and brackets, so where a
//! change might not be right, it takes a clumsier one that is.

mod errors;
mod lexemes;
mod spelling;
mod variables;

pub(super) use self::errors::{SYNTAX_ERROR, fallible, infallible, needs_lalrpop, with_our_errors};
pub(super) use self::lexemes::{escaped, indented, unwrapped};
pub(super) use self::spelling::{camel_case, raw_string, string, tuple, upper_case, with_holes};
pub(super) use self::variables::{Variable, as_flag, bind, mentions};
