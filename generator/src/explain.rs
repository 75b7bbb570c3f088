//! A table with conflicts goes in; reports that its author can act on come out.

use crate::analysis::Nullable;
use crate::diagnostic::{Diagnostic, counted};
use crate::grammar::{Algorithm, Grammar};
use crate::table::Table;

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

pub fn conflicts(
    grammar: &Grammar,
    _: &Nullable,
    table: &Table,
    _: Algorithm,
    detail: Detail,
) -> Vec<Diagnostic> {
    let (shift_reduce, reduce_reduce) = table.conflict_counts();
    let stated = |expect: Option<(usize, _)>| expect.map_or(0, |(count, _)| count);
    if (shift_reduce, reduce_reduce)
        == (stated(grammar.settings.expect), stated(grammar.settings.expect_rr))
    {
        return Vec::new();
    }
    let mut reports = Vec::new();
    let conflicts =
        table.rows.iter().flat_map(|row| row.conflicts.iter().map(move |conflict| (row, conflict)));
    for (row, conflict) in conflicts.take(if detail == Detail::All { usize::MAX } else { 5 }) {
        let kind = if conflict.has_shift { "shift/reduce" } else { "reduce/reduce" };
        let message = format!("{kind} conflict on `{}`", grammar.tokens[conflict.token].name);
        let error = Diagnostic::error(grammar.rules[conflict.rules[0]].span, message);
        let error = conflict.rules[1..]
            .iter()
            .fold(error, |error, &rule| error.label(grammar.rules[rule].span, ""));
        let items: Vec<_> =
            row.state.kernel.iter().map(|&item| table.items.text(grammar, item)).collect();
        reports.push(error.note(items.join("\n")).help(format!(
            "the grammar has {}; `%expect {shift_reduce}` and `%expect-rr {reduce_reduce}` accept them",
            counted(shift_reduce + reduce_reduce, "conflict")
        )));
    }
    reports
}
