//! The words of a directive go in; its lines come out. The author's line breaks in it are kept.

use anoa::internals::syntax::lexer::Kind;

use super::page::{INDENT, Page};
use super::words::{Joint, Word};

pub(super) fn write(page: &mut Page, words: &mut [Word<'_>]) {
    let has_aliases = matches!(words[0].text, "%token" | "%regex" | "%describe");
    for at in 1..words.len() {
        let (before, word) = (&words[at - 1], &words[at]);
        words[at].joint =
            word.forced_joint(before).unwrap_or_else(|| joint(before, word, has_aliases));
    }
    page.line(words, 0, INDENT);
}

fn joint(before: &Word<'_>, word: &Word<'_>, has_aliases: bool) -> Joint {
    match (before.kind, word.kind) {
        (_, Kind::Epilogue | Kind::Comma | Kind::Semicolon | Kind::Close)
        | (Kind::Directive, Kind::Equals)
        | (Kind::Equals | Kind::Open, _) => Joint::Glued,
        _ if word.opens_call => Joint::Glued,
        _ if word.starts_line() => Joint::Line,
        (Kind::Directive, _) | (Kind::Tag, Kind::Name | Kind::Literal) => Joint::Space,
        (_, Kind::Number | Kind::Open) => Joint::Space,
        (Kind::Name | Kind::Number, _) if has_aliases && is_alias(word) => Joint::Space,
        _ => Joint::Outer,
    }
}

fn is_alias(word: &Word<'_>) -> bool {
    word.text.starts_with('"') || word.text == "_"
}
