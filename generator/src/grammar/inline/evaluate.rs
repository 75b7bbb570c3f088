//! A finished draft goes in; the routine that runs its actions in their order comes out.

use std::ops::Range;

use super::choices::Choices;
use super::draft::{Part, Slot};
use crate::grammar::{Operand, Operation, ProductionId, Routine, Step, TypeId};

/// `span_type` is the type of a span, if a tail has handed any up.
pub(super) fn routine(draft: &[Part], choices: &Choices, span_type: Option<TypeId>) -> Routine {
    let is_whole_rule = !draft.iter().any(|part| matches!(part, Part::Unpack { .. }));
    let length = draft.iter().filter_map(|part| part.symbol()).count();
    let mut machine = Machine::new(choices, span_type);
    for (at, &part) in draft.iter().enumerate() {
        // An action that fails has the span of its rule, unless it is told of a smaller one.
        machine.run(part, |own| at + 1 == draft.len() || (is_whole_rule && *own == (0..length)));
    }
    machine.finish()
}

/// The same for parts whose one input is a tuple, and which have no rule of their own.
pub(super) fn resumed(parts: &[Part], choices: &Choices, span_type: Option<TypeId>) -> Routine {
    let mut machine = Machine::new(choices, span_type);
    machine.push_symbol();
    parts.iter().for_each(|&part| machine.run(part, |_| false));
    machine.finish()
}

/// A symbol or a production that has been read.
struct Entry {
    value: Operand,
    /// Which of the spans it covers.
    spans: Range<usize>,
}

struct Machine<'a> {
    choices: &'a Choices,
    span_type: Option<TypeId>,
    routine: Routine,
    entries: Vec<Entry>,
    /// The span of each symbol so far. So many of the first are on the parser's stack.
    spans: Vec<Operand>,
    on_stack: usize,
    /// What `Field`s are taken from.
    tuple: Operand,
}

impl<'a> Machine<'a> {
    fn new(choices: &'a Choices, span_type: Option<TypeId>) -> Self {
        let (routine, entries, spans) = Default::default();
        Self { choices, span_type, routine, entries, spans, on_stack: 0, tuple: Operand::Unit }
    }

    fn finish(mut self) -> Routine {
        self.routine.result = self.entries.pop().map_or(Operand::Unit, |entry| entry.value);
        self.routine
    }

    fn run(&mut self, part: Part, covers_rule: impl Fn(&Range<usize>) -> bool) {
        match part {
            Part::Symbol { .. } | Part::Rest(..) | Part::Tail(..) => self.push_symbol(),
            Part::Stated(..) | Part::Mark(_) => {}
            Part::End(production) => self.end(production, covers_rule),
            Part::Unpack { span_before } => {
                let Some(Entry { value, spans }) = self.entries.pop() else { return };
                self.spans.truncate(spans.start);
                (self.tuple, self.on_stack) = (value, self.on_stack.min(spans.start));
                let before = self.field(span_before);
                self.spans.push(before);
            }
            Part::Field { value, span, deferred } => {
                let (mut value, span) = (self.field(value), self.field(span));
                if let Some((id, ty)) = deferred {
                    value = self.routine.add(Operation::Resume(id), vec![value], ty);
                }
                self.push(value, span);
            }
        }
    }

    fn push_symbol(&mut self) {
        self.push(Operand::Symbol(self.on_stack), Operand::Span { first: self.on_stack, count: 1 });
        self.on_stack += 1;
    }

    fn push(&mut self, value: Operand, span: Operand) {
        self.entries.push(Entry { value, spans: self.spans.len()..self.spans.len() + 1 });
        self.spans.push(span);
    }

    fn field(&mut self, slot: Option<Slot>) -> Operand {
        slot.map_or(Operand::Unit, |Slot { index, ty }| {
            self.routine.add(Operation::Field(index), vec![self.tuple], Some(ty))
        })
    }

    /// Runs the production's routine on the last entries.
    fn end(&mut self, id: ProductionId, covers_rule: impl Fn(&Range<usize>) -> bool) {
        let production = &self.choices.productions[id];
        let symbols = self.entries.split_off(self.entries.len() - production.rhs.len());
        let end = self.spans.len();
        let covered = |first: usize, count: usize| {
            let start = symbols.get(first).map_or(end, |entry| entry.spans.start);
            start..if count == 0 { start } else { symbols[first + count - 1].spans.end }
        };
        let whole = covered(0, symbols.len());

        let mut values = Vec::new();
        let translate = |this: &mut Self, values: &[Operand], operand| match operand {
            Operand::Symbol(at) => symbols[at].value,
            Operand::Step(index) => values[index],
            Operand::Span { first, count } => this.span(covered(first, count)),
            other => other,
        };
        for step in &production.routine.steps {
            let operands = step.operands.iter().map(|&one| translate(self, &values, one)).collect();
            let can_fail = matches!(step.operation, Operation::Action(action)
                if self.choices.actions[action].block.can_fail());
            let blame = (can_fail && !covers_rule(&whole)).then(|| self.span(whole.clone()));
            values.push(Operand::Step(self.routine.steps.len()));
            self.routine.steps.push(Step { operands, blame, ..*step });
        }
        let value = translate(self, &values, production.routine.result);
        self.entries.push(Entry { value, spans: whole });
    }

    fn span(&mut self, range: Range<usize>) -> Operand {
        if range.end <= self.on_stack {
            return Operand::Span { first: range.start, count: range.len() };
        }
        if range.len() == 1 {
            return self.spans[range.start];
        }
        let start = Operand::Span { first: 0, count: 0 };
        let before = range.start.checked_sub(1).map_or(start, |at| self.spans[at]);
        let operands = [before].into_iter().chain(self.spans[range].iter().copied()).collect();
        self.routine.add(Operation::Cover, operands, self.span_type)
    }
}
