//! Each of the author's actions, as a function of the values and spans that it names.

use super::author_code;
use super::names::{comment, place};
use super::reductions::Routines;
use super::types::{Types, angled};
use crate::containers::BitSet;
use crate::grammar::{Action, ActionId, CONTEXT, Grammar, Parameter, RESULT};
use crate::syntax::{Text, code};

pub(super) struct ActionView {
    pub(super) number: u32,
    pub(super) title: String,
    pub(super) place: String,
    pub(super) generics: String,
    pub(super) parameters: String,
    pub(super) returns: String,
    pub(super) body: Vec<String>,
}

/// What an action takes beyond its operands, and how it can end.
pub(super) struct Needs<'g> {
    pub(super) context: bool,
    pub(super) parameters: Vec<&'g (String, Text)>,
    /// Whether it returns a `Result`; with `$fail`, of an `Option`.
    pub(super) is_fallible: bool,
}

impl<'g> Needs<'g> {
    pub(super) fn of(action: &Action, grammar: &'g Grammar) -> Self {
        let body = &action.body.text;
        // A macro may hide a `return`.
        let may_leave =
            || code::significant(body).any(|piece| matches!(piece.text, "?" | "!" | "return"));
        Self {
            context: action.uses_errok || action.uses_clearin,
            parameters: grammar
                .code
                .parameters
                .iter()
                .filter(|(name, _)| code::mentions(body, name))
                .collect(),
            is_fallible: action.uses_fail || (grammar.code.error_type.is_some() && may_leave()),
        }
    }
}

/// The actions that some reduction runs, in the grammar's order.
pub(super) fn views(types: &Types<'_>, routines: &Routines<'_>) -> Vec<ActionView> {
    let used: BitSet<ActionId> = routines.iter().flat_map(|one| one.routine.actions()).collect();
    used.iter().map(|id| view(types, id)).collect()
}

fn view(types: &Types<'_>, id: ActionId) -> ActionView {
    let action = &types.grammar.code.actions[id];
    let needs = Needs::of(action, types.grammar);
    let operands = action.parameters.iter().map(|(name, kind)| match *kind {
        Parameter::Value(ty) => format!("mut {name}: {}", types.of(ty)),
        Parameter::Place(ty) => format!("{name}: &mut {}", types.of(Some(ty))),
        Parameter::Span => format!("{name}: ::core::ops::Range<usize>"),
    });
    let context = needs.context.then(|| format!("{CONTEXT}: &mut __rt::Context<'_>"));
    let parameters = needs.parameters.iter().map(|(name, ty)| format!("{name}: {}", ty.text));
    let ty = types.of(action.ty);
    let place = place(types.source, action.body.span);
    ActionView {
        number: id.0,
        title: comment(&action.title),
        generics: angled(&types.call_lifetimes),
        parameters: operands.chain(context).chain(parameters).collect::<Vec<_>>().join(", "),
        returns: match (action.uses_fail, needs.is_fallible) {
            (true, _) => format!("__Result<::core::option::Option<{ty}>, {}>", types.error),
            (_, true) => format!("__Result<{ty}, {}>", types.error),
            _ => ty.clone(),
        },
        body: body(types, action, needs.is_fallible, &ty, &place),
        // Rustc shows the signature when it faults a `?`.
        place: if !needs.is_fallible
            && code::significant(&action.body.text).any(|piece| piece.text == "?")
        {
            format!("{place}, with no %error-type")
        } else {
            place
        },
    }
}

fn body(
    types: &Types<'_>,
    action: &Action,
    is_fallible: bool,
    ty: &str,
    place: &str,
) -> Vec<String> {
    if !is_fallible && !action.assigns_result {
        return author_code::lines(types.source, &action.body, 3);
    }
    let ours = |line: String| format!("            {line}");
    let is_preset = action.parameters.iter().any(|(name, _)| name == RESULT);
    let declare = (action.assigns_result && !is_preset)
        .then(|| format!("let mut {RESULT}: {ty}; // {place}"));
    let open = if action.assigns_result {
        "{".to_owned()
    } else {
        format!("let {RESULT}: {ty} = {{ // {place}")
    };
    let result = match (action.uses_fail, is_fallible) {
        (true, _) => format!("__Result::Ok(::core::option::Option::Some({RESULT}))"),
        (_, true) => format!("__Result::Ok({RESULT})"),
        _ => RESULT.to_owned(),
    };
    let mut lines: Vec<String> = declare.into_iter().chain([open]).map(ours).collect();
    lines.extend(author_code::lines(types.source, &action.body, 4));
    lines.extend(["};".to_owned(), format!("{result} // {place}")].map(ours));
    lines
}
