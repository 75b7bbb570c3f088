//! IELR(1), phase 3: builds the states again, and lets two with the same LR(0) core be one unless
//! some contest would come out differently for them. The parser then does just what canonical
//! LR(1)'s does, precedence included, with few more states than LALR(1)'s.

use std::collections::VecDeque;

use super::annotations::{Annotation, annotate};
use super::automaton::{Automaton, State, StateId, retain_reachable};
use super::flow::Flow;
use super::size::check_size;
use crate::analysis::{Nullable, TokenSet};
use crate::containers::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// A state of the new automaton.
struct Isocore {
    core: StateId,
    /// Only those lookaheads of its kernel that an annotation asks about.
    lookaheads: Vec<TokenSet>,
    state: State,
    is_queued: bool,
}

pub(super) fn split_states(
    grammar: &Grammar,
    nullable: &Nullable,
    lalr: &Automaton,
) -> Result<IdVec<StateId, State>, Diagnostic> {
    let flow = Flow::new(grammar, nullable, lalr);
    let annotations = annotate(&flow)?;
    let filters: IdVec<StateId, _> = lalr
        .states
        .iter()
        .zip(annotations.iter())
        .map(|(state, all)| lookahead_filter(state, all.iter()))
        .collect();

    // Each LALR state is its own first isocore. It is put to use when a transition first reaches it.
    let new_isocore = |core: StateId| {
        let state = lalr.states[core].clone();
        Isocore {
            core,
            lookaheads: vec![TokenSet::new(); state.kernel.len()],
            state,
            is_queued: false,
        }
    };
    let mut isocores: IdVec<StateId, Isocore> = lalr.states.ids().map(new_isocore).collect();
    let mut in_use = lalr.states.map(|_| Vec::new());
    let mut queue: VecDeque<StateId> = lalr.states.ids().take(grammar.starts.len()).collect();
    while let Some(from) = queue.pop_front() {
        isocores[from].is_queued = false;
        let mut state = std::mem::take(&mut isocores[from].state);
        for target in state.targets_mut() {
            let core = isocores[*target].core;
            let passed =
                lalr.states[core].kernel.iter().zip(&filters[core]).map(|(item, filter)| {
                    let Isocore { core, lookaheads, .. } = &isocores[from];
                    if filter.is_empty() {
                        TokenSet::new()
                    } else {
                        flow.lookaheads(*core, lookaheads, item.retreated()).intersection(filter)
                    }
                });
            let passed: Vec<TokenSet> = passed.collect();
            let is_compatible = |&other: &StateId| {
                let theirs = &isocores[other].lookaheads;
                *theirs == passed
                    || annotations[core]
                        .iter()
                        .all(|annotation| agrees(grammar, annotation, theirs, &passed))
            };
            let found = in_use[core].iter().copied().find(is_compatible);
            *target = found.unwrap_or_else(|| {
                let fresh =
                    if in_use[core].is_empty() { core } else { isocores.push(new_isocore(core)) };
                in_use[core].push(fresh);
                fresh
            });
            let isocore = &mut isocores[*target];
            let merged = isocore.lookaheads.iter_mut().zip(&passed);
            let has_changed =
                merged.fold(found.is_none(), |changed, (own, new)| own.union_with(new) | changed);
            if has_changed && !std::mem::replace(&mut isocore.is_queued, true) {
                queue.push_back(*target);
            }
        }
        isocores[from].state = state;
        check_size(grammar, isocores.len(), 0)?;
    }
    let states = isocores.into_iter().map(|isocore| isocore.state).collect();
    Ok(retain_reachable(states, grammar.starts.len(), |state| state))
}

/// For each kernel item, the lookaheads that matter to some annotation.
fn lookahead_filter<'a>(
    state: &State,
    annotations: impl Iterator<Item = &'a Annotation>,
) -> Vec<TokenSet> {
    let mut filter = vec![TokenSet::new(); state.kernel.len()];
    for annotation in annotations {
        for place in annotation.contributions.iter().flatten().flat_map(|places| places.iter()) {
            filter[place].insert(annotation.contest.token);
        }
    }
    filter
}

/// A state that has no action for the token agrees with any: it only finds the error later.
fn agrees(
    grammar: &Grammar,
    annotation: &Annotation,
    ours: &[TokenSet],
    theirs: &[TokenSet],
) -> bool {
    let outcomes = annotation.outcome(grammar, ours).zip(annotation.outcome(grammar, theirs));
    outcomes.is_none_or(|(ours, theirs)| ours == theirs)
}
