//! Reductions and a token go in; a stack on which the token can follow each of them comes out,
//! and the trees that go with that stack.
//!
//! A state's items hold for every stack that leads to it, but its lookaheads hold only for some.

use super::frontier::Frontier;
use super::graph::{Graph, SetId};
use super::shortest::{Leads, Shortest};
use crate::grammar::{NonterminalId, Symbol, TokenId};
use crate::lr::{ItemId, StateId};

const MOST_STEPS: usize = 20_000;

/// The cheapest stack that ends in one of `states`, and on which `token` can follow the rules
/// of all these items.
pub(super) fn stack_for(
    graph: &mut Graph,
    shortest: &Shortest,
    states: SetId,
    items: Vec<ItemId>,
    token: TokenId,
) -> Option<Vec<StateId>> {
    let subject = shortest.subject;
    let limit = graph.steps() + MOST_STEPS;
    // A place is the states at the left end, and the items that still wait for the token.
    let mut frontier = Frontier::new();
    frontier.push(None, None, (states, items), 0, 0);
    while frontier.steps() + graph.steps() < limit {
        let (visit, (states, mut waiting)) = frontier.pop()?;
        if waiting.is_empty() {
            let passed: Vec<Symbol> = frontier.moves(visit).into_iter().flatten().collect();
            let mut stack = graph.stack_to(graph.nearest(states));
            return graph.retrace(&mut stack, &passed).map(|()| stack);
        }
        let Some(at) = waiting.iter().position(|&item| subject.table.items.dot(item) == 0) else {
            let (symbol, states) = graph.before(states);
            let place = (states, waiting.iter().map(|item| item.retreated()).collect());
            let estimate = graph.distance(graph.nearest(states));
            frontier.push(Some(visit), Some(symbol), place, shortest.cost(symbol), estimate);
            continue;
        };
        let lhs = subject.lhs(waiting.remove(at));
        for &(parent, states) in graph.parents(states, lhs).iter() {
            let rest = subject.rest(parent.advanced());
            let mut waiting = waiting.clone();
            if !subject.begins_like(rest, Symbol::Token(token)) {
                if !subject.nullable.all(rest) {
                    continue;
                }
                waiting.push(parent);
            }
            let price = shortest.cost_after(parent.advanced());
            let estimate = graph.distance(graph.nearest(states));
            frontier.push(Some(visit), None, (states, waiting), price, estimate);
        }
    }
    None
}

/// The cheapest spine from one of `items`, on top of `stack`, up to `$accept`. With `leads`,
/// their token must be able to come first after the item's rule.
pub(super) fn spine_on(
    shortest: &Shortest,
    stack: &[StateId],
    items: &[ItemId],
    leads: Option<&Leads>,
) -> Option<Vec<ItemId>> {
    let subject = shortest.subject;
    // A place is a nonterminal, the depth at which it starts, and whether the token is owed.
    let place = |item, depth: usize, is_owed| {
        (subject.lhs(item), depth - subject.table.items.dot(item), is_owed)
    };
    let mut frontier = Frontier::new();
    for &item in items {
        let place = place(item, stack.len() - 1, leads.is_some());
        frontier.push(None, item, place, shortest.cost_after(item), 0);
    }
    loop {
        let (visit, (lhs, depth, is_owed)) = frontier.pop()?;
        if lhs == NonterminalId::ACCEPT && !is_owed {
            return Some(frontier.moves(visit));
        }
        let target = subject.table.rows[stack[depth]].state.goto(lhs);
        for &after in target.map_or(&[][..], |target| subject.kernel(target)) {
            let (parent, rest) = (after.retreated(), subject.rest(after));
            let mut push = |is_owed, extra| {
                let price = 1 + shortest.cost_after(after) + extra;
                frontier.push(Some(visit), parent, place(parent, depth, is_owed), price, 0);
            };
            if !is_owed || subject.nullable.all(rest) {
                push(is_owed, 0);
            }
            if is_owed && let Some((extra, _)) = shortest.leader(rest, leads?) {
                push(false, extra);
            }
        }
    }
}
