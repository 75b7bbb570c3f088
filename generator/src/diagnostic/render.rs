//! Diagnostics go in; text in rustc's style comes out.

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::message::{Diagnostic, Footer, Severity};
use super::source::{Part, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Ansi,
}

/// The diagnostics, with a blank line after each.
pub fn render(diagnostics: &[Diagnostic], grammar: &Source, colour: Colour) -> String {
    let renderer = match colour {
        Colour::Plain => Renderer::plain(),
        Colour::Ansi => Renderer::styled(),
    };
    diagnostics
        .iter()
        .map(|diagnostic| render_one(diagnostic, grammar, &renderer) + "\n\n")
        .collect()
}

fn render_one(diagnostic: &Diagnostic, grammar: &Source, renderer: &Renderer) -> String {
    let source = diagnostic.file.as_deref().unwrap_or(grammar);
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut title = level.primary_title(&diagnostic.message);
    if let Some(lint) = diagnostic.lint {
        title = title.id(lint.name());
    }

    let mut parts: Vec<Part<'_>> = Vec::new();
    for part in diagnostic.labels.iter().map(|(span, _)| source.part(span.start)) {
        parts.extend(Some(part).filter(|part| !parts.contains(part)));
    }
    let snippets = parts.into_iter().map(|part| snippet(diagnostic, source, part));
    let footers = diagnostic.footers.iter().map(|footer| match footer {
        Footer::Note(text) => Level::NOTE.message(harmless(text)),
        Footer::Help(text) => Level::HELP.message(harmless(text)),
    });
    renderer.render(&[title.elements(snippets).elements(footers)])
}

/// The labels that lie in one file.
fn snippet<'a>(
    diagnostic: &'a Diagnostic,
    source: &'a Source,
    part: Part<'a>,
) -> Snippet<'a, Annotation<'a>> {
    let labels = diagnostic.labels.iter().enumerate();
    let labels = labels.filter(|(_, (span, _))| source.part(span.start) == part);
    // The renderer takes time for all the text that it is given, so it gets just these lines.
    let spans = || labels.clone().map(|(_, (span, _))| span);
    let start = source.line_start(spans().map(|span| span.start).min().unwrap_or(0));
    let last = spans().map(|span| span.end).max().unwrap_or(0);
    let end = source.text[last..].find('\n').map_or(source.text.len(), |at| last + at);
    let annotations = labels.map(|(index, (span, text))| {
        let is_primary = index == 0 || text.is_empty();
        let kind = if is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
        let label = Some(text.as_str()).filter(|text| !text.is_empty());
        kind.span(span.start - start..span.end - start).label(label)
    });
    Snippet::source(&source.text[start..end])
        .path(part.path.to_string_lossy())
        .line_start(source.line(start))
        .annotations(annotations)
}

/// The renderer passes footers through as they are, and they can quote the grammar.
fn harmless(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}
