//! The written alternatives of a rule go in; its railroad diagram comes out as SVG.
//!
//! The recursion goes as deep as terms nest, which the reader limits.

use anoa::internals::grammar::resolved::{Element, Standard, Term};
use anoa::internals::grammar::{AlternativeId, NonterminalId, Symbol};
use anoa::internals::syntax::Repeat as Mark;
use anoa::internals::tree::{Notation, Word};
use railroad::{
    Choice, Diagram, Empty, MultiChoice, Node, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack,
};

use super::spelling::Spelling;
use super::station::Station;

/// In pixels. A wider alternative goes on in another row.
const WIDEST: i64 = 900;
/// What the tracks take between two parts of a row, and round a column of a choice.
const GAP: i64 = 10;
const COLUMN_GAP: i64 = 60;
/// More alternatives than this stand in several columns, if they are narrow.
const MOST_IN_A_COLUMN: usize = 8;
const WIDEST_IN_COLUMNS: i64 = 240;

type Part = Box<dyn Node>;

#[derive(Clone, Copy)]
pub(super) struct Tracks<'a> {
    spelling: &'a Spelling<'a>,
    notation: Notation<'a>,
    /// Whether this is a loop's way back, which is read from the right.
    is_backward: bool,
}

impl<'a> Tracks<'a> {
    pub(super) fn new(spelling: &'a Spelling<'a>, notation: Notation<'a>) -> Self {
        Self { spelling, notation, is_backward: false }
    }

    pub(super) fn svg(self, lhs: Option<NonterminalId>, ids: &[AlternativeId]) -> String {
        let rows: Vec<_> = ids.iter().map(|&id| self.symbols(id)).collect();
        let as_written = || choice(rows.iter().map(|row| self.wrapped(row)).collect());
        let body = lhs.and_then(|lhs| self.left_recursion(lhs, &rows)).unwrap_or_else(as_written);
        let parts: Vec<Part> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
        let mut diagram = Diagram::new(Sequence::new(parts));
        let width = width(&diagram);
        diagram.attr("style".to_owned()).or_insert(format!("--width:{width}px"));
        diagram.to_string().replace('\n', "")
    }

    /// The elements of an alternative that are not actions.
    fn symbols(self, id: AlternativeId) -> Vec<&'a Element> {
        let elements = &self.notation.written.alternatives[id].elements;
        elements.iter().filter(|one| !matches!(one.term, Term::MidRule(_))).collect()
    }

    /// A loop, if the rule names itself only at the start of alternatives. Operators read better
    /// as they are written.
    fn left_recursion(self, lhs: NonterminalId, rows: &[Vec<&'a Element>]) -> Option<Part> {
        let own = Symbol::Nonterminal(lhs);
        let (mut starts, mut repeats) = (Vec::new(), Vec::new());
        for row in rows {
            match &row[..] {
                [first, rest @ ..] if first.symbol() == Some(own) && !rest.is_empty() => {
                    repeats.push(rest);
                }
                all => starts.push(all),
            }
        }
        let is_plain = |row: &&[&'a Element]| !self.words(row).contains(&Word::Symbol(own));
        if starts.is_empty() || repeats.is_empty() || !starts.iter().chain(&repeats).all(is_plain) {
            return None;
        }
        if let [item @ [_, ..]] = starts[..] {
            let words = self.words(item);
            let separator = |row: &&'_ [&'a Element]| {
                let (separator, last) = row.split_at(row.len().checked_sub(item.len())?);
                (self.words(last) == words).then(|| self.turned().row(separator))
            };
            if let Some(separators) = repeats.iter().map(separator).collect() {
                return Some(Box::new(Repeat::new(self.wrapped(item), choice(separators))));
            }
        }
        let any =
            |rows: &[&[&'a Element]]| choice(rows.iter().map(|it| self.wrapped(it)).collect());
        let again: Part = Box::new(Optional::new(Repeat::new(any(&repeats), Empty)));
        Some(if matches!(starts[..], [[]]) { again } else { wrap(vec![any(&starts), again]) })
    }

    /// Without labels.
    fn words(self, elements: &[&'a Element]) -> Vec<Word<'a>> {
        let words = elements.iter().filter_map(|one| self.notation.element(one)).flatten();
        words.filter(|word| !matches!(word, Word::Label(_))).collect()
    }

    fn turned(self) -> Self {
        Self { is_backward: !self.is_backward, ..self }
    }

    fn wrapped(self, elements: &[&'a Element]) -> Part {
        wrap(elements.iter().map(|one| self.element(one)).collect())
    }

    fn row(self, elements: &[&'a Element]) -> Part {
        self.sequence(elements.iter().map(|one| self.element(one)).collect())
    }

    fn sequence(self, mut parts: Vec<Part>) -> Part {
        if self.is_backward {
            parts.reverse();
        }
        Box::new(Sequence::new(parts))
    }

    fn element(self, element: &'a Element) -> Part {
        match &element.term {
            Term::Repeat(inner, mark) => {
                let inner = self.element(inner);
                match mark {
                    Mark::Optional => Box::new(Optional::new(inner)),
                    Mark::Star => Box::new(Optional::new(Repeat::new(inner, Empty))),
                    Mark::Plus => Box::new(Repeat::new(inner, Empty)),
                }
            }
            Term::Group(ids) => choice(ids.iter().map(|&id| self.row(&self.symbols(id))).collect()),
            Term::Standard(rule, arguments) => self.standard(*rule, arguments),
            Term::Symbol(Symbol::Token(id)) => {
                Box::new(Station::new([self.spelling.for_user(*id)]))
            }
            Term::Symbol(_) | Term::Parameter(_) | Term::Call(..) => self.in_a_box(element),
            Term::MidRule(_) | Term::Unknown => Box::new(Empty),
        }
    }

    fn in_a_box(self, element: &'a Element) -> Part {
        let words = self.words(&[element]).into_iter();
        Box::new(Station::new(words.map(|word| self.spelling.in_text(word))))
    }

    fn standard(self, rule: Standard, arguments: &'a [Element]) -> Part {
        let list = |separator, item| -> Part {
            Box::new(Repeat::new(self.element(item), self.turned().element(separator)))
        };
        match (rule, arguments) {
            (Standard::SeparatedNonemptyList, [separator, item]) => list(separator, item),
            (Standard::SeparatedList, [separator, item]) => {
                Box::new(Optional::new(list(separator, item)))
            }
            (Standard::SeparatedTrailingList, [separator, item]) => {
                // To draw such a list twice within another would double the diagram at each level.
                let nests = self.words(&[separator]).contains(&Word::Mark(rule.name()));
                let last = if nests { self.in_a_box(separator) } else { self.element(separator) };
                let parts = vec![list(separator, item), Box::new(Optional::new(last))];
                Box::new(Optional::new(self.sequence(parts)))
            }
            _ => self.row(&Vec::from_iter(arguments)),
        }
    }
}

/// `Node::width` may measure a part once for each way down to it, and this does so once.
fn width(part: &impl Node) -> i64 {
    part.compute_geometry().width
}

fn wrap(parts: Vec<Part>) -> Part {
    let (mut rows, mut row, mut taken) = (Vec::new(), Vec::new(), 0);
    for part in parts {
        let needed = width(&part) + GAP;
        if taken + needed > WIDEST && !row.is_empty() {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            taken = 0;
        }
        taken += needed;
        row.push(part);
    }
    if rows.is_empty() {
        return Box::new(Sequence::new(row));
    }
    rows.push(Sequence::new(row));
    Box::new(Stack::new(rows))
}

fn choice(mut parts: Vec<Part>) -> Part {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let widest = parts.iter().map(width).max().unwrap_or_default();
    if parts.len() <= MOST_IN_A_COLUMN || widest > WIDEST_IN_COLUMNS {
        return Box::new(Choice::new(parts));
    }
    let room = (WIDEST / (widest + COLUMN_GAP)) as usize;
    let count = parts.len().div_ceil(MOST_IN_A_COLUMN).min(room);
    let (height, mut parts) = (parts.len().div_ceil(count), parts.into_iter());
    Box::new(MultiChoice::new((0..count).map(|_| parts.by_ref().take(height).collect()).collect()))
}
