//! For `%define parse.backend code`: the packed ACTION goes in, and comes out as a `match`.

use indexmap::IndexMap;

use super::spelling::names::comment;
use crate::containers::Id;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Backend, Grammar, TokenId};
use crate::limits;
use crate::table::Packed;

/// The arms for one state, by token.
pub(super) struct StateView {
    pub(super) arms: Vec<Arm>,
    pub(super) default: usize,
}

pub(super) struct Arm {
    pub(super) columns: Vec<u32>,
    pub(super) code: u32,
}

impl Arm {
    /// `3 | 4`.
    pub(super) fn pattern(&self) -> String {
        self.columns.iter().map(u32::to_string).collect::<Vec<_>>().join(" | ")
    }

    /// Its tokens, as the grammar writes them.
    pub(super) fn tokens(&self, grammar: &Grammar) -> String {
        let names = self.columns.iter().map(|&id| comment(&grammar.tokens[TokenId(id)].name));
        names.collect::<Vec<_>>().join(" ")
    }
}

/// One for each state that reads a token; none for the default backend.
pub(super) fn views(grammar: &Grammar, packed: &Packed) -> Result<Vec<StateView>, Diagnostic> {
    let Some((Backend::Code, span)) = grammar.settings.backend else { return Ok(Vec::new()) };
    let (mut states, mut branches) = (Vec::new(), 0);
    for state in 0..packed.waiting_states {
        // The column of an unknown token has nothing but the row's default.
        let default = packed.actions.at(state, TokenId::UNKNOWN.index());
        let tokens = grammar.tokens.ids().filter(|&token| token != TokenId::ERROR);
        let cells = tokens.map(|token| (token.0, packed.actions.at(state, token.index())));
        let arms = arms(cells.filter(|&(_, code)| code != default));
        branches += arms.len() + 1;
        if branches > limits::BRANCHES_AS_CODE {
            let things = "branches in states that are code";
            return Err(Diagnostic::too_large(span, limits::BRANCHES_AS_CODE, things).help(
                "remove this line: a larger grammar gains little by it, and compiles slowly",
            ));
        }
        states.push(StateView { arms, default: default as usize });
    }
    Ok(states)
}

/// The columns of some cells, gathered by their codes.
pub(super) fn arms(cells: impl Iterator<Item = (u32, u32)>) -> Vec<Arm> {
    let mut by_code = IndexMap::<u32, Vec<u32>>::new();
    cells.for_each(|(column, code)| by_code.entry(code).or_default().push(column));
    by_code.into_iter().map(|(code, columns)| Arm { columns, code }).collect()
}
