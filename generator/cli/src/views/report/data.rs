//! A full table goes in; the JSON from which the page's script draws states and tables comes out.
//!
//! Texts and runs of cells repeat a great deal, so each is listed once and then named by its index.

use anoa::internals::analysis::TokenSet;
use anoa::internals::containers::Id;
use anoa::internals::grammar::NonterminalId;
use anoa::internals::lr::{ItemId, StateId};
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::compact_for_tracing;
use indexmap::IndexSet;
use serde_json::{Value, json};

use crate::notation::names::in_order;
use crate::views::sheet::{Row, Sheet};
use crate::views::states::{States, decisions};
use crate::views::tables;

/// The most cells in a run.
const RUN: usize = 32;

pub(super) fn json(analysis: &Analysis) -> Value {
    let Analysis { grammar, table, .. } = analysis;
    let (view, items) = (States::new(analysis, true), &table.items);
    let mut sets = IndexSet::<&TokenSet>::new();
    let mut notes = IndexSet::new();
    let mut state = |id: StateId| {
        let mut lookaheads = |item| view.lookaheads.of(id, item).map(|set| sets.insert_full(set).0);
        let (kernel, mut closure) = view.items(id);
        let lhs = |item: ItemId| grammar.rules[items.rule(item)].lhs;
        closure.dedup_by_key(|item| lhs(*item));
        let kernel: Value = kernel.iter().map(|&item| json!([item.0, lookaheads(item)])).collect();
        // The closure is given by nonterminal: the lookaheads of its items, then of an empty rule.
        let mut opened = |lhs: NonterminalId| {
            let initial = || grammar.nonterminals[lhs].rules.iter().map(|&rule| items.at(rule, 0));
            let of = |is_empty| initial().find(|&item| items.next(item).is_none() == is_empty);
            json!([lhs.0, of(false).and_then(&mut lookaheads), of(true).and_then(&mut lookaheads)])
        };
        let closure: Value = closure.iter().map(|&item| opened(lhs(item))).collect();
        let notes: Value =
            decisions(grammar, &table.rows[id]).map(|note| notes.insert_full(note).0).collect();
        Value::from([kernel, closure, notes])
    };
    let states: Value = table.rows.ids().map(&mut state).collect();

    let mut runs = IndexSet::new();
    let full = sheet(&tables::full(grammar, table), &mut runs);
    let compact = sheet(&tables::compact(grammar, &compact_for_tracing(grammar, table)), &mut runs);
    let rules = grammar
        .rules
        .enumerate()
        .map(|(id, rule)| json!([rule.lhs.0, items.at(id, 0).0, rule.rhs.len()]));
    Value::from_iter([
        ("tokens", grammar.tokens.iter().map(|token| token.name.as_str()).collect::<Value>()),
        ("rules", rules.collect()),
        ("items", view.item_texts.iter().map(String::as_str).collect()),
        ("sets", sets.iter().map(|set| in_order(set).map(Id::index).collect::<Value>()).collect()),
        ("notes", notes.into_iter().map(|note| json!(note)).collect()),
        ("states", states),
        ("runs", runs.into_iter().collect()),
        ("full", full),
        ("compact", compact),
    ])
}

/// Each row is its state, and then its runs. A run is a column, and the cells from there on with
/// commas between them.
fn sheet(sheet: &Sheet, runs: &mut IndexSet<String>) -> Value {
    let row = |row: &Row| -> Value {
        let runs = row.cells.chunk_by(|a, b| a.0 / RUN == b.0 / RUN).map(|cells| {
            let columns = cells[0].0..cells[cells.len() - 1].0 + 1;
            let run = format!("{}:{}", cells[0].0, Vec::from_iter(row.texts(columns)).join(","));
            runs.insert_full(run).0.into()
        });
        [Value::from(row.label.as_str())].into_iter().chain(runs).collect()
    };
    let groups =
        sheet.groups.iter().map(|(title, columns)| json!([title, columns.start, columns.end]));
    Value::from_iter([
        ("columns", Value::from(sheet.columns.clone())),
        ("groups", groups.collect()),
        ("rows", sheet.rows.iter().map(row).collect()),
    ])
}
