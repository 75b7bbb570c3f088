//! The lexemes of a `%regex` or a `%skip` go in; a rule of the grammar's own lexer comes out.

use super::cursor::{Cursor, Read};
use super::lexer::{HOW_TO_WRITE_A_PATTERN, Kind};
use super::{Declaration, DeclarationKind, Entry, Mention, Spelling, Text, TextRule};
use crate::diagnostic::{Diagnostic, Span};

/// `%regex <type> NAME "alias" r"…"… { value }`.
pub(super) fn regex(cursor: &mut Cursor<'_>) -> Read<()> {
    let ty = cursor.take(Kind::Tag);
    let name = cursor.expect(Kind::Name, "the name of a token")?;
    let alias = (cursor.kind() == Kind::Literal).then(|| cursor.literal()).transpose()?;
    let symbol = Mention { spelling: Spelling::Name(name.text.clone()), span: name.span };
    let entries = vec![Entry { symbol, ty, is_end: false, alias }];
    cursor.file.declarations.push(Declaration { kind: DeclarationKind::Token, entries });
    let (patterns, value) = (patterns(cursor)?, cursor.take(Kind::Code));
    cursor.file.text_rules.push(TextRule { name: Some(name), is_skipped: false, patterns, value });
    Ok(())
}

/// `%skip NAME r"…"…`.
pub(super) fn skip(cursor: &mut Cursor<'_>) -> Read<()> {
    let (name, patterns) = (cursor.take(Kind::Name), patterns(cursor)?);
    cursor.file.text_rules.push(TextRule { name, is_skipped: true, patterns, value: None });
    Ok(())
}

fn patterns(cursor: &mut Cursor<'_>) -> Read<Vec<Text>> {
    let mut patterns = Vec::new();
    while let Some(Text { text, span }) = cursor.take(Kind::RawString) {
        let hashes = text[1..].len() - text[1..].trim_start_matches('#').len();
        let (start, end) = (hashes + 2, text.len() - hashes - 1);
        let span = Span::new(span.start + start, span.start + end);
        patterns.push(Text { text: text[start..end].to_owned(), span });
    }
    // Where there is none, a plain string before this was taken for an alias.
    let plain = match cursor.kind() {
        Kind::Literal => Some(cursor.span()),
        _ if patterns.is_empty() && cursor.last_kind() == Kind::Literal => Some(cursor.last_span()),
        _ if patterns.is_empty() => {
            return Err(cursor.unexpected("a pattern, such as `r\"[0-9]+\"`"));
        }
        _ => None,
    };
    plain.map_or(Ok(patterns), |span| {
        let error = Diagnostic::error(span, "a pattern is a raw string").replacing(
            Span::new(span.start, span.start),
            "r",
            "make it a raw string",
        );
        Err(cursor
            .fail(error.help(HOW_TO_WRITE_A_PATTERN).help("an alias comes before the patterns")))
    })
}
