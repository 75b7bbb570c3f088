//! Finds what can be empty, and warns of each `@L` and `@R` that white space could then make differ.
//!
//! LALRPOP puts an empty rule at the start of the next token, and Anoa at the end of the last.

use anoa::internals::diagnostic::short_list;
use indexmap::{IndexMap, IndexSet};

use super::reads::{Use, uses};
use crate::import::model::{Alternative, Binding, Grammar, Item, Rule, Symbol, warning};

/// A macro has a shape for each choice of its arguments' shapes, up to so many in all.
const MOST_INSTANCES: usize = 100_000;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Shape {
    can_be_empty: bool,
    /// Whether it can end in an empty rule that is not inlined.
    ends_loosely: bool,
}

struct Shapes<'g> {
    grammar: &'g Grammar,
    /// Each rule, and each macro with the shapes of its arguments.
    known: IndexMap<(&'g str, Vec<Shape>), Shape>,
}

/// A rule, and the shapes of its arguments.
type Scope<'s> = (&'s Rule, &'s [Shape]);

/// Where LALRPOP has a symbol that is empty, for an `@L` or `@R` beside it. It inlines those and
/// what is optional in the order of their names, so what begins with `"` or `(` has gone by then.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::import) enum Absence {
    Never,
    Vanishes,
    /// It covers the white space between its neighbours.
    InGap,
    AtNextToken,
}

pub(super) fn absences(grammar: &Grammar) -> IndexMap<(String, Symbol), Absence> {
    let (mut shapes, mut all) = (Shapes::of(grammar), IndexMap::new());
    for (name, arguments) in shapes.known.clone().into_keys() {
        let rule = &grammar.rules[name];
        for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
            if shapes.of_symbol(&item.symbol, (rule, &arguments)).can_be_empty {
                all.insert((name.to_owned(), item.symbol.clone()), absence(grammar, &item.symbol));
            }
        }
    }
    all
}

fn absence(grammar: &Grammar, symbol: &Symbol) -> Absence {
    let rule = |symbol: &Symbol| grammar.rules.get(symbol.name()?);
    let head = symbol.walk().find(|it| !matches!(it, Symbol::Repeat(..))).unwrap_or(symbol);
    let is_inline =
        rule(symbol).is_none_or(|rule| rule.is_inline) && !matches!(symbol, Symbol::Repeat(_, '+'));
    match rule(head).and_then(|rule| rule.original.as_ref()).unwrap_or(head) {
        _ if !is_inline => Absence::AtNextToken,
        Symbol::Literal(_) | Symbol::Group(_) => Absence::Vanishes,
        _ => Absence::InGap,
    }
}

pub(super) fn warn_of_positions(grammar: &mut Grammar) {
    let mut shapes = Shapes::of(grammar);
    let mut found = IndexMap::<_, IndexSet<String>>::new();
    for (name, arguments) in shapes.known.clone().into_keys() {
        let rule = &grammar.rules[name];
        for (at, alternative) in rule.alternatives.iter().enumerate() {
            for position in shapes.unsure_positions(alternative, (rule, &arguments)) {
                found.entry((name.to_owned(), at)).or_default().insert(position);
            }
        }
    }
    for ((name, at), positions) in found {
        let Alternative { notes, span, .. } = &mut grammar.rules[&name].alternatives[at];
        let positions = short_list(positions.iter().cloned(), "and", positions.len());
        let message = format!("beside an empty part, {positions} may lie across the white space");
        notes.warnings.push(warning(*span, message));
    }
}

impl<'g> Shapes<'g> {
    fn of(grammar: &'g Grammar) -> Self {
        let plain = grammar.rules.values().filter(|rule| rule.parameters.is_empty());
        let known = plain.map(|rule| ((&*rule.name, Vec::new()), Shape::default())).collect();
        let mut shapes = Self { grammar, known };
        loop {
            let before = shapes.known.clone();
            for (name, arguments) in before.keys() {
                let shape = shapes.of_rule((&grammar.rules[*name], arguments));
                shapes.known.insert((name, arguments.clone()), shape);
            }
            if shapes.known == before {
                return shapes;
            }
        }
    }

    fn of_rule(&mut self, scope: Scope<'_>) -> Shape {
        let mut shape = self
            .known
            .get(&(self.name(&scope.0.name), scope.1.to_vec()))
            .copied()
            .unwrap_or_default();
        for alternative in &scope.0.alternatives {
            let Shape { can_be_empty, ends_loosely } = self.of_items(&alternative.items, scope);
            shape.can_be_empty |= can_be_empty;
            shape.ends_loosely |= ends_loosely || (can_be_empty && !scope.0.is_inline);
        }
        shape
    }

    /// The same text, for as long as the grammar lives.
    fn name(&self, name: &str) -> &'g str {
        &self.grammar.rules[name].name
    }

    fn of_items(&mut self, items: &[Item], scope: Scope<'_>) -> Shape {
        let mut shape = Shape { can_be_empty: true, ends_loosely: false };
        for item in items {
            let next = self.of_symbol(&item.symbol, scope);
            shape.ends_loosely = next.ends_loosely || (next.can_be_empty && shape.ends_loosely);
            shape.can_be_empty &= next.can_be_empty;
        }
        shape
    }

    fn of_symbol(&mut self, symbol: &Symbol, scope: Scope<'_>) -> Shape {
        if let Some(at) = scope.0.parameter(symbol) {
            return scope.1[at];
        }
        match symbol {
            Symbol::Name(name) | Symbol::Call(name, _) if self.grammar.rules.contains_key(name) => {
                let arguments =
                    symbol.children().into_iter().map(|it| self.of_symbol(it, scope)).collect();
                let key = (self.name(name), arguments);
                if self.known.len() < MOST_INSTANCES {
                    self.known.entry(key.clone()).or_default();
                }
                self.known
                    .get(&key)
                    .copied()
                    .unwrap_or(Shape { can_be_empty: true, ends_loosely: true })
            }
            Symbol::Group(items) => self.of_items(items, scope),
            Symbol::Repeat(item, mark) => {
                let shape = self.of_symbol(item, scope);
                Shape { can_be_empty: shape.can_be_empty || *mark != '+', ..shape }
            }
            Symbol::List(name, both) => {
                let shape = self.of_symbol(&both[1], scope);
                Shape { can_be_empty: shape.can_be_empty || !name.contains("nonempty"), ..shape }
            }
            _ => Shape { can_be_empty: symbol.is_void(), ends_loosely: false },
        }
    }

    /// The positions that the alternative reads and that may differ, as they are written.
    fn unsure_positions(&mut self, alternative: &Alternative, scope: Scope<'_>) -> Vec<String> {
        let mut unread = vec![(&alternative.items, uses(alternative, scope.0, true))];
        let groups = alternative
            .symbols()
            .filter_map(|it| if let Symbol::Group(items) = it { Some(items) } else { None });
        unread.extend(groups.map(|items| (items, vec![Use::Read; items.len()])));
        let mut found = Vec::new();
        for (items, uses) in unread {
            let read = (0..items.len()).filter(|&at| uses[at] == Use::Read);
            found.extend(read.filter_map(|at| self.if_unsure(items, at, scope)));
        }
        found
    }

    fn if_unsure(&mut self, items: &[Item], at: usize, scope: Scope<'_>) -> Option<String> {
        let is_start = items[at].symbol == Symbol::Start;
        if !is_start && items[at].symbol != Symbol::End {
            return None;
        }
        let is_real = |item: &&Item| !item.symbol.is_void();
        let (before, after) = (items[..at].iter().rfind(is_real), items[at..].iter().find(is_real));
        let is_unsure = match (before, after) {
            (None, _) => self.of_items(items, scope).can_be_empty,
            (_, None) => {
                let Shape { can_be_empty, ends_loosely } = self.of_items(items, scope);
                can_be_empty || ends_loosely
            }
            // It would take its place from another position.
            _ if items[if is_start { at + 1 } else { at - 1 }].symbol.is_void() => true,
            (_, Some(next)) if is_start => self.of_symbol(&next.symbol, scope).can_be_empty,
            (Some(last), _) => self.of_symbol(&last.symbol, scope) != Shape::default(),
        };
        let mark = if is_start { "@L" } else { "@R" };
        is_unsure.then(|| match &items[at].binding {
            Binding::Named { name, .. } => format!("`{name}:{mark}`"),
            _ => format!("`{mark}`"),
        })
    }
}
