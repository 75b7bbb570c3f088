//! Substitutes each singular nonterminal: one whose only rule has one symbol, or none.

use anoa::internals::containers::{IdVec, strongly_connected};
use anoa::internals::grammar::{Grammar, NonterminalId, Symbol};

use super::draft::{Draft, distinct};

pub(super) fn substitute(grammar: &Grammar) -> Option<Grammar> {
    let mut draft = Draft::new(grammar);
    let is_singular = |id: NonterminalId| {
        matches!(&draft.alternatives[id][..], [only] if only.len() <= 1)
            && !grammar.starts.contains(&id)
    };
    let singular: IdVec<NonterminalId, bool> =
        grammar.nonterminals.ids().map(is_singular).collect();
    if !singular.contains(&true) {
        return None;
    }

    // Singular nonterminals make no cycle, or they would derive no sentence.
    let uses = draft.alternatives.enumerate().map(|(id, alternatives)| {
        let symbols = alternatives.iter().flatten().filter(|_| singular[id]);
        symbols.filter_map(|symbol| symbol.nonterminal()).collect()
    });
    let mut meanings: IdVec<NonterminalId, Option<Symbol>> =
        singular.ids().map(|id| Some(Symbol::Nonterminal(id))).collect();
    let meaning = |meanings: &IdVec<_, _>, symbol: Symbol| {
        symbol.nonterminal().map_or(Some(symbol), |id| meanings[id])
    };
    for id in strongly_connected(&uses.collect()).into_iter().flatten().filter(|&id| singular[id]) {
        meanings[id] = draft.alternatives[id][0].first().and_then(|&only| meaning(&meanings, only));
    }
    for alternatives in draft.alternatives.iter_mut() {
        *alternatives = distinct(alternatives.iter().map(|alternative| {
            alternative.iter().filter_map(|&symbol| meaning(&meanings, symbol)).collect()
        }));
    }
    Some(draft.finish())
}
