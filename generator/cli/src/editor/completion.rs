//! What may be typed at a place: a directive, its argument, a symbol, or a `$name` in an action.

use anoa::internals::diagnostic::{Lint, Span};
use anoa::internals::grammar::Algorithm;
use anoa::internals::grammar::resolved::Standard;
use anoa::internals::syntax::lexer::Kind;
use anoa::internals::syntax::{DIRECTIVES, DeclarationKind, code};
use indexmap::IndexMap;

use super::index::Role;
use super::layout::Layout;
use super::project::Project;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Keyword,
    Token,
    Rule,
    Value,
}

pub(crate) type Choices = IndexMap<String, Sort>;

/// The choices, and what has been typed of one.
pub(crate) fn complete(project: &Project, offset: usize) -> (Choices, Span) {
    let (layout, before) = (project.layout(), &project.source.text[..offset]);
    let stem = before.trim_end_matches(|it| code::is_name_character(it) || "-.".contains(it));
    let at = layout.at(offset.saturating_sub(1));
    let (kind, lexeme) = (layout.kind(at), layout.lexemes[at].span);
    let from = |start: usize| Span::new(start, offset);
    let is_inside = lexeme.start < offset
        && (offset < lexeme.end || (offset == lexeme.end && kind != Kind::Code));
    // What lies between lexemes and is no space is a comment.
    let gap = before.get(if lexeme.start < offset { lexeme.end } else { 0 }..).unwrap_or_default();
    let is_in_comment = gap.rsplit('\n').next().is_some_and(|line| line.contains("//"))
        || gap.rfind("/*").is_some_and(|opener| !gap[opener..].contains("*/"));
    match (kind, layout.text(at).chars().next()) {
        _ if is_in_comment
            || (is_inside && at > 0 && matches!(layout.text(at - 1), "%include" | "%logos")) =>
        {
            (Choices::new(), from(offset))
        }
        (Kind::Code | Kind::Broken, Some('{')) if is_inside => {
            let stem = before.trim_end_matches(code::is_name_character);
            let is_reference = stem.ends_with(['$', '@']);
            (if is_reference { values(&layout, at) } else { Choices::new() }, from(stem.len()))
        }
        (
            Kind::Prologue
            | Kind::Epilogue
            | Kind::Tag
            | Kind::Arrow
            | Kind::Label
            | Kind::RawString,
            _,
        ) if is_inside => (Choices::new(), from(offset)),
        _ if stem.ends_with('%') && kind != Kind::Literal => {
            (keywords(DIRECTIVES.split_whitespace()), from(stem.len() - 1))
        }
        (Kind::Literal | Kind::Broken, Some('\'' | '"')) if is_inside => {
            (symbols(project, offset), from(lexeme.start))
        }
        _ => {
            let item = layout.item(stem.trim_end().len().saturating_sub(1));
            let words = item.take_while(|&at| layout.lexemes[at].span.end <= stem.len());
            let words: Vec<_> = words.take(3).map(|at| layout.text(at)).collect();
            let mut choices = arguments(&words).unwrap_or_else(|| symbols(project, offset));
            let last = layout.text(layout.at(stem.trim_end().len().saturating_sub(1)));
            choices.retain(|name, sort| match (last, words.first().copied().unwrap_or_default()) {
                ("%prec", _) | (_, "%left" | "%right" | "%nonassoc" | "%precedence") => {
                    *sort != Sort::Rule
                }
                (_, "%start") => *sort == Sort::Rule && Standard::named(name).is_none(),
                (_, _) => last != "%node",
            });
            (choices, from(stem.len()))
        }
    }
}

fn keywords<'w>(words: impl IntoIterator<Item = &'w str>) -> Choices {
    words.into_iter().map(|word| (word.to_owned(), Sort::Keyword)).collect()
}

/// What comes after these first words of a directive, unless that is a symbol.
fn arguments(words: &[&str]) -> Option<Choices> {
    Some(match words {
        ["%allow", ..] => keywords(Lint::ALL.map(Lint::name)),
        ["%define"] => keywords([
            "lr.type",
            "lr.default-reduction",
            "lr.keep-unreachable-state",
            "parse.backend",
            "parse.lac",
            "parse.recovery",
            "parse.trace",
        ]),
        ["%define", "lr.type"] => keywords(Algorithm::ALL.map(Algorithm::keyword)),
        ["%define", "lr.default-reduction"] => keywords(["most", "consistent", "accepting"]),
        ["%define", "parse.backend"] => keywords(["tables", "code"]),
        ["%define", "parse.lac"] => keywords(["none", "full"]),
        ["%define", "parse.recovery"] => keywords(["yacc", "nearest"]),
        ["%define", ..] => Choices::new(),
        _ => return None,
    })
}

fn symbols(project: &Project, offset: usize) -> Choices {
    let Project { file, index, lexer, .. } = project;
    let rule = project.layout().span(project.layout().item(offset.saturating_sub(1)));
    let here = file.definitions.iter().filter(|one| rule.range().contains(&one.name.span.start));
    let parameters = here.flat_map(|one| &one.parameters).map(|one| (&*one.text, Sort::Value));
    let rules = file.definitions.iter().map(|one| &*one.name.text);
    let rules = rules.chain(Standard::ALL.map(Standard::name)).map(|name| (name, Sort::Rule));
    let declared = file
        .declarations
        .iter()
        .filter(|one| !matches!(one.kind, DeclarationKind::Type | DeclarationKind::Nonterminal));
    let declared = declared.flat_map(|one| &one.entries).map(|entry| entry.symbol.text());
    let literals = index.occurrences.values().filter(|one| one.role == Role::Literal);
    let literals = literals
        .filter(|one| !one.span.range().contains(&offset))
        .map(|one| project.text(one.span));
    let variants = lexer.iter().flat_map(|lexer| &lexer.1.variants).map(|variant| &*variant.name);
    let tokens =
        declared.chain(literals).chain(variants).chain(["error"]).map(|name| (name, Sort::Token));
    parameters.chain(rules).chain(tokens).map(|(name, sort)| (name.to_owned(), sort)).collect()
}

/// The labels and names before this action. Its alternative may be too unfinished to be in the tree.
fn values(layout: &Layout<'_>, action: usize) -> Choices {
    let (mut names, mut depth) = (Vec::new(), 0_usize);
    let mut last_name = None;
    for at in layout.alternative(action).start + 1..action {
        match layout.kind(at) {
            Kind::Open => depth += 1,
            Kind::Close => (depth, last_name) = (depth.saturating_sub(1), None),
            _ if depth > 0 => {}
            Kind::Label => {
                names.truncate(last_name.take().unwrap_or(names.len()));
                names.push(layout.text(at).trim_matches(['[', ']', ' ', '\t']));
            }
            Kind::Name => {
                let is_call = layout.kind(at + 1) == Kind::Open
                    && layout.lexemes[at].span.end == layout.lexemes[at + 1].span.start;
                last_name = Some(names.len());
                names.extend(
                    (!is_call && !matches!(layout.text(at - 1), "%prec" | "%node"))
                        .then(|| layout.text(at)),
                );
            }
            Kind::Repeat => {}
            _ => last_name = None,
        }
    }
    names.into_iter().map(|name| (name.to_owned(), Sort::Value)).collect()
}
