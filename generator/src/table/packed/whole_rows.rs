//! A way to make the cells of each row goes in; the rows come out as often as they are asked for.
//!
//! Before they have parents, the rows of a small grammar can hold a cell for every state and
//! keyword. So only some are kept, and the rest are made again each time.

use std::collections::HashMap;
use std::rc::Rc;

use super::sparse::Cell;

/// Several times what the grammars of real languages have.
const MOST_CELLS_KEPT: usize = 2_000_000;

pub(super) struct WholeRows<'a> {
    make: &'a dyn Fn(usize) -> Vec<Cell>,
    rows: Vec<WholeRow>,
}

struct WholeRow {
    length: usize,
    /// The first row that has the same cells. Only that one may be kept.
    first_equal: usize,
    kept: Option<Rc<Vec<Cell>>>,
}

impl<'a> WholeRows<'a> {
    pub(super) fn new(count: usize, make: &'a dyn Fn(usize) -> Vec<Cell>) -> Self {
        let mut this = Self { make, rows: Vec::with_capacity(count) };
        let mut by_fingerprint = HashMap::<u64, Vec<usize>>::new();
        let mut room = MOST_CELLS_KEPT;
        for row in 0..count {
            let mut cells = make(row);
            let alike = by_fingerprint.entry(fingerprint(&cells)).or_default();
            let earlier = alike.iter().copied().find(|&other| *this.cells(other) == cells);
            alike.extend(earlier.is_none().then_some(row));
            let length = cells.len();
            let kept = (earlier.is_none() && length <= room).then(|| {
                room -= length;
                cells.shrink_to_fit();
                Rc::new(cells)
            });
            this.rows.push(WholeRow { length, first_equal: earlier.unwrap_or(row), kept });
        }
        this
    }

    pub(super) fn length(&self, row: usize) -> usize {
        self.rows[row].length
    }

    pub(super) fn cells(&self, row: usize) -> Rc<Vec<Cell>> {
        let kept = &self.rows[self.rows[row].first_equal].kept;
        kept.clone().unwrap_or_else(|| Rc::new((self.make)(row)))
    }

    /// The cells, which from now on are shared with all equal rows.
    pub(super) fn keep(&mut self, row: usize) -> Rc<Vec<Cell>> {
        let (cells, first_equal) = (self.cells(row), self.rows[row].first_equal);
        self.rows[first_equal].kept = Some(Rc::clone(&cells));
        cells
    }

    /// How many cells these rows take, when equal ones are stored once.
    pub(super) fn distinct_cells(&self, rows: &[usize]) -> usize {
        let mut distinct: Vec<usize> = rows.iter().map(|&row| self.rows[row].first_equal).collect();
        distinct.sort_unstable();
        distinct.dedup();
        distinct.into_iter().map(|row| self.length(row)).sum()
    }
}

/// Unoptimised, the library's hasher is many times slower.
fn fingerprint(cells: &[Cell]) -> u64 {
    let mut hash = 0_u64;
    for &(column, code) in cells {
        let cell = (column as u64) << 32 | code as u64;
        hash = (hash ^ (hash >> 29) ^ cell).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
    hash
}
