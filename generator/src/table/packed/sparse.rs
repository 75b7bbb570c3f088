//! A row of a matrix as the cells that differ from its default.

use std::rc::Rc;

/// A column and its code. A row's cells are in order of their columns.
pub(super) type Cell = (u32, u32);

pub(super) struct SparseRow {
    /// Equal rows may share these.
    pub(super) cells: Rc<Vec<Cell>>,
    /// An index into the parents, which hold the cells that this row shares with others.
    pub(super) parent: Option<usize>,
    pub(super) default: u32,
}
