//! The code of each reduction: it pops the values, runs the routine's steps, and pushes the result.
//!
//! Each is a small function of its own. One function for them all would be slow to compile, and
//! would need the stack space of all their values at once in a debug build.

use indexmap::IndexMap;

use super::actions::Needs;
use super::names::{comment, place};
use super::types::{Types, angled};
use crate::containers::Id;
use crate::diagnostic::Span;
use crate::grammar::{CONTEXT, Grammar, Operand, Operation, Routine, Step, TypeId};
use crate::table::{Packed, Work};

/// With no more reductions that run code than this, they are all inlined into the driver's loop.
const MOST_INLINED: usize = 40;

/// A reduction number at which code runs.
pub(super) struct Numbered<'g> {
    number: usize,
    title: String,
    span: Span,
    pub(super) routine: &'g Routine,
}

pub(super) type Routines<'g> = [Numbered<'g>];

pub(super) struct ReductionsView {
    pub(super) are_inlined: bool,
    pub(super) generics: String,
    /// `, name: Type` and `, name` for each parse parameter.
    pub(super) parameters: String,
    pub(super) arguments: String,
    pub(super) all: Vec<ReductionView>,
}

pub(super) struct ReductionView {
    pub(super) number: usize,
    pub(super) title: String,
    pub(super) parameters: String,
    pub(super) arguments: String,
    pub(super) statements: Vec<String>,
}

/// The reductions that are not idle, then the makers of `%insert` values.
pub(super) fn routines<'g>(grammar: &'g Grammar, packed: &Packed) -> Vec<Numbered<'g>> {
    let busy = packed
        .reductions
        .iter()
        .enumerate()
        .filter(|(_, reduction)| !reduction.routine(grammar).is_idle());
    let reductions = busy.map(|(number, reduction)| {
        let (title, span) = match reduction.work {
            Work::Rule(rule) => (grammar.rule_text(rule), grammar.rules[rule].span),
            Work::Fallback(index) => {
                let keyword = &grammar.tokens[grammar.fallbacks[index].keyword];
                (format!("%fallback {}", keyword.name), keyword.span)
            }
        };
        Numbered { number, title, span, routine: reduction.routine(grammar) }
    });
    let inserts = grammar.tokens.enumerate().filter_map(|(id, token)| {
        let (number, title) =
            (packed.reductions.len() + id.index(), format!("%insert {}", token.name));
        Some(Numbered { number, title, span: token.span, routine: token.insert.as_ref()? })
    });
    reductions.chain(inserts).collect()
}

pub(super) fn view(types: &Types<'_>, routines: &Routines<'_>) -> ReductionsView {
    let (parameters, arguments) = parse_parameters(types.grammar, |_| true);
    ReductionsView {
        are_inlined: routines.len() <= MOST_INLINED,
        generics: angled(&types.call_lifetimes),
        parameters,
        arguments,
        all: routines.iter().map(|routine| reduction(types, routine)).collect(),
    }
}

fn parse_parameters(grammar: &Grammar, is_needed: impl Fn(&str) -> bool) -> (String, String) {
    let needed = grammar.code.parameters.iter().filter(|(name, _)| is_needed(name));
    needed.map(|(name, ty)| (format!(", {name}: {}", ty.text), format!(", {name}"))).unzip()
}

fn reduction(
    types: &Types<'_>,
    Numbered { number, title, span, routine }: &Numbered<'_>,
) -> ReductionView {
    let grammar = types.grammar;
    let place = place(types.source, *span);
    let inputs = routine.inputs.iter().enumerate().rev();
    let pops = inputs
        .filter_map(|(at, ty)| Some(format!("let _{} = self.stack_{}.pop();", at + 1, (*ty)?.0)));
    let mut statements: Vec<String> = pops.chain(borrows(routine)).collect();
    for (index, step) in routine.steps.iter().enumerate() {
        let (value, ty) = (expression(types, routine, step), types.of(step.ty));
        statements.push(match step.operation {
            Operation::Action(id) if grammar.code.actions[id].uses_fail => format!(
                "let ::core::option::Option::Some(__{index}) = {value} else {{ return __Result::Ok(__rt::Flow::Fail) }}; // {place}"
            ),
            Operation::Action(_) => format!("let __{index} = {value}; // {place}"),
            _ => format!("let __{index}: {ty} = {value}; // {place}"),
        });
    }
    if let Some(ty) = routine.output {
        statements.push(format!(
            "self.stack_{}.push({}); // {place}",
            ty.0,
            operand(routine, routine.result)
        ));
    }

    let needs: Vec<Needs<'_>> =
        routine.actions().map(|id| Needs::of(&grammar.code.actions[id], grammar)).collect();
    let is_named = |name: &str| {
        needs.iter().flat_map(|needs| &needs.parameters).any(|parameter| parameter.0 == name)
    };
    let (mut parameters, mut arguments) = parse_parameters(grammar, is_named);
    if routine.reads_spans() || needs.iter().any(|needs| needs.context) {
        parameters.insert_str(0, &format!(", mut {CONTEXT}: __rt::Context<'_>"));
        arguments.insert_str(0, &format!(", {CONTEXT}"));
    }
    let arguments = arguments.trim_start_matches(", ").to_owned();
    ReductionView { number: *number, title: comment(title), parameters, arguments, statements }
}

/// Borrows the values that a mid-rule action names, all those on one stack at once.
fn borrows(routine: &Routine) -> impl Iterator<Item = String> {
    let mut deepest = IndexMap::<TypeId, usize>::new();
    for operand in routine.operands() {
        if let Operand::EarlierValue { ty, above } = operand {
            deepest.entry(ty).and_modify(|known| *known = above.max(*known)).or_insert(above);
        }
    }
    deepest.into_iter().map(|(ty, deepest)| {
        let names =
            (0..=deepest).rev().map(|above| operand(routine, Operand::EarlierValue { ty, above }));
        format!("let [{}] = self.stack_{}.top();", names.collect::<Vec<_>>().join(", "), ty.0)
    })
}

fn expression(types: &Types<'_>, routine: &Routine, step: &Step) -> String {
    let mut operands: Vec<String> =
        step.operands.iter().map(|&one| operand(routine, one)).collect();
    let list = operands.join(", ");
    match step.operation {
        Operation::Action(id) => {
            let needs = Needs::of(&types.grammar.code.actions[id], types.grammar);
            operands.extend(needs.context.then(|| format!("&mut {CONTEXT}")));
            operands.extend(needs.parameters.iter().map(|parameter| parameter.0.clone()));
            format!(
                "Self::action_{}({}){}",
                id.0,
                operands.join(", "),
                if needs.is_fallible { "?" } else { "" }
            )
        }
        Operation::Constant(rust) => rust.to_owned(),
        Operation::Some => format!("::core::option::Option::Some({list})"),
        Operation::List if operands.is_empty() => "__rt::Vec::new()".to_owned(),
        Operation::List => format!("__rt::append(__rt::Vec::new(), {list})"),
        Operation::Append => format!("__rt::append({list})"),
        Operation::Increment => format!("{list} + 1"),
        Operation::Tuple => format!("({list}{})", if operands.len() == 1 { "," } else { "" }),
        Operation::Field(field) => format!("{list}.{field}"),
    }
}

fn operand(routine: &Routine, operand: Operand) -> String {
    match operand {
        Operand::Unit => "()".to_owned(),
        Operand::Symbol(at) => format!("_{}", at + 1),
        Operand::Step(index) => format!("__{index}"),
        Operand::Span { first, count } => {
            format!("{CONTEXT}.span({}, {count})", routine.inputs.len() - first)
        }
        Operand::EarlierValue { ty, above } => format!("_{}_{above}", ty.0),
        Operand::EarlierSpan { above } => format!("{CONTEXT}.span({}, 1)", above + 1),
    }
}
