//! Says of each symbol what its value is in LALRPOP, and whether it has that value in Anoa.
//!
//! In LALRPOP every symbol has one. In Anoa a keyword, a rule of type `()` and a position have
//! none, and a list of them is a count. Where such a value is read from inside a list, a group or a
//! macro, the symbol is put in a rule of its own that gives it.

mod carriers;
mod emptiness;
mod reads;
mod types;

use anoa::internals::diagnostic::Diagnostic;
use indexmap::IndexMap;

pub(super) use self::carriers::UNIT;
pub(super) use self::emptiness::Absence;
use self::reads::Reads;
pub(super) use self::reads::{Use, uses};
use self::types::Types;
use super::model::{Grammar, Rule, Symbol, selected};
use super::tokens::Tokens;

pub(super) struct Values<'t> {
    pub(super) tokens: &'t Tokens,
    types: Types,
    reads: Reads,
    /// For each rule, those of its symbols that can be empty.
    absences: IndexMap<(String, Symbol), Absence>,
}

impl<'t> Values<'t> {
    /// Adds the rules that carry values, and the warnings about positions.
    pub(super) fn settle(grammar: &mut Grammar, tokens: &'t Tokens) -> Result<Self, Diagnostic> {
        emptiness::warn_of_positions(grammar);
        let of = |grammar: &Grammar| -> Result<Self, Diagnostic> {
            let types = Types::of(grammar, tokens)?;
            let reads = Reads::of(grammar, &types);
            Ok(Self { tokens, types, reads, absences: IndexMap::new() })
        };
        let before = of(grammar)?;
        carriers::add(
            grammar,
            &carriers::Facts {
                tokens,
                types: &before.types,
                reads: &before.reads,
                is_plain: &|symbol, rule| before.is_plain(symbol, rule),
            },
        );
        Ok(Self { absences: emptiness::absences(grammar), ..of(grammar)? })
    }

    /// The rule's type, unless it has no value in Anoa.
    pub(super) fn type_of(&self, rule: &str) -> Option<&str> {
        self.types.of_rule(rule).filter(|_| self.reads.has_value(rule))
    }

    pub(super) fn absence(&self, symbol: &Symbol, rule: &Rule) -> Absence {
        self.absences.get(&(rule.name.clone(), symbol.clone())).copied().unwrap_or(Absence::Never)
    }

    pub(super) fn is_read(&self, symbol: &Symbol) -> bool {
        self.reads.is_read(symbol)
    }

    /// Whether it has a value in Anoa, or may have, if only a count.
    pub(super) fn has_value(&self, symbol: &Symbol, rule: &Rule) -> bool {
        match (symbol, self.tokens.all.get(symbol)) {
            _ if rule.parameter(symbol).is_some() => true,
            (_, Some(token)) => {
                token.has_fields || (token.constant.is_none() && self.is_read(symbol))
            }
            (Symbol::Name(name) | Symbol::Call(name, _), _) => self.type_of(name).is_some(),
            (Symbol::Group(items), _) => {
                items.iter().any(|item| self.has_value(&item.symbol, rule))
            }
            (Symbol::Repeat(..) | Symbol::List(..), _) => true,
            _ => false,
        }
    }

    /// Whether, if it is read, it has in Anoa the value that it had.
    pub(super) fn is_plain(&self, symbol: &Symbol, rule: &Rule) -> bool {
        let Symbol::Group(items) = symbol else { return self.has_value(symbol, rule) };
        !items.is_empty()
            && selected(items).into_iter().all(|at| self.is_plain(&items[at].symbol, rule))
    }
}
