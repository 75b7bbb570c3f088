//! A grammar goes in; its LR [`Automaton`] comes out, with lookaheads for each reduction.
//!
//! Every algorithm starts from the LR(0) item sets. LR(0), SLR(1) and LALR(1) differ only in their
//! lookaheads. IELR(1) and canonical LR(1) first split states, and then take LALR's lookaheads on
//! the states that result.

mod annotations;
mod automaton;
mod canonical;
mod flow;
mod ielr;
mod item;
mod lalr;
mod lr0;
mod precedence;
mod size;
mod slr;

pub use automaton::{Automaton, State, StateId};
pub(crate) use automaton::{find, retain_reachable};
pub use item::{ItemId, Items};
pub use precedence::{Choice, Contest, Settlement};

use self::size::check_lookahead_size;
use crate::analysis::Nullable;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Algorithm, Grammar};

/// The automaton, or the refusal of a grammar whose automaton is past the limits.
pub fn build(
    grammar: &Grammar,
    nullable: &Nullable,
    algorithm: Algorithm,
) -> Result<Automaton, Diagnostic> {
    let mut automaton = lr0::item_sets(grammar)?;
    check_lookahead_size(grammar, &automaton)?;
    match algorithm {
        Algorithm::Lr0 => lr0::add_lookaheads(grammar, &mut automaton),
        Algorithm::Slr => slr::add_lookaheads(grammar, nullable, &mut automaton),
        Algorithm::Lalr => lalr::add_lookaheads(grammar, nullable, &mut automaton),
        Algorithm::Ielr | Algorithm::Lr1 => {
            automaton.states = if algorithm == Algorithm::Ielr {
                lalr::add_lookaheads(grammar, nullable, &mut automaton);
                ielr::split_states(grammar, nullable, &automaton)?
            } else {
                canonical::split_states(grammar, nullable, &automaton)?
            };
            check_lookahead_size(grammar, &automaton)?;
            lalr::add_lookaheads(grammar, nullable, &mut automaton);
        }
    }
    Ok(automaton)
}
