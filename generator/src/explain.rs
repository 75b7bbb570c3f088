//! A table with conflicts goes in; reports that its author can act on come out.
//!
//! Each conflict is a [`Clash`] of two actions. There are three rooms, and each imports only those
//! before it: `search` finds an [`Example`] of a clash, `diagnosis` groups clashes by their cause
//! and gives each group a [`Kind`] and a [`Fix`], and `report` puts that into words.
//!
//! Every budget counts steps, so the output is the same on each run.

mod clash;
mod subject;

mod search;

mod diagnosis;

mod report;

pub use clash::{Clash, Class, Step};
pub use diagnosis::{Edit, Explanation, Fix, Kind, Level, Ranked};
pub use search::{Example, Node, NodeId, Reading, Tree};

use self::report::Expectations;
use self::subject::Subject;
use crate::analysis::Nullable;
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::{Algorithm, Grammar};
use crate::table::Table;

/// How many reports a build shows.
const FIRST_FEW: usize = 5;

/// How much to say of conflicts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Only whether the counts are those that `%expect` states.
    CountsOnly,
    /// The first few reports, if the counts are not as expected.
    FirstFew,
    /// Every report, expected or not.
    All,
}

/// What is wrong with the grammar's `%expect` lines, and reports on its conflicts.
pub fn conflicts(
    grammar: &Grammar,
    nullable: &Nullable,
    table: &Table,
    algorithm: Algorithm,
    detail: Detail,
) -> Vec<Diagnostic> {
    let expectations = Expectations::new(grammar, table);
    let mut diagnostics = expectations.wrong_lines();
    let mut clashes = Clash::all(table);
    clashes.retain(|clash| detail == Detail::All || expectations.is_exceeded(clash.class()));
    if clashes.is_empty() {
        return diagnostics;
    }
    if detail == Detail::CountsOnly {
        diagnostics.push(report::counts_only(grammar, &clashes, &expectations));
        return diagnostics;
    }

    let subject = Subject::new(grammar, nullable, table, algorithm);
    let most = if detail == Detail::All { usize::MAX } else { FIRST_FEW };
    let explanations = diagnosis::explain(&subject, &clashes, most);
    let shown: usize = explanations.iter().map(|one| one.clashes.len()).sum();
    let mut reports: Vec<_> =
        explanations.iter().map(|one| report::report(&subject, one, &expectations)).collect();
    reports.sort_by_key(|report| report.severity != Severity::Error);
    if shown < clashes.len() {
        let last = reports.pop();
        reports.extend(last.map(|last| last.note(report::left_out(clashes.len() - shown))));
    }
    diagnostics.append(&mut reports);
    diagnostics
}

/// What the reports on all of a table's conflicts are made from.
pub fn explanations(
    grammar: &Grammar,
    nullable: &Nullable,
    table: &Table,
    algorithm: Algorithm,
) -> Vec<Explanation> {
    let subject = Subject::new(grammar, nullable, table, algorithm);
    diagnosis::explain(&subject, &Clash::all(table), usize::MAX)
}
