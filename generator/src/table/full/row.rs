//! A state goes in; it comes out with its contests settled, so with one action for each token.

use std::rc::Rc;

use crate::analysis::TokenSet;
use crate::containers::IdVec;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::lr::{Choice, Contest, Settlement, State, StateId};

#[derive(Clone, Debug)]
pub struct Row {
    /// The state without the shifts that lost to precedence. Its reductions still have all the
    /// lookaheads that the algorithm gave them.
    pub state: State,
    /// The tokens on which each of those reductions is really made.
    pub reduces: Vec<(RuleId, Rc<TokenSet>)>,
    /// Whether it accepts at the end of input.
    pub accepts: bool,
    /// Whether it reduces only on those tokens, and so always asks for one.
    pub is_wary: bool,
    /// Errors that no default reduction may hide.
    pub forbidden: TokenSet,
    /// The keywords that it shifts as the token that they fall back to, by the state that this
    /// leads to. They are not among the state's own shifts.
    pub borrowed: Vec<(Rc<TokenSet>, StateId)>,
    /// What precedence decided, and what it left for yacc's rule.
    pub settlements: Vec<Settlement>,
    pub conflicts: Vec<Contest>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(RuleId),
    Accept,
    Error,
}

impl Row {
    pub(super) fn settled(
        grammar: &Grammar,
        state: State,
        is_final: &IdVec<StateId, bool>,
    ) -> Self {
        let mut row = Self {
            reduces: state.reductions.clone(),
            state,
            accepts: false,
            is_wary: false,
            forbidden: TokenSet::new(),
            borrowed: Vec::new(),
            settlements: Vec::new(),
            conflicts: Vec::new(),
        };
        let mut unshifted = TokenSet::new();
        for mut contest in Contest::all(&row.state) {
            let (token, choice) = (contest.token, contest.settle(grammar, &mut row.settlements));
            for (rule, tokens) in &mut row.reduces {
                if choice != Some(Choice::Reduce(*rule)) && tokens.contains(token) {
                    Rc::make_mut(tokens).remove(token);
                }
            }
            unshifted.extend((choice != Some(Choice::Shift)).then_some(token));
            row.forbidden.extend((choice == Some(Choice::Error)).then_some(token));
            row.conflicts.extend(contest.is_conflict().then_some(contest));
        }
        if !unshifted.is_empty() {
            row.state.shifts.retain(|shift| !unshifted.contains(shift.0));
        }
        // The parser accepts on seeing the end, so the state after it is not needed.
        row.accepts = row.state.shift(TokenId::END).is_some_and(|target| is_final[target]);
        if row.accepts {
            row.state.shifts.remove(0);
        }
        row.reduces.retain(|reduce| !reduce.1.is_empty());
        row
    }

    pub fn action(&self, token: TokenId) -> Action {
        if let Some(target) = self.state.shift(token) {
            return Action::Shift(target);
        }
        if let Some(&(_, target)) = self.borrowed.iter().find(|shift| shift.0.contains(token)) {
            return Action::Shift(target);
        }
        match self.reduces.iter().find(|reduce| reduce.1.contains(token)) {
            Some(&(rule, _)) => Action::Reduce(rule),
            None if self.accepts && token == TokenId::END => Action::Accept,
            None => Action::Error,
        }
    }

    /// The state's own shifts and the borrowed ones, by token.
    pub fn shifts(&self) -> Vec<(TokenId, StateId)> {
        let mut shifts = self.state.shifts.clone();
        for (keywords, target) in &self.borrowed {
            shifts.extend(keywords.iter().map(|keyword| (keyword, *target)));
        }
        shifts.sort();
        shifts
    }

    /// The gotos, then all the shifts.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let gotos = self.state.gotos.iter().map(|&(lhs, to)| (Symbol::Nonterminal(lhs), to));
        gotos.chain(self.shifts().into_iter().map(|(token, to)| (Symbol::Token(token), to)))
    }

    /// The reduction that is made on the most tokens, the earlier rule on a tie. As in Bison, a
    /// state that shifts `error` has none, so that recovery starts there.
    pub fn default_reduction(&self) -> Option<RuleId> {
        let most_frequent =
            self.reduces.iter().min_by_key(|reduce| std::cmp::Reverse(reduce.1.len()));
        let may_have = !self.is_wary && self.state.shift(TokenId::ERROR).is_none();
        most_frequent.filter(|_| may_have).map(|reduce| reduce.0)
    }

    /// Whether its only action is one reduction, which it makes without asking for a token.
    pub fn is_eager(&self) -> bool {
        self.reduces.len() == 1
            && self.state.shifts.is_empty()
            && self.forbidden.is_empty()
            && !(self.accepts || self.is_wary)
    }
}
