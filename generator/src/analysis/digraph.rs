//! DeRemer and Pennello's `Digraph`: the least solution of
//!
//! ```text
//! F(x) = F'(x) ∪ ⋃ { F(y) | x R y }
//! ```

use crate::containers::{BitSet, Id, IdVec, strongly_connected};

/// Turns each `F'(x)` in `sets` into `F(x)`, with one union for each edge of `relation`.
pub fn digraph<N: Id, M: Id>(relation: &IdVec<N, Vec<N>>, sets: &mut IdVec<N, BitSet<M>>) {
    for component in strongly_connected(relation) {
        let leader = component[0];
        let mut set = std::mem::take(&mut sets[leader]);
        // The other members have an edge to them, so their own sets are among these.
        for &member in &component {
            for &related in &relation[member] {
                set.union_with(&sets[related]);
            }
        }
        for &member in &component[1..] {
            sets[member].clone_from(&set);
        }
        sets[leader] = set;
    }
}
