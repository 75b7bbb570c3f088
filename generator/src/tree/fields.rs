//! What a kind of node can hold goes in; the methods of its struct come out.

use indexmap::{IndexMap, IndexSet};

use super::automaton::{Child, Content, reached};
use super::model::{Field, FieldType, Finder, Kind, Pattern};
use super::names::method;
use super::pattern;
use super::types::Types;
use crate::diagnostic::{Diagnostic, Span};

/// The indices of the children that each method is for.
type Members = IndexMap<String, Vec<usize>>;

pub(super) fn of(
    content: &Content<'_>,
    types: &Types,
    first_token: Kind,
    span: Span,
) -> Result<(Vec<Field>, Option<Pattern>), Diagnostic> {
    let children = &content.children;
    let members = members(children, types);
    let mut places = IndexMap::<Kind, usize>::new();
    children
        .iter()
        .flat_map(|it| &it.kinds)
        .for_each(|&kind| *places.entry(kind).or_default() += 1);
    let mut edges = content.skips.clone();
    children.iter().for_each(|child| edges[child.from].push(child.to));

    let slots = pattern::slots(children, members.values());
    let field = |(name, indices): (&String, &Vec<usize>)| {
        let own = || indices.iter().map(|&index| &children[index]);
        let mut kinds: Vec<Kind> = own().flat_map(|child| child.kinds.clone()).collect();
        let own_places = kinds.len();
        kinds.sort_unstable();
        kinds.dedup();
        let is_alone = kinds.iter().map(|kind| places[kind]).sum::<usize>() == own_places;
        let first = &children[indices[0]];
        let written =
            first.nonterminal.filter(|_| own().all(|it| it.nonterminal == first.nonterminal));
        let later = reached(&edges, own().map(|child| child.to));
        let distinct_slots: IndexSet<u32> = indices.iter().map(|&index| slots[index]).collect();
        Field {
            name: name.clone(),
            label: first.labels.iter().map(|it| it.text.clone()).find(|it| method(it) == *name),
            symbols: IndexSet::<_>::from_iter(own().map(|it| it.spelling.to_owned()))
                .into_iter()
                .collect(),
            is_list: own().any(|child| later.contains(child.from)),
            ty: types.for_kinds(&kinds, written),
            finder: if is_alone {
                Finder::Kinds(kinds)
            } else {
                Finder::Slots(distinct_slots.into_iter().collect())
            },
        }
    };
    let fields: Vec<Field> = members.iter().map(field).collect();
    let needs_pattern = fields.iter().any(|field| matches!(field.finder, Finder::Slots(_)));
    let pattern = needs_pattern.then(|| pattern::checked(content, &slots, first_token, span));
    Ok((fields, pattern.transpose()?))
}

/// A label has the first right to a name, and then a node. A token that comes too late has `_token`
/// after its name.
fn members(children: &[Child<'_>], types: &Types) -> Members {
    let mut members = Members::new();
    let mut unlabelled = [Members::new(), Members::new()];
    for (index, child) in children.iter().enumerate() {
        let names: IndexSet<String> =
            child.labels.iter().map(|label| method(&label.text)).collect();
        if names.is_empty() {
            let is_token = types.for_kinds(&child.kinds[..1], None) == FieldType::Token;
            unlabelled[usize::from(is_token)].entry(child.method.clone()).or_default().push(index);
        }
        names.into_iter().for_each(|name| members.entry(name).or_default().push(index));
    }
    for (all, suffix) in unlabelled.into_iter().zip(["_node", "_token"]) {
        for (name, indices) in all {
            let name = super::names::unique(&name, suffix, |it| members.contains_key(it));
            members.insert(name, indices);
        }
    }
    members.sort_by(|_, one, _, other| one.cmp(other));
    members
}
