//! Counts the forms in a sample, so that a test cannot pass for want of them.

use std::collections::BTreeMap;

use anoa::internals::grammar as lowered;

use super::case::Case;
use super::print::{enclosure_name, list_name, rule_name};
use super::written::{Alternative, Associativity, Fixity, Grammar, RuleKind, Symbol};

/// A rule with more combinations of its inlined parts than this is split.
const MOST_COMBINATIONS: usize = 64;

const FORMS: [&str; 31] = [
    "?",
    "*",
    "+",
    "separated_list",
    "separated_nonempty_list",
    "separated_trailing_list",
    "delimited",
    "preceded",
    "terminated",
    "group with alternatives",
    "group without an action",
    "group in a group",
    "%rule",
    "%inline in an %inline",
    "empty %inline",
    "mid-rule action",
    "symbol pinned by a mid-rule action",
    "%left",
    "%right",
    "%nonassoc",
    "%prec",
    "inlined %prec",
    "prefix operator",
    "infix operator",
    "postfix operator",
    "inlined operator",
    "long group",
    "long %inline",
    "long operator",
    "split nonterminal",
    "error by %nonassoc",
];

#[derive(Debug, Default)]
pub struct Census(BTreeMap<&'static str, usize>);

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Rule,
    Inline,
    Group,
}

impl Census {
    pub fn add(&mut self, case: &Case, lowered: &lowered::Grammar) {
        let grammar = &case.grammar;
        for level in &grammar.levels {
            self.count(match level {
                Associativity::Left => "%left",
                Associativity::Right => "%right",
                Associativity::Nonassoc => "%nonassoc",
            });
        }
        for (index, rule) in grammar.rules.iter().enumerate() {
            let within = if rule.kind == RuleKind::Inline { Within::Inline } else { Within::Rule };
            self.alternatives(grammar, &rule.alternatives, within);
            if rule.kind.is_plain() {
                let name = rule_name(index);
                let rules = &lowered.nonterminals.iter().find(|it| it.name == name).unwrap().rules;
                let unsplit = choices(grammar, &rule.alternatives);
                self.count_if(
                    unsplit > MOST_COMBINATIONS && rules.len() < unsplit,
                    "split nonterminal",
                );
            }
        }
        for sentence in &case.sentences {
            self.count_if(sentence.expected.is_err(), "error by %nonassoc");
        }
    }

    pub fn assert_has_each_form(&self, times: usize) {
        let is_rare = |form: &&str| self.0.get(form).is_none_or(|&count| count < times);
        let rare: Vec<_> = FORMS.into_iter().filter(is_rare).collect();
        assert!(rare.is_empty(), "too few of {rare:?} in {self:#?}");
    }

    fn alternatives(&mut self, grammar: &Grammar, alternatives: &[Alternative], within: Within) {
        for alternative in alternatives {
            let Alternative { symbols, fixity, stated_level, action } = alternative;
            let is_long = combinations(grammar, alternative) > MOST_COMBINATIONS;
            match within {
                Within::Rule => self.count_if(stated_level.is_some(), "%prec"),
                Within::Inline => {
                    self.count_if(is_long, "long %inline");
                    self.count_if(symbols.is_empty(), "empty %inline");
                }
                Within::Group => {
                    self.count_if(is_long, "long group");
                    self.count_if(action.is_none(), "group without an action");
                }
            }
            self.count_if(within != Within::Rule && stated_level.is_some(), "inlined %prec");
            if let Some((form, sign)) = operator(*fixity) {
                self.count(form);
                self.count_if(is_long, "long operator");
                self.count_if(!matches!(symbols[sign], Symbol::Token(_)), "inlined operator");
            }
            for (at, symbol) in symbols.iter().enumerate() {
                let is_pinned = alternative.pins(at) && ways(grammar, symbol) > 1;
                self.count_if(is_pinned, "symbol pinned by a mid-rule action");
                self.symbol(grammar, symbol, within);
            }
        }
    }

    fn symbol(&mut self, grammar: &Grammar, symbol: &Symbol, within: Within) {
        match symbol {
            Symbol::Token(_) | Symbol::Parameter(_) => {}
            Symbol::MidRule(_) => self.count("mid-rule action"),
            Symbol::Rule(rule, arguments) => {
                let is_inline = grammar.rules[*rule].kind == RuleKind::Inline;
                self.count_if(is_inline && within == Within::Inline, "%inline in an %inline");
                self.count_if(!arguments.is_empty(), "%rule");
                for argument in arguments {
                    self.symbol(grammar, argument, within);
                }
            }
            Symbol::Group(alternatives) => {
                self.count_if(alternatives.len() > 1, "group with alternatives");
                self.count_if(within == Within::Group, "group in a group");
                self.alternatives(grammar, alternatives, Within::Group);
            }
            Symbol::Optional(inner) => {
                self.count("?");
                self.symbol(grammar, inner, within);
            }
            Symbol::List(list, item) => {
                self.count(list_name(*list));
                self.symbol(grammar, item, within);
            }
            Symbol::Enclosed(open, inner, close) => {
                self.count(enclosure_name(*open, *close));
                self.symbol(grammar, inner, within);
            }
        }
    }

    fn count(&mut self, form: &'static str) {
        self.count_if(true, form);
    }

    fn count_if(&mut self, is_there: bool, form: &'static str) {
        *self.0.entry(form).or_default() += usize::from(is_there);
    }
}

/// The name of the form, and where its sign stands.
fn operator(fixity: Fixity) -> Option<(&'static str, usize)> {
    match fixity {
        Fixity::Closed => None,
        Fixity::Prefix => Some(("prefix operator", 0)),
        Fixity::Infix => Some(("infix operator", 1)),
        Fixity::Postfix => Some(("postfix operator", 1)),
    }
}

/// How many rules these would become if they were inlined and never split.
fn choices(grammar: &Grammar, alternatives: &[Alternative]) -> usize {
    alternatives.iter().map(|one| combinations(grammar, one)).fold(0, usize::saturating_add)
}

fn combinations(grammar: &Grammar, alternative: &Alternative) -> usize {
    let inlined = alternative.symbols.iter().enumerate().filter(|&(at, _)| !alternative.pins(at));
    inlined.map(|(_, symbol)| ways(grammar, symbol)).fold(1, usize::saturating_mul)
}

fn ways(grammar: &Grammar, symbol: &Symbol) -> usize {
    match symbol {
        Symbol::Rule(rule, _) if grammar.rules[*rule].kind == RuleKind::Inline => {
            choices(grammar, &grammar.rules[*rule].alternatives)
        }
        Symbol::Group(alternatives) => choices(grammar, alternatives),
        Symbol::Optional(inner) => ways(grammar, inner).saturating_add(1),
        Symbol::Enclosed(_, inner, _) => ways(grammar, inner),
        Symbol::List(list, _) if list.may_be_empty() => 2,
        _ => 1,
    }
}
