//! A parser and a token that it refuses go in; the error comes out, in a person's words.
//!
//! Each token that could stand there is tried. The states that those pass through have notes of what
//! their unfinished rules need, and a rule that is complete needs nothing.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::messages::Entry;
use super::probe::{Probe, Prober, Verdict};
use super::stack::Span;
use super::tables::{END, ERROR};
use crate::SyntaxError;
use crate::notes::{Notes, Opener, REJECTED};
use crate::token_kind::MOST_NAMED;

/// Where the input could end, a message names so many things that could go on with it.
const MOST_OPTIONAL: usize = 2;
/// How many constructs are closed to see whether the token found would then fit.
const MOST_CLOSED: usize = 4;

pub(crate) fn diagnose(
    prober: &mut Prober<'_>,
    probe: &Probe,
    found: usize,
    span: Span,
) -> SyntaxError {
    let survey = Survey::of(prober, probe);
    let mut notes = wording(prober, probe, &survey, found);
    notes.text = prober
        .messages
        .claims(found)
        .find_map(|(state, text)| survey.passed.binary_search(&state).is_ok().then_some(text));
    notes.opener = opener(prober, probe, &survey, found);
    notes.is_opener_unseen = notes.opener.take_if(|opener| opener.span.is_empty()).is_some();
    let expected = survey.expected.iter().map(|&token| prober.kind(token)).collect();
    SyntaxError { span: span.range(), found: prober.kind(found), expected, notes: Box::new(notes) }
}

/// The value of an `error` that stands for a rule whose action failed.
pub(crate) fn rejection(prober: &Prober<'_>, span: Span) -> SyntaxError {
    let notes = Box::new(Notes { text: Some(REJECTED), ..Notes::default() });
    SyntaxError { span: span.range(), found: prober.kind(ERROR), expected: Vec::new(), notes }
}

/// Whether a person could be told to insert these tokens. One that is a choice among the ways to
/// begin something is a guess, and so is an optional one if the repair `has_rival`.
pub(crate) fn is_advisable(
    prober: &mut Prober<'_>,
    mut probe: Probe,
    inserted: &[usize],
    has_rival: bool,
) -> bool {
    inserted.iter().all(|&token| {
        let note: Vec<Entry> = note_for(prober, &probe, token).collect();
        prober.feed(&mut probe, token);
        let is_choice = note.iter().any(|it| matches!(it, Entry::Choice(_) | Entry::Phrase(_)));
        note.contains(&Entry::Token(token))
            || (!is_choice && (!has_rival || prober.kind(token).is_comma()))
    })
}

/// The note of the state that takes `token`.
pub(crate) fn note_for<'a>(
    prober: &mut Prober<'a>,
    probe: &Probe,
    token: usize,
) -> impl Iterator<Item = Entry> + use<'a> {
    let (messages, mut trail) = (prober.messages, Vec::new());
    prober.trace(probe, token, &mut trail);
    let state = trail.get(noted(prober, &trail, token).len().wrapping_sub(1)).copied();
    state.into_iter().flat_map(|state| messages.note(state))
}

/// The states of a token's trail whose notes count.
fn noted<'t>(prober: &Prober<'_>, trail: &'t [usize], token: usize) -> &'t [usize] {
    let Prober { tables, messages, .. } = prober;
    let is_last = |&state: &usize| {
        let reduction = tables.reduction_before(tables.action(state, token));
        reduction.is_some_and(|reduction| tables.lengths.at(reduction) == 0)
            && messages.note(state).any(|entry| entry == Entry::Whole)
    };
    trail.iter().position(is_last).map_or(trail, |at| &trail[..=at])
}

/// What trying every token showed.
#[derive(Default)]
struct Survey {
    /// The end is last.
    expected: Vec<usize>,
    /// The states that they passed through, in ascending order.
    passed: Vec<usize>,
    /// The entries of those whose notes count, and of those that the end passed, the inner first.
    entries: Vec<Entry>,
    before_end: Vec<Entry>,
}

impl Survey {
    fn of(prober: &mut Prober<'_>, probe: &Probe) -> Self {
        let (mut survey, mut trail, mut counted) = (Self::default(), Vec::new(), Vec::new());
        let messages = prober.messages;
        for token in prober.tables.real_tokens().chain([END]) {
            if prober.trace(probe, token, &mut trail) == Verdict::Refused {
                continue;
            }
            survey.expected.push(token);
            for &state in &trail {
                insert_sorted(&mut survey.passed, state);
            }
            for &state in noted(prober, &trail, token) {
                if insert_sorted(&mut counted, state) {
                    survey.entries.extend(messages.note(state));
                }
            }
            if token == END {
                survey.before_end.extend(trail.iter().flat_map(|&state| messages.note(state)));
            }
        }
        survey
    }

    fn needs(&self, token: usize) -> bool {
        self.entries.contains(&Entry::Token(token)) || self.entries.contains(&Entry::Choice(token))
    }
}

/// Says whether `item` is new.
fn insert_sorted(items: &mut Vec<usize>, item: usize) -> bool {
    items.binary_search(&item).map_err(|at| items.insert(at, item)).is_err()
}

fn wording(prober: &mut Prober<'_>, probe: &Probe, survey: &Survey, found: usize) -> Notes {
    let messages = prober.messages;
    let mut tokens = without_borrowed(prober, probe, &survey.expected);
    let is_described = |entry: &Entry| matches!(*entry, Entry::Phrase(text) | Entry::Optional(text) if text < messages.descriptions);
    let mut phrases = Vec::new();
    for entry in &survey.entries {
        if let Entry::Phrase(text) = *entry {
            add(&mut phrases, messages.texts[text]);
        }
    }
    let is_plain_list = (tokens.len() <= MOST_NAMED && !survey.entries.iter().any(is_described))
        || (phrases.is_empty() && !tokens.iter().any(|&token| survey.needs(token)));
    let mut after = None;
    if is_plain_list {
        phrases.clear();
    } else {
        tokens.retain(|&token| survey.needs(token) || is_lost_comma(prober, probe, token, found));
        if tokens.is_empty() {
            after = messages.note(probe.state).find_map(|entry| match entry {
                Entry::After(token) => Some(prober.kind(token)),
                _ => None,
            });
        } else if phrases.is_empty() && tokens.last() == Some(&END) {
            // Nothing is unfinished, so what could go on is all that there is to say.
            for entry in survey.before_end.iter().rev() {
                if let (Entry::Optional(text), ..MOST_OPTIONAL) = (*entry, phrases.len()) {
                    add(&mut phrases, messages.texts[text]);
                }
            }
            phrases.reverse();
        }
    }
    let tokens = tokens.into_iter().map(|token| prober.kind(token)).collect();
    Notes { phrases, tokens, after, is_plain_list, ..Notes::default() }
}

fn add(phrases: &mut Vec<&'static str>, phrase: &'static str) {
    if !phrases.contains(&phrase) {
        phrases.push(phrase);
    }
}

/// A comma only goes on with a list, but people lose it more often than anything else.
fn is_lost_comma(prober: &mut Prober<'_>, probe: &Probe, token: usize, found: usize) -> bool {
    let mut probe = probe.clone();
    prober.kind(token).is_comma()
        && [token, found].into_iter().all(|next| prober.feed(&mut probe, next) == Verdict::Shifted)
}

/// Leaves out the keywords that could stand there only as the token that they fall back to.
fn without_borrowed(prober: &mut Prober<'_>, probe: &Probe, expected: &[usize]) -> Vec<usize> {
    let messages = prober.messages;
    let mut after = |token| {
        let mut probe = probe.clone();
        (prober.feed(&mut probe, token) == Verdict::Shifted).then_some(probe)
    };
    let mut borrowed = Vec::new();
    for (keyword, token) in messages.fallbacks() {
        if after(keyword).is_some_and(|shifted| Some(shifted) == after(token)) {
            insert_sorted(&mut borrowed, keyword);
        }
    }
    expected.iter().copied().filter(|token| borrowed.binary_search(token).is_err()).collect()
}

fn opener(prober: &mut Prober<'_>, probe: &Probe, survey: &Survey, found: usize) -> Option<Opener> {
    if !prober.stack.has_token_spans(prober.tables) {
        return None;
    }
    let (slot, token) = prober.opener(probe)?;
    let span = prober.stack.span(slot..slot + 1).range();
    let token = prober.kind(token);
    let is_unclosed = match found {
        END => true,
        _ if token.name().contains(char::is_alphabetic) => fits_once_closed(prober, probe, found),
        _ => is_bracket_due(prober, probe, survey, found),
    };
    Some(Opener { token, span, is_unclosed })
}

/// A block can be long, so a stray token in it is no sign that it is not closed.
fn fits_once_closed(prober: &mut Prober<'_>, probe: &Probe, found: usize) -> bool {
    let (mut probe, messages) = (probe.clone(), prober.messages);
    (0..MOST_CLOSED).any(|_| {
        messages.closers.iter().any(|closer| {
            prober.fits(&probe, closer) && prober.feed(&mut probe, closer) == Verdict::Shifted
        }) && prober.fits(&probe, found)
    })
}

fn is_bracket_due(prober: &mut Prober<'_>, probe: &Probe, survey: &Survey, found: usize) -> bool {
    let is_due = |closer| survey.entries.contains(&Entry::Token(closer));
    let may_begin =
        survey.entries.iter().any(|it| matches!(it, Entry::Choice(_) | Entry::Phrase(_)));
    prober.messages.closers.iter().any(is_due)
        && !survey.expected.iter().any(|&token| is_lost_comma(prober, probe, token, found))
        && (!may_begin || fits_once_closed(prober, probe, found))
}
