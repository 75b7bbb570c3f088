//! A grammar goes in; whether it is LL(1), LR(0), SLR(1), LALR(1) and LR(1) comes out.
//!
//! The classes are properties of the bare rules: a conflict counts even if precedence settles it.

use anoa::internals::analysis::Nullable;
use anoa::internals::diagnostic::Diagnostic;
use anoa::internals::grammar::{Algorithm, Grammar, Symbol};
use anoa::internals::lr::{self, Automaton, Contest, State};

use crate::algorithms::ll1::{Conflict, PredictiveTable};
use crate::notation::names::item_text;

pub(crate) struct Class {
    /// Its name in JSON and after `--algorithm`.
    pub(crate) key: &'static str,
    pub(crate) title: &'static str,
    /// Why the grammar is not in it.
    pub(crate) objection: Option<String>,
}

/// The error is for an automaton past the limits.
pub(crate) fn classify(grammar: &Grammar) -> Result<[Class; 5], Diagnostic> {
    let table = PredictiveTable::new(grammar);
    let ll1 = Conflict::all(grammar, &table).first().map(|conflict| conflict.summary(grammar));

    let nullable = &table.sets.nullable;
    let build = |algorithm| lr::build(grammar, nullable, algorithm);
    let lalr = build(Algorithm::Lalr)?;
    Ok([
        ("ll1", "LL(1)", ll1),
        ("lr0", "LR(0)", objection(grammar, &build(Algorithm::Lr0)?, |_| true)),
        ("slr", "SLR(1)", objection(grammar, &build(Algorithm::Slr)?, |_| true)),
        ("lalr", "LALR(1)", objection(grammar, &lalr, |_| true)),
        ("lr1", "LR(1)", lr1_objection(grammar, nullable, &lalr)?),
    ]
    .map(|(key, title, objection)| Class { key, title, objection }))
}

/// The canonical automaton can have millions of states, and is not needed. Merging states makes no
/// shift/reduce conflict, and without precedence IELR(1) has a conflict just if LR(1) has.
fn lr1_objection(
    grammar: &Grammar,
    nullable: &Nullable,
    lalr: &Automaton,
) -> Result<Option<String>, Diagnostic> {
    let shift_reduce = objection(grammar, lalr, |contest| contest.has_shift);
    if shift_reduce.is_some() || lalr.states.iter().all(|state| Contest::all(state).is_empty()) {
        return Ok(shift_reduce);
    }
    let mut bare = grammar.clone();
    bare.tokens.iter_mut().for_each(|token| token.precedence = None);
    Ok(objection(grammar, &lr::build(&bare, nullable, Algorithm::Ielr)?, |_| true))
}

/// Describes one of the conflicts that `counts`: if possible, one that precedence leaves.
fn objection(
    grammar: &Grammar,
    automaton: &Automaton,
    counts: fn(&Contest) -> bool,
) -> Option<String> {
    let mut settled = None;
    for state in automaton.states.iter() {
        for contest in Contest::all(state).into_iter().filter(counts) {
            let mut rest = contest.clone();
            rest.settle(grammar, &mut Vec::new());
            if rest.is_conflict() {
                return Some(describe(grammar, automaton, state, &rest));
            }
            settled.get_or_insert((state, contest));
        }
    }
    let (state, contest) = settled?;
    Some(describe(grammar, automaton, state, &contest) + "; only precedence settles that")
}

fn describe(grammar: &Grammar, automaton: &Automaton, state: &State, contest: &Contest) -> String {
    let items = &automaton.items;
    let shifting = items
        .closure(&state.kernel)
        .into_iter()
        .find(|&item| contest.has_shift && items.next(item) == Some(Symbol::Token(contest.token)));
    let shift = shifting.map(|item| item_text(grammar, items.rule(item), items.dot(item)));
    let reduces =
        contest.rules.iter().map(|&rule| item_text(grammar, rule, grammar.rules[rule].rhs.len()));
    let rivals: Vec<_> = shift.into_iter().chain(reduces).take(2).collect();
    let kind = if contest.has_shift { "shift/reduce" } else { "reduce/reduce" };
    let token = &grammar.tokens[contest.token].name;
    format!("{kind} conflict on {token} between `{}`", rivals.join("` and `"))
}
