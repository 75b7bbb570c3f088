//! A finished draft goes in; where its inlined nonterminals begin comes out, for messages.

use indexmap::IndexSet;

use super::choices::Choices;
use super::draft::Part;
use crate::containers::Id;
use crate::grammar::Inlined;

/// Of those that begin at one symbol, it takes the outermost that is described, or else the
/// outermost that has a name.
pub(super) fn inlined(draft: &[Part], choices: &Choices) -> Vec<Inlined> {
    let (mut all, mut begun) = (Vec::new(), IndexSet::new());
    for (position, part) in draft.iter().filter(|part| part.symbol().is_some()).enumerate() {
        let Part::Symbol { mut place, .. } = *part else { continue };
        let mut best: Option<Inlined> = None;
        while let Some(outer) = place.within.filter(|&outer| begun.insert(outer)) {
            let id = choices.productions[place.production].lhs;
            let description = choices.symbols.nonterminals[id].description;
            let written = choices.written.get(&id).copied();
            if description.is_some()
                || (written.is_some() && best.is_none_or(|best| best.description.is_none()))
            {
                best = Some(Inlined { position, description, written });
            }
            place = choices.places[outer.index()];
        }
        all.extend(best);
    }
    all
}
