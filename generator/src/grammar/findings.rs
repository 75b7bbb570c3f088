//! The errors and warnings of the passes, and what they leave of the grammar.

use crate::diagnostic::Diagnostic;
use crate::limits;

pub(super) struct Findings {
    diagnostics: Vec<Diagnostic>,
    is_sound: bool,
    is_muted: bool,
}

impl Findings {
    /// After a syntax error, what else is wrong with the Rust would only be noise.
    pub(super) fn new(is_damaged: bool) -> Self {
        Self { diagnostics: Vec::new(), is_sound: !is_damaged, is_muted: is_damaged }
    }

    /// Whether there are rules to analyse. An error in the grammar's Rust leaves them sound.
    pub(super) fn is_sound(&self) -> bool {
        self.is_sound
    }

    pub(super) fn is_flooded(&self) -> bool {
        self.diagnostics.len() >= limits::ERRORS
    }

    /// Reports what leaves the rules sound.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        let is_first_error =
            || diagnostic.is_error() && !self.diagnostics.iter().any(Diagnostic::is_error);
        if !self.is_muted && (!self.is_flooded() || is_first_error()) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports an error that leaves no grammar to analyse.
    pub(super) fn reject(&mut self, error: Diagnostic) {
        if std::mem::take(&mut self.is_sound) || !self.is_flooded() {
            self.diagnostics.push(error);
        }
    }

    /// Rejects the grammar for an error that much else would follow from.
    pub(super) fn reject_and_mute(&mut self, error: Diagnostic) {
        self.reject(error);
        self.is_muted = true;
    }

    /// In the file's order, and each once: a `%rule` has the same faults at each of its calls.
    pub(super) fn finish(self) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics;
        diagnostics.sort_by_key(|diagnostic| (diagnostic.file.is_some(), diagnostic.span()));
        diagnostics.dedup_by(|a, b| a.span() == b.span() && a.message == b.message);
        diagnostics
    }
}
