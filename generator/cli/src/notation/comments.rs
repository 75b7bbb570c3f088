//! A place in a grammar goes in; the comment that describes it comes out, as plain text.
//!
//! Only the lines round the place are read, so the rest of the file may be broken.

use anoa::internals::diagnostic::{Source, Span};
use anoa::internals::syntax::code::{self, Dialect, Kind, Piece};

/// No more of a line is read on either side of a name, since one line may hold all of them.
const LONGEST_LINE: usize = 1000;

const DECLARE_TOKENS: [&str; 7] =
    ["%token", "%regex", "%skip", "%left", "%right", "%nonassoc", "%precedence"];

/// What banners and rules are drawn with.
const DECORATION: [char; 8] = ['*', '/', '-', '=', '#', '~', '_', '+'];

/// The comment just above the definition of a rule or a token, or else the one beside a token.
/// A blank line parts its paragraphs.
pub(crate) fn description(source: &Source, name: Span) -> Option<String> {
    if name.start - source.line_start(name.start) > LONGEST_LINE {
        return None;
    }
    let file = source.part(name.start).text;
    let before = without_marks(source.text.get(file.start..name.start)?);
    let line = source.line_start(file.start + before.len()).checked_sub(file.start)?;
    let (above, lead) = before.split_at_checked(line)?;
    let lead = lead.trim();
    let is_declaration = DECLARE_TOKENS.iter().any(|directive| lead.starts_with(directive));
    let comment = ending(if lead.is_empty() || is_declaration { above } else { before });
    let beside = || beside(source.text.get(name.end..file.end)?, is_declaration);
    comment.and_then(plain).or_else(|| plain(beside()?))
}

/// The text up to the `%inline` and `%rule` that it ends in.
fn without_marks(mut text: &str) -> &str {
    for _ in 0..2 {
        let mut shorter = ["%inline", "%rule"].iter().map(|it| text.trim_end().strip_suffix(it));
        let is_code = |rest: &&str| !rest.rsplit('\n').next().unwrap_or_default().contains("//");
        text = shorter.find_map(|rest| rest.filter(is_code)).unwrap_or(text);
    }
    text
}

/// The comment that ends on the last line of `text`, if it has its lines to itself.
fn ending(text: &str) -> Option<&str> {
    let is_comment = |line: &&str| line.ends_with('\n') && line.trim_start().starts_with("//");
    let length: usize = text.split_inclusive('\n').rev().take_while(is_comment).map(str::len).sum();
    if length > 0 {
        return Some(&text[text.len() - length..]);
    }
    let (mut start, mut rest) = (None, text);
    // Some write each line as a comment of its own.
    while let Some(opener) = block_start(rest) {
        (start, rest) = (Some(opener), &text[..opener]);
    }
    Some(&text[start?..])
}

/// The start of the line that opens the `/* */` which ends on the last line of `text`.
fn block_start(text: &str) -> Option<usize> {
    let text = text.strip_suffix('\n').unwrap_or(text).trim_end_matches([' ', '\t']);
    let inside = text.strip_suffix("*/")?;
    // Comments do not nest, so it opens after the one before it has closed.
    let mut at =
        inside.rfind("*/").map_or(Some(0), |at| Some(at + inside[at..].find('\n')? + 1))?;
    for line in inside[at..].split_inclusive('\n') {
        if line.trim_start().starts_with("/*") {
            return Some(at);
        }
        at += line.len();
    }
    None
}

/// The comment on the first line of `rest`. Outside a declaration, only an alias may come first.
fn beside(rest: &str, is_declaration: bool) -> Option<&str> {
    let length = rest.bytes().take(LONGEST_LINE).position(|byte| byte == b'\n');
    let line = &rest[..length.or((rest.len() < LONGEST_LINE).then_some(rest.len()))?];
    let may_pass =
        |piece: &Piece<'_>| is_declaration || piece.is_blank() || piece.kind == Kind::Literal;
    let mut pieces = code::pieces(line, Dialect::Rust).take_while(may_pass);
    Some(pieces.find(|piece| piece.kind == Kind::Comment && piece.is_closed)?.text)
}

/// The words of some comments that follow one another, without markers, decoration or the
/// indentation that all lines share.
pub(crate) fn plain(comments: &str) -> Option<String> {
    let mut lines = Vec::new();
    let mut rest = comments.trim_start();
    while !rest.is_empty() {
        if let Some(block) = rest.strip_prefix("/*") {
            let (inside, after) = block.split_once("*/").unwrap_or((block, ""));
            lines.extend(block_lines(inside));
            rest = after.trim_start();
        } else {
            let is_comment = |line: &&str| line.trim_start().starts_with("//");
            let run: Vec<_> = rest.split_inclusive('\n').take_while(is_comment).collect();
            let Some(length) = run.iter().map(|line| line.len()).reduce(|a, b| a + b) else {
                break;
            };
            let inside = run.iter().map(|line| line.trim().trim_start_matches('/'));
            lines.extend(dedented(inside.map(|line| line.strip_prefix('!').unwrap_or(line))));
            rest = rest[length..].trim_start();
        }
    }
    let mut lines: Vec<_> = lines.into_iter().map(undecorated).collect();
    lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
    let text = lines.join("\n");
    Some(text.trim_matches('\n').to_owned()).filter(|text| !text.is_empty())
}

fn block_lines(inside: &str) -> Vec<&str> {
    let mut lines = inside.trim_start_matches(['*', '!']).trim_end_matches('*').lines();
    let first = lines.next().unwrap_or_default().trim();
    let margin = |mark| {
        lines.clone().all(|line| line.trim().is_empty() || line.trim_start().starts_with(mark))
    };
    let margin = ['*', '|'].into_iter().find(|&mark| margin(mark));
    let rest = lines.map(|line| match margin {
        Some(mark) => {
            let line = line.trim().trim_start_matches(mark);
            line.strip_suffix(mark).filter(|boxed| boxed.ends_with(' ')).unwrap_or(line)
        }
        None => line,
    });
    [first].into_iter().chain(dedented(rest)).collect()
}

fn dedented<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> impl Iterator<Item = &'a str> {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let worded = lines.clone().filter(|line| !undecorated(line).is_empty());
    let shared = worded.map(indent).min().unwrap_or_default();
    lines.map(move |line| &line[shared.min(indent(line))..])
}

/// `--- Types ---` is `Types`. Fewer than three marks may mean something.
fn undecorated(line: &str) -> &str {
    let is_long = |rest: &str, whole: &str| whole.len() - rest.len() >= 3;
    let (line, words) = (line.trim_end(), line.trim());
    let after = words.trim_start_matches(DECORATION);
    let line = if is_long(after, words) { after.trim_start() } else { line };
    let before = line.trim_end_matches(DECORATION);
    if is_long(before, line) { before.trim_end() } else { line }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_described_by_the_comment_next_to_it() {
        let cases = [
            ("// One.\n// Two.\nNAME: 'a';", Some("One.\nTwo.")),
            ("/// One.\n///\n///     two\n%inline NAME: 'a';", Some("One.\n\n    two")),
            ("// One.\n%rule\n%inline NAME(x): x;", Some("One.")),
            ("// Not %inline\nNAME: 'a';", Some("Not %inline")),
            ("/*****\n * One.\n * Two.\n *****/\nNAME: 'a';", Some("One.\nTwo.")),
            ("/* One.\n   lib/*.y */\nNAME: 'a';", Some("One.\nlib/*.y")),
            ("/* One. */\n/* Two. */\nNAME: 'a';", Some("One.\nTwo.")),
            ("/** One. */ NAME: 'a';", Some("One.")),
            ("// ==== Één ====\nNAME: 'a';", Some("Één")),
            ("// One.\n%token <i32> NAME", Some("One.")),
            ("%regex NAME r\"//\" // One.\n", Some("One.")),
            ("%token\n  NAME \"name\" /* One. */", Some("One.")),
            ("// Heading\n\nNAME: 'a';", None),
            ("/* Heading */\n\nNAME: 'a';", None),
            ("// --------\nNAME: 'a';", None),
            ("/**/\nNAME: 'a';", None),
            ("a: 'a'; // Of a.\nNAME: 'a';", None),
            ("/* Of a. */\na: 'a'; /* Also. */\nNAME: 'a';", None),
            ("// Of a.\na: 'a'; NAME: 'a';", None),
            ("NAME: 'a' // Of the alternative.\n;", None),
        ];
        for (text, expected) in cases {
            let start = text.find("NAME").unwrap();
            let found = description(&Source::new("g.y", text), Span::new(start, start + 4));
            assert_eq!(found.as_deref(), expected, "{text}");
        }
    }
}
