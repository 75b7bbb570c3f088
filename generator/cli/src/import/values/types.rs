//! The type that LALRPOP gives each symbol. In that of a macro, a parameter stands for its own.

use anoa::internals::diagnostic::Diagnostic;
use anoa::internals::syntax::code;
use indexmap::IndexMap;

use crate::import::model::{Grammar, Item, Rule, Symbol, selected};
use crate::import::rust::{SYNTAX_ERROR, tuple, with_our_errors};
use crate::import::tokens::Tokens;

/// Tuples of tuples can double with each rule.
const LONGEST: usize = 50_000;

pub(super) struct Types {
    /// Each with its parameters.
    rules: IndexMap<String, (String, Vec<String>)>,
    position: String,
}

impl Types {
    pub(super) fn of(grammar: &Grammar, tokens: &Tokens) -> Result<Self, Diagnostic> {
        let position = grammar.location.as_ref().map_or("usize", |ty| &ty.text).to_owned();
        let mut types = Self { rules: IndexMap::new(), position };
        let mut open: Vec<&Rule> = grammar.rules.values().collect();
        while let Some(&first) = open.first() {
            let count = open.len();
            open.retain(|rule| {
                let mut bare = rule.alternatives.iter().filter(|one| one.action.is_none());
                let inferred = || bare.find_map(|one| types.of_items(&one.items, rule, tokens));
                let Some(ty) = rule.ty.as_deref().map(with_our_errors).or_else(inferred) else {
                    return true;
                };
                types.rules.insert(rule.name.clone(), (ty, rule.parameters.clone()));
                false
            });
            if open.len() == count {
                let is_opaque =
                    |rule: &&Rule| rule.alternatives.iter().all(|one| one.action.is_some());
                let rule = open.iter().copied().find(is_opaque).unwrap_or(first);
                return Err(Diagnostic::error(rule.span, format!("`{}` needs a type", rule.name)));
            }
            // A chain of rules then takes two rounds, whichever way it runs.
            open.reverse();
        }
        Ok(types)
    }

    /// Nothing for `()`.
    pub(super) fn of_rule(&self, name: &str) -> Option<&str> {
        self.rules.get(name).map(|one| &*one.0).filter(|&ty| ty != "()")
    }

    pub(super) fn of_items(&self, items: &[Item], rule: &Rule, tokens: &Tokens) -> Option<String> {
        let types =
            selected(items).into_iter().map(|at| self.of_symbol(&items[at].symbol, rule, tokens));
        Some(tuple(&types.collect::<Option<Vec<_>>>()?))
    }

    fn of_symbol(&self, symbol: &Symbol, rule: &Rule, tokens: &Tokens) -> Option<String> {
        let of = |symbol: &Symbol| self.of_symbol(symbol, rule, tokens);
        let ty = match (symbol, tokens.all.get(symbol)) {
            (Symbol::Name(name), _) if rule.parameter(symbol).is_some() => name.clone(),
            (_, Some(token)) => token.ty.clone(),
            (Symbol::Name(name) | Symbol::Call(name, _), _) => {
                let ((ty, parameters), arguments) = (self.rules.get(name)?, symbol.children());
                let mut is_known = true;
                let ty = code::respell(ty, |word| {
                    let argument = of(arguments[parameters.iter().position(|it| it == word)?]);
                    is_known &= argument.is_some();
                    argument
                });
                is_known.then_some(ty)?
            }
            (Symbol::Group(items), _) => self.of_items(items, rule, tokens)?,
            (Symbol::Repeat(item, '?'), _) => format!("Option<{}>", of(item)?),
            (Symbol::Repeat(item, _), _) => format!("Vec<{}>", of(item)?),
            (Symbol::List(_, both), _) => format!("Vec<{}>", of(&both[1])?),
            (Symbol::Start | Symbol::End, _) => self.position.clone(),
            (Symbol::Error, _) => SYNTAX_ERROR.to_owned(),
            // Only a macro that nothing calls can have a terminal that is no token.
            (Symbol::Literal(_) | Symbol::Regex(_), _) => "()".to_owned(),
        };
        (ty.len() <= LONGEST).then_some(ty)
    }
}
