//! The text of a grammar file goes in; its lexemes come out.
//!
//! Logos finds where each lexeme starts. Those that nest or hold code are then measured by hand.

use logos::Logos;

use super::code::{self, Dialect, Kind as PieceKind};
use crate::diagnostic::{Diagnostic, Footer, Span};
use crate::limits;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n\x0b\x0c\x1a\u{a0}\u{200e}\u{200f}\u{feff}]+")]
pub enum Kind {
    #[token("%%")]
    Divider,
    #[regex(r"[%\\][A-Za-z][A-Za-z0-9_-]*|%[<>=02?]")]
    Directive,
    /// Its rest is measured by hand, since a `-` belongs to it unless it starts `->`.
    #[regex(r"[A-Za-z_.]")]
    Name,
    #[regex("[0-9]+|0[xX][0-9a-fA-F]+")]
    Number,
    #[regex(r#"['"]"#)]
    Literal,
    #[token("{")]
    Code,
    #[token("%{")]
    Prologue,
    /// `<Type>`.
    #[token("<")]
    Tag,
    /// `-> Type`.
    #[token("->")]
    Arrow,
    /// `[name]`.
    #[token("[")]
    Label,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("|")]
    Bar,
    #[token(",")]
    Comma,
    #[token("=")]
    Equals,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[?*+]")]
    Repeat,
    #[token("/*")]
    BlockComment,
    #[regex("//|#line|# [0-9]")]
    LineComment,
    /// The rest of a line, for the directives of grmtools that take Rust without braces.
    Line,
    /// `r"…"`, which is one only after `%regex` or `%skip`.
    RawString,
    Epilogue,
    /// Text that has had its error.
    Broken,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub kind: Kind,
    pub span: Span,
}

pub(super) const HOW_TO_WRITE_A_PATTERN: &str =
    r##"write a pattern as `r"…"`, or as `r#"…"#` if it has a `"` in it"##;

/// The lexemes from byte `at` on, the last of which is `End`, and the errors.
pub fn lex(text: &str, mut at: usize, dialect: Dialect) -> (Vec<Lexeme>, Vec<Diagnostic>) {
    let (mut lexemes, mut errors, first) = (Vec::new(), Vec::new(), at);
    let mut add = |kind, start, end| lexemes.push(Lexeme { kind, span: Span::new(start, end) });
    let (mut dividers, mut takes_patterns) = (0, false);
    loop {
        let mut lexer = Kind::lexer(&text[at..]);
        let Some(kind) = lexer.next() else { break };
        let (start, opener_end) = (at + lexer.span().start, at + lexer.span().end);
        let is_name = text[start..].starts_with(is_name_start);
        let kind = kind.unwrap_or(if is_name { Kind::Name } else { Kind::Broken });
        if kind == Kind::Directive {
            takes_patterns = matches!(&text[start..opener_end], "%regex" | "%skip");
        }
        takes_patterns &= !matches!(kind, Kind::Divider | Kind::Colon | Kind::Semicolon);
        let is_raw = |rest: &str| rest.trim_start_matches('#').starts_with('"');
        let is_raw = takes_patterns && text[start..].strip_prefix('r').is_some_and(is_raw);
        let kind = if is_raw { Kind::RawString } else { kind };
        match end_of(kind, text, Span::new(start, opener_end), dialect) {
            Ok(end) if matches!(kind, Kind::BlockComment | Kind::LineComment) => at = end,
            Ok(end) => {
                add(kind, start, end);
                at = end;
            }
            Err(mut error) => {
                if takes_patterns && matches!(kind, Kind::Broken | Kind::Label) {
                    error.footers = vec![Footer::Help(HOW_TO_WRITE_A_PATTERN.to_owned())];
                }
                errors.push(error);
                at = if errors.len() < limits::ERRORS {
                    resume(kind, text, start)
                } else {
                    text.len()
                };
                add(Kind::Broken, start, at);
            }
        }
        dividers += usize::from(kind == Kind::Divider);
        if dividers == 2 {
            add(Kind::Epilogue, at, text.len());
            break;
        }
        if kind == Kind::Directive && takes_line(&text[start..at], &text[at..]) {
            add(Kind::Line, at, line_end(text, at));
            at = line_end(text, at);
        }
    }
    let end = text.trim_end().len().max(first);
    add(Kind::End, end, end);
    (lexemes, errors)
}

/// Where the lexeme that begins with `opener` ends.
fn end_of(kind: Kind, text: &str, opener: Span, dialect: Dialect) -> Result<usize, Diagnostic> {
    let Span { start, end } = opener;
    let found = |length: Option<usize>, what: &str, closer: &str| {
        length.map(|length| start + length).ok_or_else(|| unclosed(opener, what, closer))
    };
    let rest = &text[start..];
    match kind {
        Kind::Name => Ok(start + name_length(rest)),
        Kind::Literal if rest.starts_with('"') => found(code::quoted(rest, false), "string", "\""),
        Kind::Literal => found(code::quoted(rest, false), "character literal", "'"),
        Kind::RawString => {
            let quote = rest.find('"').unwrap_or_default();
            let closer = format!("\"{}", &rest[1..quote]);
            let length = rest[quote + 1..].find(&closer).map(|at| quote + 1 + at + closer.len());
            found(length, "pattern", &closer)
        }
        Kind::Code | Kind::Prologue => code_end(text, opener, dialect),
        Kind::Tag => found(tag_length(rest), "type", ">"),
        Kind::Arrow => found(arrow_length(rest), "type", ":"),
        Kind::BlockComment => found(rest[2..].find("*/").map(|at| at + 4), "comment", "*/"),
        Kind::LineComment => Ok(line_end(text, start)),
        Kind::Label => {
            label_length(rest).map(|length| start + length).ok_or_else(|| stray(text, start))
        }
        Kind::Broken => Err(stray(text, start)),
        _ => Ok(end),
    }
}

fn stray(text: &str, at: usize) -> Diagnostic {
    let character = text[at..].chars().next().unwrap_or_default();
    let span = Span::new(at, at + character.len_utf8());
    let shown = if character.is_ascii_graphic() {
        character.into()
    } else {
        character.escape_debug().to_string()
    };
    Diagnostic::error(span, format!("unexpected character `{shown}`"))
        .help("a token is written as a name or in quotes, such as `'+'`")
}

fn unclosed(opener: Span, what: &str, closer: &str) -> Diagnostic {
    Diagnostic::error(opener, format!("unclosed {what}"))
        .here(format!("opened here, and no `{closer}` ends it"))
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find('\n').map_or(text.len(), |at| from + at)
}

fn is_name_start(character: char) -> bool {
    code::is_word_start(character) || character.is_alphabetic() || character == '.'
}

fn name_length(text: &str) -> usize {
    let ends_name = |&(at, character): &(usize, char)| match character {
        '-' => text[at..].starts_with("->"),
        '.' | '$' => false,
        _ => !code::is_name_character(character),
    };
    text.char_indices().find(ends_name).map_or(text.len(), |(at, _)| at)
}

fn label_length(text: &str) -> Option<usize> {
    const BLANKS: [char; 2] = [' ', '\t'];
    let name = text[1..].trim_start_matches(BLANKS);
    let after =
        name.trim_start_matches(|next| code::is_name_character(next) || ".-".contains(next));
    let after = after.trim_start_matches(BLANKS).strip_prefix(']')?;
    name.starts_with(is_name_start).then_some(text.len() - after.len())
}

fn tag_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        match character {
            '<' => depth += 1,
            '>' if text[..at].ends_with('-') => {}
            '>' if depth == 1 => return Some(at + 1),
            '>' => depth -= 1,
            '%' if text[..at].ends_with('\n') => break,
            _ => {}
        }
    }
    None
}

/// The length of `-> Type` up to the rule's colon.
fn arrow_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for piece in code::significant(text) {
        match piece.text {
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.saturating_sub(1),
            ":" if text[..piece.start].ends_with(':') || text[piece.end()..].starts_with(':') => {}
            ":" if depth == 0 => return Some(piece.start),
            ";" | "|" | "%" if depth == 0 => break,
            _ => {}
        }
    }
    None
}

/// The end of `{ … }` or `%{ … %}`.
fn code_end(text: &str, opener: Span, dialect: Dialect) -> Result<usize, Diagnostic> {
    let is_prologue = &text[opener.range()] == "%{";
    let code = &text[opener.end..];
    let mut depth = 1_usize;
    // A missing quote pairs up all the later ones wrongly, so the first long string is to blame.
    let mut long_string = None;
    for piece in code::pieces(code, dialect) {
        let start = opener.end + piece.start;
        let quote = piece.text.find(['"', '\'', '`']).filter(|_| piece.kind == PieceKind::Literal);
        let quote = quote.map(|at| Span::new(start + at, start + at + 1));
        if !piece.is_closed {
            let quote = quote.map(|quote| long_string.unwrap_or(quote));
            if quote.map_or(start, |quote| quote.start) > resume(Kind::Code, text, opener.start) {
                break;
            }
            return Err(match quote {
                None => unclosed(Span::new(start, start + 2), "comment", "*/"),
                Some(quote) if &text[quote.range()] == "'" => {
                    unclosed(quote, "character literal", "'")
                }
                Some(quote) => unclosed(quote, "string", &text[quote.range()]),
            });
        }
        if quote.is_some() && piece.text.contains('\n') {
            long_string = long_string.or(quote);
        }
        match piece.text {
            "}" if is_prologue && code[..piece.start].ends_with('%') => return Ok(start + 1),
            _ if is_prologue => {}
            "{" => depth += 1,
            "}" if depth == 1 => return Ok(start + 1),
            "}" => depth -= 1,
            _ => {}
        }
    }
    Err(if is_prologue {
        unclosed(opener, "prologue", "%}")
    } else {
        unclosed(opener, "action or block", "}")
    })
}

/// Where to go on after an error at `start`: at the next line that begins a rule or a directive,
/// or, after a mistake that cannot span lines, at the next line.
fn resume(kind: Kind, text: &str, start: usize) -> usize {
    if matches!(kind, Kind::Broken | Kind::Label | Kind::Literal) {
        return line_end(text, start);
    }
    let begins_item = |line: &str| {
        let (name, after) = line.split_at(name_length(line));
        let after = if name.is_empty() { "" } else { after.trim_start() };
        let is_rule =
            after.starts_with("->") || (after.starts_with(':') && !after.starts_with("::"));
        is_rule || (line.starts_with('%') && !line.starts_with("%}"))
    };
    // An indented `name:` is more often a field or a label in the code.
    let mut line_ends = text[start..].match_indices('\n').map(|(at, _)| start + at);
    let unindented = line_ends.clone().find(|&at| begins_item(&text[at + 1..]));
    let indented =
        || line_ends.find(|&at| begins_item(text[at + 1..].trim_start_matches([' ', '\t'])));
    unindented.or_else(indented).unwrap_or(text.len())
}

fn takes_line(directive: &str, rest: &str) -> bool {
    matches!(directive, "%parse-param" | "%actiontype" | "%parse-generics")
        && !rest.trim_start().starts_with(['{', '/'])
}
