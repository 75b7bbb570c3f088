//! Sparse rows of codes go in; the arrays of the runtime's `Matrix` come out.

use super::comb::Comb;
use super::sparse::{Cell, SparseRow};
use crate::table::tiny::is_tiny;

/// Integers that are stored in the narrowest width that holds them all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Array(pub Vec<u32>);

impl Array {
    /// The bytes of each integer.
    pub fn width(&self) -> usize {
        match self.0.iter().max() {
            None | Some(0..=0xff) => 1,
            Some(0x100..=0xffff) => 2,
            Some(_) => 4,
        }
    }

    pub fn bytes(&self) -> usize {
        self.0.len() * self.width()
    }
}

impl FromIterator<usize> for Array {
    fn from_iter<I: IntoIterator<Item = usize>>(values: I) -> Self {
        Self(values.into_iter().map(|value| value as u32).collect())
    }
}

/// The runtime's type of the same name says how these are read.
#[derive(Clone, Debug)]
pub enum Matrix {
    Dense { width: usize, cells: Array },
    Comb { bases: Array, parent_bases: Array, defaults: Array, checks: Array, cells: Array },
}

impl Matrix {
    /// The rows that have parents must come first. A tiny matrix must have none.
    pub(super) fn new(rows: &[SparseRow], parents: &[Vec<Cell>], width: usize) -> Self {
        if is_tiny(rows.len(), width) {
            let mut cells: Vec<u32> =
                rows.iter().flat_map(|row| std::iter::repeat_n(row.default, width)).collect();
            for (row, laid_out) in rows.iter().zip(cells.chunks_mut(width)) {
                row.cells.iter().for_each(|&(column, code)| laid_out[column as usize] = code);
            }
            return Self::Dense { width, cells: Array(cells) };
        }
        let all: Vec<&[Cell]> =
            rows.iter().map(|row| &*row.cells).chain(parents).map(Vec::as_slice).collect();
        let Comb { bases, checks, cells } = Comb::pack(&all, width);
        Self::Comb {
            parent_bases: rows
                .iter()
                .map_while(|row| Some(bases[rows.len() + row.parent?]))
                .collect(),
            bases: bases.into_iter().take(rows.len()).collect(),
            defaults: Array(rows.iter().map(|row| row.default).collect()),
            checks: Array(checks),
            cells: Array(cells),
        }
    }

    /// Puts `change(code)` in place of the code of each cell. It must leave defaults as they are.
    pub(super) fn recoded(mut self, width: usize, change: impl Fn(u32) -> u32) -> Self {
        match &mut self {
            Self::Dense { cells, .. } => cells.0.iter_mut().for_each(|code| *code = change(*code)),
            Self::Comb { checks, cells, .. } => {
                let taken = cells
                    .0
                    .iter_mut()
                    .zip(&checks.0)
                    .filter(|(_, check)| **check as usize != width);
                taken.for_each(|(code, _)| *code = change(*code));
            }
        }
        self
    }

    pub fn at(&self, row: usize, column: usize) -> u32 {
        match self {
            Self::Dense { width, cells } => cells.0[row * width + column],
            Self::Comb { bases, parent_bases, defaults, checks, cells } => {
                let bases = [bases, parent_bases].into_iter().filter_map(|bases| bases.0.get(row));
                let mut places = bases.map(|&base| base as usize + column);
                let place = places.find(|&place| checks.0.get(place) == Some(&(column as u32)));
                place.map_or(defaults.0[row], |place| cells.0[place])
            }
        }
    }

    /// Each array, under the name of its field.
    pub fn arrays(&self) -> Vec<(&'static str, &Array)> {
        match self {
            Self::Dense { cells, .. } => vec![("cells", cells)],
            Self::Comb { bases, parent_bases, defaults, checks, cells } => vec![
                ("bases", bases),
                ("parent_bases", parent_bases),
                ("defaults", defaults),
                ("checks", checks),
                ("cells", cells),
            ],
        }
    }
}
