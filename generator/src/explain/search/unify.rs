//! A clash goes in; if the budget allows and there is one, an input with two trees comes out.
//!
//! This is the unifying search of Isradisaikul and Myers, "Finding Counterexamples from Parsing
//! Conflicts". Two derivations start at the two items of the clash and grow outwards. To the left
//! they share the parser's stack. To the right each has symbols that the other has yet to match.
//! The search ends when nothing is left to match and both have become the same nonterminal.

use super::frontier::{Cost, Frontier, Visit};
use super::graph::{Graph, SetId};
use super::prefix;
use super::shortest::{Leads, Shortest, TOKEN};
use super::tree::Tree;
use crate::explain::clash::Clash;
use crate::explain::subject::Subject;
use crate::grammar::{RuleId, Symbol};
use crate::lr::ItemId;

/// An example with more unmatched symbols than this would be of no use to a reader.
const MOST_OPEN: usize = 48;
/// Expanding a symbol that both sides agree on seldom leads anywhere.
const NEEDLESS_EXPANSION: Cost = 2 * TOKEN;

/// The greedy price of expanding a symbol with no token to aim at.
const GUESS: Cost = 3 * TOKEN / 2;

#[derive(Clone, Copy)]
pub(super) enum Manner {
    /// Tries short inputs first.
    Thorough,
    /// Tries first what has little left to match, and so gets further in a large grammar.
    Greedy,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    /// The states in which the parser can be at the left end.
    states: SetId,
    /// Each side's outermost item, with its dot at the left end.
    items: [ItemId; 2],
    /// Each side's unmatched symbols, the first one last.
    open: [Vec<Symbol>; 2],
    /// Whether nothing has been matched yet, so that the clash's token must come next.
    owes_token: bool,
}

/// A number in a move is the side that makes it.
#[derive(Clone, Copy)]
enum Move {
    Start([ItemId; 2]),
    /// Both take in one more symbol of the stack.
    Back,
    Climb(usize, ItemId),
    Expand(usize, RuleId),
    Erase(usize),
    Match,
}

struct Search<'s, 'a> {
    subject: &'a Subject<'a>,
    graph: &'s mut Graph<'a>,
    shortest: &'s Shortest<'a>,
    leads: &'s Leads,
    manner: Manner,
    frontier: Frontier<Pair, Move>,
}

/// The two trees, if they are found within `budget`, and the steps that were taken.
pub(super) fn two_trees<'a>(
    graph: &mut Graph<'a>,
    shortest: &Shortest<'a>,
    clash: Clash,
    manner: Manner,
    budget: usize,
) -> (Option<[Tree; 2]>, usize) {
    let earlier = graph.steps();
    let leads = &shortest.leads(clash.token);
    let mut search = Search {
        subject: shortest.subject,
        graph,
        shortest,
        leads,
        manner,
        frontier: Frontier::new(),
    };
    let trees = search.run(clash, earlier + budget);
    (trees, search.steps() - earlier)
}

impl Search<'_, '_> {
    fn steps(&self) -> usize {
        self.frontier.steps() + self.graph.steps()
    }

    fn run(&mut self, clash: Clash, limit: usize) -> Option<[Tree; 2]> {
        let subject = self.subject;
        let states = self.graph.only(clash.state)?;
        let [preferred, other] = clash.steps().map(|step| subject.items_for(clash, step));
        for item in preferred {
            let items = [item, other[0]];
            let open = items.map(|item| subject.rest(item).iter().rev().copied().collect());
            self.push(None, Move::Start(items), Pair { states, items, open, owes_token: true }, 0);
        }
        while self.steps() < limit {
            let (visit, pair) = self.frontier.pop()?;
            let [a, b] = pair.items;
            let is_whole = |item| subject.table.items.dot(item) == 0;
            if let (Some(&first), Some(&second)) = (pair.open[0].last(), pair.open[1].last()) {
                self.work_rightwards(visit, &pair, [first, second]);
            } else if pair.open.iter().any(|open| !open.is_empty())
                || !(is_whole(a) && is_whole(b) && subject.lhs(a) == subject.lhs(b))
            {
                self.work_leftwards(visit, &pair);
            } else if let Some(trees) = self.finish(visit, &pair) {
                return Some(trees);
            }
        }
        None
    }

    fn push(&mut self, from: Option<Visit>, by: Move, pair: Pair, price: Cost) {
        if pair.open[0].len().max(pair.open[1].len()) > MOST_OPEN {
            return;
        }
        let shortest = self.shortest;
        let left = shortest.cost_before(pair.items[0]).max(shortest.cost_before(pair.items[1]));
        let cost = |side: usize| pair.open[side].iter().map(|&symbol| shortest.cost(symbol)).sum();
        let (a, b): (Cost, Cost) = (cost(0), cost(1));
        let right = match self.manner {
            Manner::Thorough => a.max(b),
            Manner::Greedy => 2 * a.max(b) + a.min(b) / 2,
        };
        self.frontier.push(from, by, pair, price, left + right);
    }

    /// Whether `symbols` could stand first on this side, for all that the other side says.
    fn fits(&self, pair: &Pair, side: usize, symbols: &[Symbol]) -> bool {
        let subject = self.subject;
        let wanted = match pair.open[1 - side].last() {
            _ if pair.owes_token => Symbol::Token(self.leads.token),
            Some(&other) if !subject.nullable.symbol(other) => other,
            _ => return true,
        };
        subject.begins_like(symbols, wanted) || subject.nullable.all(symbols)
    }

    /// Both sides have unmatched symbols, and `heads` are the first.
    fn work_rightwards(&mut self, visit: Visit, pair: &Pair, heads: [Symbol; 2]) {
        let agree = heads[0] == heads[1];
        let price = match pair.owes_token {
            true => self.leads.cost(heads[0]),
            false => Some(self.shortest.cost(heads[0])),
        };
        if agree && let Some(price) = price {
            let mut next = Pair { owes_token: false, ..pair.clone() };
            next.open.iter_mut().for_each(|open| open.truncate(open.len() - 1));
            self.push(Some(visit), Move::Match, next, price);
        }
        let is_guess = !pair.owes_token && heads.iter().all(|head| head.nonterminal().is_some());
        let price = match self.manner {
            _ if agree => NEEDLESS_EXPANSION,
            Manner::Greedy if is_guess => GUESS,
            _ => 1,
        };
        let grammar = self.subject.grammar;
        for (side, head) in heads.into_iter().enumerate() {
            self.erase(visit, pair, side);
            let Symbol::Nonterminal(nonterminal) = head else { continue };
            for &rule in &grammar.nonterminals[nonterminal].rules {
                let rhs = &grammar.rules[rule].rhs;
                if !rhs.is_empty() && self.fits(pair, side, rhs) {
                    let mut next = pair.clone();
                    next.open[side].pop();
                    next.open[side].extend(rhs.iter().rev());
                    self.push(Some(visit), Move::Expand(side, rule), next, price);
                }
            }
        }
    }

    fn erase(&mut self, visit: Visit, pair: &Pair, side: usize) {
        if pair.open[side].last().is_some_and(|&head| self.subject.nullable.symbol(head)) {
            let mut next = pair.clone();
            next.open[side].pop();
            self.push(Some(visit), Move::Erase(side), next, 1);
        }
    }

    /// A side has nothing to match with, and gets more only from a rule around it.
    fn work_leftwards(&mut self, visit: Visit, pair: &Pair) {
        (0..2).for_each(|side| self.erase(visit, pair, side));
        let is_whole = pair.items.map(|item| self.subject.table.items.dot(item) == 0);
        if is_whole == [false, false] {
            let (symbol, states) = self.graph.before(pair.states);
            let next = Pair { states, items: pair.items.map(ItemId::retreated), ..pair.clone() };
            self.push(Some(visit), Move::Back, next, self.shortest.cost(symbol));
        }
        for side in 0..2 {
            // A side with symbols of its own climbs only to let the other one go further back.
            if is_whole[side] && (pair.open[side].is_empty() || !is_whole[1 - side]) {
                self.climb(visit, pair, side);
            }
        }
    }

    fn climb(&mut self, visit: Visit, pair: &Pair, side: usize) {
        let subject = self.subject;
        let parents = self.graph.parents(pair.states, subject.lhs(pair.items[side]));
        // With nothing to go by, only the first side guesses what follows, and the other fits in.
        let waits = side == 1
            && !pair.owes_token
            && pair.open.iter().all(Vec::is_empty)
            && subject.table.items.dot(pair.items[0]) == 0;
        for &(parent, states) in parents.iter() {
            let rest = subject.rest(parent.advanced());
            let fits = if waits { subject.nullable.all(rest) } else { self.fits(pair, side, rest) };
            if fits || !pair.open[side].is_empty() {
                let mut next = Pair { states, ..pair.clone() };
                next.items[side] = parent;
                next.open[side].splice(..0, rest.iter().rev().copied());
                self.push(Some(visit), Move::Climb(side, parent), next, 1);
            }
        }
    }

    /// Puts the ambiguous nonterminal in a sentence, unless the token is owed and cannot follow it.
    fn finish(&mut self, visit: Visit, pair: &Pair) -> Option<[Tree; 2]> {
        let waiting = Vec::from_iter(pair.owes_token.then_some(pair.items[0]));
        let stack =
            prefix::stack_for(self.graph, self.shortest, pair.states, waiting, self.leads.token)?;
        let owed = pair.owes_token.then_some(self.leads);
        let spine = prefix::spine_on(self.shortest, &stack, &pair.items[..1], owed)?;
        let moves = self.frontier.moves(visit);
        let [first, second] = [0, 1].map(|side| {
            let mut tree = self.replay(&moves, side)?;
            tree.ambiguous = Some(tree.spine.len() - 1);
            spine[1..].iter().for_each(|&item| tree.climb(self.subject, item));
            if pair.owes_token {
                tree.lead_open(self.shortest, self.leads)?;
            }
            Some(tree)
        });
        Some([first?, second?])
    }

    fn replay(&self, moves: &[Move], side: usize) -> Option<Tree> {
        let subject = self.subject;
        let &Move::Start(items) = moves.first()? else { return None };
        let mut tree = Tree::new(subject, items[side]);
        let mut first_match = None;
        for &one in moves {
            match one {
                Move::Climb(mover, item) if mover == side => tree.climb(subject, item),
                Move::Expand(mover, rule) if mover == side => tree.expand(subject, rule),
                Move::Erase(mover) if mover == side => tree.erase(),
                Move::Match => first_match = first_match.or(tree.close()),
                _ => {}
            }
        }
        if let Some(node) = first_match {
            tree.lead(subject, node, self.leads);
        }
        Some(tree)
    }
}
