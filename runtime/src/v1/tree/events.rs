//! The steps of a parse go in; where each node opens and closes comes out.
//!
//! Read backwards, the steps give each rule before its symbols, the last symbol first. So the events
//! are found from the end of the text, and a node's content is known by the time that it opens.

use alloc::vec::Vec;
use core::mem::take;

use super::pieces::Piece;
use super::record::Step;
use super::shape::{Mark, Shape};

#[derive(Clone, Copy)]
pub(super) enum Event {
    Open(u16),
    Close,
    /// The next piece that is taken.
    Token,
    /// A token that repair made up, or a node of nothing but such tokens.
    Missing(u16),
}

/// How many events there were, and how many of the tokens so far were real and made up.
#[derive(Clone, Copy, Default)]
struct Tally {
    events: usize,
    real: usize,
    invented: usize,
}

/// The root's kind if the parse `is_whole`, and the events inside the root.
pub(super) fn of(
    shape: &Shape<'_>,
    mut steps: Vec<Step>,
    is_whole: bool,
    pieces: &mut [Piece],
) -> (Option<u16>, Vec<Event>) {
    let stated_root = match steps.last() {
        Some(&Step::Reduce(last)) if is_whole => shape.marks[last as usize].first(),
        _ => None,
    };
    let mut events = Vec::with_capacity(steps.len() * 2);
    let (mut rule, mut outer_rules): (&[Mark], Vec<&[Mark]>) = (&[], Vec::new());
    let (mut now, mut at_closes) = (Tally::default(), Vec::new());
    let mut is_reopened = false;
    loop {
        let mark = match rule.split_last() {
            Some((&last, rest)) => {
                rule = rest;
                last
            }
            None => match outer_rules.pop() {
                Some(outer) => {
                    rule = outer;
                    continue;
                }
                // A parse that gave up leaves several symbols.
                None if !steps.is_empty() => Mark::Symbol,
                None => break,
            },
        };
        match mark {
            Mark::Symbol | Mark::As(_) => {
                let as_kind = if let Mark::As(kind) = mark { Some(kind) } else { None };
                match steps.pop().unwrap_or_default() {
                    Step::ShiftEnd => {}
                    Step::Reduce(number) => {
                        outer_rules.extend(Some(rule).filter(|rest| !rest.is_empty()));
                        rule = shape.marks[number as usize];
                    }
                    Step::Shift(index) => {
                        let piece = &mut pieces[index as usize];
                        (piece.kind, piece.is_taken) = (as_kind.unwrap_or(piece.kind), true);
                        events.push(Event::Token);
                        now.real += 1;
                    }
                    Step::Insert(column) => {
                        events
                            .push(Event::Missing(as_kind.unwrap_or(shape.kinds[column as usize])));
                        now.invented += 1;
                    }
                }
            }
            Mark::Close if take(&mut is_reopened) => {}
            Mark::Close => {
                at_closes.push(Tally { events: events.len(), ..now });
                events.push(Event::Close);
            }
            Mark::Open(kind) => match at_closes.pop() {
                Some(then) if then.real == now.real && then.invented < now.invented => {
                    events.truncate(then.events);
                    events.push(Event::Missing(kind));
                }
                _ => events.push(Event::Open(kind)),
            },
            Mark::Reopen => is_reopened = true,
            Mark::Root(_) => {}
        }
    }
    let (root, has_own_events) = match (stated_root, events.last()) {
        (Some(&Mark::Root(kind)), _) => (Some(kind), false),
        (Some(_), Some(&(Event::Open(kind) | Event::Missing(kind)))) => (Some(kind), true),
        _ => (None, false),
    };
    events.truncate(events.len() - usize::from(has_own_events));
    events.reverse();
    events.truncate(events.len().saturating_sub(usize::from(has_own_events)));
    (root, events)
}
