//! Clashes of one kind go in; the first change to the grammar that removes them comes out.
//!
//! Each candidate is tried on a copy of the grammar, for as long as the budget lasts.

use std::collections::HashSet;

use indexmap::IndexSet;

use super::cause::Kind;
use super::edit::{Edit, apply, is_action, siblings};
use super::levels;
use crate::analysis::{Nullable, cycles};
use crate::explain::clash::{Clash, Class};
use crate::explain::subject::Subject;
use crate::grammar::{Algorithm, Grammar, NonterminalId, Origin, RuleId, Symbol};
use crate::table::{Row, Table};

/// The transitions of all the tables that may be built to try fixes.
const TRANSITIONS: usize = 2_000_000;
/// The rules and symbols of all the copies of the grammar. After that there is only advice.
const COPIED: usize = 2_000_000;
/// Splitting states takes about so many times as long as LALR(1).
const SPLITTING: usize = 4;

#[derive(Debug)]
pub struct Fix {
    pub edits: Vec<Edit>,
    /// Whether it is known to remove the conflicts and make no others. If not, trying it would
    /// have taken too long.
    pub is_checked: bool,
}

pub(super) struct Checker<'a> {
    subject: &'a Subject<'a>,
    conflicts: usize,
    tables_left: usize,
    copies_left: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn new(subject: &'a Subject<'a>) -> Self {
        let Subject { grammar, table, algorithm, .. } = subject;
        let size: usize = table.rows.iter().map(|row| 1 + transition_count(row)).sum();
        let effort =
            if matches!(algorithm, Algorithm::Ielr | Algorithm::Lr1) { SPLITTING } else { 1 };
        let (shift_reduce, reduce_reduce) = table.conflict_counts();
        Self {
            subject,
            conflicts: shift_reduce + reduce_reduce,
            tables_left: TRANSITIONS / (size * effort),
            copies_left: COPIED
                / (grammar.rules.len() + grammar.tokens.len() + grammar.nonterminals.len()),
        }
    }

    pub(super) fn fix(&mut self, kind: Kind, clashes: &[Clash]) -> Option<Fix> {
        if let Kind::Artefact(algorithm) = kind {
            return Some(Fix { edits: vec![Edit::Algorithm(algorithm)], is_checked: true });
        }
        if self.copies_left == 0 {
            return None;
        }
        candidates(self.subject, kind, clashes).into_iter().find_map(|edits| {
            self.copies_left = self.copies_left.checked_sub(1)?;
            let edited = apply(self.subject.grammar, &edits)?;
            let (works, is_checked) = if edits.iter().all(Edit::only_ranks) {
                (self.is_settled(&edited, clashes), true)
            } else if self.tables_left > 0 {
                self.tables_left -= 1;
                (self.is_removed(&edited, clashes), true)
            } else {
                (true, false)
            };
            works.then_some(Fix { edits, is_checked })
        })
    }

    /// Precedence changes no lookahead, so it is enough to hold the contests again.
    fn is_settled(&self, edited: &Grammar, clashes: &[Clash]) -> bool {
        clashes.iter().all(|clash| {
            let conflicts = &self.subject.table.rows[clash.state].conflicts;
            conflicts.iter().filter(|contest| contest.token == clash.token).all(|contest| {
                let mut contest = contest.clone();
                contest.settle(edited, &mut Vec::new());
                !(contest.has_shift && contest.rules.contains(&clash.rule))
            })
        })
    }

    /// An edit may only move a conflict to another rule, so the total must fall too.
    fn is_removed(&self, edited: &Grammar, clashes: &[Clash]) -> bool {
        let nullable = Nullable::new(edited);
        let Ok(table) = Table::new(edited, &nullable, self.subject.algorithm) else {
            return false;
        };

        let as_written = |grammar: &Grammar, clash: &Clash| {
            (clash.token, clash.rules().map(|rule| grammar.rules[rule].span).collect::<Vec<_>>())
        };
        let old: HashSet<_> =
            clashes.iter().map(|clash| as_written(self.subject.grammar, clash)).collect();
        let new = Clash::all(&table);
        table.endless.is_none()
            && cycles(edited, &nullable).is_empty()
            && new.len() + clashes.len() <= self.conflicts
            && !new.iter().any(|clash| old.contains(&as_written(edited, clash)))
    }
}

fn transition_count(row: &Row) -> usize {
    let borrowed: usize = row.borrowed.iter().map(|(keywords, _)| keywords.len()).sum();
    row.state.shifts.len() + borrowed + row.state.gotos.len()
}

/// What may be a fix, the smallest change first.
fn candidates(subject: &Subject, kind: Kind, clashes: &[Clash]) -> Vec<Vec<Edit>> {
    let grammar = subject.grammar;
    let rules: IndexSet<RuleId> = clashes.iter().flat_map(|clash| clash.rules()).collect();
    let origin = |rule: RuleId| grammar.nonterminals[grammar.rules[rule].lhs].origin;
    let reduced = |wanted: Origin| -> IndexSet<NonterminalId> {
        rules
            .iter()
            .filter(|&&rule| origin(rule) == wanted)
            .map(|&rule| grammar.rules[rule].lhs)
            .collect()
    };
    match kind {
        Kind::MissingPrecedence => [true, false]
            .into_iter()
            .filter_map(|may_inline| levels::for_operators(subject, clashes, may_inline))
            .collect(),
        Kind::DanglingElse | Kind::Ambiguity if clashes[0].class() == Class::ShiftReduce => {
            Vec::from_iter(levels::for_shift(grammar, clashes))
        }
        Kind::IdenticalAlternatives => (clashes[0].rules().rev())
            .filter(|&rule| origin(rule) == Origin::Written && siblings(grammar, rule).count() == 1)
            .map(|rule| vec![Edit::Remove(rule)])
            .collect(),
        Kind::EarlyAction => [Edit::DelayAction, Edit::MergeAction]
            .map(|edit| reduced(Origin::MidRule).into_iter().map(edit).collect())
            .into(),
        Kind::EarlyEmptyRule | Kind::Lookahead => {
            let all: Vec<_> =
                reduced(Origin::Written).into_iter().map(|id| in_place(grammar, id)).collect();
            let singly = all.iter().take(2).map(|edit| vec![edit.clone()]);
            singly.chain((all.len() > 1).then(|| all.clone())).collect()
        }
        Kind::DanglingElse | Kind::Ambiguity | Kind::Artefact(_) => Vec::new(),
    }
}

/// The edit that spares the parser from reducing to this nonterminal, or to it as an empty list.
fn in_place(grammar: &Grammar, nonterminal: NonterminalId) -> Edit {
    let itself = [Symbol::Nonterminal(nonterminal)];
    let rules = grammar.nonterminals[nonterminal].rules.iter();
    let sides: Vec<&[Symbol]> = rules.map(|&rule| &grammar.rules[rule].rhs[..]).collect();
    if let [[], longer] | [longer, []] = sides[..]
        && let Some(symbols) = longer.strip_prefix(&itself).or(longer.strip_suffix(&itself))
        && !symbols.iter().any(|&symbol| symbol == itself[0] || is_action(grammar, symbol))
    {
        Edit::Repeat(nonterminal, symbols.to_vec())
    } else if sides.iter().any(|rhs| rhs.contains(&itself[0])) {
        Edit::Optional(nonterminal)
    } else {
        Edit::Inline(nonterminal)
    }
}
