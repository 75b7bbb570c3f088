//! Holds the numbers of conflicts against `%expect` and `%expect-rr`. An absent line states 0.

use crate::diagnostic::{Change, Diagnostic, Lint, Remedy, Span, and_list, counted};
use crate::explain::clash::Class;
use crate::grammar::Grammar;
use crate::table::Table;

pub(in crate::explain) struct Expectations([Tally; 2]);

struct Tally {
    class: Class,
    directive: &'static str,
    stated: Option<(usize, Span)>,
    found: usize,
}

impl Expectations {
    pub(in crate::explain) fn new(grammar: &Grammar, table: &Table) -> Self {
        let (shift_reduce, reduce_reduce) = table.conflict_counts();
        let tally = |class, directive, stated, found| Tally { class, directive, stated, found };
        Self([
            tally(Class::ShiftReduce, "%expect", grammar.settings.expect, shift_reduce),
            tally(Class::ReduceReduce, "%expect-rr", grammar.settings.expect_rr, reduce_reduce),
        ])
    }

    fn of(&self, class: Class) -> &Tally {
        &self.0[class as usize]
    }

    /// Whether there are more such conflicts than the grammar states.
    pub(in crate::explain) fn is_exceeded(&self, class: Class) -> bool {
        self.of(class).found > self.of(class).expected()
    }

    pub(in crate::explain) fn wrong_lines(&self) -> Vec<Diagnostic> {
        self.0.iter().filter_map(Tally::wrong_line).collect()
    }

    /// The line that accepts all conflicts of this class, in backticks.
    pub(super) fn line(&self, class: Class) -> String {
        self.of(class).line()
    }

    pub(super) fn acceptance(&self) -> Remedy {
        let exceeded = self.0.iter().filter(|tally| self.is_exceeded(tally.class));
        let title = format!("accept the conflicts with {}", self.missing_lines());
        Remedy { title, changes: exceeded.map(Tally::change).collect() }
    }

    /// All the lines that the grammar lacks.
    pub(super) fn missing_lines(&self) -> String {
        and_list(self.0.iter().filter(|tally| self.is_exceeded(tally.class)).map(Tally::line))
    }
}

impl Tally {
    fn expected(&self) -> usize {
        self.stated.map_or(0, |(count, _)| count)
    }

    fn line(&self) -> String {
        format!("`{} {}`", self.directive, self.found)
    }

    fn change(&self) -> Change {
        Change::Set { directive: self.directive, value: self.found.to_string() }
    }

    fn wrong_line(&self) -> Option<Diagnostic> {
        let (stated, span) = self.stated.filter(|stated| stated.0 != self.found)?;
        let conflicts = counted(stated, &format!("{} conflict", self.class.name()));
        let claim = format!("`{}` states {conflicts}, but the grammar has", self.directive);
        if self.found == 0 {
            let warning = Diagnostic::warning(Lint::WrongExpect, span, format!("{claim} none"));
            return Some(warning.help("remove this line"));
        }
        let help = if self.found < stated {
            format!("write {}", self.line())
        } else {
            format!("resolve what is new, or accept it with {}", self.line())
        };
        let error = Diagnostic::error(span, format!("{claim} {}", self.found)).help(help);
        Some(error.remedy(format!("write {}", self.line()), self.change()))
    }
}
