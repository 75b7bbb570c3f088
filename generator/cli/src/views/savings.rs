//! A full table goes in; its size after each step of compaction comes out.

use anoa::internals::grammar::Grammar;
use anoa::internals::table::{Compact, Packed, STEPS, Table};
use serde_json::{Value, json};

use super::sheet::{Row, Sheet};

pub(crate) struct Size {
    pub(crate) step: &'static str,
    pub(crate) states: usize,
    /// The cells that are not empty.
    pub(crate) entries: usize,
    pub(crate) bytes: usize,
    /// The bytes that the step took off. One may also add a few for a later one's sake.
    pub(crate) saved: i64,
}

/// First comes the full table as a plain matrix. All later sizes are those of packed tables.
pub(crate) fn sizes(grammar: &Grammar, table: &Table) -> Vec<Size> {
    let measure = |step, table: &Compact, before: usize| {
        let rows = table.rows.iter();
        let entries = rows.map(|row| {
            table.entries(row).len() + row.gotos.len() + usize::from(row.default.is_some())
        });
        let bytes = Packed::new(grammar, table).bytes();
        let saved = before as i64 - bytes as i64;
        Size { step, states: table.rows.len(), entries: entries.sum(), bytes, saved }
    };
    let mut compact = Compact::new(grammar, table);
    let bytes = matrix_bytes(grammar, table);
    let packed = measure("packed", &compact, bytes);
    let mut sizes = vec![Size { step: "full table", bytes, saved: 0, ..packed }, packed];
    for step in &STEPS {
        compact = (step.apply)(compact, grammar);
        sizes.push(measure(step.name, &compact, sizes[sizes.len() - 1].bytes));
    }
    sizes
}

/// Every cell, and each rule's length and nonterminal, in integers that hold any entry.
fn matrix_bytes(grammar: &Grammar, table: &Table) -> usize {
    let columns = grammar.tokens.len() + grammar.nonterminals.len() - 1;
    let integer = match table.rows.len() + grammar.rules.len() {
        ..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    };
    (table.rows.len() * columns + 2 * grammar.rule_count()) * integer
}

pub(crate) fn sheet(sizes: &[Size]) -> Sheet {
    let row = |size: &Size| {
        let figures = [size.states as i64, size.entries as i64, size.bytes as i64, size.saved];
        let cells = figures.iter().map(i64::to_string).enumerate().collect();
        Row { label: size.step.to_owned(), cells }
    };
    Sheet {
        corner: "step",
        columns: ["states", "entries", "bytes", "saved"].map(String::from).into(),
        groups: Vec::new(),
        rows: sizes.iter().map(row).collect(),
    }
}

pub(crate) fn json(sizes: &[Size]) -> Value {
    let one = |&Size { step, states, entries, bytes, saved }: &Size| json!({ "step": step, "states": states, "entries": entries, "bytes": bytes, "saved": saved });
    sizes.iter().map(one).collect()
}
