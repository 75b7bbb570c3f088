//! Clashes go in; an [`Explanation`] comes out for each group that has one `cause`.
//!
//! The cause and an example give the [`Kind`], and the kind gives candidates for a [`Fix`].

mod artefact;
mod cause;
mod edit;
mod fix;
mod levels;

pub use cause::Kind;
pub use edit::{Edit, Level, Ranked};
pub(super) use edit::{is_action, place_of};
pub use fix::Fix;

use self::artefact::StrongerTables;
use self::fix::Checker;
use super::clash::Clash;
use super::search::{Example, Finder};
use super::subject::Subject;

/// All that is known of some conflicts with one cause.
#[derive(Debug)]
pub struct Explanation {
    /// The example is for the first.
    pub clashes: Vec<Clash>,
    pub kind: Kind,
    pub example: Example,
    pub fix: Option<Fix>,
}

/// Explanations of the first `most` causes of these clashes.
pub(super) fn explain(subject: &Subject, clashes: &[Clash], most: usize) -> Vec<Explanation> {
    let mut finder = Finder::new(subject);
    let mut checker = Checker::new(subject);
    let stronger = StrongerTables::new(subject, clashes, &mut finder);
    let groups = cause::group(subject, clashes, &stronger).into_iter().take(most);
    groups
        .map(|(cause, mut clashes)| {
            let is_clearest = |clash| cause.is_shown_best_by(subject.grammar, clash);
            let example = finder.example(&mut clashes, is_clearest, cause.may_be_ambiguity());
            let kind = cause.kind(subject, clashes[0], &example);
            let fix = checker.fix(kind, &clashes);
            Explanation { clashes, kind, example, fix }
        })
        .collect()
}
