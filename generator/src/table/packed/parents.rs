//! Rows that are nearly equal, such as the hundreds in SQL that take any keyword, go in. What they
//! have in common comes out as a parent row, and each keeps only how it differs from that.
//!
//! This is clustering: pick rows as seeds, gather each row to the nearest, and make the parent of
//! a cluster from the cells that most of its rows have.

use std::rc::Rc;

use super::sparse::{Cell, SparseRow};
use super::whole_rows::WholeRows;
use crate::containers::Pool;
use crate::table::tiny::is_tiny;

/// A parent costs a row its place in `parent_bases` and a second lookup, so it must save this much.
const LEAST_SAVING: usize = 3;
/// Bounds the time that one row's search takes.
const MOST_PARENTS_IN_A_COLUMN: usize = 64;

/// The rows with these defaults, given parents where that saves cells, and the parents.
pub(super) fn factor_out(
    mut rows: WholeRows,
    defaults: &[u32],
    width: usize,
) -> (Vec<SparseRow>, Vec<Vec<Cell>>) {
    let may_have_parent =
        |&row: &usize| !is_tiny(defaults.len(), width) && rows.length(row) >= LEAST_SAVING;
    let mut order: Vec<usize> = (0..defaults.len()).filter(may_have_parent).collect();
    order.sort_by_key(|&row| rows.length(row));

    let seeds = seeds(order.iter().map(|&row| rows.cells(row)), width);
    let mut parents = Index::new(width);
    for cluster in seeds.clusters(&rows, &order).iter().filter(|cluster| cluster.len() > 1) {
        parents.add(majority(cluster.iter().map(|&row| rows.cells(row)), width));
    }

    let clusters = parents.clusters(&rows, &order);
    let mut children = vec![None; defaults.len()];
    let mut kept = Vec::new();
    for (parent, cluster) in parents.rows.into_iter().zip(clusters) {
        let mut distinct = Pool::new();
        let differences: Vec<_> = (cluster.iter())
            .map(|&row| distinct.share(difference(&rows.cells(row), defaults[row], &parent)))
            .collect();
        let after = distinct.iter().map(Vec::len).sum::<usize>() + parent.len() + cluster.len();
        if after < rows.distinct_cells(&cluster) {
            for (row, cells) in cluster.into_iter().zip(differences) {
                children[row] = Some((cells, Some(kept.len())));
            }
            kept.push(parent);
        }
    }
    let factored = children.into_iter().enumerate().map(|(row, child)| {
        let (cells, parent) = child.unwrap_or_else(|| (rows.keep(row), None));
        SparseRow { cells, parent, default: defaults[row] }
    });
    (factored.collect(), kept)
}

/// A row becomes a seed if none is near it, or once the rows that made do with the nearest have
/// together stored as many cells as a new seed costs.
fn seeds(rows: impl Iterator<Item = Rc<Vec<Cell>>>, width: usize) -> Index {
    let mut seeds = Index::new(width);
    let mut wasted = Vec::new();
    for row in rows {
        if let Some((seed, distance)) = seeds.nearest(&row) {
            wasted[seed] += distance.saturating_sub(LEAST_SAVING);
            if wasted[seed] < row.len() {
                continue;
            }
            wasted[seed] = 0;
        }
        seeds.add(row.to_vec());
        wasted.push(0);
    }
    seeds
}

/// The cells that more than half of the rows have, by Boyer and Moore's vote and a count.
fn majority(rows: impl ExactSizeIterator<Item = Rc<Vec<Cell>>> + Clone, width: usize) -> Vec<Cell> {
    let mut votes = vec![(0, 0_usize); width];
    let votes = votes.as_mut_slice();
    for row in rows.clone() {
        for &(column, code) in row.iter() {
            let vote = &mut votes[column as usize];
            *vote = match *vote {
                (leader, lead) if leader == code || lead == 0 => (code, lead + 1),
                (leader, lead) => (leader, lead - 1),
            };
        }
    }
    votes.iter_mut().for_each(|vote| vote.1 = 0);
    let half = rows.len() / 2;
    for row in rows {
        for &(column, code) in row.iter() {
            let vote = &mut votes[column as usize];
            vote.1 += (vote.0 == code) as usize;
        }
    }
    (0..)
        .zip(votes)
        .filter(|(_, vote)| vote.1 > half)
        .map(|(column, vote)| (column, vote.0))
        .collect()
}

/// The cells that `row` needs on top of `parent`, those that take a parent's cell back included.
fn difference(row: &[Cell], default: u32, parent: &[Cell]) -> Vec<Cell> {
    let (mut ours, mut theirs, mut needed) = (row, parent, Vec::new());
    loop {
        (ours, theirs) = match (ours, theirs) {
            ([], []) => return needed,
            ([own, ours @ ..], [inherited, theirs @ ..]) if own.0 == inherited.0 => {
                if own.1 != inherited.1 {
                    needed.push(*own);
                }
                (ours, theirs)
            }
            ([own, ours @ ..], _) if theirs.first().is_none_or(|inherited| own.0 < inherited.0) => {
                needed.push(*own);
                (ours, theirs)
            }
            _ => {
                needed.push((theirs[0].0, default));
                (ours, &theirs[1..])
            }
        };
    }
}

/// Some rows, and for each column, which of them have a cell there, with its code.
struct Index {
    rows: Vec<Vec<Cell>>,
    columns: Vec<Vec<(usize, u32)>>,
}

impl Index {
    fn new(width: usize) -> Self {
        Self { rows: Vec::new(), columns: vec![Vec::new(); width] }
    }

    fn add(&mut self, row: Vec<Cell>) {
        for &(column, code) in &row {
            let column = &mut self.columns[column as usize];
            if column.len() == MOST_PARENTS_IN_A_COLUMN {
                column.remove(0);
            }
            column.push((self.rows.len(), code));
        }
        self.rows.push(row);
    }

    /// The row from which `row` differs in the fewest cells, and how many, if it saves enough.
    fn nearest(&self, row: &[Cell]) -> Option<(usize, usize)> {
        // A shared column saves taking the parent's cell back, and an equal cell the row's own.
        let mut savings = vec![0; self.rows.len()];
        let (savings, columns) = (savings.as_mut_slice(), self.columns.as_slice());
        for &(column, code) in row {
            let others = columns[column as usize].as_slice();
            let mut at = 0;
            while at < others.len() {
                savings[others[at].0] += 1 + (others[at].1 == code) as usize;
                at += 1;
            }
        }
        let mut nearest = None;
        let mut bound = row.len() - LEAST_SAVING + 1;
        for (index, other) in self.rows.iter().enumerate() {
            let distance = row.len() + other.len() - savings[index];
            if distance < bound {
                (nearest, bound) = (Some((index, distance)), distance);
            }
        }
        nearest
    }

    /// For each row of the index, those of `candidates` that it is the nearest to.
    fn clusters(&self, rows: &WholeRows, candidates: &[usize]) -> Vec<Vec<usize>> {
        let mut clusters = vec![Vec::new(); self.rows.len()];
        for &row in candidates {
            if let Some((nearest, _)) = self.nearest(&rows.cells(row)) {
                clusters[nearest].push(row);
            }
        }
        clusters
    }
}
