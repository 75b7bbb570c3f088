//! Canonical LR(1): a state for each LR(0) state and each set of lookaheads that its kernel can have.

use indexmap::IndexSet;

use super::automaton::{Automaton, State, StateId};
use super::flow::Flow;
use super::size::check_size;
use crate::analysis::{Nullable, TokenSet};
use crate::containers::{Id, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

pub(super) fn split_states(
    grammar: &Grammar,
    nullable: &Nullable,
    lr0: &Automaton,
) -> Result<IdVec<StateId, State>, Diagnostic> {
    let flow = Flow::new(grammar, nullable, lr0);
    let starts = lr0.states.ids().take(grammar.starts.len());
    let mut found: IndexSet<(StateId, Vec<TokenSet>)> =
        starts.map(|core| (core, vec![TokenSet::new()])).collect();
    let mut states = IdVec::default();
    let mut items = 0;
    while let Some((core, lookaheads)) = found.get_index(states.len()).cloned() {
        let mut state = lr0.states[core].clone();
        // In the order of the LR(0) states, so that these too are numbered as in a textbook.
        let mut targets: Vec<&mut StateId> = state.targets_mut().collect();
        targets.sort_unstable();
        for target in targets {
            let kernel = &lr0.states[*target].kernel;
            let passed =
                kernel.iter().map(|item| flow.lookaheads(core, &lookaheads, item.retreated()));
            *target = StateId::new(found.insert_full((*target, passed.collect())).0);
            items += kernel.len();
        }
        states.push(state);
        check_size(grammar, found.len(), items).map_err(|error| {
            error.help(
                "IELR(1) parses the same inputs with far fewer states: `%define lr.type ielr`",
            )
        })?;
    }
    Ok(states)
}
