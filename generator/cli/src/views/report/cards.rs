//! The written grammar goes in; a card for each of its rules comes out, in the file's order.

use anoa::internals::diagnostic::Span;
use anoa::internals::grammar::{AlternativeId, Grammar, NonterminalId, Origin, Resolved, Symbol};
use anoa::internals::syntax::{Definition, File};
use anoa::internals::tree::{Notation, Word};
use indexmap::{IndexMap, IndexSet};

use super::diagram::Tracks;
use super::prose::Prose;
use super::remarks::Remarks;
use super::spelling::{Shown, Spelling};

/// In characters. A longer comment between rules is a paragraph.
const LONGEST_HEADING: usize = 60;
/// The text of more alternatives than this is folded up, unless they have comments.
const MOST_UNFOLDED: usize = 16;

pub(super) struct Card<'a> {
    pub(super) anchor: String,
    pub(super) name: &'a str,
    /// `(a, b)` for a `%rule`.
    pub(super) parameters: String,
    pub(super) tags: Vec<&'static str>,
    /// The comments that stand apart before it: a heading, and the rest.
    pub(super) heading: Option<String>,
    pub(super) preface: Prose,
    pub(super) description: Prose,
    /// SVG.
    pub(super) diagram: String,
    pub(super) alternatives: Vec<Line>,
    pub(super) is_folded: bool,
    /// The rules that name it.
    pub(super) users: Vec<Shown>,
    /// Its id in the lowered grammar, unless it is not there.
    pub(super) lowered: Option<u32>,
}

pub(super) struct Line {
    pub(super) words: Vec<Shown>,
    pub(super) comment: Prose,
}

/// All the definitions of one nonterminal or `%rule`.
struct Rule<'a> {
    head: Word<'a>,
    definitions: Vec<&'a Definition>,
    alternatives: Vec<AlternativeId>,
}

pub(super) fn all<'a>(
    grammar: &'a Grammar,
    file: &'a File,
    remarks: &Remarks<'_>,
    spelling: &Spelling<'_>,
) -> Vec<Card<'a>> {
    let rules = rules(file, spelling, &grammar.written);
    let lowered: IndexMap<_, _> = grammar
        .nonterminals
        .enumerate()
        .filter(|(_, one)| one.origin == Origin::Written)
        .map(|(id, one)| (one.name.as_str(), id.0))
        .collect();
    let mut cards: Vec<_> = rules
        .iter()
        .map(|(anchor, rule)| card(anchor, rule, &lowered, remarks, spelling))
        .collect();

    let mut users = vec![IndexSet::new(); cards.len()];
    for (user, card) in cards.iter().enumerate() {
        let words = card.alternatives.iter().flat_map(|line| &line.words);
        for used in words.filter_map(|word| rules.get_index_of(word.anchor.as_ref()?)) {
            users[used].extend((used != user).then_some(user));
        }
    }
    for (card, users) in cards.iter_mut().zip(users) {
        card.users = users.iter().map(|&user| spelling.in_text(rules[user].head)).collect();
    }
    cards
}

/// By anchor. A `%rule` that nothing calls is no part of the grammar.
fn rules<'a>(
    file: &'a File,
    spelling: &Spelling<'_>,
    written: &'a Resolved,
) -> IndexMap<String, Rule<'a>> {
    let mut plain = written.definitions.iter();
    let mut templates = IndexMap::<Span, _>::new();
    for (id, all) in written.templates.enumerate() {
        templates
            .extend(all.iter().map(|one| (one.name.span, (Word::Call(id), &one.alternatives))));
    }
    let mut rules = IndexMap::new();
    for definition in &file.definitions {
        let found = match definition.parameters[..] {
            [] => plain.next().map(|(id, all)| (Word::Symbol(Symbol::Nonterminal(*id)), all)),
            _ => templates.get(&definition.name.span).copied(),
        };
        let Some((head, alternatives)) = found else { continue };
        let anchor = spelling.in_text(head).anchor.unwrap_or_default();
        let new = Rule { head, definitions: Vec::new(), alternatives: Vec::new() };
        let rule = rules.entry(anchor).or_insert(new);
        rule.definitions.push(definition);
        rule.alternatives.extend(alternatives);
    }
    rules
}

fn card<'a>(
    anchor: &str,
    rule: &Rule<'a>,
    lowered: &IndexMap<&str, u32>,
    remarks: &Remarks<'_>,
    spelling: &Spelling<'_>,
) -> Card<'a> {
    let (first, written) = (rule.definitions[0], spelling.written);
    let notation = Notation { written, parameters: &first.parameters };
    let lhs = if let Word::Symbol(symbol) = rule.head { symbol.nonterminal() } else { None };
    let lowered = lhs.and(lowered.get(first.name.text.as_str()).copied());
    let names: Vec<_> = first.parameters.iter().map(|name| name.text.as_str()).collect();
    let descriptions = rule.definitions.iter().filter_map(|one| remarks.description(one.name.span));
    let (heading, preface) = section(&remarks.apart_from(first.name.span).join("\n\n"));
    let lines: Vec<_> =
        rule.alternatives.iter().map(|&id| line(id, notation, remarks, spelling)).collect();
    Card {
        anchor: anchor.to_owned(),
        name: &first.name.text,
        parameters: if names.is_empty() {
            String::new()
        } else {
            format!("({})", names.join(", "))
        },
        tags: tags(written, lhs, first.is_inline, lowered.is_some()),
        heading,
        preface,
        description: Prose::new(&descriptions.collect::<Vec<_>>().join("\n\n")),
        diagram: Tracks::new(spelling, notation).svg(lhs, &rule.alternatives),
        is_folded: lines.len() > MOST_UNFOLDED && lines.iter().all(|it| it.comment.is_empty()),
        alternatives: lines,
        users: Vec::new(),
        lowered,
    }
}

fn tags(
    written: &Resolved,
    lhs: Option<NonterminalId>,
    is_marked_inline: bool,
    is_lowered: bool,
) -> Vec<&'static str> {
    let is_inline = lhs.map_or(is_marked_inline, |id| written.inlines.contains(id));
    let tags = [
        ("start", lhs.is_some_and(|id| written.starts.contains(&id))),
        ("inline", is_inline),
        ("unused", lhs.is_some() && !is_inline && !is_lowered),
    ];
    tags.into_iter().filter_map(|(tag, applies)| applies.then_some(tag)).collect()
}

/// A first paragraph that is one short line is a heading.
fn section(text: &str) -> (Option<String>, Prose) {
    let (first, rest) = text.split_once("\n\n").unwrap_or((text, ""));
    if (1..=LONGEST_HEADING).contains(&first.chars().count()) && !first.contains('\n') {
        return (Some(first.to_owned()), Prose::new(rest));
    }
    (None, Prose::new(text))
}

fn line(
    id: AlternativeId,
    notation: Notation<'_>,
    remarks: &Remarks<'_>,
    spelling: &Spelling<'_>,
) -> Line {
    let alternative = &notation.written.alternatives[id];
    let shown = |words: Vec<_>| words.into_iter().map(|word| spelling.in_text(word));
    let mut words: Vec<_> = shown(notation.alternative(id)).collect();
    let precedence = alternative.precedence.as_ref().and_then(|one| notation.element(one));
    for token in shown(precedence.unwrap_or_default()) {
        words.push(Shown::new(&format!(" %prec {}", token.text), "aside", None));
    }
    let comment = remarks.on_alternative(alternative.span).unwrap_or_default();
    Line { words, comment: Prose::new(&comment) }
}
