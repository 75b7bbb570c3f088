//! Keeps a rule with many optional parts from becoming a rule for each combination.
//!
//! The end of such a rule moves into a nonterminal of its own, again and again: `a? b? c? d?`
//! becomes `a? b? tail?` with `tail: c | d | c d`. A tail is never empty, and ends where the rule
//! ends, so the parser decides nothing earlier than it would have. It hands up its values, and any
//! spans that are read, in a tuple.

use indexmap::IndexSet;

use super::inline::{Choices, choices_for};
use super::lowering::Lowering;
use super::{NonterminalId, Operand, Operation, Origin, Routine, Rule, Step, Symbol, TypeId};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// A rule with more combinations than this is split, and a tail takes at least so many.
const MOST_COMBINATIONS: usize = 64;
const COMBINATIONS_IN_A_TAIL: usize = 8;

impl Lowering<'_> {
    pub(super) fn split_rule(&mut self, mut rule: Rule, choices: &mut Choices) -> Rule {
        for _ in 0..=limits::NESTING {
            match tail_start(&rule.rhs, choices) {
                Some(at) if self.is_within_limits() => self.split_at(&mut rule, at, choices),
                _ => return rule,
            }
        }
        self.reject(Diagnostic::too_large(
            rule.span,
            2 * limits::NESTING,
            "optional parts in a rule",
        ));
        Rule::at(rule.span, rule.lhs, &[], Routine::default())
    }

    fn split_at(&mut self, rule: &mut Rule, at: usize, choices: &mut Choices) {
        let in_tail = |operand: &Operand| matches!(*operand, Operand::Symbol(first) | Operand::Span { first, .. } if first >= at);
        let fields: IndexSet<Operand> = rule.routine.operands().filter(in_tail).collect();
        let span = rule.spans[at].to(rule.span);
        let types: Vec<TypeId> = (fields.iter())
            .filter_map(|&field| match field {
                Operand::Symbol(index) => self.grammar.type_of(rule.rhs[index]),
                _ => self.intern_type("::core::ops::Range<usize>", span),
            })
            .collect();
        let ty = self.tuple_type(&types, span);

        let mut pack = Routine::of(Operation::Tuple, fields.iter().copied().collect(), ty);
        pack.replace_operands(|operand| match operand {
            Operand::Symbol(index) => Operand::Symbol(index - at),
            Operand::Span { first, count } => Operand::Span { first: first - at, count },
            other => other,
        });
        let (rhs, spans) = (rule.rhs.split_off(at), rule.spans.split_off(at));
        let routine = if ty.is_some() { pack } else { Routine::default() };
        let tail = self.add_tail(Rule { rhs, spans, span, routine, ..*rule }, ty, choices);
        rule.rhs.push(Symbol::Nonterminal(tail));
        rule.spans.push(span);

        rule.routine.replace_operands(|operand| match (fields.get_index_of(&operand), operand) {
            (Some(field), _) => Operand::Step(field),
            (_, Operand::Step(index)) => Operand::Step(fields.len() + index),
            (_, Operand::Span { first, count }) => {
                Operand::Span { first, count: count.min(at + 1 - first) }
            }
            (_, other) => other,
        });
        let unpack = types.iter().enumerate().map(|(field, &ty)| Step {
            operation: Operation::Field(field),
            operands: vec![Operand::Symbol(at)],
            ty: Some(ty),
        });
        rule.routine.steps.splice(..0, unpack);
    }

    /// Gives `rule` a nonterminal of its own. What stands in for it is inlined: it is that
    /// nonterminal, or nothing if the rule can be empty.
    fn add_tail(
        &mut self,
        mut rule: Rule,
        ty: Option<TypeId>,
        choices: &mut Choices,
    ) -> NonterminalId {
        let (name, span) = (format!("({})", self.grammar.names(&rule.rhs)), rule.span);
        let tail = self.add_nonterminal(name.clone(), Origin::Generated, span, ty);
        let stand_in = self.add_nonterminal(name, Origin::Inlined, span, ty);
        rule.lhs = tail;
        let (mut stand_in_rules, tail_rules): (Vec<_>, Vec<_>) =
            self.all_choices(rule, choices).into_iter().partition(|rule| rule.rhs.is_empty());
        self.drafts.extend(tail_rules);
        let rhs = [Symbol::Nonterminal(tail)];
        stand_in_rules.push(Rule::at(
            span,
            stand_in,
            &rhs,
            Routine::passing(self.value_of(&rhs, 0)),
        ));
        choices.push(None);
        choices.push(Some(stand_in_rules))
    }
}

/// Where a tail should start, if the rule needs one and gains by it.
fn tail_start(rhs: &[Symbol], choices: &Choices) -> Option<usize> {
    let count = |&symbol: &Symbol| choices_for(symbol, choices).map_or(1, <[Rule]>::len);
    let combinations = |part: &[Symbol]| part.iter().map(count).fold(1, usize::saturating_mul);
    if combinations(rhs) <= MOST_COMBINATIONS {
        return None;
    }
    let mut taken = 1;
    let at = rhs.iter().rposition(|symbol| {
        taken *= count(symbol);
        taken >= COMBINATIONS_IN_A_TAIL
    })?;
    (combinations(&rhs[..at]) > 1).then_some(at)
}
