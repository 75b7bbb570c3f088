//! A lexer's automaton goes in; a warning comes out for each pattern that wins in none of its states.

use indexmap::IndexMap;
use regex_automata::Anchored;
use regex_automata::dfa::Automaton;
use regex_automata::dfa::dense::DFA;
use regex_automata::util::primitives::StateID;

use super::leaves::{Leaf, Origin};
use crate::diagnostic::{Diagnostic, Lint};
use crate::grammar::Grammar;

/// Each state, nearest first, with the index of the one before it and the byte between them. A match
/// shows one byte late, so the last step may be for the end of the text.
type Reached = IndexMap<StateID, Option<(usize, Option<u8>)>>;

pub(super) fn warnings(
    grammar: &Grammar,
    leaves: &[Leaf],
    automaton: &DFA<Vec<u32>>,
) -> Vec<Diagnostic> {
    let reached = reach(automaton);
    // For each leaf: whether it wins, and the first state in which it matches, with the winner there.
    let (mut wins, mut first_match) = (vec![false; leaves.len()], vec![None; leaves.len()]);
    for (index, &state) in reached.keys().enumerate().filter(|it| automaton.is_match_state(*it.1)) {
        let matching =
            (0..automaton.match_len(state)).map(|at| automaton.match_pattern(state, at).as_usize());
        if let Some(winner) = matching.clone().min() {
            wins[winner] = true;
            matching.for_each(|leaf| _ = first_match[leaf].get_or_insert((index, winner)));
        }
    }
    let warn = |at: usize| {
        let leaf = &leaves[at];
        let what = if matches!(leaf.origin, Origin::Rule(_)) { "pattern" } else { "literal" };
        let warning = Diagnostic::warning(
            Lint::ShadowedPattern,
            leaf.span,
            format!("this {what} can never win"),
        );
        let Some((state, winner)) = first_match[at] else {
            return warning.here("it matches no text");
        };
        let (example, winner) = (text_to(&reached, state), &leaves[winner]);
        let taken = winner.token.map_or("skipped".to_owned(), |token| {
            let token = &grammar.tokens[token];
            format!("taken as `{}`", token.identifier.as_ref().unwrap_or(&token.name))
        });
        let help = match winner.origin {
            Origin::Literal(_) if what == "literal" => "they are one text, so write them alike",
            Origin::Literal(_) => "a literal wins a tie, so remove this, or have the rules use it",
            Origin::Rule(_) => "the pattern declared first wins a tie, so move this one up",
        };
        warning
            .here(format!("it matches {example:?}, for example"))
            .label(winner.span, format!("but that is {taken}"))
            .help(help)
    };
    let swallowed = (0..leaves.len())
        .filter(|&at| wins[at])
        .filter_map(|at| swallowed(&leaves[at], first_match[at]?.0, leaves, &reached, automaton));
    (0..leaves.len()).filter(|&at| !wins[at]).map(warn).chain(swallowed).collect()
}

/// A token that is only space, such as a line's end, is lost wherever a `%skip` can take it together
/// with the space after it. `state` is the index of one in which it matches.
fn swallowed(
    leaf: &Leaf,
    state: usize,
    leaves: &[Leaf],
    reached: &Reached,
    automaton: &DFA<Vec<u32>>,
) -> Option<Diagnostic> {
    let text = leaf.token.map(|_| text_to(reached, state)).filter(|it| it.trim().is_empty())? + " ";
    let start = *reached.first()?.0;
    let end = text.bytes().fold(start, |state, byte| automaton.next_state(state, byte));
    let end = Some(automaton.next_eoi_state(end)).filter(|&end| automaton.is_match_state(end))?;
    let winner = (0..automaton.match_len(end)).map(|at| automaton.match_pattern(end, at)).min()?;
    let skip = Some(&leaves[winner.as_usize()]).filter(|winner| winner.token.is_none())?;
    let warning =
        Diagnostic::warning(Lint::ShadowedPattern, leaf.span, "this token is lost next to a space");
    Some(
        warning
            .label(skip.span, format!("this skips all of {text:?}, which is longer"))
            .help(r"skip only what is no token, such as `[ \t\r]+`"),
    )
}

fn reach(automaton: &DFA<Vec<u32>>) -> Reached {
    // One byte of each class, and one that makes a good example if there is one.
    let liked = (b'a'..=b'z').chain(b'1'..=b'9').chain(b' '..=b'~').chain(0..=u8::MAX);
    let mut bytes = IndexMap::new();
    liked.for_each(|byte| _ = bytes.entry(automaton.byte_classes().get(byte)).or_insert(byte));

    let mut reached =
        Reached::from_iter(automaton.universal_start_state(Anchored::Yes).map(|it| (it, None)));
    let mut index = 0;
    while let Some((&state, _)) = reached.get_index(index) {
        reached.entry(automaton.next_eoi_state(state)).or_insert(Some((index, None)));
        for &byte in bytes.values() {
            let next = automaton.next_state(state, byte);
            if !automaton.is_dead_state(next) {
                reached.entry(next).or_insert(Some((index, Some(byte))));
            }
        }
        index += 1;
    }
    reached
}

/// The text that has matched in the state with this index.
fn text_to(reached: &Reached, index: usize) -> String {
    let steps = std::iter::successors(reached[index], |&(before, _)| reached[before]);
    let mut bytes: Vec<u8> = steps.skip(1).filter_map(|(_, byte)| byte).collect();
    bytes.reverse();
    String::from_utf8_lossy(&bytes).into_owned()
}
