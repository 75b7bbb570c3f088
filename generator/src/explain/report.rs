//! Explanations and the grammar's `%expect` lines go in; diagnostics come out.

mod draw;
mod expect;
mod help;
mod message;
mod remedies;
mod spelling;

pub(super) use expect::Expectations;
pub(super) use message::{counts_only, left_out, report};
