//! Settles what a state does on one token: by precedence as Bison does, and then yacc's way.

use std::cmp::Ordering;

use super::automaton::State;
use crate::analysis::TokenSet;
use crate::grammar::{Associativity, Grammar, RuleId, TokenId};

/// The actions that one state has for one token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Contest {
    pub token: TokenId,
    /// To accept is to shift the end.
    pub has_shift: bool,
    /// In ascending order.
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Shift,
    Reduce(RuleId),
    /// By `%nonassoc`.
    Error,
}

/// A conflict between a shift and one rule that precedence decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settlement {
    pub token: TokenId,
    pub rule: RuleId,
    pub choice: Choice,
    /// Whether the two had the same level, so that associativity decided.
    pub by_associativity: bool,
}

impl Contest {
    /// The tokens on which the state has more than one action.
    pub fn all(state: &State) -> Vec<Self> {
        let mut contested = TokenSet::new();
        if state.shifts.len() + state.reductions.len() < 2 || state.reductions.is_empty() {
            return Vec::new();
        }
        let mut taken: TokenSet = state.shifts.iter().map(|shift| shift.0).collect();
        for (_, lookaheads) in &state.reductions {
            contested.union_with(&taken.intersection(lookaheads));
            taken.union_with(lookaheads);
        }
        let contest = |token| Self {
            token,
            has_shift: state.shift(token).is_some(),
            rules: state
                .reductions
                .iter()
                .filter(|one| one.1.contains(token))
                .map(|one| one.0)
                .collect(),
        };
        contested.iter().map(contest).collect()
    }

    /// Takes out the actions that precedence rules out, noting each decision, and gives the one
    /// to take of the rest: the shift, else the earliest rule. More than one left is a conflict.
    pub fn settle(&mut self, grammar: &Grammar, decisions: &mut Vec<Settlement>) -> Option<Choice> {
        let Self { token, has_shift, rules } = self;
        let mut is_forbidden = false;
        rules.retain(|&rule| {
            let Some(decision) = decide(grammar, *token, rule).filter(|_| *has_shift) else {
                return true;
            };
            decisions.push(decision);
            *has_shift = decision.choice == Choice::Shift;
            is_forbidden |= decision.choice == Choice::Error;
            decision.choice == Choice::Reduce(rule)
        });
        match (is_forbidden, *has_shift) {
            (true, _) => Some(Choice::Error),
            (_, true) => Some(Choice::Shift),
            _ => rules.first().copied().map(Choice::Reduce),
        }
    }

    pub fn is_conflict(&self) -> bool {
        usize::from(self.has_shift) + self.rules.len() > 1
    }
}

fn decide(grammar: &Grammar, token: TokenId, rule: RuleId) -> Option<Settlement> {
    let of_token = grammar.tokens[token].precedence?;
    let of_rule = grammar.tokens[grammar.rules[rule].precedence?].precedence?;
    let choice = match (of_token.level.cmp(&of_rule.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Choice::Shift,
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Choice::Reduce(rule),
        (Ordering::Equal, Associativity::None) => Choice::Error,
        (Ordering::Equal, Associativity::Unstated) => return None,
    };
    Some(Settlement { token, rule, choice, by_associativity: of_token.level == of_rule.level })
}
