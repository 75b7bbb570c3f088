//! The types that the passes take and give.

pub(super) mod block;
pub(super) mod code;
pub(super) mod host;
pub(super) mod nodes;
pub mod resolved;
pub(super) mod routine;
pub(super) mod rules;
pub(super) mod symbols;
pub(super) mod types;
