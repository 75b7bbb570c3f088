//! The workloads as the peers parse them: the same rules and the same actions as in `ours`.
//!
//! Each function gives `None` if its parser rejects the input.

pub mod by_hand;
pub mod grmtools;
pub mod lalrpop;
pub mod pomelo;
