//! The text so far, and the warnings that have their comments in it.

use anoa::internals::diagnostic::Diagnostic;

use crate::import::model::Notes;

const WIDTH: usize = 100;

#[derive(Default)]
pub(super) struct Page {
    text: String,
    warnings: Vec<Diagnostic>,
}

impl Page {
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn line(&mut self, line: &str) {
        self.text.extend([line.trim_end(), "\n"]);
    }

    /// Adds a literal to the last line, if that has this `start`, no comment, and room.
    pub(super) fn extend_line(&mut self, start: &str, literal: &str) -> bool {
        let last = self.text.lines().next_back().unwrap_or_default();
        let fits =
            last.starts_with(start) && !last.contains(" /") && last.len() + literal.len() < WIDTH;
        if fits {
            self.text.pop();
            self.line(&format!(" {literal}"));
        }
        fits
    }

    /// Leaves one blank line.
    pub(super) fn paragraph(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub(super) fn warnings(&mut self, warnings: &[Diagnostic], indent: &str) {
        for warning in warnings {
            self.line(&format!("{indent}// TODO: {}", warning.message.replace('\n', " ")));
        }
        self.warnings.extend_from_slice(warnings);
    }

    /// Those before something.
    pub(super) fn notes(&mut self, notes: &Notes, indent: &str) {
        notes.before.iter().for_each(|comment| self.line(&format!("{indent}{comment}")));
        self.warnings(&notes.warnings, indent);
    }

    pub(super) fn item(&mut self, notes: &Notes, indent: &str, text: &str) {
        self.notes(notes, indent);
        let gap = if text.is_empty() { "" } else { " " };
        self.line(&format!("{indent}{text}{gap}{}", notes.after.as_deref().unwrap_or_default()));
    }

    pub(super) fn append(&mut self, other: Self) {
        self.text += &other.text;
        self.warnings.extend(other.warnings);
    }

    /// The copies of a macro have the same warnings.
    pub(super) fn finish(mut self) -> (String, Vec<Diagnostic>) {
        self.warnings.sort_by(|a, b| (a.span(), &a.message).cmp(&(b.span(), &b.message)));
        self.warnings.dedup_by(|a, b| a.span() == b.span() && a.message == b.message);
        (self.text.trim_end().to_owned() + "\n", self.warnings)
    }
}
