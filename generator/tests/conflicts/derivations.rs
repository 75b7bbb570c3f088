//! Counts derivations by brute force, with nothing of LR parsing in it.

use anoa::internals::containers::Id;
use anoa::internals::grammar::{Grammar, NonterminalId, Symbol};

const MANY: usize = 2;

/// How many trees `$accept` has for `input`: 0, 1, or 2 for more. A nonterminal in the input
/// stands for itself. No nonterminal may derive itself.
pub fn count(grammar: &Grammar, input: &[Symbol]) -> usize {
    let size = input.len() + 1;
    // By start, end and nonterminal.
    let mut trees = vec![vec![vec![0; grammar.nonterminals.len()]; size]; size];
    for length in 0..size {
        for (start, end) in (0..size - length).map(|start| (start, start + length)) {
            // Unit and empty rules make the counts of one stretch depend on each other.
            loop {
                let mut counts = vec![0; grammar.nonterminals.len()];
                if let [Symbol::Nonterminal(itself)] = input[start..end] {
                    counts[itself.index()] = 1;
                }
                for rule in grammar.rules.iter() {
                    let count = &mut counts[rule.lhs.index()];
                    *count = MANY.min(*count + ways(&rule.rhs, input, start, end, &trees));
                }
                if counts == trees[start][end] {
                    break;
                }
                trees[start][end] = counts;
            }
        }
    }
    trees[0][input.len()][NonterminalId::ACCEPT.index()]
}

/// In how many ways `symbols` cover the input from `start` to `end`.
fn ways(
    symbols: &[Symbol],
    input: &[Symbol],
    start: usize,
    end: usize,
    trees: &[Vec<Vec<usize>>],
) -> usize {
    match symbols {
        [] => usize::from(start == end),
        [Symbol::Nonterminal(first), rest @ ..] => (start..=end)
            .map(|middle| match trees[start][middle][first.index()] {
                0 => 0,
                count => count * ways(rest, input, middle, end, trees),
            })
            .sum(),
        [token, rest @ ..] if start < end && input[start] == *token => {
            ways(rest, input, start + 1, end, trees)
        }
        _ => 0,
    }
}
