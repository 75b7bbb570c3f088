//! Puts each symbol that must have a value, and has none in Anoa, in an inlined rule that gives it.

use indexmap::IndexMap;

use super::reads::Reads;
use super::types::Types;
use crate::import::model::{Alternative, Grammar, Rule, Symbol};
use crate::import::namer::Namer;
use crate::import::rust::camel_case;
use crate::import::tokens::Tokens;

/// An alias of `()`. Spelled so, it is a value like any other.
pub(in crate::import) const UNIT: &str = "UnitValue";

pub(super) struct Facts<'a> {
    pub(super) tokens: &'a Tokens,
    pub(super) types: &'a Types,
    pub(super) reads: &'a Reads,
    pub(super) is_plain: &'a dyn Fn(&Symbol, &Rule) -> bool,
}

pub(super) fn add(grammar: &mut Grammar, facts: &Facts<'_>) {
    let mut carriers = Carriers { facts, names: Namer::of(grammar), made: IndexMap::new() };
    carriers.names.extend(facts.tokens.all.values().map(|token| token.spelling.clone()));
    for rule in grammar.rules.values_mut() {
        let mut alternatives = std::mem::take(&mut rule.alternatives);
        for item in alternatives.iter_mut().flat_map(|one| &mut one.items) {
            carriers.carry(&mut item.symbol, false, rule);
        }
        rule.alternatives = alternatives;
    }
    grammar.rules.extend(carriers.made.into_values().map(|rule| (rule.name.clone(), rule)));
}

struct Carriers<'a> {
    facts: &'a Facts<'a>,
    names: Namer,
    /// By the symbol, and the parameters in it.
    made: IndexMap<(Symbol, Vec<String>), Rule>,
}

impl Carriers<'_> {
    /// `is_wanted` is whether a list or a macro reads it. An action can make a value by itself.
    fn carry(&mut self, symbol: &mut Symbol, is_wanted: bool, rule: &Rule) {
        let Facts { reads, is_plain, .. } = self.facts;
        let is_group = matches!(symbol, Symbol::Group(_));
        let is_read_group = is_group && !symbol.is_void() && reads.is_read(symbol);
        let original =
            ((is_wanted || is_read_group) && !is_plain(symbol, rule)).then(|| symbol.clone());
        let of_children = reads.of_children(symbol);
        for (child, is_read) in symbol.children_mut().into_iter().zip(of_children) {
            self.carry(child, is_read && !is_group, rule);
        }
        if let Some(original) = original {
            *symbol = self.carrier(original, symbol.clone(), rule);
        }
    }

    /// `changed` is the symbol with carriers inside it.
    fn carrier(&mut self, original: Symbol, changed: Symbol, rule: &Rule) -> Symbol {
        let is_named = |name: &&String| original.walk().any(|it| it.name() == Some(name));
        let parameters: Vec<_> = rule.parameters.iter().filter(is_named).cloned().collect();
        let alternative = |symbol: Symbol| match symbol {
            Symbol::Group(items) => {
                Alternative { items, span: rule.span, ..Alternative::default() }
            }
            other => Alternative::of(other, rule.span),
        };
        let made = self.made.entry((original.clone(), parameters.clone())).or_insert_with(|| {
            let name = self.names.fresh(&format!("{}Value", stem(&original)));
            let ty = self.facts.types.of_items(
                &alternative(original.clone()).items,
                rule,
                self.facts.tokens,
            );
            let ty = ty.filter(|ty| ty != "()").or(Some(UNIT.to_owned()));
            let alternatives = vec![alternative(changed)];
            Rule {
                name,
                span: rule.span,
                parameters,
                ty,
                is_inline: true,
                original: Some(original),
                alternatives,
                ..Rule::default()
            }
        });
        made.mention(&made.name)
    }
}

/// Words for the first few things in a symbol.
fn stem(symbol: &Symbol) -> String {
    let word = |symbol: &Symbol| match symbol {
        Symbol::Name(text) | Symbol::Call(text, _) | Symbol::Literal(text) => {
            Some(camel_case(text))
        }
        Symbol::Start => Some("Start".to_owned()),
        Symbol::End => Some("End".to_owned()),
        Symbol::Error => Some("Error".to_owned()),
        _ => None,
    };
    let words: String = symbol.walk().filter_map(word).take(3).collect();
    if words.is_empty() { "Empty".to_owned() } else { words }
}
