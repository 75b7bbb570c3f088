//! A grammar and its table go in; one self-contained HTML page comes out.
//!
//! A large grammar has millions of cells, more than a browser can lay out. So the page holds its
//! cards as inert templates and its states and tables as [`data`], and a script shows a page of
//! each at a time.

mod data;
mod diagram;

use anoa::internals::diagnostic::{Colour, Diagnostic, Source, render};
use anoa::internals::grammar::{Grammar, NonterminalId};
use anoa::internals::pipeline::Analysis;
use askama::Template;

use crate::algorithms::classes::Class;
use crate::algorithms::sets::Sets;
use crate::notation::names::{own_nonterminals, right_side, token_names};
use crate::views::savings::{self, Size};

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    title: String,
    algorithm: &'static str,
    rules: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    classes: &'a [Class],
    cards: Vec<Card<'a>>,
    conflicts: Vec<String>,
    /// The states that have a conflict.
    conflicting: Vec<u32>,
    /// From the full table to the one that the parser has.
    sizes: Vec<Size>,
    /// JSON that is safe in a `<script>`.
    data: String,
}

impl Page<'_> {
    const STYLE: &'static str = include_str!("../../templates/report.css");
    const SCRIPT: &'static str = include_str!("../../templates/report.js");
}

/// All about one nonterminal.
struct Card<'a> {
    id: u32,
    name: &'a str,
    rules: Vec<(u32, String)>,
    /// SVG.
    diagram: String,
    is_nullable: bool,
    first: String,
    follow: String,
}

pub(crate) fn page(
    source: &Source,
    analysis: &Analysis,
    classes: &[Class],
    conflicts: &[Diagnostic],
) -> String {
    let Analysis { grammar, table, algorithm, .. } = analysis;
    let (sets, (shift_reduce, reduce_reduce)) = (Sets::new(grammar), table.conflict_counts());
    let rendered =
        |one| render(std::slice::from_ref(one), source, Colour::Plain).trim_end().to_owned();
    let page = Page {
        title: source.file_name(),
        algorithm: algorithm.title(),
        rules: grammar.rule_count(),
        shift_reduce,
        reduce_reduce,
        classes,
        cards: own_nonterminals(grammar).map(|id| card(grammar, &sets, id)).collect(),
        conflicts: conflicts.iter().map(rendered).collect(),
        conflicting: table
            .rows
            .ids()
            .filter(|&id| !table.rows[id].conflicts.is_empty())
            .map(|id| id.0)
            .collect(),
        sizes: savings::sizes(grammar, table),
        data: data::json(analysis).to_string().replace('<', "\\u003c"),
    };
    page.to_string() + "\n"
}

fn card<'a>(grammar: &'a Grammar, sets: &Sets, id: NonterminalId) -> Card<'a> {
    let nonterminal = &grammar.nonterminals[id];
    let rule = |&rule| right_side(grammar, rule).collect::<Vec<_>>().join(" ");
    let names = |set| token_names(grammar, set).collect::<Vec<_>>().join(" ");
    Card {
        id: id.0,
        name: &nonterminal.name,
        rules: nonterminal.rules.iter().map(|id| (id.0, rule(id))).collect(),
        diagram: diagram::svg(grammar, id),
        is_nullable: sets.nullable.contains(id),
        first: names(&sets.first[id]),
        follow: names(&sets.follow[id]),
    }
}
