//! A grammar and its table go in; one self-contained HTML page comes out: a [`verdict`], then the
//! language as its author wrote it, and then the parser, on the [`numbered`] rules.
//!
//! A large grammar has millions of cells, more than a browser can lay out. So the page holds its
//! cards as inert templates and its states and tables as [`data`], and a script shows a page of
//! each at a time.

mod cards;
mod data;
mod diagram;
mod numbered;
mod patterns;
mod prose;
mod remarks;
mod spelling;
mod station;
mod tokens;
mod verdict;

use anoa::internals::diagnostic::{Diagnostic, Source};
use anoa::internals::grammar::Symbol;
use anoa::internals::pipeline::Analysis;
use anoa::internals::syntax::{self, Reading};
use anoa::internals::tree::Word;
use askama::Template;

use self::cards::Card;
use self::numbered::Numbered;
use self::prose::Prose;
use self::remarks::Remarks;
use self::spelling::{Shown, Spelling};
use self::tokens::Tokens;
use self::verdict::{Verdict, rendered};
use crate::algorithms::classes::Class;
use crate::views::savings::{self, Size};

/// A longer index of the rules is folded up.
const MOST_IN_OPEN_INDEX: usize = 60;

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    title: String,
    verdict: Verdict,
    /// The first paragraph of the file's opening comment, and the others.
    summary: Prose,
    details: Prose,
    cards: Vec<Card<'a>>,
    is_index_open: bool,
    starts: Vec<Shown>,
    tokens: Tokens,
    algorithm: &'static str,
    rules: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    conflicts: Vec<String>,
    /// The states that have a conflict.
    conflicting: Vec<u32>,
    classes: &'a [Class],
    numbered: Vec<Numbered<'a>>,
    /// From the full table to the one that the parser has.
    sizes: Vec<Size>,
    /// JSON that is safe in a `<script>`.
    data: String,
}

impl Page<'_> {
    const STYLE: &'static str = include_str!("../../templates/report.css");
    const SCRIPT: &'static str = include_str!("../../templates/report.js");
}

/// `diagnostics` are those that a build would give, and `conflicts` explain each conflict.
pub(crate) fn page(
    source: &Source,
    analysis: &Analysis,
    diagnostics: &[Diagnostic],
    classes: &[Class],
    conflicts: &[Diagnostic],
) -> String {
    let Analysis { grammar, table, algorithm, .. } = analysis;
    let (shift_reduce, reduce_reduce) = table.conflict_counts();
    // Only the syntax tree knows where each definition's name stands.
    let (file, _) = syntax::read(source, Reading::AnyLanguage);
    let (remarks, spelling) = (Remarks::new(source, file.dialect), Spelling::new(&grammar.written));
    let opening = remarks.opening().unwrap_or_default();
    let (summary, details) = opening.split_once("\n\n").unwrap_or((&opening, ""));
    let cards = cards::all(grammar, &file, &remarks, &spelling);
    let start = |&id| spelling.in_text(Word::Symbol(Symbol::Nonterminal(id)));
    let page = Page {
        title: source.file_name(),
        verdict: Verdict::new(source, analysis, diagnostics),
        summary: Prose::new(summary),
        details: Prose::new(details),
        is_index_open: cards.len() <= MOST_IN_OPEN_INDEX,
        starts: grammar.written.starts.iter().map(start).collect(),
        cards,
        tokens: Tokens::new(grammar, &file, &remarks, &spelling),
        algorithm: algorithm.title(),
        rules: grammar.rule_count(),
        shift_reduce,
        reduce_reduce,
        conflicts: conflicts.iter().map(|one| rendered(one, source)).collect(),
        conflicting: table
            .rows
            .ids()
            .filter(|&id| !table.rows[id].conflicts.is_empty())
            .map(|id| id.0)
            .collect(),
        classes,
        numbered: numbered::all(grammar),
        sizes: savings::sizes(grammar, table),
        data: data::json(analysis).to_string().replace('<', "\\u003c"),
    };
    page.to_string() + "\n"
}
