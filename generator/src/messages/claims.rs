//! The examples of `%message` go in; the states and the token that each one claims come out.
//!
//! An example is run up to its last token. What it has parsed is then reduced as far as the
//! innermost rule that has taken more than one symbol, or that cannot end there. Every state that is
//! at the same point of that rule has the same kind of error, whatever lies around it.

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
    let rows = &kernels.table.rows;
    let is_settled = |&state: &StateId| {
        rows[state].reduces.is_empty() || kernels.items(state).iter().any(|item| item.dot > 1)
    };
    let mut seen = BitSet::new();
    for token in kernels.grammar.tokens.ids().filter(|&token| token != TokenId::ERROR) {
        let mut trail = feed(kernels, &mut stack.to_vec(), token).unwrap_or_default();
        trail.retain(|&state| !rows[state].is_eager());
        let Some(at) = trail.iter().position(is_settled).filter(|&at| seen.insert(trail[at]))
        else {
            continue;
        };
        // A whole sentence could as well stand inside another, as what can go on from it does.
        let goes_on = |&&state: &&StateId| {
            kernels.items(state).into_iter().any(|item| kernels.is_left_recursive(item))
        };
        let is_whole =
            kernels.items(trail[at]).iter().any(|it| it.rule.lhs == NonterminalId::ACCEPT);
        match trail[..=at].iter().rfind(goes_on).filter(|_| is_whole) {
            Some(&outermost) => {
                let symbol = kernels.table.symbol_into(outermost);
                claim
                    .states
                    .extend(rows.ids().filter(|&id| kernels.table.symbol_into(id) == symbol));
            }
            None => {
                claim.is_broad = false;
                claim.states.extend(at_the_same_point(kernels, trail[at]));
            }
        }
    }
}

/// A point of a written alternative, whichever of its optional parts came before.
type Point<'g> = (NonterminalId, Span, &'g [Symbol]);

fn at_the_same_point(kernels: &Kernels<'_>, state: StateId) -> Vec<StateId> {
    fn point(item: Item<'_>) -> Point<'_> {
        (item.rule.lhs, item.rule.span, item.rest())
    }
    let mut own = kernels.items(state);
    let rank = |item: &Item<'_>| (item.dot, !kernels.is_left_recursive(*item));
    let highest = own.iter().map(rank).max();
    own.retain(|item| Some(rank(item)) == highest);
    let symbol = kernels.table.symbol_into(state);
    let is_alike = |&other: &StateId| {
        kernels.table.symbol_into(other) == symbol && {
            let items = kernels.items(other);
            own.iter().all(|&item| items.iter().any(|&one| point(one) == point(item)))
        }
    };
    kernels.table.rows.ids().filter(is_alike).collect()
}
