//! Tells a list, whose items are siblings in a tree, from a chain of operators, which nests.

use crate::containers::IdVec;
use crate::grammar::resolved::{Alternative, Element, Term};
use crate::grammar::{AlternativeId, NonterminalId, Resolved, Symbol};

type Alternatives = IdVec<NonterminalId, Vec<AlternativeId>>;

/// By their texts, and by the names that people give them.
const SEPARATORS: [&str; 8] = [",", ";", "\n", "comma", "semicolon", "semi", "newline", "eol"];

/// Whether `lhs` is left recursive and no more, and starts from nothing or from an item such as it
/// adds. Only a separator may stand between two items.
pub(super) fn is_list(resolved: &Resolved, usable: &Alternatives, lhs: NonterminalId) -> bool {
    let all = || usable[lhs].iter().map(|&id| &resolved.alternatives[id]);
    let recurs_elsewhere = |one: &Alternative| {
        one.elements.iter().skip(usize::from(begins_with(one, lhs))).any(|it| it.mentions(lhs))
    };
    if all().any(|one| one.node.is_some() || recurs_elsewhere(one)) {
        return false;
    }
    let (longer, firsts): (Vec<_>, Vec<_>) = all().partition(|one| begins_with(one, lhs));
    let adds = |longer: &Alternative, item: &[Option<Symbol>]| {
        let added = symbols(&longer.elements[1..]);
        match added.strip_suffix(item) {
            _ if item.is_empty() => true,
            Some([]) => true,
            Some([_]) => separates(resolved, usable, written(&longer.elements).nth(1), true),
            _ => false,
        }
    };
    firsts.iter().any(|first| longer.iter().any(|one| adds(one, &symbols(&first.elements))))
}

pub(super) fn begins_with(alternative: &Alternative, lhs: NonterminalId) -> bool {
    alternative.elements.first().and_then(Element::symbol) == Some(Symbol::Nonterminal(lhs))
}

fn written(elements: &[Element]) -> impl Iterator<Item = &Element> {
    elements.iter().filter(|one| !matches!(one.term, Term::MidRule(_)))
}

fn symbols(elements: &[Element]) -> Vec<Option<Symbol>> {
    written(elements).map(Element::symbol).collect()
}

/// It recurses as deep as terms nest, and into one nonterminal if it `may_enter`.
fn separates(
    resolved: &Resolved,
    usable: &Alternatives,
    element: Option<&Element>,
    may_enter: bool,
) -> bool {
    let any = |ids: &[AlternativeId], may_enter| {
        let mut elements = ids.iter().flat_map(|&id| &resolved.alternatives[id].elements);
        elements.any(|one| separates(resolved, usable, Some(one), may_enter))
    };
    match element.map(|element| &element.term) {
        Some(&Term::Symbol(Symbol::Token(id))) => {
            let token = &resolved.symbols.tokens[id];
            let mut names = token.literals.iter().map(|it| &it.value).chain(&token.identifier);
            names.any(|name| SEPARATORS.iter().any(|known| known.eq_ignore_ascii_case(name)))
        }
        Some(&Term::Symbol(Symbol::Nonterminal(id))) => may_enter && any(&usable[id], false),
        Some(Term::Group(ids)) => any(ids, may_enter),
        Some(Term::Repeat(inner, _)) => separates(resolved, usable, Some(inner), may_enter),
        _ => false,
    }
}
