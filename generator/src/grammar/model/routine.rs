//! What a reduction does with values, as a short straight-line program.
//!
//! A plain rule has at most one step, its action. Inlining strings such programs together, so that
//! an action's code is written once however many rules it ends up in.

use super::types::TypeId;
use crate::containers::define_id;

define_id!(ActionId);
define_id!(DeferredId);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Routine {
    /// The type of each symbol that is popped.
    pub inputs: Vec<Option<TypeId>>,
    pub steps: Vec<Step>,
    pub result: Operand,
    /// The stack that the result is pushed on.
    pub output: Option<TypeId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub operation: Operation,
    pub operands: Vec<Operand>,
    pub ty: Option<TypeId>,
    /// For an inlined action that can fail: the span of its own symbols, which its error has.
    pub blame: Option<Operand>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Operand {
    #[default]
    Unit,
    /// The value of one of the rule's symbols, counted from 0.
    Symbol(usize),
    /// The value of an earlier step.
    Step(usize),
    Span {
        first: usize,
        count: usize,
    },
    /// For a mid-rule action: the value that has `above` others over it on its stack.
    EarlierValue {
        ty: TypeId,
        above: usize,
    },
    /// For a mid-rule action: the span of the symbol that has `above` others over it.
    EarlierSpan {
        above: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Action(ActionId),
    Constant(&'static str),
    None,
    Some,
    /// A `Vec` of the operands.
    List,
    /// The first operand, a `Vec`, with the second added.
    Append,
    Increment,
    Tuple,
    Field(usize),
    /// The span of all the operands but the first, which is the span before them.
    Cover,
    /// The operand, marked with which of so many alternatives it is for.
    Defer {
        alternative: usize,
        of: usize,
    },
    /// Runs the actions of the alternative that the operand is marked with.
    Resume(DeferredId),
}

impl Operation {
    pub fn runs_actions(self) -> bool {
        matches!(self, Self::Action(_) | Self::Resume(_))
    }
}

impl Routine {
    /// Passes on an operand as it is.
    pub(crate) fn passing(result: Operand) -> Self {
        Self { result, ..Self::default() }
    }

    /// Gives the value of one step.
    pub(crate) fn of(operation: Operation, operands: Vec<Operand>, ty: Option<TypeId>) -> Self {
        let mut routine = Self::default();
        routine.result = routine.add(operation, operands, ty);
        routine
    }

    /// Adds a step, and gives its value.
    pub(crate) fn add(
        &mut self,
        operation: Operation,
        operands: Vec<Operand>,
        ty: Option<TypeId>,
    ) -> Operand {
        self.steps.push(Step { operation, operands, ty, blame: None });
        Operand::Step(self.steps.len() - 1)
    }

    /// Whether it leaves the value stacks as they are, so that no code need run.
    pub fn is_idle(&self) -> bool {
        let mut values = self.inputs.iter().enumerate().filter(|(_, ty)| ty.is_some());
        self.steps.is_empty()
            && match (values.next(), values.next()) {
                (None, _) => self.output.is_none(),
                (Some((at, &ty)), None) => self.result == Operand::Symbol(at) && ty == self.output,
                _ => false,
            }
    }

    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        let of_steps = self.steps.iter().flat_map(|step| step.operands.iter().chain(&step.blame));
        of_steps.copied().chain([self.result])
    }

    pub fn actions(&self) -> impl Iterator<Item = ActionId> {
        self.steps.iter().filter_map(|step| match step.operation {
            Operation::Action(action) => Some(action),
            _ => None,
        })
    }

    pub fn reads_spans(&self) -> bool {
        self.operands()
            .any(|operand| matches!(operand, Operand::Span { .. } | Operand::EarlierSpan { .. }))
    }

    /// Drops the steps that run none of the author's code and whose values nothing reads.
    pub(crate) fn prune(&mut self) {
        let mut is_needed = vec![false; self.steps.len()];
        if let Operand::Step(last) = self.result {
            is_needed[last] = true;
        }
        for (index, step) in self.steps.iter().enumerate().rev() {
            is_needed[index] |= step.operation.runs_actions();
            for &operand in step.operands.iter().chain(&step.blame) {
                if let (Operand::Step(earlier), true) = (operand, is_needed[index]) {
                    is_needed[earlier] = true;
                }
            }
        }
        let kept: Vec<usize> = (0..is_needed.len()).filter(|&index| is_needed[index]).collect();
        self.steps = kept.iter().map(|&index| self.steps[index].clone()).collect();
        let of_steps =
            self.steps.iter_mut().flat_map(|step| step.operands.iter_mut().chain(&mut step.blame));
        for operand in of_steps.chain([&mut self.result]) {
            if let Operand::Step(old) = operand {
                *old = kept.partition_point(|index| index < old);
            }
        }
    }
}
