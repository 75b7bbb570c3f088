//! A grammar goes in; each message that its syntax errors can have comes out, with a shortest input.
//!
//! What can come next depends only on the state of the canonical LR(1) automaton. So the real parser
//! is given a shortest way to each of those, and then a token that it must refuse.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use anoa::internals::analysis::ShortestDerivations;
use anoa::internals::containers::{Id, IdVec};
use anoa::internals::grammar::{Algorithm, Grammar, Symbol, TokenId};
use anoa::internals::lr::StateId;
use anoa::internals::messages::Messages;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{Packed, Table, compact};

use crate::algorithms::interpreter::{Interpreter, Rejection};

/// With more states than this, the canonical automaton would take minutes.
const MOST_STATES_TO_SPLIT: usize = 2000;
const LONGEST_INPUT: u64 = 1000;

pub struct Catalogue {
    /// In the order of their messages.
    pub entries: Vec<Entry>,
    /// If not, each state was reached in only one of the places where it can stand.
    pub is_complete: bool,
}

pub struct Entry {
    pub message: String,
    /// The index of the start symbol.
    pub start: usize,
    pub input: Vec<TokenId>,
}

impl Catalogue {
    pub fn of(Analysis { grammar, nullable, table, .. }: &Analysis) -> Self {
        let packed = Packed::new(grammar, &compact(grammar, table));
        let messages = Messages::new(grammar, nullable, table, &packed);
        let parser = Interpreter::new(grammar, &packed).with_messages(&messages);
        let mut lister = Lister { grammar, parser, found: BTreeMap::new() };

        let may_split = table.rows.len() <= MOST_STATES_TO_SPLIT;
        let canonical =
            may_split.then(|| Table::new(grammar, nullable, Algorithm::Lr1).ok()).flatten();
        let ways = Ways::new(grammar, canonical.as_ref().unwrap_or(table));
        for (start, prefix) in ways.all() {
            lister.parser.start = start;
            lister.try_after(prefix);
        }
        for start in 0..grammar.starts.len() {
            lister.parser.start = start;
            for message in &grammar.written.messages {
                let example = message.example.iter().map(|&(token, _)| token);
                lister.try_input(example.filter(|&token| token != TokenId::END).collect());
            }
        }
        let is_complete = canonical.is_some() && !ways.is_cut_short;
        Self { entries: lister.found.into_values().collect(), is_complete }
    }
}

struct Lister<'a> {
    grammar: &'a Grammar,
    parser: Interpreter<'a>,
    /// By the message without the token found.
    found: BTreeMap<String, Entry>,
}

impl Lister<'_> {
    /// Where precedence forbids some of `prefix`, the error is earlier.
    fn refusal(&self, prefix: &[TokenId]) -> Option<Rejection> {
        self.parser.parse(&[prefix, &[TokenId::UNKNOWN]].concat()).errors.pop()
    }

    /// The token found changes a message only by a `%message`, or by fitting after a comma.
    fn try_after(&mut self, mut prefix: Vec<TokenId>) {
        let Some(Rejection { at, expected, .. }) = self.refusal(&prefix) else { return };
        prefix.truncate(at);
        let tokens = &self.grammar.tokens;
        let is_comma =
            |&&id: &&TokenId| matches!(&*tokens[id].label.to_lowercase(), "','" | "," | "comma");
        let comma = expected.iter().find(is_comma);
        let after_comma = comma.and_then(|&comma| self.refusal(&[&prefix[..], &[comma]].concat()));
        let after_comma = after_comma.map_or(Vec::new(), |refusal| refusal.expected);

        let used = tokens.ids().filter(|&id| id > TokenId::UNKNOWN && tokens[id].is_used);
        let wrong = [TokenId::END].into_iter().chain(used).chain([TokenId::UNKNOWN]);
        let (with_comma, without): (Vec<_>, Vec<_>) = wrong
            .filter(|token| !expected.contains(token))
            .partition(|&token| token != TokenId::END && after_comma.contains(&token));
        for candidates in [without, with_comma] {
            for token in candidates {
                let last = Some(token).filter(|&token| token != TokenId::END);
                if !self.try_input(prefix.iter().copied().chain(last).collect()) {
                    break;
                }
            }
        }
    }

    /// Notes the input's message, and says whether that is the text of a `%message`.
    fn try_input(&mut self, mut input: Vec<TokenId>) -> bool {
        let Some(Rejection { at, message, .. }) = self.parser.parse(&input).errors.pop() else {
            return false;
        };
        input.truncate(at + 1);
        let is_own = self.grammar.written.messages.iter().any(|own| own.text == message);
        let key = message.rsplit_once(", found ").filter(|_| !is_own).map_or(&*message, |it| it.0);
        if self.found.get(key).is_none_or(|known| input.len() < known.input.len()) {
            self.found.insert(key.to_owned(), Entry { message, start: self.parser.start, input });
        }
        is_own
    }
}

/// A shortest way to each state, by Dijkstra's algorithm.
struct Ways<'g> {
    grammar: &'g Grammar,
    shortest: ShortestDerivations<u64>,
    /// The states in the order of their distances, and the last move to each.
    reached: Vec<StateId>,
    moves: IdVec<StateId, Option<(StateId, Symbol)>>,
    is_cut_short: bool,
}

impl<'g> Ways<'g> {
    fn new(grammar: &'g Grammar, table: &Table) -> Self {
        let length = |token| (token > TokenId::UNKNOWN).then_some(1);
        let shortest = ShortestDerivations::new(grammar, length, u64::saturating_add);
        let (mut reached, mut moves, mut is_cut_short) =
            (Vec::new(), table.rows.map(|_| None), false);
        let mut distances = table.rows.map(|_| u64::MAX);
        let starts = (0..grammar.starts.len()).map(|start| Reverse((0, StateId::new(start))));
        let mut queue: BinaryHeap<Reverse<(u64, StateId)>> = starts.collect();
        while let Some(Reverse((distance, state))) = queue.pop() {
            if distance > distances[state] {
                continue;
            }
            reached.push(state);
            for (symbol, target) in table.rows[state].transitions() {
                let cost =
                    symbol.token().map_or_else(|| shortest.cost(symbol.nonterminal()?), length);
                let further = cost.map_or(u64::MAX, |cost| cost.saturating_add(distance));
                is_cut_short |= cost.is_some() && further > LONGEST_INPUT;
                if further < distances[target] && further <= LONGEST_INPUT {
                    (distances[target], moves[target]) = (further, Some((state, symbol)));
                    queue.push(Reverse((further, target)));
                }
            }
        }
        Self { grammar, shortest, reached, moves, is_cut_short }
    }

    /// The index of a start symbol and the tokens, for each state.
    fn all(&self) -> impl Iterator<Item = (usize, Vec<TokenId>)> {
        self.reached.iter().map(|&(mut state)| {
            let mut pending = Vec::new();
            while let Some((from, symbol)) = self.moves[state] {
                pending.push(symbol);
                state = from;
            }
            let mut tokens = Vec::new();
            while let Some(symbol) = pending.pop() {
                tokens.extend(symbol.token());
                let solid = symbol.nonterminal().filter(|&id| self.shortest.cost(id) > Some(0));
                let rule = solid.and_then(|id| self.shortest.rule(id));
                pending.extend(
                    rule.iter().flat_map(|&rule| self.grammar.rules[rule].rhs.iter().rev()),
                );
            }
            (state.index(), tokens)
        })
    }
}
