//! The code of each reduction: it pops the values, runs the routine's steps, and pushes the result.
//!
//! Each is a small function of its own. One function for them all would be slow to compile, and
//! would need the stack space of all their values at once in a debug build.

use indexmap::{IndexMap, IndexSet};

use super::function::FunctionView;
use super::routines::{Function, Needs, Numbered, Routines};
use super::spelling::names::{comment, place};
use super::spelling::types::Types;
use super::steps::Steps;
use crate::grammar::{Deferred, Operand, TypeId};

/// With no more reductions that run code than this, they are all inlined into the driver's loop.
const MOST_INLINED: usize = 40;

pub(super) struct ReductionsView {
    pub(super) are_inlined: bool,
    /// Those of the function that chooses among the reductions, and the start of its body.
    pub(super) generics: String,
    pub(super) parameters: Vec<String>,
    pub(super) prelude: Vec<String>,
    /// Each reduction's number, and its call.
    pub(super) arms: Vec<(usize, String)>,
    pub(super) functions: Vec<FunctionView>,
    /// How many variants each `__OneOf` enum has.
    pub(super) choices: IndexSet<usize>,
}

pub(super) fn view(types: &Types<'_>, routines: &Routines<'_>) -> ReductionsView {
    let (generics, prelude) = types.parameters.generics_for(types.parameters.all.iter(), "");
    let mut view = ReductionsView {
        are_inlined: routines.reductions.len() <= MOST_INLINED,
        generics: generics.declared(),
        parameters: types.parameters.all.iter().map(|one| one.carried()).collect(),
        prelude,
        arms: Vec::new(),
        functions: Vec::new(),
        choices: types.grammar.code.deferred.iter().map(|one| one.routines.len()).collect(),
    };
    for numbered in &routines.reductions {
        let needs = routines.needs(std::slice::from_ref(numbered.routine));
        let context = needs.context.then(|| "__parser".to_owned());
        let shared = types.parameters.some(&needs.parameters).map(|one| one.argument(false));
        let arguments = context.into_iter().chain(shared).collect::<Vec<_>>().join(", ");
        let leave = if needs.can_fail { "return " } else { "" };
        view.arms.push((numbered.number, format!("{leave}self.{}({arguments})", numbered.name)));
        view.functions.push(reduction(types, routines, numbered, &needs));
    }
    for (deferred, function) in types.grammar.code.deferred.iter().zip(routines.deferred.iter()) {
        view.functions.extend(function.as_ref().map(|one| resume(types, routines, deferred, one)));
    }
    view
}

fn reduction(
    types: &Types<'_>,
    routines: &Routines<'_>,
    Numbered { name, title, span, routine, .. }: &Numbered<'_>,
    needs: &Needs,
) -> FunctionView {
    let steps = Steps { types, routines, routine };
    let remark = format!(" // {}", place(types.source, *span));
    let inputs = routine.inputs.iter().enumerate().rev();
    let pops = inputs.filter_map(|(at, &ty)| {
        Some(format!("let _{} = self.{}.pop();", at + 1, types.stack(ty?)))
    });
    let push = routine.output.map(|ty| {
        format!("self.{}.push({});{remark}", types.stack(ty), steps.operand(routine.result))
    });
    let end = needs.can_fail.then(|| "__Result::Ok(())".to_owned());
    let body = pops.chain(borrows(&steps)).chain(steps.statements(&remark)).chain(push).chain(end);
    let signature = Signature { name, first: "&mut self".to_owned(), output: None, needs };
    function(types, title, signature, body.collect())
}

/// Runs the actions of whichever alternative a tail took.
fn resume(
    types: &Types<'_>,
    routines: &Routines<'_>,
    deferred: &Deferred,
    Function { name, needs }: &Function,
) -> FunctionView {
    let mut body = vec!["match __choice {".to_owned()];
    for (alternative, routine) in deferred.routines.iter().enumerate() {
        let steps = Steps { types, routines, routine };
        let value = deferred.output.map_or("()".to_owned(), |_| steps.operand(routine.result));
        let input = if routine.inputs[0].is_some() { "_1" } else { "()" };
        body.push(format!("    __OneOf{}::_{alternative}({input}) => {{", deferred.routines.len()));
        body.extend(steps.statements("").map(|statement| format!("        {statement}")));
        body.push(format!(
            "        {}",
            if needs.can_fail { format!("__Result::Ok({value})") } else { value }
        ));
        body.push("    }".to_owned());
    }
    body.push("}".to_owned());
    let first = format!("__choice: {}", types.of(deferred.input));
    function(types, &deferred.name, Signature { name, first, output: deferred.output, needs }, body)
}

struct Signature<'a> {
    name: &'a str,
    /// The parameter before those that `needs` asks for.
    first: String,
    output: Option<TypeId>,
    needs: &'a Needs,
}

fn function(
    types: &Types<'_>,
    title: &str,
    signature: Signature<'_>,
    body: Vec<String>,
) -> FunctionView {
    let Signature { name, first, output, needs } = signature;
    let shared = types.parameters.some(&needs.parameters);
    let (generics, prelude) = types.parameters.generics_for(shared.clone(), "");
    let context = needs.context.then(|| "__parser: &mut __rt::Context<'_>".to_owned());
    let parameters: Vec<_> =
        [first].into_iter().chain(context).chain(shared.map(|one| one.carried())).collect();
    FunctionView {
        title: comment(title),
        name: format!("{name}{}", generics.declared()),
        parameters: parameters.join(", "),
        returns: match (needs.can_fail, output) {
            (true, _) => format!(" -> __Result<{}, __Option<{}>>", types.of(output), types.error),
            (false, Some(_)) => format!(" -> {}", types.of(output)),
            (false, None) => String::new(),
        },
        remark: String::new(),
        body: FunctionView::indented(prelude).chain(FunctionView::indented(body)).collect(),
    }
}

/// Borrows the values that a mid-rule action names, all those on one stack at once.
fn borrows(steps: &Steps<'_>) -> Vec<String> {
    let mut deepest = IndexMap::<TypeId, usize>::new();
    for operand in steps.routine.operands() {
        if let Operand::EarlierValue { ty, above } = operand {
            deepest.entry(ty).and_modify(|known| *known = above.max(*known)).or_insert(above);
        }
    }
    let borrow = |(ty, deepest): (TypeId, usize)| {
        let names =
            (0..=deepest).rev().map(|above| steps.operand(Operand::EarlierValue { ty, above }));
        format!(
            "let [{}] = self.{}.top();",
            names.collect::<Vec<_>>().join(", "),
            steps.types.stack(ty)
        )
    };
    deepest.into_iter().map(borrow).collect()
}
