//! A table and its diagnostics go in; whether the grammar is fit for use comes out, and why.

use anoa::internals::diagnostic::{Colour, Diagnostic, Source, counted, has_errors, render};
use anoa::internals::grammar::Grammar;
use anoa::internals::pipeline::{self, Analysis};
use anoa::internals::syntax::Reading;

pub(super) struct Verdict {
    pub(super) is_fit: bool,
    pub(super) headline: &'static str,
    pub(super) reason: String,
    pub(super) has_conflicts: bool,
    pub(super) errors: Vec<String>,
    pub(super) warnings: Vec<String>,
}

impl Verdict {
    pub(super) fn new(source: &Source, analysis: &Analysis, diagnostics: &[Diagnostic]) -> Self {
        let of_kind = |is_error| -> Vec<_> {
            let found = diagnostics.iter().filter(|one| one.is_error() == is_error);
            found.map(|one| rendered(one, source)).collect()
        };
        let (errors, warnings) = (of_kind(true), of_kind(false));
        let (algorithm, conflicts) = (analysis.algorithm.title(), conflicts(analysis));
        let first_error = diagnostics.iter().find(|one| one.is_error());
        let (headline, reason) = match (first_error, needs_porting(source, &analysis.grammar)) {
            (None, false) => {
                ("Fit for use", format!("Anoa generates its {algorithm} parser. {conflicts}"))
            }
            (None, true) => (
                "The rules are fit for use",
                format!(
                    "The file seems to be for another generator. Anoa generates its {algorithm} \
                     parser once it is ported. {conflicts}"
                ),
            ),
            (Some(Diagnostic { message, .. }), _) => {
                ("Not fit for use", format!("Anoa generates no {algorithm} parser: {message}."))
            }
        };
        let has_conflicts = analysis.is_runnable && analysis.table.conflict_counts() != (0, 0);
        Self { is_fit: errors.is_empty(), headline, reason, has_conflicts, errors, warnings }
    }
}

/// The reader takes a file for another generator's unless it shows some Rust, but bare rules need
/// no porting.
fn needs_porting(source: &Source, grammar: &Grammar) -> bool {
    let has_code = |Grammar { code, written, .. }: Grammar| {
        let mut epilogue = written.host.epilogue.iter().map(|one| one.text.trim());
        !code.actions.is_empty()
            || !written.host.prologue.is_empty()
            || epilogue.any(|it| !it.is_empty())
    };
    let mut found = Vec::new();
    grammar.code.is_foreign
        && (pipeline::read(source, Reading::Rust, &mut found).is_none_or(has_code)
            || has_errors(&found))
}

/// What became of the conflicts of a grammar that has no errors.
fn conflicts(Analysis { table, .. }: &Analysis) -> String {
    let (shift_reduce, reduce_reduce) = table.conflict_counts();
    let accepted = match (shift_reduce, reduce_reduce) {
        (0, 0) => None,
        (count, 0) => Some(format!("%expect accepts {}", counted(count, "conflict"))),
        (0, count) => Some(format!("%expect-rr accepts {}", counted(count, "conflict"))),
        (some, more) => Some(format!("%expect and %expect-rr accept {} conflicts", some + more)),
    };
    match (accepted, table.rows.iter().any(|row| !row.settlements.is_empty())) {
        (None, false) => "It has no conflicts.".to_owned(),
        (None, true) => "Precedence settles every conflict.".to_owned(),
        (Some(accepted), false) => format!("Its {accepted}."),
        (Some(accepted), true) => format!("Its {accepted}, and precedence settles the rest."),
    }
}

pub(super) fn rendered(diagnostic: &Diagnostic, source: &Source) -> String {
    render(std::slice::from_ref(diagnostic), source, Colour::Plain).trim_end().to_owned()
}
