//! Names the structs and enums of `ast`, and finds the one that fits some kinds.

use indexmap::IndexSet;

use super::model::{Enum, FieldType, Kind, Kinds};
use super::names::unique;
use super::notation;
use crate::containers::IdVec;
use crate::grammar::{NodeId, Nodes, NonterminalId, Resolved, variant_for_name};

pub(super) struct Types {
    pub(super) structs: IdVec<NodeId, String>,
    pub(super) enums: Vec<Enum>,
    /// The enum of each nonterminal that has one, by its index.
    enum_of: IdVec<NonterminalId, Option<usize>>,
    first_node: Kind,
}

impl Types {
    /// Where a nonterminal is a kind and also stands for others, the enum has its name, and the struct
    /// has `Node` after that. A hidden one has an enum only if its name is free.
    pub(super) fn new(written: &Resolved, nodes: &Nodes, kinds: &Kinds) -> Self {
        let of_kinds: IndexSet<&str> = nodes.kinds.iter().map(|kind| kind.0.as_str()).collect();
        let mut several: Vec<_> = (nodes.stands_for.enumerate())
            .filter_map(|(id, all)| Some((id, all.as_ref().filter(|all| all.len() > 1)?)))
            .collect();
        several.sort_by_key(|&(id, _)| written.is_hidden(id));
        let alternatives = written.alternatives_of_each();
        let (mut enums, mut taken) = (Vec::new(), IndexSet::from(["Self".to_owned()]));
        let mut enum_of = nodes.stands_for.map(|_| None);
        for (id, all) in several {
            let name = variant_for_name(&written.symbols.nonterminals[id].name);
            if !(written.is_hidden(id) && of_kinds.contains(&*name)) && taken.insert(name.clone()) {
                enum_of[id] = Some(enums.len());
                let kinds = all.iter().map(|&node| kinds.of_node(node)).collect();
                enums.push(Enum {
                    name,
                    rules: notation::rules(written, &alternatives[id]),
                    kinds,
                });
            }
        }
        let structs = nodes.kinds.map(|(kind, _)| {
            let is_taken = |it: &str| taken.contains(it) || (it != kind && of_kinds.contains(it));
            let name = unique(kind, "Node", is_taken);
            taken.insert(name.clone());
            name
        });
        Self { structs, enums, enum_of, first_node: kinds.first_node }
    }

    /// The type for `kinds`, which are in ascending order: that of the nonterminal that they are
    /// `written` as, or else the narrowest that has them all.
    pub(super) fn for_kinds(&self, kinds: &[Kind], written: Option<NonterminalId>) -> FieldType {
        let own = written.and_then(|id| self.enum_of[id]).map(|index| &self.enums[index]);
        let has_all = |one: &&Enum| kinds.iter().all(|kind| one.kinds.binary_search(kind).is_ok());
        match *kinds {
            [.., last] if last < self.first_node => FieldType::Token,
            [first, ..] if first < self.first_node => FieldType::Element,
            [only] => {
                FieldType::Typed(self.structs[NodeId((only - self.first_node).into())].clone())
            }
            _ => own
                .or_else(|| self.enums.iter().filter(has_all).min_by_key(|one| one.kinds.len()))
                .map_or(FieldType::Node, |one| FieldType::Typed(one.name.clone())),
        }
    }
}
