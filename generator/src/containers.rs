//! The containers that all stages share: vectors indexed by typed ids, bit sets, and graph walks.

mod bit_set;
mod components;
mod id;
mod pool;

pub use bit_set::BitSet;
pub use components::strongly_connected;
pub(crate) use id::define_id;
pub use id::{Id, IdVec};
pub(crate) use pool::Pool;
