//! Errors and warnings about a grammar: what they hold, and how they are shown.

mod lint;
mod message;
mod remedy;
mod render;
mod source;
mod wording;

pub use lint::Lint;
pub use message::{Diagnostic, Footer, Severity, has_errors};
pub use remedy::{Change, Remedy};
pub use render::{Colour, render};
pub use source::{Included, Inclusion, Part, Source, Span};
pub use wording::{and_list, closest, counted, short_list};
