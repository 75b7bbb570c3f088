//! A diagnostic goes in; each cure that it suggests comes out as edits of the grammar's text.

mod actions;
mod declarations;
mod rules;

use anoa::internals::diagnostic::{Change, Diagnostic, Lint, Remedy, Span};

use super::project::Project;

pub(crate) struct Fix {
    pub(crate) title: String,
    /// In their order, and none touches another.
    pub(crate) edits: Vec<(Span, String)>,
}

/// `span` is one of the places that it is about.
pub(super) fn fixes(project: &Project, diagnostic: &Diagnostic, span: Span) -> Vec<Fix> {
    if diagnostic.file.is_some() {
        return Vec::new();
    }
    let of_remedy = |Remedy { title, changes }: &Remedy| {
        let edits = changes.iter().map(|change| edits(project, change)).collect::<Option<Vec<_>>>();
        (title.clone(), edits.map(|all| all.concat()))
    };
    let removal = diagnostic.lint.map(|lint| removal(project, lint, span));
    // Bison has no such directive.
    let allowance = diagnostic.lint.filter(|_| !project.file.is_foreign).map(|lint| {
        let line = format!("%allow {}", lint.name());
        (format!("declare `{line}`"), edits(project, &Change::Declare(line)))
    });
    let all = diagnostic.remedies.iter().map(of_remedy).chain(removal).chain(allowance);
    all.filter_map(|(title, edits)| {
        Some(Fix { title: capitalised(&title), edits: joined(edits?)? })
    })
    .collect()
}

/// Nothing if the text is not as the change expects.
fn edits(project: &Project, change: &Change) -> Option<Vec<(Span, String)>> {
    let one = match change {
        Change::Replace(span, text) => (*span, text.clone()),
        Change::Respell(span, name) => return Some(rules::respell(project, *span, name)),
        Change::RemoveDirective(span) => declarations::remove_directive(project, *span)?,
        Change::RemoveInline(span) => {
            return Some(rules::remove_inline(project, project.text(*span)));
        }
        Change::Declare(line) => declarations::declare(project, line),
        Change::Rank { line, is_loosest } => declarations::rank(project, line, *is_loosest),
        Change::Set { directive, value } => declarations::set(project, directive, value),
        Change::Redeclare(span, directive) => {
            let layout = project.layout();
            (layout.lexemes[layout.item(span.start).start].span, (*directive).to_owned())
        }
        Change::Define(span, name) => rules::define(project, *span, name),
        Change::Prec(span, token) => rules::prec(project, *span, token),
        Change::RemoveAlternative(span) => rules::remove_alternative(project, *span)?,
        Change::Substitute { name, text, keeps_rules } => {
            return Some(rules::substitute(project, name, text, *keeps_rules));
        }
        Change::DelayAction(span) => return actions::delay(project, *span),
        Change::MergeAction(span) => return actions::merge(project, *span),
    };
    Some(vec![one])
}

/// For the warnings whose help is to remove what they point at.
fn removal(project: &Project, lint: Lint, span: Span) -> (String, Option<Vec<(Span, String)>>) {
    let (name, one) = (project.text(span), |edit: Option<_>| edit.map(|edit| vec![edit]));
    match lint {
        Lint::UnusedToken => {
            (format!("remove `{name}`"), declarations::remove_token(project, span))
        }
        Lint::UnreachableNonterminal => {
            (format!("remove `{name}`"), rules::remove_unused(project, name))
        }
        Lint::UselessPrecedence => {
            (format!("remove the precedence of `{name}`"), declarations::unrank(project, span))
        }
        Lint::UnreachableRule => {
            ("remove the rule".to_owned(), one(rules::remove_alternative(project, span)))
        }
        Lint::DuplicateAlias => {
            ("remove the alias".to_owned(), one(Some(declarations::remove(project, span))))
        }
        Lint::IgnoredDirective | Lint::WrongExpect => {
            ("remove the directive".to_owned(), one(declarations::remove_directive(project, span)))
        }
        _ => (String::new(), None),
    }
}

/// Editors differ on edits that touch, so those become one.
fn joined(mut edits: Vec<(Span, String)>) -> Option<Vec<(Span, String)>> {
    edits.sort_by_key(|edit| edit.0);
    let mut all = Vec::<(Span, String)>::new();
    for (span, text) in edits {
        match all.last_mut() {
            Some(last) if span.start <= last.0.end => {
                let are_removals = text.is_empty() && last.1.is_empty();
                (span.start == last.0.end || are_removals).then_some(())?;
                (last.0.end, last.1) = (span.end.max(last.0.end), last.1.clone() + &text);
            }
            _ => all.push((span, text)),
        }
    }
    Some(all).filter(|all| !all.is_empty())
}

fn capitalised(title: &str) -> String {
    let mut characters = title.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
