//! Edits that move a mid-rule action, and give each `$n` behind it its new number.

use anoa::internals::diagnostic::Span;
use anoa::internals::syntax::{Alternative, Element, Term};

use crate::editor::index::Numbered;
use crate::editor::project::Project;

type Edit = (Span, String);

/// The alternative of the action that has this span, and its place there.
fn find(project: &Project, action: Span) -> Option<(&Alternative, usize)> {
    let mut unread: Vec<&Alternative> =
        project.file.definitions.iter().flat_map(|it| &it.alternatives).collect();
    while let Some(alternative) = unread.pop() {
        if let Some(at) = alternative.elements.iter().position(|element| element.span == action) {
            return Some((alternative, at));
        }
        for mut element in &alternative.elements {
            while let Term::Repeat(inner, _) = &element.term {
                element = inner;
            }
            if let Term::Group(all) = &element.term {
                unread.extend(all);
            }
        }
    }
    None
}

/// With its label.
fn extent(element: &Element) -> Span {
    let end = element.label.as_ref().map_or(0, |label| label.span.end + 1);
    Span::new(element.span.start, end.max(element.span.end))
}

/// `new` gives each symbol's number from its old one, if it still has one.
fn renumbered(
    project: &Project,
    alternative: &Alternative,
    new: impl Fn(usize) -> Option<usize>,
) -> Option<Vec<Edit>> {
    let own = project.index.numbered.iter().filter(|one| one.alternative == alternative.span);
    let edit = |&Numbered { span, number, .. }: &Numbered| {
        let stem = project.text(span).trim_end_matches(|it: char| it.is_ascii_digit());
        Some((span, format!("{stem}{}", new(number)?)))
    };
    own.filter(|one| new(one.number) != Some(one.number)).map(edit).collect()
}

pub(super) fn delay(project: &Project, action: Span) -> Option<Vec<Edit>> {
    let (alternative, at) = find(project, action)?;
    let (own, next) = (extent(&alternative.elements[at]), alternative.elements.get(at + 1)?);
    let (next, is_action) = (extent(next), matches!(next.term, Term::MidRule(_)));
    let swapped = |number: usize| match number.checked_sub(at) {
        Some(1) => Some(number + 1),
        Some(2) => Some(number - 1),
        _ => Some(number),
    };
    let mut edits = renumbered(project, alternative, swapped).filter(|_| !is_action)?;
    edits.extend([(own, project.text(next).to_owned()), (next, project.text(own).to_owned())]);
    Some(edits)
}

/// Nothing if the action has a value.
pub(super) fn merge(project: &Project, action: Span) -> Option<Vec<Edit>> {
    let (alternative, at) = find(project, action)?;
    let element = &alternative.elements[at];
    let is_plain = element.label.is_none()
        && project.text(action).starts_with('{')
        && !project.text(action).contains("$$");
    let shifted = |number: usize| (number != at + 1).then(|| number - usize::from(number > at));
    let mut edits = renumbered(project, alternative, shifted).filter(|_| is_plain)?;
    edits.push((
        Span::new(action.start, alternative.elements.get(at + 1)?.span.start),
        String::new(),
    ));
    let end = alternative.elements.last().map_or(action, extent).end;
    edits.push(match &alternative.action {
        Some(last) => (
            Span::new(last.code.span.start, last.code.span.start),
            format!(" {};", project.text(action)),
        ),
        None => (Span::new(end, end), format!(" {}", project.text(action))),
    });
    Some(edits)
}
