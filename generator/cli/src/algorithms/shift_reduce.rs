//! An LR table and a sentence go in; every step of the textbook's shift-reduce parser comes out.
//!
//! The runtime's driver gives the verdicts, but it keeps no symbols and renumbers the states.

use anoa::internals::grammar::{Grammar, Symbol, TokenId};
use anoa::internals::lr::StateId;
use anoa::internals::table::{Compact, Entry, ReductionId, Target, Work};

use crate::notation::names::cited;
use crate::notation::trace::{Handle, Trace};

/// The table must be one on which a parser always stops.
pub(crate) fn trace(
    grammar: &Grammar,
    table: &Compact,
    start: StateId,
    tokens: &[TokenId],
) -> Trace {
    let mut parser = Parser { grammar, table, states: Vec::new(), at: 0, trace: Trace::default() };
    parser.push(Some(start), None);
    while let Some(&Some(state)) = parser.states.last() {
        let token = tokens.get(parser.at).copied().unwrap_or(TokenId::END);
        match table.entry(&table.rows[state], token) {
            Entry::Shift(Target::State(to)) => {
                parser.record(None, format!("shift {}", table.rows[to].original.0));
                parser.shift(Some(to), token);
            }
            Entry::Shift(Target::Reduce(reduction)) => {
                parser.announce("shift-reduce", reduction, true);
                parser.shift(None, token);
                parser.reduce(reduction);
            }
            Entry::Reduce(reduction) => {
                parser.announce("reduce", reduction, false);
                parser.reduce(reduction);
            }
            last => {
                parser.record(None, if last == Entry::Accept { "accept" } else { "error" }.into());
                break;
            }
        }
    }
    parser.trace
}

struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Compact,
    /// A symbol that a shift-reduce or a goto-reduce is about to take has no state.
    states: Vec<Option<StateId>>,
    at: usize,
    trace: Trace,
}

impl Parser<'_> {
    fn push(&mut self, state: Option<StateId>, symbol: Option<Symbol>) {
        self.states.push(state);
        self.trace.push(state.map(|state| self.table.rows[state].original), symbol);
    }

    fn record(&mut self, handle: Option<Handle>, action: String) {
        self.trace.record(self.at, handle, action);
    }

    /// The end of input stays, however often a rule takes it.
    fn shift(&mut self, state: Option<StateId>, token: TokenId) {
        self.push(state, Some(Symbol::Token(token)));
        self.at += usize::from(token != TokenId::END);
    }

    fn announce(&mut self, verb: &str, reduction: ReductionId, takes_token: bool) {
        let reduction = self.table.reductions[reduction];
        let action = match reduction.work {
            Work::Rule(rule) => format!("{verb} by {}", cited(self.grammar, rule)),
            work => format!("shift as {}", self.grammar.name(self.result(work))),
        };
        let on_stack = reduction.length - usize::from(takes_token);
        self.record(Some(Handle { on_stack, takes_token }), action);
    }

    fn result(&self, work: Work) -> Symbol {
        match work {
            Work::Rule(rule) => Symbol::Nonterminal(self.grammar.rules[rule].lhs),
            Work::Fallback(index) => Symbol::Token(self.grammar.fallbacks[index].token),
        }
    }

    /// Makes the reduction, and the goto-reduces that it leads to.
    fn reduce(&mut self, first: ReductionId) {
        let mut reduction = self.table.reductions[first];
        loop {
            self.states.truncate(self.states.len() - reduction.length);
            self.trace.pop(reduction.length);
            let below = self.states.last().copied().flatten();
            let mut gotos = below.iter().flat_map(|&state| &self.table.rows[state].gotos);
            let goto = gotos.find(|goto| goto.0 == reduction.lhs).expect("a handle has a goto");
            let symbol = Some(self.result(reduction.work));
            match goto.1 {
                Target::State(state) => return self.push(Some(state), symbol),
                Target::Reduce(next) => {
                    self.push(None, symbol);
                    self.announce("goto-reduce", next, false);
                    reduction = self.table.reductions[next];
                }
            }
        }
    }
}
