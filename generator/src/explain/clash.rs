//! A table goes in; its conflicts come out as pairs of actions, one for each that `%expect` counts.

use crate::grammar::{RuleId, TokenId};
use crate::lr::StateId;
use crate::table::Table;

/// Two things that a state could do on one token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash {
    pub state: StateId,
    pub token: TokenId,
    /// What yacc's rule prefers: the shift, or an earlier rule.
    pub preferred: Step,
    /// The rule that loses.
    pub rule: RuleId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Shift,
    Reduce(RuleId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    ShiftReduce,
    ReduceReduce,
}

impl Class {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }
}

impl Clash {
    /// A shift clashes with the earliest rule, and that rule with each later one.
    pub fn all(table: &Table) -> Vec<Self> {
        let mut all = Vec::new();
        for (state, row) in table.rows.enumerate() {
            for contest in &row.conflicts {
                let clash = |preferred, rule| Self { state, token: contest.token, preferred, rule };
                let earliest = contest.rules[0];
                all.extend(contest.has_shift.then(|| clash(Step::Shift, earliest)));
                all.extend(
                    contest.rules[1..].iter().map(|&rule| clash(Step::Reduce(earliest), rule)),
                );
            }
        }
        all
    }

    pub fn class(self) -> Class {
        match self.preferred {
            Step::Shift => Class::ShiftReduce,
            Step::Reduce(_) => Class::ReduceReduce,
        }
    }

    pub fn steps(self) -> [Step; 2] {
        [self.preferred, Step::Reduce(self.rule)]
    }

    /// The one or two rules that could be reduced.
    pub fn rules(self) -> impl DoubleEndedIterator<Item = RuleId> {
        self.steps().into_iter().filter_map(|step| match step {
            Step::Shift => None,
            Step::Reduce(rule) => Some(rule),
        })
    }
}
