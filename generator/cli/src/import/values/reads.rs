//! Finds the symbols whose values something reads.
//!
//! LALRPOP makes one nonterminal of equal lists, groups and calls. So must we, or there would be new
//! conflicts: one that is read anywhere counts as read everywhere.

use anoa::internals::syntax::code;
use indexmap::IndexSet;

use super::types::Types;
use crate::import::model::{Alternative, Binding, Grammar, Rule, Symbol, selected};
use crate::import::rust::{as_flag, mentions};

/// What an alternative does with one of its items.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::import) enum Use {
    Ignored,
    /// It only asks whether an optional symbol is there.
    Flag,
    Read,
}

/// `has_value` is whether the rule has one.
pub(in crate::import) fn uses(alternative: &Alternative, rule: &Rule, has_value: bool) -> Vec<Use> {
    let (items, chosen) = (&alternative.items, selected(&alternative.items));
    let of = |at: usize| match (&alternative.action, &items[at].binding) {
        (None, _) if has_value && chosen.contains(&at) => Use::Read,
        (Some(_), Binding::Tuple(_)) => Use::Read,
        (Some(action), Binding::Named { name, .. } | Binding::Anonymous(name))
            if mentions(&action.code, name) =>
        {
            // With a parameter in it, only the call would know whether it is an `Option` or a `bool`.
            let symbol = &items[at].symbol;
            let is_optional = matches!(symbol, Symbol::Repeat(_, '?'))
                && symbol.walk().all(|it| rule.parameter(it).is_none());
            if is_optional && as_flag(&action.code, name).is_some() { Use::Flag } else { Use::Read }
        }
        _ => Use::Ignored,
    };
    (0..items.len()).map(of).collect()
}

#[derive(Default)]
pub(super) struct Reads {
    symbols: IndexSet<Symbol>,
    /// The rules whose values matter, and the parameters whose values their macros read.
    rules: IndexSet<String>,
    parameters: IndexSet<(String, usize)>,
}

impl Reads {
    pub(super) fn of(grammar: &Grammar, types: &Types) -> Self {
        let mut reads = Self::default();
        let size = |it: &Self| it.symbols.len() + it.rules.len() + it.parameters.len();
        let mut order: Vec<&Rule> = grammar.rules.values().collect();
        loop {
            let before = size(&reads);
            order.iter().for_each(|rule| reads.visit_rule(rule, types));
            if size(&reads) == before {
                return reads;
            }
            order.reverse();
        }
    }

    pub(super) fn has_value(&self, rule: &str) -> bool {
        self.rules.contains(rule)
    }

    pub(super) fn is_read(&self, symbol: &Symbol) -> bool {
        self.symbols.contains(symbol)
    }

    /// Whether the value of each of a symbol's children is read.
    pub(super) fn of_children(&self, symbol: &Symbol) -> Vec<bool> {
        let is_read = self.is_read(symbol);
        let of = |at: usize| match symbol {
            Symbol::Call(name, _) => self.parameters.contains(&(name.clone(), at)),
            Symbol::Group(items) => is_read && selected(items).contains(&at),
            Symbol::List(..) => is_read && at == 1,
            _ => is_read,
        };
        (0..symbol.children().len()).map(of).collect()
    }

    fn visit_rule(&mut self, rule: &Rule, types: &Types) {
        if rule.is_public
            || rule.ty.is_some()
            || rule.alternatives.iter().any(|it| it.action.is_some())
        {
            self.rules.insert(rule.name.clone());
        }
        let ty = types.of_rule(&rule.name).filter(|_| self.has_value(&rule.name));
        for (at, parameter) in rule.parameters.iter().enumerate() {
            if ty.is_some_and(|ty| code::mentions(ty, parameter)) {
                self.parameters.insert((rule.name.clone(), at));
            }
        }
        for alternative in &rule.alternatives {
            for (item, how) in alternative.items.iter().zip(uses(alternative, rule, ty.is_some())) {
                self.visit(&item.symbol, how == Use::Read, rule);
            }
        }
    }

    fn visit(&mut self, symbol: &Symbol, is_read: bool, rule: &Rule) {
        if let Some(at) = rule.parameter(symbol) {
            return self.parameters.extend(is_read.then(|| (rule.name.clone(), at)));
        }
        if is_read && !self.is_read(symbol) {
            self.symbols.insert(symbol.clone());
            self.rules.extend(symbol.name().map(str::to_owned));
        }
        for (child, is_read) in symbol.children().into_iter().zip(self.of_children(symbol)) {
            self.visit(child, is_read, rule);
        }
    }
}
