//! Words with their joints go in; lines come out, wrapped where they are too long.

use anoa::internals::syntax::lexer::Kind;

use super::words::{Joint, Word};
use crate::notation::layout::width;

pub(super) const WIDTH: usize = 100;
pub(super) const INDENT: usize = 4;
const TAB_STOP: usize = 8;

#[derive(Default)]
pub(super) struct Page {
    pub(super) text: String,
    column: usize,
}

impl Page {
    pub(super) fn blank_line(&mut self) {
        if !self.text.is_empty() {
            self.push("\n");
        }
    }

    /// Writes the words from the start of a new line. Further lines begin at `hang`.
    pub(super) fn line(&mut self, words: &[Word<'_>], indent: usize, hang: usize) {
        if let Some(first) = words.first() {
            self.start_line(first, indent);
            self.push(first.text);
            self.flow(&words[1..], hang);
        }
    }

    /// Writes the words from a column of this line. They have been found to fit.
    pub(super) fn cell(&mut self, words: &[Word<'_>], column: usize) {
        if let Some(first) = words.first() {
            self.push(&" ".repeat(column.saturating_sub(self.column)));
            self.push(first.text);
            self.flow(&words[1..], column);
        }
    }

    /// Goes on with this line. Further lines begin at `hang`.
    pub(super) fn flow(&mut self, words: &[Word<'_>], hang: usize) {
        for (at, word) in words.iter().enumerate() {
            let is_full = || self.column > hang && self.column + run_width(&words[at..]) > WIDTH;
            match word.joint {
                Joint::Glued => {}
                Joint::Line => {
                    if word.follows_blank_line() {
                        self.blank_line();
                    }
                    self.start_line(word, hang);
                }
                _ if word.is_tall() => self.space_before_tall(word),
                Joint::Inner | Joint::Outer if is_full() => self.start_line(word, hang),
                _ => self.push(" "),
            }
            self.push(word.text);
        }
    }

    /// A block or comment of several lines stays in its column, since its other lines cannot move.
    fn start_line(&mut self, word: &Word<'_>, indent: usize) {
        self.blank_line();
        match word.lead {
            Some(lead) if word.kind == Kind::Code || word.is_comment() => self.push(&blanked(lead)),
            _ if word.is_line_mark() => {}
            _ => self.push(&" ".repeat(indent)),
        }
    }

    /// It stays in its column too, if its other lines all hang below its start.
    fn space_before_tall(&mut self, word: &Word<'_>) {
        let margin = blanked(word.lead.unwrap_or_default());
        let column = indentation(&margin);
        // C's preprocessor lines stand at the left, wherever the code does.
        let is_free = |line: &str| line.trim().is_empty() || line.starts_with('#');
        let hangs = word.text.lines().skip(1).all(|it| is_free(it) || indentation(it) >= column);
        let line = blanked(self.text.rsplit('\n').next().unwrap_or_default());
        match margin.strip_prefix(&line).filter(|padding| !padding.is_empty()) {
            Some(padding) if hangs => self.push(padding),
            None if hangs && word.kind == Kind::Code => self.start_line(word, 0),
            _ => self.push(" "),
        }
    }

    fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = match text.rsplit_once('\n') {
            Some((_, last)) => width(last),
            None => self.column + width(text),
        };
    }
}

/// The width of the words on one line, if they can stand on one.
pub(super) fn flat_width(words: &[Word<'_>]) -> Option<usize> {
    let is_flat = words.iter().all(|word| !word.is_tall())
        && words.iter().skip(1).all(|word| word.joint != Joint::Line);
    let first = words.first().map_or(0, |first| width(first.text));
    is_flat.then(|| first + words.iter().skip(1).map(spaced_width).sum::<usize>())
}

/// The width of the first word and of those that hold to it more tightly than it does to its line.
fn run_width(words: &[Word<'_>]) -> usize {
    let holds =
        |word: &&Word<'_>| word.joint < words[0].joint && !word.is_comment() && !word.is_tall();
    spaced_width(&words[0]) + words[1..].iter().take_while(holds).map(spaced_width).sum::<usize>()
}

fn spaced_width(word: &Word<'_>) -> usize {
    usize::from(word.joint != Joint::Glued) + width(word.text)
}

/// White space that is as wide as the text, however wide a tab is.
fn blanked(text: &str) -> String {
    text.split('\t').map(|part| " ".repeat(width(part))).collect::<Vec<_>>().join("\t")
}

fn indentation(line: &str) -> usize {
    let blanks = line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t'));
    blanks.fold(0, |column, blank| match blank {
        b'\t' => (column / TAB_STOP + 1) * TAB_STOP,
        _ => column + 1,
    })
}
