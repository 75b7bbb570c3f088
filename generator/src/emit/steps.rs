//! A routine goes in; a statement for each of its steps comes out.

use super::routines::{Function, Routines};
use super::spelling::types::Types;
use crate::grammar::{Operand, Operation, Routine, Step};

pub(super) struct Steps<'a> {
    pub(super) types: &'a Types<'a>,
    pub(super) routines: &'a Routines<'a>,
    pub(super) routine: &'a Routine,
    /// In a reduction, how many symbols a failure pops. Elsewhere it is passed up by `?`.
    pub(super) length: Option<usize>,
}

impl Steps<'_> {
    /// Each ends in `remark`.
    pub(super) fn statements(&self, remark: &str) -> impl Iterator<Item = String> {
        self.routine.steps.iter().enumerate().map(move |(index, step)| {
            format!(
                "let __{index}: {} = {};{remark}",
                self.types.of(step.ty),
                self.expression(step)
            )
        })
    }

    pub(super) fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Unit => "()".to_owned(),
            Operand::Symbol(at) => format!("_{}", at + 1),
            Operand::Step(index) => format!("__{index}"),
            Operand::Span { first, count } => {
                format!("__parser.at({}, {count})", self.routine.inputs.len() - first)
            }
            Operand::EarlierValue { ty, above } => format!("_{}_{above}", self.types.stack(ty)),
            Operand::EarlierSpan { above } => format!("__parser.at({}, 1)", above + 1),
        }
    }

    fn expression(&self, step: &Step) -> String {
        let operands: Vec<String> = step.operands.iter().map(|&one| self.operand(one)).collect();
        if let Some(callee) = self.routines.callee(step) {
            return self.call(step, callee, operands);
        }
        let list = operands.join(", ");
        match step.operation {
            Operation::Constant(rust) => rust.to_owned(),
            Operation::None => "__Option::None".to_owned(),
            Operation::Some => format!("__Option::Some({list})"),
            Operation::List if operands.is_empty() => "__Vec::new()".to_owned(),
            Operation::List => format!("__rt::append(__Vec::new(), {list})"),
            Operation::Append => format!("__rt::append({list})"),
            Operation::Increment => format!("{list} + 1"),
            Operation::Tuple => format!("({list}{})", if operands.len() == 1 { "," } else { "" }),
            Operation::Field(field) => format!("{list}.{field}"),
            Operation::Cover => {
                format!("__rt::cover({}, &[{}])", operands[0], operands[1..].join(", "))
            }
            Operation::Defer { alternative, of } => format!("__OneOf{of}::_{alternative}({list})"),
            Operation::Action(_) | Operation::Resume(_) => unreachable!("each has a function"),
        }
    }

    /// Leaving takes an action's error to `Some` of it; `None` is `$fail`.
    fn call(
        &self,
        step: &Step,
        Function { name, needs }: &Function,
        mut arguments: Vec<String>,
    ) -> String {
        let is_action = matches!(step.operation, Operation::Action(_));
        let context = if self.length.is_some() { "&mut __parser" } else { "__parser" };
        arguments.extend(needs.context.then(|| context.to_owned()));
        arguments.extend(
            self.types.parameters.some(&needs.parameters).map(|one| one.argument(is_action)),
        );
        let blame = step
            .blame
            .map(|span| format!(".inspect_err(|_| __parser.blame({}))", self.operand(span)));
        let call = format!("Self::{name}({}){}", arguments.join(", "), blame.unwrap_or_default());
        match self.length {
            _ if !needs.can_fail => call,
            Some(length) => format!("__rt::or_abandon!({call}, __parser, {length}, __error)"),
            None => call + "?",
        }
    }
}
