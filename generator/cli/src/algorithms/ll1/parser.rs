//! A predictive table and a sentence go in; the rules of its leftmost derivation come out.

use anoa::internals::analysis::TokenSet;
use anoa::internals::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};

use super::table::PredictiveTable;
use crate::algorithms::refusal::{MOST_RULES_APPLIED, Refusal, fallback};
use crate::notation::names::cited;
use crate::notation::trace::Trace;

pub(crate) struct PredictiveParser<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) table: &'a PredictiveTable,
    pub(crate) start: NonterminalId,
}

#[derive(Clone, Copy)]
enum Move {
    Expand(RuleId),
    Match(TokenId),
    Accept,
    Error,
}

/// The stack, with its top last, and how many tokens have been matched.
struct Configuration {
    stack: Vec<Symbol>,
    at: usize,
}

impl PredictiveParser<'_> {
    pub(crate) fn parse(&self, tokens: &[TokenId]) -> Result<Vec<RuleId>, Refusal> {
        let mut expansions = Vec::new();
        for (at, step) in self.moves(tokens) {
            match step {
                Move::Expand(rule) => expansions.push(rule),
                Move::Match(_) => {}
                Move::Accept => return Ok(expansions),
                Move::Error => {
                    return Err(Refusal::Syntax { at, expected: self.expected(tokens, at) });
                }
            }
        }
        Err(Refusal::TooMuchWork)
    }

    pub(crate) fn trace(&self, tokens: &[TokenId]) -> Trace {
        let mut trace = Trace::default();
        self.initial().stack.into_iter().for_each(|symbol| trace.push(None, Some(symbol)));
        for (at, step) in self.moves(tokens) {
            let (action, pushed) = match step {
                Move::Expand(rule) => (
                    format!("expand by {}", cited(self.grammar, rule)),
                    &*self.grammar.rules[rule].rhs,
                ),
                Move::Match(token) => {
                    (format!("match {}", self.grammar.tokens[token].name), &[][..])
                }
                Move::Accept => ("accept".to_owned(), &[][..]),
                Move::Error => ("error".to_owned(), &[][..]),
            };
            trace.record(at, None, action);
            trace.pop(1);
            pushed.iter().rev().for_each(|&symbol| trace.push(None, Some(symbol)));
        }
        trace
    }

    fn initial(&self) -> Configuration {
        Configuration {
            stack: vec![Symbol::Token(TokenId::END), Symbol::Nonterminal(self.start)],
            at: 0,
        }
    }

    /// Each move and where in the input it is made, up to an accept, an error or the limit.
    fn moves(&self, tokens: &[TokenId]) -> impl Iterator<Item = (usize, Move)> {
        let mut now = self.initial();
        let moves = std::iter::from_fn(move || Some((now.at, self.step(&mut now, tokens)?)));
        moves.take(MOST_RULES_APPLIED + tokens.len())
    }

    fn step(&self, now: &mut Configuration, tokens: &[TokenId]) -> Option<Move> {
        let token = tokens.get(now.at).copied().unwrap_or(TokenId::END);
        let top = now.stack.pop()?;
        let on = |token| match top {
            Symbol::Nonterminal(nonterminal) => {
                self.table.rule(nonterminal, token).map(Move::Expand)
            }
            Symbol::Token(wanted) if wanted != token => None,
            Symbol::Token(_) if now.stack.is_empty() => Some(Move::Accept),
            Symbol::Token(_) => Some(Move::Match(token)),
        };
        let step = on(token).or_else(|| on(fallback(self.grammar, token)?)).unwrap_or(Move::Error);
        match step {
            Move::Expand(rule) => now.stack.extend(self.grammar.rules[rule].rhs.iter().rev()),
            Move::Match(_) => now.at += usize::from(token != TokenId::END),
            Move::Accept | Move::Error => now.stack.clear(),
        }
        Some(step)
    }

    /// FIRST of the stack as it was after the last match, before any rule that came to nothing.
    fn expected(&self, tokens: &[TokenId], at: usize) -> TokenSet {
        let mut now = self.initial();
        while now.at < at {
            self.step(&mut now, tokens);
        }
        now.stack.reverse();
        self.table.sets.first_of(&now.stack)
    }
}
