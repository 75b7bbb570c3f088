//! For `%define parse.backend code`: the packed ACTION goes in; rows of `match` arms come out.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use super::spelling::types::Types;
use super::tokens::variants_path;
use crate::containers::Id;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Backend, Grammar, TokenId};
use crate::limits;
use crate::table::Packed;

pub(super) struct StatesView {
    /// Whether the arms match the token itself, which is faster, or its column.
    pub(super) matches_variants: bool,
    /// For each state that reads a token, patterns and what to do on them.
    pub(super) rows: Vec<Vec<(String, String)>>,
    /// The codes that a goto can give, and that call for a reduction at once.
    pub(super) reducing: BTreeSet<usize>,
}

pub(super) fn view(types: &Types<'_>, packed: &Packed) -> Result<Option<StatesView>, Diagnostic> {
    let grammar = types.grammar;
    let Some((Backend::Code, span)) = grammar.settings.backend else { return Ok(None) };
    let path = Some(variants_path(types)).filter(|_| are_plain_variants(grammar));
    let (mut rows, mut branches) = (Vec::new(), 0);
    for state in 0..packed.waiting_states {
        let row = row(grammar, packed, state, path.as_deref());
        branches += row.len();
        if branches > limits::BRANCHES_AS_CODE {
            let things = "branches in states that are code";
            let error = Diagnostic::too_large(span, limits::BRANCHES_AS_CODE, things);
            return Err(error.help("remove this line: tables suit a grammar of this size"));
        }
        rows.push(row);
    }
    let targets = packed
        .goto_rows
        .iter()
        .flat_map(|row| row.exceptions.iter().map(|&(_, code)| code as usize).chain([row.default]));
    let reducing = targets.filter(|&code| code >= packed.waiting_states).collect();
    Ok(Some(StatesView { matches_variants: path.is_some(), rows, reducing }))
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
    let cells = tokens.filter_map(|id| Some((pattern(id)?, code(id))));

    let arm = |(any, code)| (format!("__Option::Some({any})"), verb(packed, code));
    let mut arms: Vec<_> = by_code(cells).map(arm).collect();
    if end != default {
        // The tables deal with an end that rules name.
        let is_shift = (end as usize) < packed.first_reduce;
        let verb = if is_shift { "leave".to_owned() } else { verb(packed, end) };
        arms.push(("__Option::None".to_owned(), verb));
    }
    arms.push(("_".to_owned(), verb(packed, default)));
    arms
}

fn verb(packed: &Packed, code: u32) -> String {
    match code as usize {
        code if code < packed.first_reduce => format!("shift {code}"),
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
