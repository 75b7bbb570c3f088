//! The author's Rust, with what each `$` and `@` in it means.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::syntax::{Text, code};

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

impl Reference {
    fn value(&self) -> Option<usize> {
        if let Meaning::Value(at) = self.meaning { Some(at) } else { None }
    }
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

    /// The positions of the values that it names, in their order and each once.
    pub fn values(&self) -> Vec<usize> {
        let mut all: Vec<usize> = self.references.iter().filter_map(Reference::value).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The positions of its values, if it is no more than `$x`, or a tuple such as `($y, $x)`.
    pub fn picks(&self) -> Option<Vec<usize>> {
        let picks: Vec<_> = self.references.iter().map(Reference::value).collect::<Option<_>>()?;
        let (mut outline, mut copied) = (String::new(), 0);
        for Reference { range, .. } in &self.references {
            outline.extend([&self.code.text[copied..range.start], "$"]);
            copied = range.end;
        }
        outline.push_str(&self.code.text[copied..]);
        let outline: String = code::significant(&outline).map(|piece| piece.text).collect();
        let tuple = format!("({})", vec!["$"; picks.len()].join(","));
        let is_tuple = picks.len() > 1 && outline.replace(",)", ")") == tuple;
        // One that names a value twice copies it.
        (outline == "$" || is_tuple).then_some(picks).filter(|all| all.len() == self.values().len())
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
