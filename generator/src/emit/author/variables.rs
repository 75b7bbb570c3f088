//! A block goes in; plain Rust comes out, on the same lines, with a variable for each `$` and `@`.
//!
//! `$1` becomes `_1` and `$$` becomes `__`, which keeps the author's columns. Rustc calls no such
//! name unused. Where the author has that name already, ours takes another `_`.

use indexmap::{IndexMap, IndexSet};

use super::surroundings::{Surroundings, surroundings};
use crate::emit::spelling::names::{raw, snake_case, unique};
use crate::grammar::{Block, Meaning};
use crate::syntax::Text;
use crate::syntax::code::{self, Kind};

pub(crate) struct Variables<'b> {
    block: &'b Block,
    /// The context is under `Errok`.
    names: IndexMap<Meaning, String>,
    surroundings: Vec<Surroundings>,
}

impl<'b> Variables<'b> {
    /// `others` are the other names in the block's scope.
    pub(crate) fn new<'o>(
        block: &'b Block,
        has_context: bool,
        others: impl Iterator<Item = &'o str>,
    ) -> Self {
        let rust = &block.code.text;
        let is_authors = |piece: &code::Piece<'_>| {
            piece.kind == Kind::Word
                && piece.text.starts_with('_')
                && !rust[..piece.start].ends_with(['$', '@'])
        };
        let words = code::significant(rust).filter(is_authors).map(|piece| piece.text.to_owned());
        let mut taken: IndexSet<String> = words.chain(others.map(str::to_owned)).collect();
        let mut names = IndexMap::new();
        let wanted = block.references.iter().filter_map(|reference| {
            let name = match reference.meaning {
                Meaning::Value(at) => match label(block.text_of(reference)) {
                    Some(label) if label.is_ascii() => format!("_{}", snake_case(label, "value")),
                    _ => format!("_{}", at + 1),
                },
                Meaning::Span(at) => format!("_at_{}", at + 1),
                Meaning::WholeSpan => "_at_all".to_owned(),
                _ => return None,
            };
            Some((reference.meaning, name))
        });
        let context = has_context.then(|| (Meaning::Errok, "__parser".to_owned()));
        for (meaning, name) in
            [(Meaning::Result, "__".to_owned())].into_iter().chain(wanted).chain(context)
        {
            names.entry(meaning).or_insert_with(|| {
                let name = unique(&name, |name| taken.contains(name));
                taken.insert(name.clone());
                name
            });
        }
        Self { block, names, surroundings: surroundings(block) }
    }

    pub(crate) fn name(&self, meaning: Meaning) -> &str {
        &self.names[&meaning]
    }

    /// Whether the block assigns to the value at this position, or borrows it to.
    pub(crate) fn changes(&self, at: usize) -> bool {
        let mut references = self.block.references.iter().zip(&self.surroundings);
        references
            .any(|(reference, around)| reference.meaning == Meaning::Value(at) && around.is_changed)
    }

    /// The Rust of a block that is no action.
    pub(crate) fn plain(&self) -> Text {
        self.substitute(|_| false, false)
    }

    /// `is_place` tells the values that are behind a reference. `has_positions` is whether there
    /// is a `%position-type`.
    pub(crate) fn substitute(&self, is_place: impl Fn(usize) -> bool, has_positions: bool) -> Text {
        let Block { code: Text { text: rust, span }, references, .. } = self.block;
        let (mut text, mut copied) = (String::new(), 0);
        for (reference, around) in references.iter().zip(&self.surroundings) {
            text.push_str(&rust[copied..reference.range.start]);
            copied = reference.range.end;
            if let (true, Meaning::Value(_), Some(label)) =
                (around.is_field, reference.meaning, label(self.block.text_of(reference)))
            {
                text.extend([&raw(label), ": "]);
            }
            // Ours must not run into the word or the `/` before it.
            if text.ends_with(code::is_word_character) || text.ends_with('/') {
                text.push(' ');
            }
            let name = || self.name(reference.meaning);
            text += &match reference.meaning {
                Meaning::Value(at) if is_place(at) && around.binds_tightly => {
                    format!("(*{})", name())
                }
                Meaning::Value(at) if is_place(at) => format!("*{}", name()),
                Meaning::Value(_) | Meaning::Result => name().to_owned(),
                Meaning::Span(_) | Meaning::WholeSpan if has_positions => {
                    format!("__range({})", name())
                }
                Meaning::Span(_) | Meaning::WholeSpan => format!("{}.range()", name()),
                Meaning::Errok => format!("{}.errok()", name()),
                Meaning::Clearin => format!("{}.clearin()", self.name(Meaning::Errok)),
                Meaning::Fail => "__rt::fail!()".to_owned(),
                Meaning::Escape => String::new(),
            };
        }
        Text { text: text + &rust[copied..], span: *span }
    }
}

/// The `name` of `$name`.
fn label(written: &str) -> Option<&str> {
    Some(&written[1..]).filter(|name| {
        name.starts_with(code::is_word_start)
            && name.chars().all(code::is_word_character)
            && !code::is_reserved(name)
    })
}
