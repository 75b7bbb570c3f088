//! What a name stands for, in Markdown: its type, precedence, rules and FIRST.

use anoa::internals::analysis::{First, Nullable};
use anoa::internals::diagnostic::Span;
use anoa::internals::grammar::resolved::Standard;
use anoa::internals::grammar::{Grammar, NonterminalId};
use anoa::internals::syntax::{DeclarationKind, Definition};

use super::index::{Occurrence, Role, Target};
use super::project::Project;
use crate::notation::comments::description;
use crate::notation::names::token_names;

const MOST_ALTERNATIVES: usize = 20;
const MOST_TOKENS: usize = 40;

/// The text, and what it is about.
pub(crate) fn hover(project: &Project, offset: usize) -> Option<(String, Span)> {
    if let Some(numbered) = project.index.numbered_at(offset) {
        return Some((element(project, numbered.element), numbered.span));
    }
    let Occurrence { target, span, .. } = project.index.at(offset)?;
    let text = match target {
        Target::Symbol(name) => symbol(project, name)?,
        Target::Local(own) => match project.index.labels.get(own) {
            Some(&(_, labelled)) => element(project, labelled),
            None => block(&format!("{} // a parameter", project.text(*own))),
        },
    };
    Some((text, *span))
}

fn element(project: &Project, span: Span) -> String {
    let named = project.index.occurrences.get(&span.start).filter(|one| one.span == span);
    let about = named.and_then(|one| {
        if let Target::Symbol(name) = &one.target { symbol(project, name) } else { None }
    });
    about.unwrap_or_else(|| block(project.text(span)))
}

fn symbol(project: &Project, name: &str) -> Option<String> {
    let definitions: Vec<_> =
        project.file.definitions.iter().filter(|one| one.name.text == name).collect();
    let target = Target::Symbol(name.to_owned());
    let defined = project.index.of(&target).find(|one| one.role == Role::Definition);
    let mut parts = match (&definitions[..], Standard::named(name)) {
        ([], Some(rule)) => vec![block(&format!("%rule {name}({})", rule.parameters().join(", ")))],
        ([], None) => token(project, &target, name)?,
        _ => nonterminal(project, &definitions),
    };
    parts.splice(
        1..1,
        defined.and_then(|one| description(&project.source, one.span)).map(|it| escaped(&it)),
    );
    Some(parts.join("\n\n"))
}

/// As it is written. A type that follows from others is known only in a sound grammar.
fn declared_type<'p>(project: &'p Project, name: &str) -> Option<&'p str> {
    let entries = project.file.declarations.iter().flat_map(|declaration| &declaration.entries);
    let of_entries = entries.filter(|entry| entry.symbol.text() == name).map(|entry| &entry.ty);
    let of_rules =
        project.file.definitions.iter().filter(|one| one.name.text == name).map(|one| &one.ty);
    of_entries.chain(of_rules).flatten().find(|ty| !ty.is_placeholder()).map(|ty| ty.text.trim())
}

fn token(project: &Project, target: &Target, name: &str) -> Option<Vec<String>> {
    let variant = project.variant(name).map(|found| found.1);
    let own = project
        .file
        .text_rules
        .iter()
        .filter(|it| it.name.as_ref().is_some_and(|it| it.text == name));
    let patterns: String =
        own.flat_map(|rule| &rule.patterns).map(|it| format!(" r\"{}\"", it.text)).collect();
    let of_variant = variant.and_then(|it| Some(&*it.value.as_ref().ok()?.as_ref()?.ty));
    let ty = declared_type(project, name)
        .or(of_variant)
        .or((!patterns.is_empty()).then_some("&'src str"));
    let alias = project
        .index
        .of(target)
        .find(|one| one.role == Role::Literal)
        .map(|one| project.text(one.span));

    let is_it = |span: Span| {
        project.index.occurrences.get(&span.start).is_some_and(|it| it.target == *target)
    };
    let declarations = project.file.declarations.iter();
    let levels: Vec<_> =
        declarations.filter(|one| matches!(one.kind, DeclarationKind::Precedence(_))).collect();
    let precedence = levels.iter().enumerate().find_map(|(level, line)| {
        let entry = line.entries.iter().find(|entry| is_it(entry.symbol.span))?;
        let directive = project.layout().text(project.layout().item(entry.symbol.span.start).start);
        Some(format!(
            "Precedence: `{directive}`, level {} of {}; higher binds tighter.",
            level + 1,
            levels.len()
        ))
    });
    let is_declared =
        project.index.of(target).any(|one| one.role == Role::Definition) || name == "error";
    if !is_declared && variant.is_none() && alias.is_none() && precedence.is_none() {
        return None;
    }
    let ty = ty.map(|ty| format!("<{ty}> ")).unwrap_or_default();
    let alias = alias
        .filter(|_| !name.starts_with(['\'', '"']))
        .map(|it| format!(" {it}"))
        .unwrap_or_default();
    let directive = if patterns.is_empty() { "%token" } else { "%regex" };
    Some(
        [block(&format!("{directive} {ty}{name}{alias}{patterns}"))]
            .into_iter()
            .chain(precedence)
            .collect(),
    )
}

fn nonterminal(project: &Project, definitions: &[&Definition]) -> Vec<String> {
    let Definition { name, parameters, is_inline, .. } = definitions[0];
    let lowered = project.grammar().and_then(|grammar| {
        Some((
            grammar,
            grammar.nonterminals.ids().find(|&id| grammar.nonterminals[id].name == name.text)?,
        ))
    });
    let inferred = lowered.and_then(|(grammar, id)| {
        grammar.nonterminals[id].ty.map(|ty| grammar.code.types.plain_text(Some(ty)))
    });
    let mut text = format!("{}{}", if *is_inline { "%inline " } else { "" }, name.text);
    if !parameters.is_empty() {
        text +=
            &format!("({})", parameters.iter().map(|it| &*it.text).collect::<Vec<_>>().join(", "));
    }
    text.extend(
        declared_type(project, &name.text).or(inferred.as_deref()).map(|ty| format!(" -> {ty}")),
    );
    let alternatives: Vec<_> = definitions.iter().flat_map(|one| &one.alternatives).collect();
    for (at, alternative) in alternatives.iter().take(MOST_ALTERNATIVES).enumerate() {
        let symbols =
            if alternative.elements.is_empty() { "%empty" } else { project.text(alternative.span) };
        let symbols = symbols.split_whitespace().collect::<Vec<_>>().join(" ");
        text += &format!("\n    {} {symbols}", if at == 0 { ':' } else { '|' });
        text.extend(
            alternative.precedence.as_ref().map(|token| format!(" %prec {}", token.text())),
        );
    }
    if alternatives.len() > MOST_ALTERNATIVES {
        text += &format!("\n    // and {} more", alternatives.len() - MOST_ALTERNATIVES);
    }
    [block(&text)].into_iter().chain(lowered.map(|(grammar, id)| first(grammar, id))).collect()
}

fn first(grammar: &Grammar, id: NonterminalId) -> String {
    let nullable = Nullable::new(grammar);
    let set = &First::new(grammar, &nullable)[id];
    let names: Vec<_> = token_names(grammar, set).take(MOST_TOKENS).map(escaped).collect();
    let more = if set.len() > MOST_TOKENS {
        format!(" and {} more", set.len() - MOST_TOKENS)
    } else {
        String::new()
    };
    let empty = if nullable.contains(id) { "\n\nIt can be empty." } else { "" };
    format!("FIRST: {}{more}{empty}", names.join(" "))
}

/// No run of backticks in the text ends it.
fn block(text: &str) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}yacc\n{text}\n{fence}")
}

fn escaped(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        shown.extend("\\`*[]<>#&~|".contains(character).then_some('\\'));
        shown.push(character);
    }
    shown
}
