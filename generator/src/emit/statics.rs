//! The packed tables as statics, and the constant that ties them together for the driver.

use std::fmt::Display;

use super::routines::Routines;
use crate::grammar::{Grammar, Meaning, Recovery, Routine};
use crate::messages::Messages;
use crate::table::{Array, Matrix, Packed};

const LINE_WIDTH: usize = 92;

pub(super) struct TablesView<'a> {
    pub(super) packed: &'a Packed,
    pub(super) statics: Vec<Static>,
    pub(super) matrices: [MatrixView; 2],
    pub(super) lists: Vec<Field>,
    pub(super) token_names: Vec<String>,
    pub(super) message_lists: Vec<Field>,
    pub(super) texts: Vec<String>,
    pub(super) descriptions: usize,
    /// The runtime's name for it, unless that is the default.
    pub(super) recovery: Option<&'static str>,
    pub(super) names_errors: bool,
    /// For a parser that can be traced: the text of each reduction, and each state's symbol.
    pub(super) words: Option<[Vec<String>; 2]>,
    pub(super) keeps_spans: bool,
    pub(super) has_clearin: bool,
    pub(super) has_empty_rules: bool,
}

pub(super) struct Static {
    pub(super) name: String,
    pub(super) bits: usize,
    pub(super) len: usize,
    pub(super) lines: Vec<String>,
}

pub(super) struct MatrixView {
    pub(super) name: &'static str,
    pub(super) form: &'static str,
    pub(super) fields: Vec<Field>,
}

/// A field's name and its value.
pub(super) type Field = (&'static str, String);

pub(super) fn view<'a>(
    grammar: &Grammar,
    packed: &'a Packed,
    messages: &Messages,
    routines: &Routines<'_>,
) -> TablesView<'a> {
    let mut statics = Vec::new();
    let mut field = |prefix: &str, (name, array): (&'static str, &Array)| -> Field {
        let bits = 8 * array.width();
        if array.0.is_empty() {
            return (name, "Cells::U8(&[])".to_owned());
        }
        let constant = format!("{prefix}{name}");
        let value = format!("Cells::U{bits}(&ARRAYS.{constant})");
        statics.push(Static { name: constant, bits, len: array.0.len(), lines: wrapped(&array.0) });
        (name, value)
    };
    let matrices = [("actions", "action_", &packed.actions), ("gotos", "goto_", &packed.gotos)]
        .map(|(name, prefix, matrix)| {
            let (form, width) = match matrix {
                Matrix::Dense { width, .. } => ("Dense", Some(("width", width.to_string()))),
                Matrix::Comb { .. } => ("Comb", None),
            };
            let arrays = matrix.arrays().into_iter().map(|array| field(prefix, array));
            MatrixView { name, form, fields: width.into_iter().chain(arrays).collect() }
        });
    let lists = packed.lists().map(|array| field("", array)).into();
    let message_lists = messages.lists().map(|array| field("message_", array)).into();
    let recovery = match (grammar.settings.recovery, grammar.settings.has_lac) {
        _ if !packed.has_error_rules => None,
        (Recovery::Nearest, _) => Some("Nearest"),
        (Recovery::Yacc, has_lac) => has_lac.then_some("Lac"),
    };

    let is_said =
        |meaning| routines.reached_actions().any(|(action, _)| action.block.says(meaning));
    // An action's error carries the span of its rule.
    let can_fail = grammar.written.host.error_type.is_some() || is_said(Meaning::Fail);
    TablesView {
        packed,
        statics,
        matrices,
        lists,
        token_names: wrapped(grammar.tokens.iter().map(|token| format!("{:?}", token.label))),
        message_lists,
        texts: wrapped(messages.texts.iter().map(|text| format!("{text:?}"))),
        descriptions: messages.descriptions,
        recovery,
        words: grammar.settings.traces.then(|| words(grammar, packed, routines)),
        names_errors: routines.reached_actions().any(|(action, _)| action.names_error()),
        // The nearest `error` is found by the sizes of spans.
        keeps_spans: can_fail
            || grammar.settings.traces
            || recovery == Some("Nearest")
            || routines.all().any(Routine::reads_spans),
        has_clearin: is_said(Meaning::Clearin),
        has_empty_rules: packed.lengths.0.contains(&0),
    }
}

fn words(grammar: &Grammar, packed: &Packed, routines: &Routines<'_>) -> [Vec<String>; 2] {
    let rules = routines.reductions.iter().filter(|one| one.shape.is_some()).map(|one| &one.title);
    let symbols =
        packed.symbols.iter().map(|symbol| symbol.map_or("", |it| grammar.display_name(it)));
    [
        wrapped(rules.map(|text| format!("{text:?}"))),
        wrapped(symbols.map(|text| format!("{text:?}"))),
    ]
}

/// The items with commas after them, as many on a line as fit.
pub(super) fn wrapped(items: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    let (mut lines, mut line) = (Vec::new(), String::new());
    for item in items {
        let item = item.to_string();
        if !line.is_empty() && line.len() + item.len() + 2 > LINE_WIDTH {
            lines.push(std::mem::take(&mut line));
        }
        line.push_str(if line.is_empty() { "" } else { " " });
        line.push_str(&item);
        line.push(',');
    }
    lines.extend(Some(line).filter(|line| !line.is_empty()));
    lines
}
