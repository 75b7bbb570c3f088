//! Finds the states that must see a fitting token before they reduce, because where `error` is
//! shifted depends on that. In a grammar with no `error` rule nothing does.

use crate::analysis::{First, Nullable};
use crate::containers::{BitSet, IdVec};
use crate::grammar::{Algorithm, DefaultReductions, Grammar, Recovery, RuleId, Symbol, TokenId};
use crate::lr::{State, StateId};

pub(super) fn states(
    grammar: &Grammar,
    nullable: &Nullable,
    algorithm: Algorithm,
    states: &IdVec<StateId, State>,
) -> BitSet<StateId> {
    if !grammar.tokens[TokenId::ERROR].is_used {
        return BitSet::new();
    }
    let bisons = match algorithm {
        Algorithm::Lr1 => DefaultReductions::Accepting,
        _ => DefaultReductions::Most,
    };
    // The nearest `error` looks before it reduces, and must not land inside what is finished.
    let defaults = match grammar.settings.recovery {
        Recovery::Yacc => grammar.settings.default_reductions.unwrap_or(bisons),
        Recovery::Nearest => DefaultReductions::Most,
    };
    let first =
        (grammar.settings.recovery == Recovery::Nearest).then(|| First::new(grammar, nullable));
    // Once `list ',' item` is a `list`, an `error` in the place of that item would take them all.
    let hides_a_landing = |rule: RuleId| match (&grammar.rules[rule].rhs[..], &first) {
        ([_, .., Symbol::Nonterminal(last)], Some(first)) => first[*last].contains(TokenId::ERROR),
        _ => false,
    };
    let is_wary = |State { shifts, reductions, .. }: &State| {
        reductions.iter().any(|reduction| hides_a_landing(reduction.0))
            || match defaults {
                DefaultReductions::Most => false,
                DefaultReductions::Consistent => reductions.len() > 1 || !shifts.is_empty(),
                DefaultReductions::Accepting => true,
            }
    };
    states.enumerate().filter(|(_, state)| is_wary(state)).map(|(id, _)| id).collect()
}
