//! A grammar with the files that it includes and its logos enum, as far as they can be read.

use std::cell::OnceCell;

use anoa::internals::diagnostic::{Source, Span};
use anoa::internals::grammar::{self, Grammar};
use anoa::internals::syntax::lexer::Lexeme;
use anoa::internals::syntax::logos_enum::{self, LogosEnum, Variant};
use anoa::internals::syntax::{self, File, Reading, code, open_plain_file};

use super::index::Index;
use super::layout::{self, Layout};

pub(crate) struct Project {
    pub(crate) source: Source,
    pub(super) file: File,
    lexemes: Vec<Lexeme>,
    pub(super) index: Index,
    /// The file that `%logos` names, and its enum.
    pub(super) lexer: Option<(Source, LogosEnum)>,
    grammar: OnceCell<Option<Grammar>>,
}

/// A span in the grammar or in its lexer.
#[derive(Clone, Copy)]
pub(crate) struct Place<'p> {
    pub(crate) source: &'p Source,
    pub(crate) span: Span,
}

/// New text for a place.
pub(crate) type Edit<'p> = (Place<'p>, String);

impl Project {
    pub(crate) fn new(source: Source) -> Self {
        let (file, _) = syntax::read(&source, Reading::AnyLanguage);
        let (lexemes, lexer) = (layout::lexemes(&source, file.dialect), lexer(&source, &file));
        let variants = lexer.iter().flat_map(|lexer| &lexer.1.variants);
        let texts =
            variants.flat_map(|one| one.texts.iter().map(|text| (text.clone(), one.name.clone())));
        let index =
            Index::new(&Layout { source: &source, lexemes: &lexemes }, &file, texts.collect());
        Self { source, file, lexemes, index, lexer, grammar: OnceCell::new() }
    }

    pub(super) fn layout(&self) -> Layout<'_> {
        Layout { source: &self.source, lexemes: &self.lexemes }
    }

    pub(crate) fn place(&self, span: Span) -> Place<'_> {
        Place { source: &self.source, span }
    }

    pub(super) fn text(&self, span: Span) -> &str {
        &self.source.text[span.range()]
    }

    pub(super) fn variant(&self, name: &str) -> Option<(&Source, &Variant)> {
        let (source, found) = self.lexer.as_ref()?;
        Some((source, found.variants.iter().find(|variant| variant.name == name)?))
    }

    /// Nothing is inlined in it, so each nonterminal has its rules.
    pub(super) fn grammar(&self) -> Option<&Grammar> {
        let lower = || {
            let (mut file, _) = syntax::read(&self.source, Reading::AnyLanguage);
            file.inlines.clear();
            file.definitions.iter_mut().for_each(|definition| definition.is_inline = false);
            // What could be read round a syntax error may be a grammar still.
            (file.is_damaged, file.skipped, file.lacks_include) = Default::default();
            grammar::lower(&file, &self.source).0
        };
        self.grammar.get_or_init(lower).as_ref()
    }
}

/// Of several enums, the one that the grammar names most of.
fn lexer(source: &Source, file: &File) -> Option<(Source, LogosEnum)> {
    let name = file.logos.as_ref()?;
    let lexer = open_plain_file(&source.path_beside(name.span.start, &name.text)).ok()?;
    let score = |found: &LogosEnum| {
        let is_named =
            file.host.token_type.as_ref().is_some_and(|ty| code::mentions(&ty.text, &found.name));
        (
            is_named,
            found.variants.iter().filter(|one| code::mentions(&source.text, &one.name)).count(),
        )
    };
    let found = logos_enum::read(&lexer.text).into_iter().rev().max_by_key(score)?;
    Some((lexer, found))
}
