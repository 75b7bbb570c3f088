//! The author's code goes in; its lines come out indented, each saying where it came from.

use crate::diagnostic::Source;
use crate::emit::spelling::names::place_below;
use crate::syntax::Text;
use crate::syntax::code::{self, Dialect, Kind};

/// Rustc shows only about this much of a line around an error.
const VISIBLE_WIDTH: usize = 60;
const LONG_LINE: usize = 110;

#[derive(Default)]
struct Line {
    text: String,
    has_code: bool,
    /// What is inside a string must stay as it is.
    starts_in_string: bool,
    ends_in_string: bool,
    /// Where in `text` a comment could be put in.
    gaps: Vec<usize>,
}

/// The lines of `code` at this depth of indentation, without blank ones at either end.
pub(crate) fn lines(source: &Source, code: &Text, depth: usize) -> Vec<String> {
    let lines = split(&code.text);
    let is_blank = |line: &Line| line.text.trim().is_empty() && !line.starts_in_string;
    let own_indent =
        |line: &Line| line.text.len() - line.text.trim_start_matches([' ', '\t']).len();
    let indented = lines.iter().skip(1).filter(|line| !is_blank(line) && !line.starts_in_string);
    let common = indented.map(own_indent).min().unwrap_or(0);

    let mut shown = Vec::new();
    for (index, line) in lines.iter().enumerate().skip_while(|(_, line)| is_blank(line)) {
        let origin = place_below(source, code.span, index);
        let text = with_reminders(line, &origin);
        let text = match line {
            _ if is_blank(line) => String::new(),
            Line { starts_in_string: true, .. } => text,
            _ => "    ".repeat(depth) + &text[if index == 0 { own_indent(line) } else { common }..],
        };
        shown.push(match line {
            Line { ends_in_string: true, .. } => text,
            Line { has_code: true, .. } => format!("{} // {origin}", text.trim_end()),
            _ => text.trim_end().to_owned(),
        });
    }
    while shown.pop_if(|last| last.is_empty()).is_some() {}
    shown
}

fn split(code: &str) -> Vec<Line> {
    let (mut lines, mut line) = (Vec::new(), Line::default());
    for piece in code::pieces(code, Dialect::Rust) {
        let is_string = piece.kind == Kind::Literal;
        for (index, part) in piece.text.split('\n').enumerate() {
            if index > 0 {
                lines.push(Line { ends_in_string: is_string, ..line });
                line = Line { starts_in_string: is_string, ..Line::default() };
            }
            line.text.push_str(part);
            line.has_code |= !piece.is_blank();
        }
        if piece.kind == Kind::Space && line.has_code {
            line.gaps.push(line.text.len());
        }
    }
    lines.push(line);
    lines
}

/// A long line names its origin on the way too, since rustc would cut its end off.
fn with_reminders(line: &Line, origin: &str) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for &gap in line.gaps.iter().filter(|_| line.text.trim().len() > LONG_LINE) {
        if gap >= copied + VISIBLE_WIDTH && gap < line.text.len() {
            text.extend([&line.text[copied..gap], "/* ", &origin.replace('*', "_"), " */ "]);
            copied = gap;
        }
    }
    text + &line.text[copied..]
}
