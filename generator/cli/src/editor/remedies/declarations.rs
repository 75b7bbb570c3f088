//! Edits that add, change and remove declarations.

use anoa::internals::diagnostic::Span;
use anoa::internals::syntax::DeclarationKind;
use anoa::internals::syntax::lexer::Kind;

use crate::editor::index::Role;
use crate::editor::project::Project;

type Edit = (Span, String);

/// A line of its own before the lexeme that starts here.
fn line_before(project: &Project, at: usize, line: &str) -> Edit {
    let start = project.source.line_start(at);
    match project.source.text[start..at].trim() {
        "" => (Span::new(start, start), format!("{line}\n")),
        _ => (Span::new(at, at), format!("\n{line}\n")),
    }
}

/// The same after the one that ends here, and after any comment beside it.
pub(super) fn line_after(project: &Project, at: usize, line: &str) -> Edit {
    let rest = project.source.text[at..].split('\n').next().unwrap_or_default();
    let is_comment = |rest: &str| {
        rest.starts_with("//")
            || (rest.starts_with("/*") && rest.find("*/") == Some(rest.len() - 2))
    };
    if rest.trim().is_empty() || is_comment(rest.trim()) {
        return (Span::new(at + rest.len(), at + rest.len()), format!("\n{line}"));
    }
    (Span::new(at, at), format!("\n{line}\n"))
}

/// After the others of the grammar's own file.
pub(super) fn declare(project: &Project, line: &str) -> Edit {
    let layout = project.layout();
    let end = (0..).find(|&at| matches!(layout.kind(at), Kind::Divider | Kind::End)).unwrap_or(0);
    match end.checked_sub(1) {
        Some(last) => line_after(project, layout.lexemes[last].span.end, line),
        None => line_before(project, layout.lexemes[0].span.start, line),
    }
}

pub(super) fn rank(project: &Project, line: &str, is_loosest: bool) -> Edit {
    let layout = project.layout();
    let levels = project
        .file
        .declarations
        .iter()
        .filter(|it| matches!(it.kind, DeclarationKind::Precedence(_)));
    let mut lines = levels
        .flat_map(|it| it.entries.first())
        .map(|it| layout.span(layout.item(it.symbol.span.start)));
    // Among the rules, Bison needs a `;` after a declaration.
    let beside = |other: Span| {
        format!("{line}{}", if project.text(other).ends_with(';') { ";" } else { "" })
    };
    let edit = if is_loosest {
        lines.next().map(|first| line_before(project, first.start, &beside(first)))
    } else {
        lines.next_back().map(|last| line_after(project, last.end, &beside(last)))
    };
    edit.unwrap_or_else(|| declare(project, line))
}

pub(super) fn set(project: &Project, directive: &str, value: &str) -> Edit {
    let (layout, line) = (project.layout(), format!("{directive} {value}"));
    let is_it = |item: &std::ops::Range<usize>| {
        directive
            .split(' ')
            .enumerate()
            .all(|(at, word)| layout.text(item.start + at).replace('_', "-") == word)
    };
    match layout.items().find(is_it) {
        Some(item) => (layout.span(item), line),
        None => declare(project, &line),
    }
}

/// With its line, if no more than a comment is left of that, and else with the space before it.
pub(super) fn remove(project: &Project, span: Span) -> Edit {
    let text = &project.source.text[..project.source.part(span.start).text.end];
    let start = text[..span.start].trim_end_matches([' ', '\t']).len();
    let mut after = text[span.end..].trim_start_matches([' ', '\t']);
    if start == project.source.line_start(span.start) && after.starts_with("//") {
        after = &after[after.find('\n').unwrap_or(after.len())..];
    }
    let end = text.len() - after.len();
    let span = match (start == project.source.line_start(span.start), after.starts_with('\n')) {
        (true, true) => Span::new(start, end + 1),
        (true, false) => Span::new(span.start, end),
        (false, _) => Span::new(start, span.end),
    };
    (span, String::new())
}

pub(super) fn remove_directive(project: &Project, span: Span) -> Option<Edit> {
    let layout = project.layout();
    let (at, item) = (layout.at(span.start), layout.item(span.start));
    if at > 0 && layout.text(at - 1) == "%node" {
        return Some(remove(project, layout.span(at - 1..at + 1)));
    }
    // One inside a rule has the rest of the rule behind it.
    let is_alone = item.clone().all(|at| !matches!(layout.kind(at), Kind::Bar | Kind::Colon));
    let is_in_rule = item.start > 0
        && layout.begins_rule(layout.item(layout.lexemes[item.start - 1].span.start).start)
        && layout.kind(item.start - 1) != Kind::Semicolon;
    (is_alone && !is_in_rule).then(|| remove(project, layout.span(item)))
}

/// A symbol with its number and alias, or its whole declaration if that names no other.
fn remove_entry(project: &Project, span: Span) -> Option<Edit> {
    let layout = project.layout();
    let mut declarations = project.file.declarations.iter();
    let entries =
        &declarations.find(|it| it.entries.iter().any(|entry| entry.symbol.span == span))?.entries;
    if entries.len() == 1 {
        return Some(remove(project, layout.span(layout.item(span.start))));
    }
    let at = layout.at(span.start);
    let number = (layout.kind(at + 1) == Kind::Number).then(|| layout.lexemes[at + 1].span);
    let alias =
        entries.iter().find(|entry| entry.symbol.span == span)?.alias.as_ref().map(|alias| {
            // That of `_("alias")`.
            let next = layout.at(alias.1.start) + 1;
            if layout.kind(next) == Kind::Close { layout.lexemes[next].span } else { alias.1 }
        });
    Some(remove(project, span.to(alias.or(number).unwrap_or(span))))
}

/// What a directive says of the symbol here. Nothing if this is in a rule.
pub(super) fn remove_mention(project: &Project, span: Span) -> Option<Edit> {
    let layout = project.layout();
    let mut item = layout.item(span.start);
    let whole = remove_directive(project, span)?;
    let is_alone = item.all(|at| {
        layout.lexemes[at].span == span
            || !matches!(layout.kind(at), Kind::Name | Kind::Literal | Kind::Tag)
    });
    match layout.text(layout.item(span.start).start) {
        "%describe" | "%insert" | "%pattern" | "%regex" => Some(whole),
        _ => remove_entry(project, span).or(Some(if is_alone {
            whole
        } else {
            remove(project, span)
        })),
    }
}

/// From every declaration.
pub(super) fn remove_token(project: &Project, span: Span) -> Option<Vec<Edit>> {
    let places = project.index.of(&project.index.at(span.start)?.target);
    let places = places.filter(|one| one.role != Role::Literal || one.span == span);
    places.map(|one| remove_mention(project, one.span)).collect()
}

/// A name that only this line declares, and that something uses, must stay a token.
pub(super) fn unrank(project: &Project, span: Span) -> Option<Vec<Edit>> {
    let (layout, own) = (project.layout(), project.index.at(span.start)?);
    let others: Vec<_> = project.index.of(&own.target).filter(|one| one.span != span).collect();
    let is_prec = |span: Span| layout.text(layout.at(span.start).saturating_sub(1)) == "%prec";
    let (precs, others): (Vec<_>, Vec<_>) = others.into_iter().partition(|one| is_prec(one.span));
    let is_declared = own.role == Role::Literal
        || project.variant(project.text(span)).is_some()
        || others.iter().any(|one| one.role == Role::Definition);
    // Without its `%prec`, a rule would take the precedence of its last token.
    let stays = !is_declared && (!others.is_empty() || !precs.is_empty());
    let declaration = stays.then(|| declare(project, &format!("%token {}", project.text(span))));
    let removal = remove_entry(project, span)?;
    Some(match declaration {
        Some((place, _)) if removal.0.range().contains(&place.start) => {
            vec![(layout.lexemes[layout.item(span.start).start].span, "%token".to_owned())]
        }
        other => [removal].into_iter().chain(other).collect(),
    })
}
