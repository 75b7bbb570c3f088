//! What the rules' routines call.

use std::path::PathBuf;
use std::sync::Arc;

use super::block::Block;
use super::routine::{ActionId, DeferredId, Routine};
use super::types::{TypeId, Types};
use crate::containers::IdVec;

#[derive(Clone, Debug, Default)]
pub struct Code {
    /// Whether the actions are for another generator, so that only their presence is known.
    pub is_foreign: bool,
    pub types: Types,
    pub actions: IdVec<ActionId, Action>,
    /// Each resumes only those before it.
    pub deferred: IdVec<DeferredId, Deferred>,
    /// The file that `%logos` named.
    pub lexer_path: Option<PathBuf>,
}

/// A block as a function of its operands. One in a `%rule` is an action for each call.
#[derive(Clone, Debug)]
pub struct Action {
    pub block: Arc<Block>,
    /// Words for its name, such as `expr 2`, and the rule that it belongs to.
    pub stem: String,
    pub title: String,
    pub parameters: Vec<Parameter>,
    pub ty: Option<TypeId>,
}

impl Action {
    pub fn names_error(&self) -> bool {
        self.parameters.iter().any(|parameter| matches!(parameter, Parameter::Error(_)))
    }

    pub fn parameter_types(&self) -> impl Iterator<Item = TypeId> {
        self.parameters.iter().filter_map(|parameter| match *parameter {
            Parameter::Value(_, ty) => ty,
            Parameter::Place(_, ty) => Some(ty),
            _ => None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// The value of the symbol at this position.
    Value(usize, Option<TypeId>),
    /// The same for a mid-rule action, where the value stays on its stack.
    Place(usize, TypeId),
    /// `$1`, as the value that `$$` starts with.
    Preset,
    /// The value of the `error` at this position, which the parser finds by its span.
    Error(usize),
    Span(usize),
    WholeSpan,
}

/// An inlined nonterminal in the tail of a split rule. Its actions wait for their turn, which
/// comes when the whole rule is reduced.
#[derive(Clone, Debug)]
pub struct Deferred {
    pub name: String,
    /// What the tail hands up, and the nonterminal's own type.
    pub input: Option<TypeId>,
    pub output: Option<TypeId>,
    /// For each alternative, a routine whose one input holds all that the actions read.
    pub routines: Vec<Routine>,
}
