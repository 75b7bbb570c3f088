//! An action's code goes in; its `$1`, `$name`, `$$`, `@1` and the like come out, as written.

use std::ops::Range;

use super::code::{self, Dialect, Kind, Piece};

pub struct Sigil<'a> {
    /// Where it stands in the code, with what follows it.
    pub range: Range<usize>,
    /// `@` and not `$`.
    pub is_span: bool,
    pub target: Target<'a>,
    /// Whether it stands in a `macro_rules!`, where it may be the macro's own.
    pub is_in_macro_rules: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target<'a> {
    /// `$$` or `@$`.
    Result,
    /// From 1.
    Position(usize),
    Name(&'a str),
    /// `$0` or `$-1`: what lies under the rule.
    Under,
    /// `$<tag>1`.
    Tagged,
    /// The `\` that leaves a `$` or an `@` to Rust.
    Escape,
    Malformed,
}

impl<'a> Sigil<'a> {
    /// What it refers to and where it ends in its `action`, past any `<tag>` of C's.
    pub fn past_tag(&self, action: &'a str) -> (Target<'a>, usize) {
        let length = action[self.range.end..].find('>').filter(|_| self.target == Target::Tagged);
        let Some(start) = length.map(|length| self.range.end + length + 1) else {
            return (self.target, self.range.end);
        };
        let (target, length) = target(&action[start..]);
        (target, start + length)
    }
}

/// Words after which an expression may begin. After any other, `@` binds a pattern.
const KEYWORDS: [&str; 10] =
    ["break", "else", "for", "if", "in", "let", "match", "mut", "return", "while"];

pub fn sigils(action: &str, dialect: Dialect) -> Vec<Sigil<'_>> {
    let pieces: Vec<_> = code::pieces(action, dialect).filter(|piece| !piece.is_blank()).collect();
    let mut found = Vec::new();
    let mut definition = MacroRules::default();
    let mut read_to = 0;
    let mut binds = false;
    for (index, piece) in pieces.iter().enumerate() {
        if piece.start < read_to {
            continue;
        }
        if piece.text == "macro_rules" && piece.start >= definition.end {
            definition = MacroRules::at(&pieces[index..]);
        }
        let (after, is_span) = (&action[piece.end()..], piece.text == "@");
        let is_in_macro_rules = piece.start < definition.end;
        let mut add = |target, end| {
            found.push(Sigil { range: piece.start..end, is_span, target, is_in_macro_rules });
        };
        if piece.text == "\\" && after.starts_with(['$', '@']) {
            add(Target::Escape, piece.end());
            read_to = piece.end() + 1;
        } else if piece.text == "$" || (is_span && !binds) {
            let (target, length) = target(after);
            let is_rusts = match target {
                Target::Malformed => is_span,
                Target::Name(name) => is_in_macro_rules && definition.variables.contains(&name),
                _ => false,
            };
            if !is_rusts {
                read_to = piece.end() + length;
                add(target, read_to);
            }
        }
        binds = piece.kind == Kind::Word && !KEYWORDS.contains(&piece.text);
    }
    found
}

/// A `macro_rules!` in an action.
#[derive(Default)]
struct MacroRules<'a> {
    end: usize,
    /// The `x` of each `$x:expr`.
    variables: Vec<&'a str>,
}

impl<'a> MacroRules<'a> {
    fn at(pieces: &[Piece<'a>]) -> Self {
        const FRAGMENTS: &str = "block expr expr_2021 ident item lifetime literal meta pat pat_param path stmt tt ty vis";
        let body = pieces.get(3..).filter(|_| pieces[1].text == "!").unwrap_or_default();
        let mut depth = 0_isize;
        let closer = body.iter().position(|piece| {
            depth += isize::from(matches!(piece.text, "(" | "[" | "{"));
            depth -= isize::from(matches!(piece.text, ")" | "]" | "}"));
            depth <= 0
        });
        let body = &body[..closer.map_or(body.len(), |closer| closer + 1)];
        let declares = |four: &&[Piece<'a>]| {
            (four[0].text, four[2].text) == ("$", ":")
                && FRAGMENTS.split(' ').any(|fragment| fragment == four[3].text)
        };
        let variables = body.windows(4).filter(declares).map(|four| four[1].text).collect();
        Self { end: body.last().map_or(0, Piece::end), variables }
    }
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
            match run(&text[1..], |part| code::is_name_character(part) || matches!(part, '.' | '-'))
            {
                length if text[1 + length..].starts_with(']') => {
                    (Target::Name(&text[1..=length]), length + 2)
                }
                _ => (Target::Malformed, 0),
            }
        }
        _ => match run(text, code::is_name_character) {
            0 => (Target::Malformed, 0),
            length => (Target::Name(&text[..length]), length),
        },
    }
}
