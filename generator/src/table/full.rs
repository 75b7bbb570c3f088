//! The full table: the automaton with one action for each state and token.

use std::rc::Rc;

use super::{endless, fallback};
use crate::analysis::{Nullable, TokenSet};
use crate::containers::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Algorithm, Grammar, NonterminalId, RuleId, Symbol, TokenId};
use crate::lr::{self, Automaton, Choice, Contest, Items, Settlement, State, StateId};

#[derive(Clone, Debug)]
pub struct Table {
    pub items: Items,
    pub rows: IdVec<StateId, Row>,
    /// The error, if the table can reduce for ever though no nonterminal derives itself.
    pub endless: Option<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// The state without the shifts that lost to precedence. Its reductions still have all the
    /// lookaheads that the algorithm gave them.
    pub state: State,
    /// The tokens on which each of those reductions is really made.
    pub reduces: Vec<(RuleId, Rc<TokenSet>)>,
    /// Whether it accepts at the end of input.
    pub accepts: bool,
    /// Errors that no default reduction may hide.
    pub forbidden: TokenSet,
    /// The keywords that it shifts as the token that they fall back to.
    pub borrowed: TokenSet,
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

impl Table {
    /// The table of a grammar that has no useless rules, unless it is past the limits.
    pub fn new(
        grammar: &Grammar,
        nullable: &Nullable,
        algorithm: Algorithm,
    ) -> Result<Self, Diagnostic> {
        let Automaton { items, states } = lr::build(grammar, nullable, algorithm)?;
        let is_final = states.map(|state| {
            let mut complete = state.reductions.iter().map(|reduction| &grammar.rules[reduction.0]);
            complete.any(|rule| rule.lhs == NonterminalId::ACCEPT)
        });
        let mut rows: IdVec<StateId, Row> =
            states.into_iter().map(|state| Row::settled(grammar, state, &is_final)).collect();
        let mut roots = grammar.starts.len();
        if grammar.settings.keep_unreachable_states {
            rows = without_final_states(rows, &is_final);
            roots = rows.len();
        }
        let mut rows = lr::retain_reachable(rows, roots, |row| &mut row.state);
        rows.iter_mut().for_each(|row| fallback::lend_actions(grammar, row));
        let mut table = Self { items, rows, endless: None };
        table.endless = endless::guard(grammar, nullable, &mut table);
        Ok(table)
    }

    /// The shift/reduce and reduce/reduce conflicts, counted as Bison counts them.
    pub fn conflict_counts(&self) -> (usize, usize) {
        let conflicts = || self.rows.iter().flat_map(|row| &row.conflicts);
        let shift_reduce = conflicts().filter(|conflict| conflict.has_shift).count();
        (shift_reduce, conflicts().map(|conflict| conflict.rules.len() - 1).sum())
    }

    /// The symbol that every transition into the state is on; none for a start state.
    pub fn symbol_into(&self, state: StateId) -> Option<Symbol> {
        let item = self.rows[state].state.kernel[0];
        (self.items.dot(item) > 0).then(|| self.items.next(item.retreated())).flatten()
    }
}

impl Row {
    fn settled(grammar: &Grammar, state: State, is_final: &IdVec<StateId, bool>) -> Self {
        let mut row = Self {
            reduces: state.reductions.clone(),
            state,
            accepts: false,
            forbidden: TokenSet::new(),
            borrowed: TokenSet::new(),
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
        match self.reduces.iter().find(|reduce| reduce.1.contains(token)) {
            Some(&(rule, _)) => Action::Reduce(rule),
            None if self.accepts && token == TokenId::END => Action::Accept,
            None => Action::Error,
        }
    }

    /// The reduction that is made on the most tokens, the earlier rule on a tie. As in Bison, a
    /// state that shifts `error` has none, so that recovery starts there.
    pub fn default_reduction(&self) -> Option<RuleId> {
        let most_frequent =
            self.reduces.iter().min_by_key(|reduce| std::cmp::Reverse(reduce.1.len()));
        most_frequent.filter(|_| self.state.shift(TokenId::ERROR).is_none()).map(|reduce| reduce.0)
    }
}

/// No transition leads to a final state by now, so each later state only moves down.
fn without_final_states(
    rows: IdVec<StateId, Row>,
    is_final: &IdVec<StateId, bool>,
) -> IdVec<StateId, Row> {
    let finals: Vec<StateId> = is_final.ids().filter(|&id| is_final[id]).collect();
    let mut kept: IdVec<StateId, Row> =
        rows.ids().zip(rows).filter(|(id, _)| !is_final[*id]).map(|(_, row)| row).collect();
    for target in kept.iter_mut().flat_map(|row| row.state.targets_mut()) {
        target.0 -= finals.partition_point(|last| last < target) as u32;
    }
    kept
}
