//! The declared tokens and the rules of one file, and the hints in its actions.

use anoa::internals::diagnostic::Span;
use anoa::internals::syntax::{DeclarationKind, Text};

use super::project::Project;

const LONGEST_HINT: usize = 24;

pub(crate) struct Entry<'p> {
    pub(crate) name: &'p str,
    pub(crate) ty: Option<&'p str>,
    pub(crate) is_token: bool,
    pub(crate) span: Span,
    /// All of its rule.
    pub(crate) extent: Span,
}

/// Those in this part of the text, in their order.
pub(crate) fn outline(project: &Project, within: Span) -> Vec<Entry<'_>> {
    fn trimmed(ty: &Option<Text>) -> Option<&str> {
        ty.as_ref().map(|ty| ty.text.trim())
    }
    let layout = project.layout();
    let tokens = project.file.declarations.iter().filter(|one| one.kind == DeclarationKind::Token);
    let tokens = tokens.flat_map(|declaration| &declaration.entries).map(|entry| {
        let span = entry.symbol.span;
        Entry {
            name: entry.symbol.text(),
            ty: trimmed(&entry.ty),
            is_token: true,
            span,
            extent: span,
        }
    });
    let rules = project.file.definitions.iter().map(|rule| {
        let (span, extent) = (rule.name.span, layout.span(layout.item(rule.name.span.start)));
        Entry { name: &rule.name.text, ty: trimmed(&rule.ty), is_token: false, span, extent }
    });
    let mut all: Vec<_> =
        tokens.chain(rules).filter(|one| within.range().contains(&one.span.start)).collect();
    all.sort_by_key(|entry| entry.span);
    all
}

/// The symbol of each `$n` that touches this part of the text, and where the `$n` ends.
pub(crate) fn hints(project: &Project, within: Span) -> Vec<(usize, String)> {
    let numbered = project.index.numbered.iter().filter(|one| {
        one.span.start <= within.end
            && within.start <= one.span.end
            && project.text(one.span).starts_with('$')
    });
    let shortened = |text: &str| {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let cut = text.char_indices().nth(LONGEST_HINT);
        cut.map_or_else(|| text.clone(), |(at, _)| format!("{}…", &text[..at]))
    };
    numbered.map(|one| (one.span.end, shortened(project.text(one.element)))).collect()
}
