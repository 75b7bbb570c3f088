//! Edits that add, change and remove rules.

use anoa::internals::diagnostic::Span;
use anoa::internals::syntax::lexer::Kind;

use super::declarations::{line_after, remove, remove_mention};
use crate::editor::index::{Occurrence, Role, Target};
use crate::editor::project::Project;

type Edit = (Span, String);

pub(super) fn define(project: &Project, after: Span, name: &str) -> Edit {
    let layout = project.layout();
    let rule = layout.item(after.start);
    let first = project.file.definitions.first().map_or(after, |it| it.name.span);
    let rule =
        if layout.kind(rule.start) == Kind::Directive { layout.item(first.start) } else { rule };
    // A misspelt directive seems to end the rule that it is in.
    let ends = |&at: &usize| {
        layout.kind(at - 1) == Kind::Semicolon
            || (layout.begins_item(at) && layout.kind(at) != Kind::Directive)
    };
    let end = (rule.end..).find(ends).unwrap_or(rule.end);
    line_after(project, layout.span(rule.start..end).end, &format!("\n{name}: %empty;"))
}

/// Wherever the same unknown symbol stands.
pub(super) fn respell(project: &Project, span: Span, name: &str) -> Vec<Edit> {
    let own = project
        .index
        .occurrences
        .get(&span.start)
        .filter(|one| one.span == span && one.role == Role::Use);
    match own {
        Some(own) => project.index.of(&own.target).map(|one| (one.span, name.to_owned())).collect(),
        None => {
            let sigil = usize::from(project.text(span).starts_with(['$', '@']));
            vec![(Span::new(span.start + sigil, span.end), name.to_owned())]
        }
    }
}

pub(super) fn remove_inline(project: &Project, name: &str) -> Vec<Edit> {
    let layout = project.layout();
    let marked =
        project.file.definitions.iter().filter(|one| one.is_inline && one.name.text == name);
    let marks = marked.filter_map(|one| {
        layout.item(one.name.span.start).find(|&at| layout.text(at) == "%inline")
    });
    let marks = marks.map(|at| {
        (Span::new(layout.lexemes[at].span.start, layout.lexemes[at + 1].span.start), String::new())
    });
    let listed = project.file.inlines.iter().filter(|one| one.text == name);
    marks.chain(listed.filter_map(|one| remove_mention(project, one.span))).collect()
}

/// The alternative with this span, or that this symbol is in. An empty one has its opener's span.
fn alternative(project: &Project, span: Span) -> std::ops::Range<usize> {
    let layout = project.layout();
    let at = layout.at(span.start);
    // A group that begins the alternative is not its opener.
    let is_group = layout.kind(at) == Kind::Open && layout.lexemes[at].span != span;
    layout.alternative(at - usize::from(is_group))
}

/// After the symbols, or in the place of the `%prec` that is there.
pub(super) fn prec(project: &Project, span: Span, token: &str) -> Edit {
    let (layout, all) = (project.layout(), alternative(project, span));
    let is_own = |&at: &usize| layout.text(at) == "%prec" && layout.alternative(at) == all;
    if let Some(old) = all.clone().find(is_own) {
        return (layout.lexemes[old + 1].span, token.to_owned());
    }
    let last =
        all.clone().rfind(|&at| !matches!(layout.kind(at), Kind::Code | Kind::Tag | Kind::Equals));
    let end = layout.lexemes[last.unwrap_or(all.start)].span.end;
    (Span::new(end, end), format!(" %prec {token}"))
}

/// With one `|`. The only one cannot go.
pub(super) fn remove_alternative(project: &Project, span: Span) -> Option<Edit> {
    let (layout, all) = (project.layout(), alternative(project, span));
    if layout.kind(all.start) == Kind::Bar {
        return Some(remove(project, layout.span(all)));
    }
    let span = Span::new(layout.lexemes[all.start].span.end, layout.lexemes[all.end].span.end);
    (layout.kind(all.end) == Kind::Bar).then(|| (span, String::new()))
}

/// Its rules, and what the declarations say of it.
fn remove_nonterminal(project: &Project, target: &Target) -> Vec<Edit> {
    let layout = project.layout();
    let edit = |one: &Occurrence| match one.role {
        Role::Definition => Some(remove(project, layout.span(layout.item(one.span.start)))),
        _ => remove_mention(project, one.span),
    };
    project.index.of(target).filter_map(edit).collect()
}

/// Those in the rules of others, or in any.
fn uses<'p>(
    project: &'p Project,
    target: &'p Target,
    in_own: bool,
) -> impl Iterator<Item = &'p Occurrence> {
    let is_wanted = move |one: &&Occurrence| {
        let layout = project.layout();
        let item = layout.span(layout.item(one.span.start));
        let mut heads = project.file.definitions.iter().map(|it| &it.name);
        let head = heads.find(|name| item.range().contains(&name.span.start));
        one.role == Role::Use
            && head.is_some_and(|head| in_own || Target::Symbol(head.text.clone()) != *target)
    };
    project.index.of(target).filter(is_wanted)
}

/// Nothing while another rule names it, though that is unreachable too.
pub(super) fn remove_unused(project: &Project, name: &str) -> Option<Vec<Edit>> {
    let target = Target::Symbol(name.to_owned());
    let is_unused = uses(project, &target, false).next().is_none();
    is_unused.then(|| remove_nonterminal(project, &target))
}

pub(super) fn substitute(
    project: &Project,
    name: &str,
    text: &str,
    keeps_rules: bool,
) -> Vec<Edit> {
    let (layout, target) = (project.layout(), Target::Symbol(name.to_owned()));
    let edit = |one: &Occurrence| {
        let at = layout.at(one.span.start);
        let scope = layout.span(layout.alternative(at));
        let is_read = |it: &Occurrence| {
            matches!(it.role, Role::Value { .. }) && scope.range().contains(&it.span.start)
        };
        let needs_label = !keeps_rules
            && layout.kind(at + 1) != Kind::Label
            && project.index.of(&target).any(is_read);
        (one.span, if needs_label { format!("{text}[{name}]") } else { text.to_owned() })
    };
    let mut edits: Vec<_> = uses(project, &target, keeps_rules).map(edit).collect();
    edits.extend(if keeps_rules { Vec::new() } else { remove_nonterminal(project, &target) });
    edits
}
