//! `%fallback`: where a keyword has no action and its token has one, the keyword takes it.

use std::rc::Rc;

use super::row::{Action, Row};
use crate::grammar::{Fallback, Grammar};

pub(super) fn lend_actions(grammar: &Grammar, row: &mut Row) {
    let mut shifts = Vec::new();
    for &Fallback { keyword, token, .. } in &grammar.fallbacks {
        if row.action(keyword) != Action::Error || row.forbidden.contains(keyword) {
            continue;
        }
        if let Action::Shift(target) = row.action(token) {
            shifts.push((keyword, target));
        } else if let Some((_, tokens)) =
            row.reduces.iter_mut().find(|reduce| reduce.1.contains(token))
        {
            Rc::make_mut(tokens).insert(keyword);
        } else if row.forbidden.contains(token) {
            row.forbidden.insert(keyword);
        }
    }
    if !shifts.is_empty() {
        row.borrowed = shifts.iter().map(|shift| shift.0).collect();
        row.state.shifts.append(&mut shifts);
        row.state.shifts.sort_unstable();
    }
}
