//! Tells a parser's callback what the driver is about to do. Without `parse.trace` this is no code.

use core::ops::Range;

use super::stack::{Position, Span, Stack};
use super::values::Language;
use crate::Step;

#[derive(Clone, Copy)]
pub(crate) enum Event {
    Shift(usize, Span),
    Reduce(usize),
    Accept,
    Refuse(usize, Span),
    Fail,
    Pop,
    Drop(usize, Span),
    Insert(usize, Span),
}

#[inline(always)]
pub(crate) fn trace<G: Language>(language: &mut G, stack: &Stack, at: Position, event: Event) {
    if const { G::TRACES } && language.tracer().is_some_and(|tracer| tracer.callback.is_some()) {
        tell(language, stack, at, event);
    }
}

#[cold]
#[inline(never)]
fn tell(language: &mut impl Language, stack: &Stack, at: Position, event: Event) {
    let Some((rules, symbols)) = language.tracer().map(|it| (it.rules, it.symbols)) else { return };
    let tables = language.tables();
    let kind = |token| language.messages().kind(tables, token);
    let top = |count: usize| -> Range<usize> { stack.span(at.depth - count..at.depth).range() };
    let step = match event {
        Event::Shift(token, span) => Step::Shift { token: kind(token), span: span.range() },
        // The numbers after those of the reductions make `%insert` values.
        Event::Reduce(number) if number >= tables.first_insert => return,
        Event::Reduce(number) => {
            Step::Reduce { rule: rules[number], span: top(tables.lengths.at(number)) }
        }
        Event::Accept => Step::Accept,
        Event::Refuse(token, span) => Step::Refuse { token: kind(token), span: span.range() },
        Event::Fail => Step::Fail,
        Event::Pop => Step::Pop { symbol: symbols[at.state], span: top(1) },
        Event::Drop(token, span) => Step::Drop { token: kind(token), span: span.range() },
        Event::Insert(token, span) => Step::Insert { token: kind(token), span: span.range() },
    };
    if let Some(callback) = language.tracer().and_then(|tracer| tracer.callback.as_mut()) {
        callback(step);
    }
}
