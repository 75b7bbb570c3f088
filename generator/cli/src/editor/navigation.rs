//! Definitions, references and renaming.

use anoa::internals::diagnostic::Span;
use anoa::internals::grammar::resolved::Standard;
use anoa::internals::syntax::code;
use anoa::internals::syntax::lexer::Kind;

use super::index::{Occurrence, Role, Target};
use super::project::{Edit, Place, Project};

/// A nonterminal may have several.
pub(crate) fn definitions(project: &Project, offset: usize) -> Vec<Place<'_>> {
    if let Some(numbered) = project.index.numbered_at(offset) {
        return vec![project.place(numbered.element)];
    }
    let Some(Occurrence { target, .. }) = project.index.at(offset) else { return Vec::new() };
    if let Some(variant) = variant(project, target) {
        return vec![variant];
    }
    let all = || project.index.of(target);
    let defined: Vec<_> = all().filter(|one| one.role == Role::Definition).collect();
    // A precedence line or a literal declares a token too.
    let declared = project.file.declarations.iter().flat_map(|one| &one.entries);
    let declared: Vec<_> = declared.map(|entry| entry.symbol.span).collect();
    let first = || all().find(|one| one.role == Role::Literal || declared.contains(&one.span));
    let found = if defined.is_empty() { Vec::from_iter(first()) } else { defined };
    found.into_iter().map(|one| project.place(one.span)).collect()
}

fn variant<'p>(project: &'p Project, target: &Target) -> Option<Place<'p>> {
    let Target::Symbol(name) = target else { return None };
    project.variant(name).map(|(source, variant)| Place { source, span: variant.span })
}

pub(crate) fn references(
    project: &Project,
    offset: usize,
    with_definitions: bool,
) -> Vec<Place<'_>> {
    let Some(Occurrence { target, .. }) = project.index.at(offset) else { return Vec::new() };
    let all =
        project.index.of(target).filter(|one| with_definitions || one.role != Role::Definition);
    let variant = variant(project, target).filter(|_| with_definitions);
    all.map(|one| project.place(one.span)).chain(variant).collect()
}

/// The name here, or why it cannot have another.
pub(crate) fn renamable(project: &Project, offset: usize) -> Result<Span, String> {
    let found = project.index.at(offset).filter(|one| one.role != Role::Literal);
    let span = found.ok_or("only a symbol's name, a label or a parameter can be renamed")?.span;
    let name = project.text(span);
    let is_ours = name == "error"
        || (Standard::named(name).is_some() && definitions(project, offset).is_empty());
    if is_ours { Err(format!("`{name}` is predefined")) } else { Ok(span) }
}

pub(crate) fn rename<'p>(
    project: &'p Project,
    offset: usize,
    new: &str,
) -> Result<Vec<Edit<'p>>, String> {
    let old = project.text(renamable(project, offset)?);
    let Some(Occurrence { target, .. }) = project.index.at(offset).filter(|_| new != old) else {
        return Ok(Vec::new());
    };
    let variant = variant(project, target);
    let is_name = new.starts_with(code::is_word_start) && new.chars().all(code::is_word_character);
    if !is_name
        || new == "_"
        || (variant.is_some() && (code::is_keyword(new) || code::is_reserved(new)))
    {
        return Err(format!("`{new}` is not a name"));
    }
    if project.file.is_foreign && !new.is_ascii() {
        return Err("Bison takes only ASCII in a name".to_owned());
    }
    if is_taken(project, target, new) {
        return Err(format!("`{new}` is taken"));
    }
    let edit = |&Occurrence { span, role, .. }: &Occurrence| match role {
        Role::Literal => None,
        Role::Value { is_field: true } if project.source.text[..span.start].ends_with('$') => {
            let raw = if code::is_keyword(old) { "r#" } else { "" };
            Some((
                project.place(Span::new(span.start - 1, span.end)),
                format!("{raw}{old}: ${new}"),
            ))
        }
        _ => Some((project.place(span), new.to_owned())),
    };
    let in_rust = variant.into_iter().flat_map(|variant| paths_to(project, variant));
    Ok(project
        .index
        .of(target)
        .filter_map(edit)
        .chain(in_rust.map(|it| (it, new.to_owned())))
        .collect())
}

/// Whether the new name would mean two things anywhere.
fn is_taken(project: &Project, target: &Target, new: &str) -> bool {
    let index = &project.index;
    let scope = |target: &Target| match target {
        Target::Symbol(_) => None,
        Target::Local(span) => {
            let rule = || project.layout().span(project.layout().item(span.start));
            Some(index.labels.get(span).map_or_else(rule, |label| label.0))
        }
    };
    let has = |scope: Span, target: &Target| {
        index.of(target).any(|it| scope.range().contains(&it.span.start))
    };
    let mut namesakes = index.occurrences.values().filter(|one| project.text(one.span) == new);
    let is_predefined = matches!(new, "error" | "YYEOF" | "YYerror" | "YYUNDEF")
        || project.variant(new).is_some()
        || project.file.text_rules.iter().flat_map(|rule| &rule.name).any(|name| name.text == new);
    (is_predefined && scope(target).is_none())
        || namesakes.any(|other| match (scope(target), scope(&other.target)) {
            (None, None) => true,
            (Some(scope), _) => scope.range().contains(&other.span.start),
            (None, Some(scope)) => has(scope, target),
        })
}

/// The variant, and each `Enum::Variant` in its file and in the grammar's code.
fn paths_to<'p>(project: &'p Project, variant: Place<'p>) -> Vec<Place<'p>> {
    let (name, lexer) = (&variant.source.text[variant.span.range()], variant.source);
    let owner = project.lexer.as_ref().map_or("", |lexer| &lexer.1.name);
    let blocks = project.layout().lexemes.iter();
    let blocks =
        blocks.filter(|one| matches!(one.kind, Kind::Code | Kind::Prologue | Kind::Epilogue));
    let whole = Place { source: lexer, span: lexer.own_text() };
    let mut places = vec![variant];
    for Place { source, span } in blocks.map(|one| project.place(one.span)).chain([whole]) {
        let pieces: Vec<_> = code::significant(&source.text[span.range()]).collect();
        // `Self` is the enum from an `impl` for it to the next `impl`.
        let mut is_in_impl = false;
        for (at, piece) in pieces.iter().enumerate() {
            let ahead = pieces[at..].iter().map(|piece| piece.text);
            if piece.text == "impl"
                && (at == 0 || matches!(pieces[at - 1].text, "}" | ";" | "]" | "{"))
            {
                let head: Vec<_> =
                    ahead.take_while(|&text| !matches!(text, "{" | "where")).collect();
                is_in_impl =
                    head.rsplit(|&text| text == "for").next().is_some_and(|it| it.contains(&owner));
            } else if (piece.text == owner || (piece.text == "Self" && is_in_impl))
                && ahead.skip(1).take(3).eq([":", ":", name])
            {
                let start = span.start + pieces[at + 3].start;
                places.push(Place { source, span: Span::new(start, start + name.len()) });
            }
        }
    }
    places
}
