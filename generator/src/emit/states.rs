//! For `%define parse.backend code`: the packed ACTION goes in; rows of `match` arms come out.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use super::spelling::types::Types;
use super::tokens::variants_path;
use crate::containers::Id;
use crate::diagnostic::{Change, Diagnostic};
use crate::grammar::{Backend, Grammar, TokenId};
use crate::limits;
use crate::table::{Packed, Table, compact};

pub(super) struct StatesView {
    /// Whether the arms match the token itself, which is faster, or its column.
    pub(super) matches_variants: bool,
    /// For each state that reads a token, patterns and what to do on them.
    pub(super) rows: Vec<Vec<(String, String)>>,
    /// The codes that call for a reduction at once, and that reduction.
    pub(super) reducing: BTreeMap<usize, usize>,
}

/// The error for a grammar that asks for states as code, and is too large for that.
pub fn refuse_as_code(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let (_, span) =
        grammar.settings.backend.filter(|_| grammar.settings.backend() == Backend::Code)?;
    let packed = Packed::new(grammar, &compact(grammar, table));
    let rows = (0..packed.waiting_states).map(|state| row(grammar, &packed, state, None));
    let branches: usize = rows.map(|row| row.len()).sum();
    (branches > limits::BRANCHES_AS_CODE).then(|| {
        Diagnostic::too_large(span, limits::BRANCHES_AS_CODE, "branches in states that are code")
            .here(format!("this grammar has {branches}"))
            .help("remove this line: tables suit a grammar of this size")
            .remedy("remove this line", Change::RemoveDirective(span))
    })
}

pub(super) fn view(types: &Types<'_>, packed: &Packed) -> Option<StatesView> {
    let grammar = Some(types.grammar).filter(|one| one.settings.backend() == Backend::Code)?;
    let path = Some(variants_path(types)).filter(|_| are_plain_variants(grammar));
    let rows = (0..packed.waiting_states).map(|state| row(grammar, packed, state, path.as_deref()));
    let targets = packed
        .goto_rows
        .iter()
        .flat_map(|row| row.exceptions.iter().map(|&(_, code)| code as usize).chain([row.default]));
    let reducing = (targets.chain(packed.waiting_states..packed.states))
        .filter_map(|code| Some((code, reduction_after(packed, code)?)))
        .collect();
    Some(StatesView { matches_variants: path.is_some(), rows: rows.collect(), reducing })
}

fn are_plain_variants(grammar: &Grammar) -> bool {
    grammar.written.host.patterns.is_empty()
        && grammar.tokens[TokenId::END].variant.is_none()
        && grammar.tokens.iter().all(|token| token.cfg.is_none())
}

/// The tokens are variants under `path`, or without one, columns.
fn row(
    grammar: &Grammar,
    packed: &Packed,
    state: usize,
    path: Option<&str>,
) -> Vec<(String, String)> {
    let code = |token: TokenId| packed.actions.at(state, token.index());
    let pattern = |id: TokenId| match path {
        Some(path) => Some(format!("{path}::{} {{ .. }}", grammar.tokens[id].variant.as_ref()?)),
        None => Some(format!("({}, _)", id.0)),
    };
    let (end, default) = (code(TokenId::END), code(TokenId::UNKNOWN));
    let tokens = grammar.tokens.ids().filter(|&id| id > TokenId::UNKNOWN && code(id) != default);
    let valued: BTreeSet<u32> = grammar
        .tokens
        .enumerate()
        .filter(|(_, one)| one.ty.is_some())
        .map(|(id, _)| code(id))
        .collect();
    let cells = tokens.filter_map(|id| Some((pattern(id)?, code(id))));

    let verb = |code| verb(packed, code, valued.contains(&code));
    let arm = |(any, code)| (format!("__Option::Some({any})"), verb(code));
    let mut arms: Vec<_> = by_code(cells).map(arm).collect();
    if end != default {
        // The tables deal with an end that rules name.
        let is_shift = (end as usize) < packed.first_reduce;
        let verb = if is_shift { "leave".to_owned() } else { verb(end) };
        arms.push(("__Option::None".to_owned(), verb));
    }
    arms.push(("_".to_owned(), verb(default)));
    arms
}

fn reduction_after(packed: &Packed, code: usize) -> Option<usize> {
    if (packed.waiting_states..packed.states).contains(&code) {
        return Some(
            packed.actions.at(code, TokenId::UNKNOWN.index()) as usize - packed.reduce_offset,
        );
    }
    packed.reduction_after(code)
}

fn verb(packed: &Packed, code: u32, has_value: bool) -> String {
    match code as usize {
        code if code < packed.first_reduce => {
            let value = if has_value { ", keep_value" } else { "" };
            let then = packed.reduction_after(code).map(|number| format!("; reduce {number}"));
            format!("shift {code}{value}{}", then.unwrap_or_default())
        }
        code if code < packed.accept => format!("reduce {}", code - packed.reduce_offset),
        code if code == packed.accept => "accept".to_owned(),
        _ => "leave".to_owned(),
    }
}

/// One pattern, `a | b`, for all that have one code.
pub(super) fn by_code(
    cells: impl Iterator<Item = (String, u32)>,
) -> impl Iterator<Item = (String, u32)> {
    let mut patterns = IndexMap::<u32, Vec<String>>::new();
    cells.for_each(|(pattern, code)| patterns.entry(code).or_default().push(pattern));
    patterns.into_iter().map(|(code, patterns)| (patterns.join(" | "), code))
}
