//! Tells which conflicts a stronger algorithm removes, by building its table.

use std::collections::HashSet;

use crate::explain::clash::{Clash, Class};
use crate::explain::search::Finder;
use crate::explain::subject::Subject;
use crate::grammar::{Algorithm, TokenId};
use crate::lr::ItemId;
use crate::table::Table;

/// How many reduce/reduce conflicts are searched for a sign that IELR(1) is worth building.
const MOST_SUSPECTS: usize = 200;

/// Stronger algorithms, the weakest first, and the conflicts that each has.
pub(super) struct StrongerTables(Vec<(Algorithm, Remaining)>);

/// A state is known by its kernel, which is the same under every algorithm.
type Remaining = HashSet<(Vec<ItemId>, TokenId)>;

impl StrongerTables {
    pub(super) fn new(subject: &Subject, clashes: &[Clash], finder: &mut Finder) -> Self {
        let mut this = Self(Vec::new());
        if matches!(subject.algorithm, Algorithm::Ielr | Algorithm::Lr1) {
            return this;
        }
        if subject.algorithm != Algorithm::Lalr {
            this.add(subject, Algorithm::Lalr);
        }
        // Merging states makes only reduce/reduce conflicts, and no one stack suits both rules.
        let is_ielr_worthwhile = (clashes.iter())
            .filter(|&&clash| {
                clash.class() == Class::ReduceReduce && this.cure(subject, clash).is_none()
            })
            .take(MOST_SUSPECTS)
            .any(|&clash| finder.stack_for_steps(clash, &clash.steps()).is_none());
        if is_ielr_worthwhile {
            this.add(subject, Algorithm::Ielr);
        }
        this
    }

    fn add(&mut self, Subject { grammar, nullable, .. }: &Subject, algorithm: Algorithm) {
        let Ok(table) = Table::new(grammar, nullable, algorithm) else { return };
        let remaining = table.rows.iter().flat_map(|row| {
            row.conflicts.iter().map(|conflict| (row.state.kernel.clone(), conflict.token))
        });
        self.0.push((algorithm, remaining.collect()));
    }

    /// The weakest algorithm under which the state has no conflict on the token.
    pub(super) fn cure(&self, subject: &Subject, clash: Clash) -> Option<Algorithm> {
        let lacks = |remaining: &Remaining| {
            !remaining.contains(&(subject.kernel(clash.state).to_vec(), clash.token))
        };
        self.0.iter().find(|(_, remaining)| lacks(remaining)).map(|&(algorithm, _)| algorithm)
    }
}
