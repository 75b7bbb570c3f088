//! Which tables are too small to be worth packing.

/// A matrix of no more cells than this stays dense, which is the fastest to read.
const TINY: usize = 600;

pub(super) fn is_tiny(rows: usize, columns: usize) -> bool {
    rows * columns <= TINY
}
