//! Left factoring: puts off the choice between alternatives until they differ.
//!
//! ```text
//! A: α β | α γ    becomes    A: α A_rest    A_rest: β | γ
//! ```

use anoa::internals::grammar::{Grammar, Symbol};
use indexmap::IndexMap;

use super::draft::{Alternative, Draft, distinct};

pub(super) fn factor(grammar: &Grammar) -> Option<Grammar> {
    let mut draft = Draft::new(grammar);
    let mut pending: Vec<_> = grammar.nonterminals.ids().collect();
    let mut is_changed = false;
    while let Some(id) = pending.pop() {
        let before = std::mem::take(&mut draft.alternatives[id]);
        let count = before.len();
        let after = factored(before, |_, rests| {
            let rest = draft.add(id, "_rest", rests);
            pending.push(rest);
            Symbol::Nonterminal(rest)
        });
        is_changed |= after.len() < count;
        draft.alternatives[id] = after;
    }
    is_changed.then(|| draft.finish())
}

/// Merges the alternatives that start alike. Given their longest common prefix and what is left of
/// each, `name` supplies a symbol for those rests.
pub(super) fn factored(
    alternatives: Vec<Alternative>,
    mut name: impl FnMut(&[Symbol], Vec<Alternative>) -> Symbol,
) -> Vec<Alternative> {
    let mut groups = IndexMap::<Option<Symbol>, Vec<Alternative>>::new();
    for alternative in distinct(alternatives) {
        groups.entry(alternative.first().copied()).or_default().push(alternative);
    }
    let merge = |group: Vec<Alternative>| {
        let shared =
            |other: &Alternative| other.iter().zip(&group[0]).take_while(|(a, b)| a == b).count();
        let Some(length) = group[1..].iter().map(shared).min() else { return group.concat() };
        let prefix = &group[0][..length];
        let rest = name(prefix, group.iter().map(|one| one[length..].to_vec()).collect());
        [prefix, &[rest]].concat()
    };
    groups.into_values().map(merge).collect()
}
