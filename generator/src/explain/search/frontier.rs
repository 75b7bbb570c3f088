//! The bookkeeping of a best-first search, which visits each place once, cheapest first.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::hash::Hash;

pub(super) type Cost = u64;

/// Places of type `P`, reached by moves of type `M`.
pub(super) struct Frontier<P, M> {
    arrivals: Vec<Arrival<P, M>>,
    queue: BinaryHeap<Reverse<(Cost, usize)>>,
    visited: HashSet<P>,
}

struct Arrival<P, M> {
    /// Taken when its turn comes.
    place: Option<P>,
    from: Option<usize>,
    by: M,
    cost: Cost,
}

/// One way to a place.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    index: usize,
    pub(super) cost: Cost,
}

impl<P: Clone + Eq + Hash, M: Copy> Frontier<P, M> {
    pub(super) fn new() -> Self {
        Self { arrivals: Vec::new(), queue: BinaryHeap::new(), visited: HashSet::new() }
    }

    /// Adds a move that costs `price`, and after which at least `estimate` is still to pay.
    pub(super) fn push(
        &mut self,
        from: Option<Visit>,
        by: M,
        place: P,
        price: Cost,
        estimate: Cost,
    ) {
        let cost = from.map_or(0, |from| from.cost) + price;
        self.queue.push(Reverse((cost + estimate, self.arrivals.len())));
        let from = from.map(|from| from.index);
        self.arrivals.push(Arrival { place: Some(place), from, by, cost });
    }

    pub(super) fn pop(&mut self) -> Option<(Visit, P)> {
        loop {
            let Reverse((_, index)) = self.queue.pop()?;
            let arrival = &mut self.arrivals[index];
            let place = arrival.place.take()?;
            if self.visited.insert(place.clone()) {
                return Some((Visit { index, cost: arrival.cost }, place));
            }
        }
    }

    /// How many moves have been tried.
    pub(super) fn steps(&self) -> usize {
        self.arrivals.len()
    }

    pub(super) fn last_move(&self, visit: Visit) -> M {
        self.arrivals[visit.index].by
    }

    /// The moves that led here, from the first.
    pub(super) fn moves(&self, visit: Visit) -> Vec<M> {
        let way_back = std::iter::successors(Some(visit.index), |&index| self.arrivals[index].from);
        let mut moves: Vec<M> = way_back.map(|index| self.arrivals[index].by).collect();
        moves.reverse();
        moves
    }
}
