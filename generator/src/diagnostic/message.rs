//! What a diagnostic holds, and the ways to put one together.

use std::path::Path;
use std::sync::Arc;

use super::lint::Lint;
use super::remedy::{Change, Remedy};
use super::source::{Source, Span};
use super::wording::{and_list, counted};

/// A report on many places underlines the first few.
const MOST_LABELS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Information that was asked for, such as the explanation of an expected conflict.
    Note,
}

/// One error or warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub lint: Option<Lint>,
    pub message: String,
    /// Places and what to say under them. The first is where the diagnostic is.
    pub labels: Vec<(Span, String)>,
    pub footers: Vec<Footer>,
    /// The best first.
    pub remedies: Vec<Remedy>,
    /// The file that the labels point into, when it is not the grammar.
    pub file: Option<Arc<Source>>,
}

/// A line, or several, under the source.
#[derive(Clone, Debug)]
pub enum Footer {
    Note(String),
    Help(String),
}

impl Diagnostic {
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity,
            lint: None,
            message: message.into(),
            labels: vec![(span, String::new())],
            footers: Vec::new(),
            remedies: Vec::new(),
            file: None,
        }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    pub fn warning(lint: Lint, span: Span, message: impl Into<String>) -> Self {
        Self { lint: Some(lint), ..Self::new(Severity::Warning, span, message) }
    }

    /// One warning for all these named things, if there are any: `noun` is in the singular, and
    /// `says` has what to say of one and of several.
    pub fn warning_for_all(
        lint: Lint,
        found: &[(Span, String)],
        noun: &str,
        says: [&str; 2],
    ) -> Option<Self> {
        let names = and_list(found.iter().map(|(_, name)| format!("`{name}`")));
        let message = match found.len() {
            0 => return None,
            1 => format!("{noun} {names} {}", says[0]),
            count => format!("{} {}: {names}", counted(count, noun), says[1]),
        };
        let mut warning = Self::warning(lint, found[0].0, message);
        let others = found.iter().take(MOST_LABELS).skip(1);
        warning.labels.extend(others.map(|&(span, _)| (span, String::new())));
        Some(warning)
    }

    /// The refusal of a grammar that is past one of the limits.
    pub fn too_large(span: Span, limit: usize, things: &str) -> Self {
        Self::error(span, format!("the grammar is too large: the limit is {limit} {things}"))
    }

    /// Says something under the diagnostic's own place.
    pub fn here(mut self, text: impl Into<String>) -> Self {
        self.labels[0].1 = text.into();
        self
    }

    /// Points at another place too.
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Note(text.into()));
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.footers.push(Footer::Help(text.into()));
        self
    }

    /// Adds a cure that an editor can apply.
    pub(crate) fn remedy(mut self, title: impl Into<String>, change: Change) -> Self {
        self.remedies.push(Remedy { title: title.into(), changes: vec![change] });
        self
    }

    /// The same for other text at this place.
    pub(crate) fn replacing(self, span: Span, text: &str, title: impl Into<String>) -> Self {
        self.remedy(title, Change::Replace(span, text.to_owned()))
    }

    /// The same for no text there, if the place is known.
    pub(crate) fn removing(self, span: Option<Span>) -> Self {
        span.into_iter().fold(self, |this, span| this.replacing(span, "", "remove it"))
    }

    /// The same for a new line among the declarations.
    pub(crate) fn declaring(self, line: String) -> Self {
        self.remedy(format!("declare `{line}`"), Change::Declare(line))
    }

    /// Helps with "did you mean" if there is a suggestion, else with `otherwise`.
    pub(crate) fn suggest(self, suggestion: Option<&str>, otherwise: impl Into<String>) -> Self {
        match suggestion {
            Some(name) => {
                let change = Change::Respell(self.span(), name.to_owned());
                self.help(format!("did you mean `{name}`?"))
                    .remedy(format!("write `{name}`"), change)
            }
            None => self.help(otherwise),
        }
    }

    pub fn span(&self) -> Span {
        self.labels[0].0
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The file that it is in.
    pub fn path<'a>(&'a self, grammar: &'a Source) -> &'a Path {
        self.file.as_deref().unwrap_or(grammar).part(self.span().start).path
    }

    /// The line and column, both from 1.
    pub fn position(&self, grammar: &Source) -> (usize, usize) {
        self.file.as_deref().unwrap_or(grammar).position(self.span().start)
    }
}

pub fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}
