//! The code of each reduction: it pops the values, runs the routine's steps, pushes the result, and
//! makes its goto, with the rule's length and nonterminal as constants.
//!
//! Each is a small function of its own, and all have one signature, so that an array can hold them.
//! One function for them all would be slow to compile and no faster to run, and would need the stack
//! space of all their values at once in a debug build.

use indexmap::{IndexMap, IndexSet};

use super::function::FunctionView;
use super::gotos::GotoView;
use super::routines::{Function, Numbered, Routines};
use super::spelling::generics::{Generic, angled};
use super::spelling::names::{comment, place};
use super::spelling::types::Types;
use super::statics::wrapped;
use super::steps::Steps;
use crate::grammar::{Deferred, Operand, TypeId};
use crate::syntax::code::respell;

/// With no more reductions than this, they are all inlined into the driver's loop.
const MOST_INLINED: usize = 48;

pub(super) struct ReductionsView {
    pub(super) are_inlined: bool,
    pub(super) signature: Signature,
    /// The lines of the array of reductions, unless they are inlined.
    pub(super) array: Vec<String>,
    /// The number and name of each function that is not in that.
    pub(super) arms: Vec<(usize, String)>,
    pub(super) functions: Vec<FunctionView>,
    /// How many variants each `__OneOf` enum has.
    pub(super) choices: IndexSet<usize>,
}

/// What every reduction takes after `self` and the parser, and the start of its body.
pub(super) struct Signature {
    pub(super) generics: String,
    pub(super) prelude: Vec<String>,
    /// The `for<'a> ` of a pointer to one, which `types` are under.
    pub(super) binder: String,
    /// Whether that includes `__error`.
    pub(super) can_fail: bool,
    /// Each of these lists has `, ` before each item.
    pub(super) parameters: String,
    pub(super) types: String,
    pub(super) arguments: String,
}

pub(super) fn view(
    types: &Types<'_>,
    routines: &Routines<'_>,
    gotos: &[GotoView],
    keeps_spans: bool,
) -> ReductionsView {
    let signature = signature(types, routines);
    let writer = Writer { types, routines, signature: &signature, gotos, keeps_spans };
    let deferred = types.grammar.code.deferred.iter().zip(routines.deferred.iter());
    let resumes = deferred.filter_map(|(tail, one)| Some(writer.resume(tail, one.as_ref()?)));
    let functions = routines.reductions.iter().map(|one| writer.reduction(one)).chain(resumes);

    let count = routines.reductions.iter().filter(|one| one.shape.is_some()).count();
    let are_inlined = count <= MOST_INLINED;
    let (listed, matched) = routines.reductions.split_at(if are_inlined { 0 } else { count });
    ReductionsView {
        are_inlined,
        array: wrapped(listed.iter().map(|one| format!("Self::{}", one.name))),
        arms: matched.iter().map(|one| (one.number, one.name.clone())).collect(),
        functions: functions.collect(),
        choices: types.grammar.code.deferred.iter().map(|one| one.routines.len()).collect(),
        signature,
    }
}

fn signature(types: &Types<'_>, routines: &Routines<'_>) -> Signature {
    let (generics, prelude) = types.parameters.generics_for(types.parameters.all.iter(), "");
    let can_fail = routines.reached_actions().any(|(_, function)| function.needs.can_fail);
    let error = can_fail.then(|| ("__error".to_owned(), format!("&mut __Option<{}>", types.error)));
    let shared = types.parameters.all.iter().map(|one| (one.argument(false), one.carried_type()));
    let all: Vec<(String, String)> = shared.chain(error).collect();
    // Rustc makes no array of these functions unless its pointers are as general as they are.
    let is_bounded = |lifetime: &Generic| {
        generics
            .all
            .iter()
            .any(|other| !other.is_lifetime() && lifetime.count_in(&other.declaration) > 0)
    };
    let general = |word: &str| {
        let own = generics.all.iter().find(|one| one.is_lifetime() && one.name == word)?;
        (!is_bounded(own)).then(|| format!("{word}_any"))
    };
    let bound = angled(generics.all.iter().filter_map(|one| general(&one.name)));
    Signature {
        binder: if bound.is_empty() { bound } else { format!("for{bound} ") },
        generics: generics.declared(),
        prelude,
        can_fail,
        parameters: all.iter().map(|(name, ty)| format!(", {name}: {ty}")).collect(),
        types: all.iter().map(|(_, ty)| format!(", {}", respell(ty, general))).collect(),
        arguments: all.iter().map(|(name, _)| format!(", {name}")).collect(),
    }
}

struct Writer<'a> {
    types: &'a Types<'a>,
    routines: &'a Routines<'a>,
    signature: &'a Signature,
    gotos: &'a [GotoView],
    keeps_spans: bool,
}

impl Writer<'_> {
    fn reduction(&self, numbered: &Numbered<'_>) -> FunctionView {
        let Self { types, routines, signature, .. } = *self;
        let Numbered { name, title, span, routine, shape, .. } = numbered;
        // A maker runs with its token shifted.
        let length = Some(shape.map_or(1, |(length, _)| length));
        let steps = Steps { types, routines, routine, length };
        let mut body = signature.prelude.clone();
        if !routine.is_idle() {
            let remark = format!(" // {}", place(types.source, *span));
            body.extend(routine.inputs.iter().enumerate().rev().filter_map(|(at, &ty)| {
                Some(format!("let _{} = self.{}.pop();", at + 1, types.stack(ty?)))
            }));
            body.extend(borrows(&steps).into_iter().chain(steps.statements(&remark)));
            body.extend(routine.output.map(|ty| {
                format!("self.{}.push({});{remark}", types.stack(ty), steps.operand(routine.result))
            }));
        }
        body.push(shape.map_or("__parser.stay()".to_owned(), |shape| self.ending(shape)));
        FunctionView {
            title: comment(title),
            name: format!("{name}{}", signature.generics),
            parameters: format!(
                "&mut self, mut __parser: __rt::Context<'_>{}",
                signature.parameters
            ),
            returns: " -> __rt::Position".to_owned(),
            remark: String::new(),
            body: FunctionView::indented(body).collect(),
        }
    }

    fn ending(&self, (length, row): (usize, usize)) -> String {
        let goto = &self.gotos[row].name;
        match length {
            0 => format!("__parser.reduce_empty(&__tables::TABLES, __gotos::{goto})"),
            2.. if self.keeps_spans => format!("__parser.reduce_spans({length}, __gotos::{goto})"),
            _ => format!("__parser.reduce({length}, __gotos::{goto})"),
        }
    }

    /// Runs the actions of whichever alternative a tail took.
    fn resume(&self, deferred: &Deferred, Function { name, needs }: &Function) -> FunctionView {
        let Self { types, routines, .. } = *self;
        let shared = types.parameters.some(&needs.parameters);
        let (generics, mut body) = types.parameters.generics_for(shared.clone(), "");
        body.push("match __choice {".to_owned());
        for (alternative, routine) in deferred.routines.iter().enumerate() {
            let steps = Steps { types, routines, routine, length: None };
            let value = deferred.output.map_or("()".to_owned(), |_| steps.operand(routine.result));
            let value = if needs.can_fail { format!("__Result::Ok({value})") } else { value };
            let input = if routine.inputs[0].is_some() { "_1" } else { "()" };
            let count = deferred.routines.len();
            body.push(format!("    __OneOf{count}::_{alternative}({input}) => {{"));
            body.extend(steps.statements("").chain([value]).map(|line| format!("        {line}")));
            body.push("    }".to_owned());
        }
        body.push("}".to_owned());

        let choice = format!("__choice: {}", types.of(deferred.input));
        let context = needs.context.then(|| "__parser: &mut __rt::Context<'_>".to_owned());
        let parameters = [choice].into_iter().chain(context).chain(shared.map(|one| one.carried()));
        let output = types.of(deferred.output);
        FunctionView {
            title: comment(&deferred.name),
            name: format!("{name}{}", generics.declared()),
            parameters: parameters.collect::<Vec<_>>().join(", "),
            returns: match (needs.can_fail, deferred.output) {
                (true, _) => format!(" -> __Result<{output}, __Option<{}>>", types.error),
                (false, Some(_)) => format!(" -> {output}"),
                (false, None) => String::new(),
            },
            remark: String::new(),
            body: FunctionView::indented(body).collect(),
        }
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
