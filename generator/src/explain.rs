//! A table with conflicts goes in; reports that its author can act on come out.
//!
//! Each conflict is a [`Clash`] of two actions, and clashes with one `cause` are explained
//! together. One of them gets an [`Example`]: two trees for one input if `unify` finds them, else
//! two inputs with a shared `prefix`. The cause and the example give the [`Kind`], the kind gives
//! candidates for a [`Fix`], and `report` puts it all into words.
//!
//! Every budget counts steps, so the output is the same on each run.

mod artefact;
mod cause;
mod clash;
mod draw;
mod edit;
mod example;
mod expect;
mod fix;
mod frontier;
mod graph;
mod help;
mod levels;
mod prefix;
mod report;
mod shortest;
mod spelling;
mod tree;
mod unify;

pub use cause::Kind;
pub use clash::{Clash, Class, Step};
pub use edit::{Edit, Level, Ranked};
pub use example::{Example, Reading};
pub use fix::Fix;
pub use tree::{Node, NodeId, Tree};

use self::example::Finder;
use self::expect::Expectations;
use self::fix::Checker;
use crate::analysis::{First, Nullable};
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

/// All that is known of some conflicts with one cause.
#[derive(Debug)]
pub struct Explanation {
    /// The example is for the first.
    pub clashes: Vec<Clash>,
    pub kind: Kind,
    pub example: Example,
    pub fix: Option<Fix>,
}

/// The grammar whose conflicts are explained.
struct Subject<'a> {
    grammar: &'a Grammar,
    nullable: &'a Nullable,
    first: First,
    table: &'a Table,
    algorithm: Algorithm,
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
    let explanations = subject.explain(&clashes, most);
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
    Subject::new(grammar, nullable, table, algorithm).explain(&Clash::all(table), usize::MAX)
}

impl<'a> Subject<'a> {
    fn new(
        grammar: &'a Grammar,
        nullable: &'a Nullable,
        table: &'a Table,
        algorithm: Algorithm,
    ) -> Self {
        Self { grammar, nullable, first: First::new(grammar, nullable), table, algorithm }
    }

    /// Explanations of the first `most` causes of these clashes.
    fn explain(&self, clashes: &[Clash], most: usize) -> Vec<Explanation> {
        let mut finder = Finder::new(self);
        let mut checker = Checker::new(self);
        let stronger = artefact::StrongerTables::new(self, clashes, &mut finder);
        let groups = cause::group(self, clashes, &stronger).into_iter().take(most);
        groups
            .map(|(cause, mut clashes)| {
                let example = finder.example(&mut clashes, cause);
                let kind = cause.kind(self, clashes[0], &example);
                let fix = checker.fix(kind, &clashes);
                Explanation { clashes, kind, example, fix }
            })
            .collect()
    }
}
