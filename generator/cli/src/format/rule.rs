//! The words of a nonterminal's rules go in; one line comes out, or one for each alternative.

use anoa::internals::syntax::lexer::Kind;

use super::alternative::{self, Alternative};
use super::columns::{self, Columns};
use super::page::{INDENT, Page, WIDTH, flat_width};
use super::words::{Word, lexemes_end};

/// How many alternatives may share a line, and how wide each may then be, with its `| `.
const FEW: usize = 6;
const SHORT: usize = 22;

const SYMBOLS_INDENT: usize = INDENT + "| ".len();
const ACTION_INDENT: usize = 2 * INDENT;

pub(super) struct Rule<'a> {
    words: &'a [Word<'a>],
    head: &'a [Word<'a>],
    /// A `;` counts as one.
    alternatives: Vec<Alternative<'a>>,
}

impl<'a> Rule<'a> {
    pub(super) fn new(words: &'a mut [Word<'_>]) -> Self {
        let mut bounds = alternative::join(words);
        bounds.push(words.len());
        let words = &*words;
        let alternatives = bounds.windows(2).map(|at| alternative::split(&words[at[0]..at[1]]));
        Self { words, head: &words[..bounds[0]], alternatives: alternatives.collect() }
    }

    pub(super) fn is_one_line(&self) -> bool {
        let alternatives = match self.alternatives.split_last() {
            Some((last, others)) if last.mark().kind == Kind::Semicolon => others,
            _ => &self.alternatives,
        };
        let is_short = |one: &Alternative<'_>| {
            one.mark().kind != Kind::Semicolon
                && !one.follows_blank_line()
                && one.symbols.iter().all(|word| word.kind != Kind::Code)
                && one.node.is_empty()
                && one.action.is_empty()
                && flat_width(one.symbols).is_some_and(|width| width <= SHORT)
        };
        let are_few = alternatives.len() <= FEW && alternatives.iter().all(is_short);
        let line = flat_width(&self.words[..lexemes_end(self.words)]);
        (alternatives.len() == 1 || are_few) && line.is_some_and(|width| width <= WIDTH)
    }

    pub(super) fn write(&self, page: &mut Page) {
        if self.is_one_line() {
            return page.line(self.words, 0, INDENT);
        }
        page.line(self.head, 0, INDENT);
        for (one, columns) in self.alternatives.iter().zip(columns::align(&self.alternatives)) {
            write_alternative(page, one, columns);
        }
    }
}

fn write_alternative(page: &mut Page, one: &Alternative<'_>, columns: Option<Columns>) {
    if one.follows_blank_line() {
        page.blank_line();
    }
    page.line(one.symbols, INDENT, SYMBOLS_INDENT);
    if let Some(columns) = columns {
        page.cell(one.node, columns.node_column());
        page.cell(one.action, columns.action_column());
    } else {
        page.flow(one.node, SYMBOLS_INDENT);
        page.flow(one.action, ACTION_INDENT);
    }
    page.flow(one.remarks, INDENT);
    page.flow(one.below, INDENT);
}
