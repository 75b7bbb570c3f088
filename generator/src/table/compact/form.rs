//! The form of table that compaction works on: a shift or goto may lead straight to a reduction,
//! and a row may have a default.

use std::rc::Rc;

use crate::analysis::TokenSet;
use crate::containers::{Id, IdVec, define_id};
use crate::grammar::{Grammar, Mark, NonterminalId, Routine, RuleId, Symbol, TokenId};
use crate::lr::{StateId, find};
use crate::table::full::Table;

define_id! {
    /// A reduction. At first, that of each rule has the rule's number.
    ReductionId
}

#[derive(Clone, Debug)]
pub struct Compact {
    pub rows: IdVec<StateId, CompactRow>,
    pub reductions: IdVec<ReductionId, Reduction>,
    /// Where the shift of a keyword leads, in every row that has borrowed it.
    pub(in crate::table) keyword_targets: IdVec<TokenId, Option<Target>>,
}

#[derive(Clone, Debug)]
pub struct CompactRow {
    /// Its number in the full table, and the symbol that leads to it.
    pub original: StateId,
    pub symbol: Option<Symbol>,
    pub shifts: Vec<(TokenId, Target)>,
    /// The keywords that it shifts as the token that they fall back to. They are not in `shifts`.
    pub(in crate::table) borrowed: Vec<Rc<TokenSet>>,
    pub reduces: Vec<(ReductionId, Rc<TokenSet>)>,
    pub accepts: bool,
    pub forbidden: TokenSet,
    /// The reduction that is to become the default.
    pub(super) most_frequent: Option<ReductionId>,
    pub default: Option<ReductionId>,
    is_eager: bool,
    pub gotos: Vec<(NonterminalId, Target)>,
}

/// Where a shift or a goto leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    State(StateId),
    /// To a state that was removed, whose only action was this.
    Reduce(ReductionId),
}

/// A cell of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Shift(Target),
    Reduce(ReductionId),
    Accept,
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct Reduction {
    pub length: usize,
    /// For a fallback, a nonterminal past the grammar's own, whose gotos are its token's shifts.
    pub lhs: NonterminalId,
    pub work: Work,
}

/// What a reduction stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    Rule(RuleId),
    /// To turn a keyword into the token that it falls back to: an index into the fallbacks.
    Fallback(usize),
}

impl Reduction {
    pub fn routine<'g>(&self, grammar: &'g Grammar) -> &'g Routine {
        match self.work {
            Work::Rule(rule) => &grammar.rules[rule].routine,
            Work::Fallback(index) => &grammar.fallbacks[index].routine,
        }
    }

    pub fn marks<'g>(&self, grammar: &'g Grammar) -> &'g [(usize, Mark)] {
        match self.work {
            Work::Rule(rule) => &grammar.rules[rule].marks,
            Work::Fallback(_) => &[],
        }
    }

    /// Whether it changes neither the values nor a tree, where a keyword changes its kind.
    pub(super) fn is_idle(&self, grammar: &Grammar) -> bool {
        let changes_kind =
            grammar.settings.tree.is_some() && matches!(self.work, Work::Fallback(_));
        !changes_kind && self.marks(grammar).is_empty() && self.routine(grammar).is_idle()
    }
}

impl Compact {
    /// The full table in this form, not yet any smaller. A keyword that is shifted as another
    /// token is a shift-reduce from the start: its reduction makes that token's value.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let rules = grammar.rules.enumerate();
        let mut reductions: IdVec<ReductionId, _> = rules
            .map(|(id, rule)| Reduction {
                length: rule.rhs.len(),
                lhs: rule.lhs,
                work: Work::Rule(id),
            })
            .collect();
        let mut converting = grammar.tokens.map(|_| None);
        for (index, fallback) in grammar.fallbacks.iter().enumerate() {
            let lhs = NonterminalId::new(grammar.nonterminals.len() + fallback.token.index());
            converting[fallback.keyword] =
                Some(reductions.push(Reduction { length: 1, lhs, work: Work::Fallback(index) }));
        }

        let mut rows = IdVec::default();
        for (original, row) in table.rows.enumerate() {
            let mut gotos: Vec<_> =
                row.state.gotos.iter().map(|&(lhs, to)| (lhs, Target::State(to))).collect();
            for (keywords, to) in &row.borrowed {
                let reduction = keywords.iter().next().and_then(|keyword| converting[keyword]);
                gotos.extend(reduction.map(|id| (reductions[id].lhs, Target::State(*to))));
            }
            if !row.borrowed.is_empty() {
                gotos.sort_by_key(|goto| goto.0);
            }
            rows.push(CompactRow {
                original,
                symbol: table.symbol_into(original),
                shifts: row
                    .state
                    .shifts
                    .iter()
                    .map(|&(token, to)| (token, Target::State(to)))
                    .collect(),
                borrowed: row.borrowed.iter().map(|(keywords, _)| Rc::clone(keywords)).collect(),
                reduces: row
                    .reduces
                    .iter()
                    .map(|(rule, tokens)| (ReductionId(rule.0), Rc::clone(tokens)))
                    .collect(),
                accepts: row.accepts,
                forbidden: row.forbidden.clone(),
                most_frequent: row.default_reduction().map(|rule| ReductionId(rule.0)),
                default: None,
                is_eager: row.is_eager(),
                gotos,
            });
        }
        let keyword_targets = converting.map(|reduction| reduction.map(Target::Reduce));
        Self { rows, reductions, keyword_targets }
    }

    /// The cells of a row of ACTION that are not the default, by token.
    pub fn entries(&self, row: &CompactRow) -> Vec<(TokenId, Entry)> {
        let mut entries = Vec::with_capacity(row.shifts.len());
        for &(token, target) in &row.shifts {
            entries.push((token, Entry::Shift(target)));
        }
        for keywords in &row.borrowed {
            for keyword in keywords.iter() {
                if let Some(target) = self.keyword_targets[keyword] {
                    entries.push((keyword, Entry::Shift(target)));
                }
            }
        }
        for (reduction, tokens) in &row.reduces {
            entries.extend(tokens.iter().map(|token| (token, Entry::Reduce(*reduction))));
        }
        entries.extend(row.accepts.then_some((TokenId::END, Entry::Accept)));
        if row.default.is_some() {
            entries.extend(row.forbidden.iter().map(|token| (token, Entry::Error)));
        }
        if entries.len() > row.shifts.len() {
            entries.sort_by_key(|entry| entry.0);
        }
        entries
    }

    /// The cell of ACTION for one token.
    pub fn entry(&self, row: &CompactRow, token: TokenId) -> Entry {
        let is_borrowed = row.borrowed.iter().any(|keywords| keywords.contains(token));
        let own = find(&row.shifts, token).map(|at| row.shifts[at].1);
        let shift = if is_borrowed { self.keyword_targets[token] } else { own };
        match (shift, row.reduces.iter().find(|reduce| reduce.1.contains(token))) {
            (Some(target), _) => Entry::Shift(target),
            (_, Some(&(reduction, _))) => Entry::Reduce(reduction),
            _ if row.accepts && token == TokenId::END => Entry::Accept,
            _ if row.forbidden.contains(token) => Entry::Error,
            _ => row.default_entry(),
        }
    }

    /// Puts `change(target)` in place of the target of every shift and goto.
    pub(super) fn retarget(&mut self, change: impl Fn(Target) -> Target) {
        self.rows.iter_mut().for_each(|row| row.retarget(&change));
        self.keyword_targets.iter_mut().flatten().for_each(|target| *target = change(*target));
    }

    /// Makes each borrowed shift one of the row's own, which may then lead elsewhere than in others.
    pub(super) fn spell_out_borrowed(&mut self) {
        for row in self.rows.iter_mut() {
            for keywords in std::mem::take(&mut row.borrowed) {
                let shift = |keyword| Some((keyword, self.keyword_targets[keyword]?));
                row.shifts.extend(keywords.iter().filter_map(shift));
            }
            row.shifts.sort_by_key(|shift| shift.0);
        }
    }
}

impl CompactRow {
    pub fn default_entry(&self) -> Entry {
        self.default.map_or(Entry::Error, Entry::Reduce)
    }

    /// The reduction that is the row's only action, which it takes without asking for a token.
    pub fn only_reduction(&self) -> Option<ReductionId> {
        self.default.or(self.reduces.first().map(|reduce| reduce.0)).filter(|_| self.is_eager)
    }

    /// Puts `change(target)` in place of the target of each of its own shifts and gotos.
    pub(super) fn retarget(&mut self, mut change: impl FnMut(Target) -> Target) {
        for shift in &mut self.shifts {
            shift.1 = change(shift.1);
        }
        for goto in &mut self.gotos {
            goto.1 = change(goto.1);
        }
    }
}
