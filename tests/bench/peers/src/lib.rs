//! The workloads as the peers parse them: the same language and the same values as in `ours`.
//!
//! Each function gives `None` if its parser rejects the input.

pub mod by_hand;
pub mod chumsky;
pub mod grmtools;
pub mod lalrpop;
pub mod pomelo;
pub mod sitter;
pub mod winnow;
