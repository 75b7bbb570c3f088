//! The examples of `%message` go in; the states and the token that each one claims come out.
//!
//! An example is run up to its last token. What is complete is then reduced, as far as a rule that
//! needs more. Every state that is at the same point of that rule has the same kind of error, whatever
//! lies around it.

use indexmap::IndexMap;

use super::kernel::{Item, Kernels};
use crate::analysis::Nullable;
use crate::containers::{BitSet, Id};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::resolved::Message;
use crate::grammar::{Grammar, NonterminalId, Symbol, TokenId};
use crate::lr::StateId;
use crate::table::{Action, Table};

/// A few empty rules can make an example take any number of reductions.
const MOST_REDUCTIONS: usize = 100_000;

pub(super) struct Claim<'g> {
    pub(super) found: TokenId,
    pub(super) states: BitSet<StateId>,
    pub(super) text: &'g str,
    /// Whether it is for any place where some nonterminal is complete, and not for one rule.
    is_broad: bool,
}

/// The claims, the narrow ones first, and the errors.
pub(super) fn all<'g>(
    grammar: &'g Grammar,
    nullable: &'g Nullable,
    table: &'g Table,
) -> (Vec<Claim<'g>>, Vec<Diagnostic>) {
    let (mut claims, mut errors) = (Vec::new(), Vec::new());
    if grammar.written.messages.is_empty() {
        return (claims, errors);
    }
    let kernels = Kernels::new(grammar, nullable, table);
    let mut owners = IndexMap::new();
    for message in &grammar.written.messages {
        let span = span_of(message);
        let claim = claim(&kernels, message).and_then(|claim| {
            let mut take = |state| owners.insert((claim.found, state, claim.is_broad), span);
            let earlier = claim.states.iter().find_map(&mut take);
            match earlier {
                Some(first) => Err(Diagnostic::error(span, "two examples claim the same error")
                    .label(first, "the first")
                    .note("they end in the same token, at the same point of the same rule")
                    .help("remove one, and let the other's text do for both")),
                None => Ok(claim),
            }
        });
        match claim {
            Ok(claim) => claims.push(claim),
            Err(error) => errors.push(error),
        }
    }
    claims.sort_by_key(|claim| claim.is_broad);
    (claims, errors)
}

fn span_of(Message { example, .. }: &Message) -> Span {
    example[0].1.to(example[example.len() - 1].1)
}

fn claim<'g>(kernels: &Kernels<'g>, message: &'g Message) -> Result<Claim<'g>, Diagnostic> {
    let (example, last) = (&message.example, message.example.len() - 1);
    let mut claim = Claim {
        found: example[last].0,
        states: BitSet::new(),
        text: &message.text,
        is_broad: true,
    };
    let (mut furthest, mut is_wrong_at_last) = (0, false);
    for start in 0..kernels.grammar.starts.len() {
        let mut stack = vec![StateId::new(start)];
        let taken =
            example.iter().take_while(|(token, _)| feed(kernels, &mut stack, *token).is_some());
        let taken = taken.count();
        furthest = furthest.max(taken);
        if taken == last {
            is_wrong_at_last = true;
            add_kinds(kernels, &stack, &mut claim);
        }
    }
    if is_wrong_at_last {
        return Ok(claim);
    }
    let help = "an example is right up to its last token, and that one is wrong";
    Err(match example.get(furthest) {
        Some(&(_, span)) => {
            Diagnostic::error(span, "this example goes wrong before its last token")
                .here("this token cannot stand here")
        }
        None => Diagnostic::error(example[last].1, "this example is not wrong at its last token")
            .here("this token can stand here"),
    }
    .help(help))
}

/// If `token` fits, shifts it, and gives the states that looked at it. Else nothing changes.
fn feed(kernels: &Kernels<'_>, stack: &mut Vec<StateId>, token: TokenId) -> Option<Vec<StateId>> {
    let (rows, mut next, mut trail) = (&kernels.table.rows, stack.clone(), Vec::new());
    while trail.len() < MOST_REDUCTIONS {
        let state = *next.last()?;
        trail.push(state);
        match rows[state].action(token) {
            Action::Error => return None,
            Action::Accept => return Some(trail),
            Action::Shift(target) => {
                next.push(target);
                *stack = next;
                return Some(trail);
            }
            Action::Reduce(rule) => {
                let rule = &kernels.grammar.rules[rule];
                next.truncate(next.len() - rule.rhs.len());
                next.push(rows[*next.last()?].state.goto(rule.lhs)?);
            }
        }
    }
    None
}

fn add_kinds(kernels: &Kernels<'_>, stack: &[StateId], claim: &mut Claim<'_>) {
    let (table, mut seen) = (kernels.table, BitSet::new());
    let tokens = kernels.grammar.tokens.ids().filter(|&token| token != TokenId::ERROR);
    for token in tokens {
        let mut trail = feed(kernels, &mut stack.to_vec(), token).unwrap_or_default();
        trail.retain(|&state| !table.rows[state].is_eager());
        let unfinished = trail.iter().enumerate().find_map(|(at, &state)| {
            let mut needed = kernels.sort(state).0;
            needed.retain(|item| !kernels.nullable.all(item.rest()));
            (!needed.is_empty()).then_some((at, needed))
        });
        let Some((at, needed)) = unfinished.filter(|(at, _)| seen.insert(trail[*at])) else {
            continue;
        };
        let mut narrow = |state: StateId, items: &[Item<'_>]| {
            claim.is_broad = false;
            claim.states.extend(at_the_same_point(kernels, state, items));
        };
        if needed.iter().all(|item| item.rule.lhs != NonterminalId::ACCEPT) {
            narrow(trail[at], &needed);
            continue;
        }
        // The example is a whole sentence, which could as well stand inside another.
        let longest = |&state: &StateId| {
            let mut items = kernels.items(state);
            let most = items.iter().map(|item| item.dot).max().filter(|&most| most > 1)?;
            items.retain(|item| item.dot == most);
            Some((state, items))
        };
        let goes_on = |&&state: &&StateId| {
            kernels.items(state).into_iter().any(|item| kernels.is_left_recursive(item))
        };
        match (trail[..at].iter().find_map(longest), trail[..=at].iter().rfind(goes_on)) {
            (Some((innermost, items)), _) => narrow(innermost, &items),
            (None, Some(&outermost)) => {
                let is_alike =
                    |&id: &StateId| table.symbol_into(id) == table.symbol_into(outermost);
                claim.states.extend(table.rows.ids().filter(is_alike));
            }
            (None, None) => narrow(trail[at], &needed),
        }
    }
}

/// A point of a written alternative, whichever of its optional parts came before.
fn point(item: Item<'_>) -> (NonterminalId, Span, &[Symbol]) {
    (item.rule.lhs, item.rule.span, item.rest())
}

/// After an inlined token, such as one operator of several, it must be the same token.
fn at_the_same_point(kernels: &Kernels<'_>, state: StateId, own: &[Item<'_>]) -> Vec<StateId> {
    let token_before = |state| kernels.table.symbol_into(state).and_then(Symbol::token);
    let is_inlined =
        own.iter().any(|item| item.rule.inlined.iter().any(|it| it.position + 1 == item.dot));
    let is_alike = |&other: &StateId| {
        let items = kernels.items(other);
        (!is_inlined || token_before(other) == token_before(state))
            && own.iter().all(|&item| items.iter().any(|&one| point(one) == point(item)))
    };
    kernels.table.rows.ids().filter(is_alike).collect()
}
