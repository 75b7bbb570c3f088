//! Expands in place each nonterminal that is marked for it: a rule becomes one rule for each
//! choice among the alternatives of those that stand in it.

use super::lowering::Lowering;
use super::{NonterminalId, Operand, Origin, Rule, Symbol, TokenId};
use crate::containers::{IdVec, strongly_connected};
use crate::diagnostic::Diagnostic;

/// For each nonterminal that is inlined, its rules, in which no other such stands.
pub(super) type Choices = IdVec<NonterminalId, Option<Vec<Rule>>>;

impl Lowering<'_> {
    pub(super) fn inline_rules(&mut self) {
        if self.inlines.is_empty() {
            return;
        }
        let count = self.grammar.nonterminals.len();
        let mut own_rules = IdVec::<NonterminalId, Vec<Rule>>::filled(Vec::new(), count);
        let mut uses = IdVec::<NonterminalId, Vec<NonterminalId>>::filled(Vec::new(), count);
        let mut plain = Vec::new();
        for rule in std::mem::take(&mut self.drafts) {
            for used in rule
                .rhs
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .filter(|&id| self.inlines.contains(id))
            {
                uses[rule.lhs].push(used);
                self.grammar.nonterminals[used].origin = Origin::Inlined;
            }
            if self.inlines.contains(rule.lhs) {
                own_rules[rule.lhs].push(rule);
            } else {
                plain.push(rule);
            }
        }

        let mut choices = Choices::filled(None, count);
        for component in strongly_connected(&uses) {
            let id = component.iter().copied().min().unwrap_or(NonterminalId::ACCEPT);
            if component.len() > 1 || uses[id].contains(&id) {
                let recursive = &self.grammar.nonterminals[id];
                let error = Diagnostic::error(
                    recursive.span,
                    format!("`{}` is recursive, so it cannot be inlined", recursive.name),
                );
                self.reject(error.help("remove its `%inline`"));
            } else if self.inlines.contains(id) {
                let rules = std::mem::take(&mut own_rules[id]).into_iter();
                choices[id] =
                    Some(rules.flat_map(|rule| self.expand_rule(rule, &mut choices)).collect());
            }
        }
        for rule in plain {
            let expanded = self.expand_rule(rule, &mut choices);
            self.drafts.extend(expanded);
        }
    }

    fn expand_rule(&mut self, rule: Rule, choices: &mut Choices) -> Vec<Rule> {
        let written = self.last_token_with_precedence(&rule);
        let rule = self.split_rule(rule, choices);
        let mut rules = self.all_choices(rule, choices);
        // In `e '+' '!'? e`, the `'!'` must not take away the precedence that `'+'` gives.
        for rule in &mut rules {
            if self.last_token_with_precedence(rule).is_none() {
                rule.precedence = rule.precedence.or(written);
            }
        }
        rules
    }

    fn last_token_with_precedence(&self, rule: &Rule) -> Option<TokenId> {
        let last = rule.rhs.iter().rev().find_map(|symbol| symbol.token())?;
        let gives_precedence = self.grammar.tokens[last].precedence.is_some()
            && !self.grammar.settings.no_default_precedence;
        gives_precedence.then_some(last)
    }

    /// From the right, so that the positions still to be done stay where they are.
    pub(super) fn all_choices(&mut self, rule: Rule, choices: &Choices) -> Vec<Rule> {
        let original = rule.rhs.clone();
        let mut rules = vec![rule];
        for (at, symbol) in original.into_iter().enumerate().rev() {
            if let Some(inner) = choices_for(symbol, choices) {
                let pairs = inner
                    .iter()
                    .flat_map(|inner| rules.iter().map(move |outer| substitute(outer, at, inner)));
                rules = pairs.take_while(|rule| self.has_room_for(rule)).collect();
            }
        }
        rules
    }
}

pub(super) fn choices_for(symbol: Symbol, choices: &Choices) -> Option<&[Rule]> {
    choices[symbol.nonterminal()?].as_deref()
}

/// `outer` with the symbols of `inner` in place of its symbol `at`. The inner steps run first.
fn substitute(outer: &Rule, at: usize, inner: &Rule) -> Rule {
    let mut first = inner.routine.clone();
    first.replace_operands(|operand| match operand {
        Operand::Symbol(index) => Operand::Symbol(at + index),
        Operand::Span { first, count } => Operand::Span { first: at + first, count },
        other => other,
    });

    let mut rule = outer.clone();
    let moved = |index: usize| if index <= at { index } else { index + inner.rhs.len() - 1 };
    rule.routine.replace_operands(|operand| match operand {
        Operand::Symbol(index) if index == at => first.result,
        Operand::Symbol(index) => Operand::Symbol(moved(index)),
        Operand::Step(index) => Operand::Step(first.steps.len() + index),
        Operand::Span { first, count } => {
            Operand::Span { first: moved(first), count: moved(first + count) - moved(first) }
        }
        other => other,
    });
    rule.routine.steps.splice(..0, first.steps);
    rule.rhs.splice(at..=at, inner.rhs.iter().copied());
    rule.spans.splice(at..=at, inner.rhs.iter().map(|_| outer.spans[at]));
    rule.precedence = outer.precedence.or(inner.precedence);
    rule
}
