//! The packed GOTO goes in; a function for each nonterminal comes out, from the state under it to
//! its code.
//!
//! Many have one target, and need no table. Where the default target is a rule such as
//! `term: factor`, which only passes a value up, the function goes straight on to that of `term`.

use super::spelling::names::{Namer, raw, snake_case};
use super::states::by_code;
use crate::containers::Id;
use crate::grammar::{Backend, Grammar, TokenId};
use crate::syntax::code;
use crate::table::{GotoRow, Matrix, Packed};

/// No function calls on through more others than this, which bounds the stack of a debug build.
const LONGEST_CHAIN: usize = 12;

pub(super) struct GotoView {
    pub(super) name: String,
    pub(super) exceptions: Exceptions,
    /// A code, or a call.
    pub(super) default: String,
}

/// Where the targets are that differ from the default.
pub(super) enum Exceptions {
    None,
    /// In the table's row that starts here.
    Listed(usize),
    /// In the arms of a `match`: the states, and their code.
    Matched(Vec<(String, u32)>),
}

pub(super) fn views(grammar: &Grammar, packed: &Packed) -> Vec<GotoView> {
    let mut namer = Namer::without(&["listed", "under", "code"]);
    let names: Vec<_> = packed.goto_rows.iter().map(|row| name(grammar, row, &mut namer)).collect();
    let passes_to = |&row: &usize| {
        let number = packed.reduction_after(packed.goto_rows[row].default)?;
        let reduction = packed.reductions[number];
        let is_idle = reduction.length == 1 && reduction.routine(grammar).is_idle();
        (is_idle && !grammar.settings.traces).then(|| packed.nonterminals.0[number] as usize)
    };
    let view = |(index, row): (usize, &GotoRow)| {
        let exceptions = match (&packed.gotos, grammar.settings.backend()) {
            _ if row.exceptions.is_empty() => Exceptions::None,
            (_, Backend::Code) => {
                let states = row.exceptions.iter().map(|&(state, code)| (state.to_string(), code));
                Exceptions::Matched(by_code(states).collect())
            }
            (Matrix::Dense { width, .. }, _) => Exceptions::Listed(index * width),
            (Matrix::Comb { bases, .. }, _) => Exceptions::Listed(bases.0[index] as usize),
        };
        let is_short = std::iter::successors(Some(index), passes_to).nth(LONGEST_CHAIN).is_none();
        let default = match passes_to(&index).filter(|_| is_short) {
            Some(next) => format!("{}(under)", names[next]),
            None => row.default.to_string(),
        };
        GotoView { name: names[index].clone(), exceptions, default }
    };
    packed.goto_rows.iter().enumerate().map(view).collect()
}

fn name(grammar: &Grammar, row: &GotoRow, namer: &mut Namer) -> String {
    let index = row.nonterminal.index();
    let written = match index.checked_sub(grammar.nonterminals.len()) {
        Some(fallback) => grammar.tokens[TokenId::new(fallback)].name.clone(),
        None => grammar.nonterminals[row.nonterminal].display_name.replace('+', " list"),
    };
    let name = snake_case(&written, "symbol");
    raw(&namer.name(if code::is_reserved(&name) { name + "_symbol" } else { name }))
}
