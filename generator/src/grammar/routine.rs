//! What a reduction does with values, as a short straight-line program.
//!
//! A plain rule has at most one step, its action. Inlining strings such programs together, so that
//! an action's code is written once however many rules it ends up in.

use crate::containers::define_id;
use crate::syntax::Text;

define_id! {
    /// A type of value, and so one of the parser's value stacks.
    TypeId
}
define_id!(ActionId);

/// What `$$` is called in Rust. Like `_1` for `$1`, it keeps the author's columns.
pub const RESULT: &str = "__";
/// The variable through which an action steers the parser.
pub const CONTEXT: &str = "__parser";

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
    Some,
    /// A `Vec` of the operands.
    List,
    /// The first operand, a `Vec`, with the second added.
    Append,
    Increment,
    Tuple,
    Field(usize),
}

/// The author's code, as a function of its operands.
#[derive(Clone, Debug, Default)]
pub struct Action {
    /// What stood between the braces, on the same lines, with variables in place of `$` and `@`.
    pub body: Text,
    /// The rule that it belongs to, as it was written.
    pub title: String,
    pub parameters: Vec<(String, Parameter)>,
    pub ty: Option<TypeId>,
    /// Whether its value is that of [`RESULT`], not that of the block.
    pub assigns_result: bool,
    pub uses_errok: bool,
    pub uses_clearin: bool,
    pub uses_fail: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Value(Option<TypeId>),
    /// A mutable reference to a value that stays on its stack.
    Place(TypeId),
    Span,
}

impl Routine {
    /// Passes on an operand as it is.
    pub(super) fn passing(result: Operand) -> Self {
        Self { result, ..Self::default() }
    }

    /// Gives the value of one step.
    pub(super) fn of(operation: Operation, operands: Vec<Operand>, ty: Option<TypeId>) -> Self {
        let steps = vec![Step { operation, operands, ty }];
        Self { steps, result: Operand::Step(0), ..Self::default() }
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
        self.steps.iter().flat_map(|step| &step.operands).copied().chain([self.result])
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

    pub(super) fn replace_operands(&mut self, replace: impl Fn(Operand) -> Operand) {
        let operands = self.steps.iter_mut().flat_map(|step| &mut step.operands);
        operands.chain([&mut self.result]).for_each(|operand| *operand = replace(*operand));
    }

    /// Drops the steps that run none of the author's code and whose values nothing reads.
    pub(super) fn prune(&mut self) {
        let mut is_needed = vec![false; self.steps.len()];
        if let Operand::Step(last) = self.result {
            is_needed[last] = true;
        }
        for (index, step) in self.steps.iter().enumerate().rev() {
            is_needed[index] |= matches!(step.operation, Operation::Action(_));
            for &operand in &step.operands {
                if let (Operand::Step(earlier), true) = (operand, is_needed[index]) {
                    is_needed[earlier] = true;
                }
            }
        }
        let kept: Vec<usize> = (0..is_needed.len()).filter(|&index| is_needed[index]).collect();
        self.steps = kept.iter().map(|&index| self.steps[index].clone()).collect();
        self.replace_operands(|operand| match operand {
            Operand::Step(old) => Operand::Step(kept.partition_point(|&index| index < old)),
            other => other,
        });
    }
}
