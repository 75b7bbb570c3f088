//! The `#[…]` before an item go in; a flat list comes out, with every `cfg_attr` opened.

use super::trees::Trees;
use crate::limits;

#[derive(Default)]
pub(super) struct Attributes<'a> {
    /// Each one's name and arguments, whatever its condition.
    list: Vec<(&'a str, Trees<'a>)>,
    /// The item exists if all of these hold.
    predicates: Vec<String>,
    /// Whether a `derive` or a `logos` stands in a `cfg_attr`.
    pub(super) is_derive_conditional: bool,
}

impl<'a> Attributes<'a> {
    /// Takes the attributes at the front of `rest`, and passes a macro's `$(#[$attribute])*`.
    pub(super) fn take(rest: &mut Trees<'a>) -> Self {
        let mut attributes = Self::default();
        loop {
            let mut after = *rest;
            if let (true, Some(attribute)) = (after.skip("#"), after.take_group("[")) {
                attributes.add(attribute, &mut Vec::new());
            } else {
                after = *rest;
                let is_forwarded = after.skip("$")
                    && after.take_group("(").is_some_and(is_one_attribute)
                    && after.take_tree().is_some();
                if !is_forwarded {
                    return attributes;
                }
            }
            *rest = after;
        }
    }

    /// `conditions` are those of the `cfg_attr`s around it. Past `limits::NESTING` of them, an
    /// attribute is not read.
    fn add(&mut self, mut attribute: Trees<'a>, conditions: &mut Vec<Trees<'a>>) {
        let Some(name) = attribute.take_word() else { return };
        // Before 0.11, logos had `#[token = "+"]`.
        let arguments = if attribute.skip("=") {
            Some(attribute)
        } else {
            ["(", "[", "{"].into_iter().find_map(|opener| attribute.take_group(opener))
        };
        let arguments = arguments.unwrap_or_default();
        let mut parts = arguments.split_at_commas();
        match name.text {
            "cfg_attr" if conditions.len() < limits::NESTING => {
                let Some(condition) = parts.next() else { return };
                conditions.push(condition);
                parts.for_each(|inner| self.add(inner, conditions));
                conditions.pop();
            }
            "cfg" => self.predicates.extend(parts.next().map(|own| implication(conditions, own))),
            name => {
                self.is_derive_conditional |= !conditions.is_empty()
                    && (name == "logos" || arguments.pieces().any(|piece| piece.text == "Logos"));
                self.list.push((name, arguments));
            }
        }
    }

    /// The arguments of each attribute of this name.
    pub(super) fn named(&self, name: &str) -> impl Iterator<Item = Trees<'a>> {
        self.list.iter().filter(move |found| found.0 == name).map(|found| found.1)
    }

    /// The predicate under which the item exists, unless it always does.
    pub(super) fn cfg(&self) -> Option<String> {
        match &self.predicates[..] {
            [] => None,
            [only] => Some(only.clone()),
            several => Some(format!("all({})", several.join(", "))),
        }
    }
}

fn is_one_attribute(mut trees: Trees<'_>) -> bool {
    trees.skip("#") && trees.take_group("[").is_some() && trees.is_empty()
}

/// A `cfg` inside a `cfg_attr` matters only where the condition holds.
fn implication(conditions: &[Trees<'_>], predicate: Trees<'_>) -> String {
    let unmet: String = conditions.iter().map(|one| format!("not({}), ", one.text())).collect();
    if unmet.is_empty() { predicate.text() } else { format!("any({unmet}{})", predicate.text()) }
}
