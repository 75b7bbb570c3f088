//! The author's Rust, with what each `$` and `@` in it means.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::syntax::Text;

/// What stood between the braces of an action, a `%pattern`, an `%insert` or a `%fallback`.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub code: Text,
    /// In the order in which they stand. Another generator's code has none.
    pub references: Vec<Reference>,
    /// Whether `?` and `return` leave it with a `Result`.
    pub returns_result: bool,
}

#[derive(Clone, Debug)]
pub struct Reference {
    /// Where it stands in the code.
    pub range: Range<usize>,
    pub meaning: Meaning,
}

/// Symbols count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Meaning {
    Value(usize),
    /// `$$`.
    Result,
    Span(usize),
    /// `@$`.
    WholeSpan,
    Errok,
    Clearin,
    Fail,
    /// The `\` of `\$` or `\@`.
    Escape,
}

impl Block {
    pub fn says(&self, meaning: Meaning) -> bool {
        self.references.iter().any(|reference| reference.meaning == meaning)
    }

    /// Whether it can end without a value.
    pub fn can_fail(&self) -> bool {
        self.returns_result || self.says(Meaning::Fail)
    }

    /// The reference as it was written.
    pub fn text_of(&self, reference: &Reference) -> &str {
        &self.code.text[reference.range.clone()]
    }

    pub fn span_of(&self, Reference { range, .. }: &Reference) -> Span {
        Span::new(self.code.span.start + range.start, self.code.span.start + range.end)
    }
}
