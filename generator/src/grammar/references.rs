//! An action's code goes in; its `$1`, `$name`, `$$`, `@1` and the like come out.

use std::ops::Range;

use crate::syntax::code::{self, Dialect, Kind, Piece};

pub(super) struct Reference<'a> {
    /// Where it stands in the code.
    pub(super) range: Range<usize>,
    /// `@` and not `$`.
    pub(super) is_span: bool,
    pub(super) target: Target<'a>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target<'a> {
    /// `$$` or `@$`.
    Result,
    /// From 1.
    Position(usize),
    Name(&'a str),
    /// `$0` or `$-1`: what lies under the rule.
    Under,
    /// `$<tag>1`.
    Tagged,
    Malformed,
}

/// Words after which an expression may begin. After any other, `@` binds a pattern.
const KEYWORDS: [&str; 10] =
    ["break", "else", "for", "if", "in", "let", "match", "mut", "return", "while"];

pub(super) fn references(action: &str, dialect: Dialect) -> Vec<Reference<'_>> {
    let mut found: Vec<Reference<'_>> = Vec::new();
    let mut previous: Option<Piece<'_>> = None;
    for piece in code::pieces(action, dialect).filter(|piece| !piece.is_blank()) {
        let is_inside = found.last().is_some_and(|last| piece.start < last.range.end);
        let binds =
            previous.is_some_and(|word| word.kind == Kind::Word && !KEYWORDS.contains(&word.text));
        previous = Some(piece).filter(|_| !is_inside);
        let is_span = piece.text == "@";
        if !is_inside && (piece.text == "$" || (is_span && !binds)) {
            let (target, length) = target(&action[piece.end()..]);
            if !(is_span && target == Target::Malformed) {
                found.push(Reference { range: piece.start..piece.end() + length, is_span, target });
            }
        }
    }
    found
}

/// What the text after `$` or `@` refers to, and how much of it does.
fn target(text: &str) -> (Target<'_>, usize) {
    let run = |text: &str, part: fn(char) -> bool| text.len() - text.trim_start_matches(part).len();
    let digits = |text: &str| run(text, |digit| digit.is_ascii_digit());
    match text.chars().next() {
        Some('$') => (Target::Result, 1),
        Some('<') => (Target::Tagged, 1),
        Some('-') if digits(&text[1..]) > 0 => (Target::Under, 1 + digits(&text[1..])),
        Some('0'..='9') => match text[..digits(text)].parse().unwrap_or(usize::MAX) {
            0 => (Target::Under, digits(text)),
            position => (Target::Position(position), digits(text)),
        },
        Some('[') => {
            match run(&text[1..], |part| code::is_word_character(part) || matches!(part, '.' | '-'))
            {
                length if text[1 + length..].starts_with(']') => {
                    (Target::Name(&text[1..=length]), length + 2)
                }
                _ => (Target::Malformed, 0),
            }
        }
        _ => match run(text, code::is_word_character) {
            0 => (Target::Malformed, 0),
            length => (Target::Name(&text[..length]), length),
        },
    }
}
