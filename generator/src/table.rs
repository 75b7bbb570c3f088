//! An automaton goes in; the tables that the driver runs on come out.
//!
//! There are three forms. [`Table`] is the textbook's, with its conflicts settled. [`Compact`] is
//! what the [`STEPS`] of compaction make of it. [`Packed`] is that in arrays of small integers.
//! Each has a room, which imports only those before it.

mod tiny;

mod full;
mod lints;

mod compact;

mod packed;

pub use compact::{
    Compact, CompactRow, Entry, Reduction, ReductionId, STEPS, Step, Target, Work, compact,
    compact_for_tracing,
};
pub use full::{Action, Row, Table};
pub use lints::lints;
pub use packed::{Array, GotoRow, Matrix, Packed};
