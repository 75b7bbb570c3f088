//! A grammar goes in; its LL(1) predictive table comes out, conflicts and all.

mod conflicts;
mod parser;
mod table;

pub(crate) use conflicts::{Conflict, LeftCorners};
pub(crate) use parser::PredictiveParser;
pub(crate) use table::PredictiveTable;
