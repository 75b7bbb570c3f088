//! Comb packing, after Tarjan and Yao, "Storing a Sparse Table": sparse rows go in, and come out
//! laid over one another in one array, each shifted so that its cells fall in free places.
//!
//! A place records its column, not its row, so that equal rows can share theirs. For that to be
//! sound, rows that differ must have different bases.

use std::cmp::Reverse;

use indexmap::IndexSet;

use super::sparse::Cell;
use crate::containers::BitSet;

pub(super) struct Comb {
    pub(super) bases: Vec<usize>,
    pub(super) checks: Vec<u32>,
    pub(super) cells: Vec<u32>,
}

impl Comb {
    /// First fit, the longest rows first. A free place holds `width`, which is no column.
    pub(super) fn pack(rows: &[&[Cell]], width: usize) -> Self {
        let mut distinct = IndexSet::new();
        let indices: Vec<usize> = rows.iter().map(|&row| distinct.insert_full(row).0).collect();
        let mut order: Vec<usize> = (0..distinct.len()).collect();
        order.sort_by_key(|&index| Reverse(distinct[index].len()));

        let (mut checks, mut cells) = (Vec::new(), Vec::new());
        let mut space = Space::default();
        let mut bases = vec![0; distinct.len()];
        for index in order {
            bases[index] = space.take(distinct[index]);
            for &(column, code) in distinct[index] {
                let place = bases[index] + column as usize;
                if place >= cells.len() {
                    checks.resize(place + 1, width as u32);
                    cells.resize(place + 1, 0);
                }
                (checks[place], cells[place]) = (column, code);
            }
        }
        Self { bases: indices.into_iter().map(|index| bases[index]).collect(), checks, cells }
    }
}

/// A search looks no further back than this from the last base, which keeps packing linear.
const LOOK_BACK: usize = 1 << 16;

#[derive(Default)]
struct Space {
    places: BitSet<usize>,
    bases: BitSet<usize>,
    last_base: usize,
}

impl Space {
    /// Takes the first base at which `row` fits, trying 64 at a time.
    fn take(&mut self, row: &[Cell]) -> usize {
        let mut first = self.last_base.saturating_sub(LOOK_BACK);
        let base = loop {
            let (mut blocked, mut at) = (self.bases.window(first), 0);
            while at < row.len() && blocked != u64::MAX {
                blocked |= self.places.window(first + row[at].0 as usize);
                at += 1;
            }
            if blocked != u64::MAX {
                break first + blocked.trailing_ones() as usize;
            }
            first += 64;
        };
        self.bases.insert(base);
        self.last_base = self.last_base.max(base);
        self.places.extend(row.iter().map(|cell| base + cell.0 as usize));
        base
    }
}
