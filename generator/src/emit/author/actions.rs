//! Each of the author's actions, as a function of the values and spans that it names.

use super::lines::lines;
use super::variables::Variables;
use crate::emit::function::FunctionView;
use crate::emit::routines::{Function, Routines};
use crate::emit::spelling::names::{comment, place};
use crate::emit::spelling::types::{Types, is_primitive};
use crate::grammar::{Action, Meaning, Parameter, TypeId};
use crate::syntax::{Text, code};

/// The actions that some reduction runs, in the grammar's order.
pub(crate) fn views(types: &Types<'_>, routines: &Routines<'_>) -> Vec<FunctionView> {
    routines.reached_actions().map(|(action, function)| view(types, action, function)).collect()
}

fn view(types: &Types<'_>, action: &Action, Function { name, needs }: &Function) -> FunctionView {
    let block = &*action.block;
    let shared = types.parameters.some(&needs.parameters);
    let variables =
        Variables::new(block, needs.context, shared.clone().map(|one| one.name.as_str()));

    // A closure that moves would take the reference to a mid-rule value, where a copy is meant.
    let is_copied = |at: usize, ty: TypeId| {
        code::mentions(&block.code.text, "move")
            && is_plainly_copy(types, ty)
            && !variables.changes(at)
    };
    let (mut parameters, mut prelude, mut places) = (Vec::new(), Vec::new(), Vec::new());
    for &parameter in &action.parameters {
        let value = |at| variables.name(Meaning::Value(at));
        parameters.push(match parameter {
            Parameter::Value(at, ty) => format!("mut {}: {}", value(at), types.of(ty)),
            Parameter::Place(at, ty) if is_copied(at, ty) => {
                format!("&mut {}: &mut {}", value(at), types.of(Some(ty)))
            }
            Parameter::Place(at, ty) => {
                places.push(at);
                format!("{}: &mut {}", value(at), types.of(Some(ty)))
            }
            Parameter::Preset => {
                format!("mut {}: {}", variables.name(Meaning::Result), types.of(action.ty))
            }
            Parameter::Error(at) => {
                let (name, parser) = (value(at), variables.name(Meaning::Errok));
                prelude.push(format!("let mut {name} = {parser}.error({name});"));
                format!("{name}: __rt::Span")
            }
            Parameter::Span(at) => format!("{}: __rt::Span", variables.name(Meaning::Span(at))),
            Parameter::WholeSpan => format!("{}: __rt::Span", variables.name(Meaning::WholeSpan)),
        });
    }
    if needs.context {
        parameters.push(format!("{}: &mut __rt::Context<'_>", variables.name(Meaning::Errok)));
    }
    for parameter in shared.clone() {
        parameters.push(format!("{}: {}", parameter.name, parameter.named_type));
        // The action may have only its name, as that of a field or in a comment.
        prelude.push(format!("let _ = &{};", parameter.name));
    }
    let (generics, lifetimes) = types.parameters.generics_for(shared, &block.code.text);
    prelude.extend(lifetimes);

    let body = Body {
        types,
        action,
        result: variables.name(Meaning::Result),
        place: place(types.source, block.code.span),
    };
    let has_positions = types.grammar.written.host.positions.is_some();
    let rust = variables.substitute(|at| places.contains(&at), has_positions);
    FunctionView {
        title: comment(&action.title),
        name: format!("{name}{}", generics.declared()),
        parameters: parameters.join(", "),
        returns: format!(" -> {}", body.returns()),
        remark: body.remark(),
        body: body.lines(prelude, rust),
    }
}

fn is_plainly_copy(types: &Types<'_>, ty: TypeId) -> bool {
    let ty = &types.grammar.code.types[ty].text;
    is_primitive(ty) || (ty.starts_with('&') && !code::mentions(ty, "mut"))
}

/// What goes round the author's code.
struct Body<'a> {
    types: &'a Types<'a>,
    action: &'a Action,
    /// The variable for `$$`.
    result: &'a str,
    place: String,
}

impl Body<'_> {
    /// What `return` takes in the author's code.
    fn returned(&self) -> String {
        let (ty, error) = (self.types.of(self.action.ty), &self.types.error);
        if self.action.block.returns_result {
            format!("__Result<{ty}, {error}>")
        } else {
            ty.to_owned()
        }
    }

    fn returns(&self) -> String {
        if !self.action.block.says(Meaning::Fail) {
            return self.returned();
        }
        format!("__Result<{}, __Option<{}>>", self.types.of(self.action.ty), self.types.error)
    }

    /// Rustc shows the signature when it faults a `?` or a value, so this says what is missing.
    fn remark(&self) -> String {
        let block = &self.action.block;
        let mut pieces = code::significant(&block.code.text).map(|piece| piece.text);
        if !block.returns_result
            && block.code.text.contains('?')
            && pieces.any(|piece| piece == "?")
        {
            return format!(" // {}, with no %error-type", self.place);
        }
        format!(" // {}", self.place)
    }

    fn lines(&self, prelude: Vec<String>, mut rust: Text) -> Vec<String> {
        let Self { result, place, action, .. } = self;
        let (block, ty) = (&action.block, self.types.of(action.ty));
        // Inner attributes must come first in a block.
        if rust.text.trim_start().starts_with("#!") {
            rust.text = format!("{{{}\n}}", rust.text);
        }
        let (mut open, mut close) = (prelude, Vec::new());
        let mut depth = 0;
        if block.says(Meaning::Fail) {
            open.push("__rt::unless_failed(async move {".to_owned());
            open.push(format!("    if false {{ return __rt::never::<{}>(); }}", self.returned()));
            close.push(format!(
                "}}){}",
                if block.returns_result { "?.map_err(__Option::Some)" } else { "" }
            ));
            depth += 1;
        }
        let indent = "    ".repeat(depth);
        let ends = if block.says(Meaning::Result) {
            let is_preset = action.parameters.contains(&Parameter::Preset);
            open.extend(
                (!is_preset).then(|| format!("{indent}let mut {result}: {ty}; // {place}")),
            );
            Some(("{".to_owned(), "};"))
        } else {
            // The `else` keeps what follows reachable, though the author's code never ends.
            let start = format!("let {result}: {ty} = if true {{ // {place}");
            block.returns_result.then_some((start, "} else { __rt::never() };"))
        };
        if let Some((start, end)) = ends {
            let value = if block.returns_result {
                format!("__Result::Ok({result})")
            } else {
                (*result).to_owned()
            };
            open.push(format!("{indent}{start}"));
            close.splice(..0, [format!("{indent}{end}"), format!("{indent}{value} // {place}")]);
            depth += 1;
        }
        let author = lines(self.types.source, &rust, FunctionView::DEPTH + depth);
        FunctionView::indented(open).chain(author).chain(FunctionView::indented(close)).collect()
    }
}
