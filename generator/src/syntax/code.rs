//! Code in Rust, the C family or Go goes in; its words, literals, comments and marks come out.
//!
//! That is all that the generator knows of these languages: enough to find where a block ends,
//! and which `$1` is not in a string.

use std::ops::Range;

/// Whose lexical rules the code follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Rust,
    /// C, C++ and Java.
    C,
    Go,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name, a keyword or a number. Rust's `r#if` is one.
    Word,
    Lifetime,
    Literal,
    Comment,
    Space,
    /// Any other single character.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    /// False for a literal or comment whose end is missing.
    pub is_closed: bool,
}

impl Piece<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_blank(&self) -> bool {
        matches!(self.kind, Kind::Space | Kind::Comment)
    }
}

/// All of `code`, in pieces.
pub fn pieces(code: &str, dialect: Dialect) -> impl Iterator<Item = Piece<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = &code[start..];
        let (kind, length) = measure(rest, rest.chars().next()?, dialect);
        let text = &rest[..length.unwrap_or(rest.len())];
        let piece = Piece { kind, text, start, is_closed: length.is_some() };
        start += text.len();
        Some(piece)
    })
}

/// The pieces of Rust code that are not space or comments.
pub fn significant(code: &str) -> impl Iterator<Item = Piece<'_>> {
    pieces(code, Dialect::Rust).filter(|piece| !piece.is_blank())
}

/// Rust code on one line, without comments, and with each word or lifetime that `replace` has
/// another text for replaced.
pub fn respell(code: &str, mut replace: impl FnMut(&str) -> Option<String>) -> String {
    let mut text = String::new();
    let mut end = None;
    for piece in significant(code) {
        if end.is_some_and(|end| end < piece.start) {
            text.push(' ');
        }
        let is_name = matches!(piece.kind, Kind::Word | Kind::Lifetime);
        let in_path = text.ends_with("::");
        let replacement = if is_name && !in_path { replace(piece.text) } else { None };
        text.push_str(replacement.as_deref().unwrap_or(piece.text));
        end = Some(piece.end());
    }
    text
}

/// Rust code on one line, without comments.
pub fn one_line(code: &str) -> String {
    respell(code, |_| None)
}

/// The parts of a Rust list between the commas that are in no brackets, angle brackets included.
pub fn split_list(code: &str) -> Vec<Range<usize>> {
    let mut parts = Vec::new();
    let mut part: Option<Range<usize>> = None;
    let mut depth = 0_usize;
    for piece in significant(code) {
        match piece.text {
            "," if depth == 0 => {
                parts.extend(part.take());
                continue;
            }
            "(" | "[" | "{" | "<" => depth += 1,
            ">" if code[..piece.start].ends_with('-') => {}
            ")" | "]" | "}" | ">" => depth = depth.saturating_sub(1),
            _ => {}
        }
        part = Some(part.map_or(piece.start, |part| part.start)..piece.end());
    }
    parts.extend(part);
    parts
}

/// Whether `word` stands whole in `code`, even in a string, where it may be a format argument.
pub fn mentions(code: &str, word: &str) -> bool {
    code.match_indices(word).any(|(at, _)| {
        !code[..at].ends_with(is_word_character)
            && !code[at + word.len()..].starts_with(is_word_character)
    })
}

/// Whether `code` starts with `=`, `+=` or another operator that assigns.
pub fn starts_with_assignment(code: &str) -> bool {
    const OPERATORS: [&str; 11] =
        ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];
    OPERATORS.iter().any(|operator| code.starts_with(operator))
        && !code.starts_with("==")
        && !code.starts_with("=>")
}

/// Whether some edition of Rust needs `r#` before this word to take it for a name.
pub fn is_keyword(word: &str) -> bool {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// Whether Rust takes this word for no name, even after `r#`.
pub fn is_reserved(word: &str) -> bool {
    matches!(word, "_" | "crate" | "self" | "Self" | "super")
}

/// Whether a Rust name may begin with this.
pub fn is_word_start(character: char) -> bool {
    unicode_ident::is_xid_start(character) || character == '_'
}

/// Whether a Rust name may hold this.
pub fn is_word_character(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

/// Whether a name in a grammar may hold this: as in Rust, and also such as the `²` of `x²`.
pub fn is_name_character(character: char) -> bool {
    is_word_character(character) || character.is_alphanumeric()
}

/// The kind and length of the piece that `code` starts with; no length if it is not closed.
fn measure(code: &str, first: char, dialect: Dialect) -> (Kind, Option<usize>) {
    match first {
        '/' => comment_or_slash(code, dialect),
        '"' if dialect == Dialect::Rust => (Kind::Literal, quoted(code, true)),
        '\'' if dialect == Dialect::Rust => character_or_lifetime(code),
        '"' | '\'' => (Kind::Literal, quoted_on_one_line(code, dialect)),
        '`' if dialect == Dialect::Go => (Kind::Literal, code[1..].find('`').map(|at| at + 2)),
        _ if is_space(first) => {
            (Kind::Space, Some(code.len() - code.trim_start_matches(is_space).len()))
        }
        _ if is_word_character(first) => word_or_raw_string(code, dialect),
        _ => (Kind::Mark, Some(first.len_utf8())),
    }
}

/// Rust takes the two marks of direction for white space, and right-to-left text has them.
fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200e}' | '\u{200f}')
}

fn word_length(code: &str) -> usize {
    code.len() - code.trim_start_matches(is_word_character).len()
}

/// `code` without the line splices that it starts with. Only C has them: a `\` that ends a line.
fn skip_splices(mut code: &str, dialect: Dialect) -> &str {
    const BLANKS: [char; 4] = [' ', '\t', '\x0b', '\x0c'];
    while let Some(after) = code.strip_prefix('\\').filter(|_| dialect == Dialect::C) {
        let Some(next_line) = after.trim_start_matches(BLANKS).strip_prefix('\n') else { break };
        code = next_line;
    }
    code
}

/// What follows two marks such as `/*`, if `code` starts with them.
fn after_pair(code: &str, [first, second]: [char; 2], dialect: Dialect) -> Option<&str> {
    skip_splices(code.strip_prefix(first)?, dialect).strip_prefix(second)
}

fn comment_or_slash(code: &str, dialect: Dialect) -> (Kind, Option<usize>) {
    let length = |rest: &str| code.len() - rest.len();
    if let Some(text) = after_pair(code, ['/', '/'], dialect) {
        (Kind::Comment, Some(length(after_line(text, dialect))))
    } else if let Some(text) = after_pair(code, ['/', '*'], dialect) {
        (Kind::Comment, after_block_comment(text, dialect).map(length))
    } else {
        (Kind::Mark, Some(1))
    }
}

fn after_line(text: &str, dialect: Dialect) -> &str {
    let mut rest = text.chars();
    loop {
        let here = skip_splices(rest.as_str(), dialect);
        rest = here.chars();
        if matches!(rest.next(), None | Some('\n')) {
            return here;
        }
    }
}

fn after_block_comment(mut text: &str, dialect: Dialect) -> Option<&str> {
    let mut depth = 1_usize;
    while depth > 0 {
        text = &text[text.find(['*', '/'])?..];
        let opened = text.strip_prefix("/*").filter(|_| dialect == Dialect::Rust);
        (text, depth) = match (after_pair(text, ['*', '/'], dialect), opened) {
            (Some(after), _) => (after, depth - 1),
            (_, Some(after)) => (after, depth + 1),
            _ => (&text[1..], depth),
        };
    }
    Some(text)
}

/// The length of a literal of C or Go, which only a splice takes past the end of a line.
fn quoted_on_one_line(code: &str, dialect: Dialect) -> Option<usize> {
    let mut rest = code.chars();
    let quote = rest.next()?;
    let mut is_escaped = false;
    loop {
        rest = skip_splices(rest.as_str(), dialect).chars();
        match rest.next()? {
            '\n' => return None,
            character if character == quote && !is_escaped => {
                return Some(code.len() - rest.as_str().len());
            }
            character => is_escaped = character == '\\' && !is_escaped,
        }
    }
}

/// The length of a literal that ends with the quote that it starts with.
pub(super) fn quoted(code: &str, may_span_lines: bool) -> Option<usize> {
    let bytes = code.as_bytes();
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' if !may_span_lines => return None,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}

fn character_or_lifetime(code: &str) -> (Kind, Option<usize>) {
    let mut characters = code.chars().skip(1);
    match (characters.next(), characters.next()) {
        (Some('\\'), _) | (Some(_), Some('\'')) => (Kind::Literal, quoted(code, false)),
        (Some(first), _) if is_word_character(first) => {
            (Kind::Lifetime, Some(1 + word_length(&code[1..])))
        }
        _ => (Kind::Literal, None),
    }
}

fn word_or_raw_string(code: &str, dialect: Dialect) -> (Kind, Option<usize>) {
    let (word, rest) = code.split_at(word_length(code));
    let up_to = |opener: usize, closer: String| {
        let found = rest[opener..].find(&closer);
        (Kind::Literal, found.map(|at| word.len() + opener + at + closer.len()))
    };
    match (dialect, word) {
        (Dialect::Rust, "r" | "br" | "cr") => {
            let hashes = rest.len() - rest.trim_start_matches('#').len();
            if rest[hashes..].starts_with('"') {
                return up_to(hashes + 1, format!("\"{}", &rest[..hashes]));
            }
            if (word, hashes) == ("r", 1) && rest[1..].starts_with(is_word_start) {
                return (Kind::Word, Some("r#".len() + word_length(&rest[1..])));
            }
        }
        (Dialect::C, "R" | "LR" | "uR" | "UR" | "u8R") if rest.starts_with('"') => {
            const LONGEST_DELIMITER: usize = 16;
            if let Some(open) =
                rest.bytes().take(LONGEST_DELIMITER + 2).position(|byte| byte == b'(')
            {
                return up_to(open + 1, format!("){}\"", &rest[1..open]));
            }
        }
        // C++ separates digits with `'`.
        (Dialect::C, _) if word.starts_with(|first: char| first.is_ascii_digit()) => {
            let after = code.trim_start_matches(|next| is_word_character(next) || next == '\'');
            return (Kind::Word, Some(code.len() - after.len()));
        }
        _ => {}
    }
    (Kind::Word, Some(word.len()))
}
