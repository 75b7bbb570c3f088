//! For `parse.recovery nearest`: a parser at an error goes in; what `error` is to stand for comes out.
//!
//! A stretch is some symbols to pop and some tokens to drop. The smallest after which parsing goes
//! on wins, unless it cuts through brackets and one that does not gets further.

use alloc::vec::Vec;

use super::diagnosis::note_for;
use super::driver::Reduce;
use super::input::Input;
use super::lookout::Lookout;
use super::messages::Entry;
use super::probe::{Probe, Prober, Verdict};
use super::stack::{Position, Span};
use super::tables::{END, ERROR, UNKNOWN};
use super::values::Language;

/// Parsing has gone on once so many tokens are shifted, or another `error` could be.
const SHIFTS_TO_GO_ON: usize = 3;
/// How many tokens are made up after `error`, to finish its rule before a closing token or the end.
const LONGEST_BRIDGE: usize = 3;
/// These bound the work for one error: the tokens that are read past the smallest stretch, the
/// symbols that are looked at under the nearest place for `error`, and such places.
const HORIZON: usize = 128;
const MOST_SYMBOLS: usize = 256;
const MOST_LANDINGS: usize = 16;

#[derive(Clone)]
pub(crate) struct Stretch {
    /// The depth to pop to.
    pub(crate) depth: usize,
    pub(crate) dropped: usize,
    pub(crate) bridge: Vec<usize>,
    pub(crate) span: Span,
    /// The parser after the bridge.
    probe: Probe,
    /// Its bytes, and then its symbols and tokens, for a lexer that has no spans worth the name.
    size: (usize, usize),
}

/// A place on the stack where `error` can be shifted.
struct Landing {
    depth: usize,
    /// The parser after that shift.
    probe: Probe,
    /// The span of the symbols over it, and how many of those are openers that are not closed.
    popped: Span,
    openers: usize,
}

/// The stretch for the next token, if there is one. `failed` is the span of symbols that are gone
/// already. Unless a token is dropped, it must pop to a depth under `ceiling`.
pub(crate) fn find<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    parser: &mut Lookout<'_, G, F, E, I>,
    failed: Option<Span>,
    ceiling: usize,
) -> Option<Stretch> {
    let (top, landings) = (parser.driver.at, landings(parser, failed));
    let nearest = landings.first()?;
    let (mut smallest, mut balanced): (Option<Stretch>, Option<Stretch>) = (None, None);
    // The tokens dropped so far, and how many of them are openers and closers with no partner there.
    let (mut passed, mut openers, mut closers) = (None::<Span>, 0, 0);
    for dropped in 0.. {
        let measure = |landing: &Landing| {
            let span = passed.map_or(landing.popped, |passed| landing.popped.to(passed));
            (span, (span.end.saturating_sub(span.start), top.depth - landing.depth + dropped))
        };
        if balanced.as_ref().is_some_and(|best| best.size <= measure(nearest).1)
            || smallest.as_ref().is_some_and(|best| dropped > best.dropped + HORIZON)
        {
            break;
        }
        let next: [usize; SHIFTS_TO_GO_ON] = core::array::from_fn(|at| parser.peek(dropped + at).0);
        // After a `;` a new thing begins, so if that is wrong too, it is another mistake.
        let last = dropped.checked_sub(1).map(|last| parser.peek(last).0);
        let is_fresh =
            last.is_some_and(|it| parser.driver.language.messages().terminators.contains(it));
        let next = &next[..if is_fresh { 1 } else { SHIFTS_TO_GO_ON }];
        for landing in landings.iter().filter(|it| dropped > 0 || it.depth < ceiling) {
            let (span, size) = measure(landing);
            let beats = |best: &Option<Stretch>| best.as_ref().is_none_or(|best| size < best.size);
            let is_balanced = openers == 0 && closers == landing.openers && next[0] != END;
            if (beats(&smallest) || (is_balanced && beats(&balanced)))
                && let Some((bridge, probe)) = go_on(&mut parser.prober(), &landing.probe, next)
            {
                let stretch = Stretch { depth: landing.depth, dropped, bridge, span, probe, size };
                if is_balanced && stretch.bridge.is_empty() && beats(&balanced) {
                    balanced = Some(stretch.clone());
                }
                if beats(&smallest) {
                    smallest = Some(stretch);
                }
            }
        }
        let (token, span) = parser.peek(dropped);
        let messages = parser.driver.language.messages();
        match (messages.openers.contains(token), messages.closers.contains(token)) {
            _ if token == END => break,
            (true, false) => openers += 1,
            (false, true) if openers > 0 => openers -= 1,
            (false, true) => closers += 1,
            _ => {}
        }
        passed = Some(passed.map_or(span, |passed| passed.to(span)));
    }
    match (smallest?, balanced) {
        (smallest, Some(balanced)) if smallest.size < balanced.size => {
            let horizon = smallest.dropped.max(balanced.dropped) + HORIZON;
            let is_better = reach(parser, &balanced, horizon) > reach(parser, &smallest, horizon);
            Some(if is_better { balanced } else { smallest })
        }
        (smallest, _) => Some(smallest),
    }
}

/// The nearest first.
fn landings<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    parser: &mut Lookout<'_, G, F, E, I>,
    failed: Option<Span>,
) -> Vec<Landing> {
    let (top, barren) = (parser.driver.at, parser.shortcuts.barren);
    let prober = &mut parser.prober();
    let stack = prober.stack;
    let at = |depth| {
        Probe::new(if depth == top.depth {
            top
        } else {
            Position { state: stack.state(depth), depth }
        })
    };
    let (mut landings, mut openers) = (Vec::<Landing>::new(), 0);
    let mut opener = prober.opener(&at(top.depth));
    for depth in (barren.min(top.depth)..=top.depth).rev() {
        if landings.len() == MOST_LANDINGS
            || landings.first().is_some_and(|nearest| nearest.depth > depth + MOST_SYMBOLS)
        {
            break;
        }
        if opener.is_some_and(|(slot, _)| slot == depth) {
            (openers, opener) = (openers + 1, prober.opener(&at(depth)));
        }
        let mut probe = at(depth);
        if prober.feed(&mut probe, ERROR) == Verdict::Shifted {
            let popped = stack.span(depth..top.depth);
            let popped = failed.map_or(popped, |failed| popped.to(failed));
            landings.push(Landing { depth, probe, popped, openers });
        }
    }
    if landings.is_empty() {
        parser.shortcuts.barren = top.depth;
    }
    landings
}

/// If parsing can go on with the tokens `next`: the tokens to make up first, and the parser after
/// those.
fn go_on(prober: &mut Prober<'_>, from: &Probe, next: &[usize]) -> Option<(Vec<usize>, Probe)> {
    let (mut bridge, mut bridged) = (Vec::new(), from.clone());
    while !prober.fits(&bridged, next[0]) {
        if next[0] == END && closing_token(prober, &bridged).is_some() {
            return Some((bridge, bridged));
        }
        let may_bridge = next[0] == END || prober.messages.closers.contains(next[0]);
        if !may_bridge || bridge.len() == LONGEST_BRIDGE {
            return None;
        }
        let needed = prober.messages.note(bridged.state).find_map(|entry| match entry {
            Entry::Token(token) if can_make(prober, token) => Some(token),
            _ => None,
        });
        bridge.push(needed.filter(|&token| prober.feed(&mut bridged, token) == Verdict::Shifted)?);
    }
    let mut probe = bridged.clone();
    for (at, &token) in next.iter().enumerate() {
        if matches!(token, END | UNKNOWN) || (at > 0 && prober.fits(&probe, ERROR)) {
            break;
        }
        if prober.feed(&mut probe, token) == Verdict::Refused {
            return None;
        }
    }
    Some((bridge, bridged))
}

fn can_make(prober: &Prober<'_>, token: usize) -> bool {
    token != END && !prober.tables.uninsertable.contains(token)
}

/// A token that closes or ends something that `probe` has begun.
pub(crate) fn closing_token(prober: &mut Prober<'_>, probe: &Probe) -> Option<usize> {
    let messages = prober.messages;
    messages.closers.iter().chain(messages.terminators.iter()).find(|&token| {
        can_make(prober, token)
            && prober.fits(probe, token)
            && note_for(prober, probe, token).any(|entry| entry == Entry::Token(token))
    })
}

/// How many tokens ahead the next error would be.
fn reach<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    parser: &mut Lookout<'_, G, F, E, I>,
    stretch: &Stretch,
    horizon: usize,
) -> usize {
    let mut probe = stretch.probe.clone();
    for ahead in stretch.dropped..horizon {
        let (token, _) = parser.peek(ahead);
        match parser.prober().feed(&mut probe, token) {
            Verdict::Refused => return ahead,
            _ if token == END => break,
            _ => {}
        }
    }
    horizon
}
