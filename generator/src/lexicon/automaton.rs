//! Patterns go in; the automaton that logos would build of them comes out.

use regex_automata::MatchKind;
use regex_automata::dfa::StartKind;
use regex_automata::dfa::dense::DFA;
use regex_automata::nfa::thompson::{Config, NFA, WhichCaptures};
use regex_syntax::hir::Hir;

use crate::limits;

/// For any one step of building it.
const MOST_WORKING_BYTES: usize = 32 << 20;

/// It is anchored, and a state has all the patterns that match there. `None` if it is too large, or
/// has an assertion that no such automaton can have.
pub fn automaton(patterns: &[Hir], is_utf8: bool) -> Option<DFA<Vec<u32>>> {
    let nfa = NFA::compiler().configure(config(is_utf8)).build_many_from_hir(patterns).ok()?;
    let row_bytes = size_of::<u32>() << nfa.byte_classes().stride2();
    let config = DFA::config()
        .accelerate(false)
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .determinize_size_limit(Some(MOST_WORKING_BYTES))
        .dfa_size_limit(Some(limits::LEXER_STATES * row_bytes));
    DFA::builder().configure(config).build_from_nfa(&nfa).ok()
}

pub(super) fn config(is_utf8: bool) -> Config {
    NFA::config()
        .utf8(is_utf8)
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(Some(MOST_WORKING_BYTES))
}
