//! A file's text and the dialect of its code go in; its tree and its syntax errors come out.
//!
//! This is the outer loop, which goes on after an error at the next declaration or rule.

use super::code::Dialect;
use super::cursor::{Cursor, Read};
use super::declarations::declaration;
use super::lexer::Kind;
use super::rules::definition;
use super::{File, Literal, Text};
use crate::diagnostic::{Diagnostic, Included, Source, Span};

/// What to do at an `%include`.
type Include = fn(&mut Cursor<'_>) -> Read<()>;

pub(super) fn read(source: &Source, dialect: Dialect) -> (File, Vec<Diagnostic>) {
    let mut cursor = Cursor::new(source, dialect);
    declarations(&mut cursor);
    rules(&mut cursor, include);
    if cursor.file.definitions.is_empty() && !cursor.has_errors() {
        cursor.unexpected("a rule");
    }
    cursor.skip(Kind::Divider);
    cursor.file.host.epilogue = cursor.take(Kind::Epilogue);
    cursor.finish()
}

pub(super) fn read_alone(source: &Source, dialect: Dialect) -> (File, Vec<Diagnostic>) {
    let mut cursor = Cursor::new(source, dialect);
    cursor.file.host.epilogue = fragment(&mut cursor, |cursor| {
        cursor.advance();
        cursor.literal().map(drop)
    });
    cursor.finish()
}

/// All before the first `%%`.
fn declarations(cursor: &mut Cursor<'_>) {
    while !cursor.skip(Kind::Divider) {
        let start = cursor.span();
        let read = match cursor.kind() {
            Kind::End if cursor.has_errors() || has_included_rules(cursor) => return,
            Kind::End => {
                cursor.unexpected("`%%` and the rules");
                return;
            }
            Kind::Name if cursor.at_rule() => {
                let error = Diagnostic::error(start, "a rule stands among the declarations")
                    .replacing(Span::new(start.start, start.start), "%%\n", "put `%%` before it");
                cursor.fail(error.help("put a line with `%%` before the first rule"));
                return;
            }
            Kind::Semicolon | Kind::Comma => {
                cursor.advance();
                Ok(())
            }
            _ if cursor.text() == "%include" => include(cursor),
            _ => declaration(cursor),
        };
        if read.is_err() {
            cursor
                .recover(start, |cursor| matches!(cursor.kind(), Kind::Directive | Kind::Prologue));
        }
    }
}

fn has_included_rules(cursor: &Cursor<'_>) -> bool {
    let last = cursor.file.definitions.last();
    last.is_some_and(|one| cursor.source.part(one.name.span.start).name.is_some())
}

/// All after the first `%%`. Declarations may stand between the rules.
fn rules(cursor: &mut Cursor<'_>, include: Include) {
    while !matches!(cursor.kind(), Kind::Divider | Kind::End) {
        let start = cursor.span();
        if !matches!(cursor.kind(), Kind::Semicolon | Kind::Comma) {
            cursor.file.item_starts.push(start.start);
        }
        let read = match cursor.kind() {
            Kind::Semicolon | Kind::Comma => {
                cursor.advance();
                Ok(())
            }
            _ if cursor.text() == "%include" => include(cursor),
            Kind::Directive | Kind::Prologue => declaration(cursor),
            _ => definition(cursor, false),
        };
        if read.is_err() {
            cursor.recover(start, |cursor| {
                cursor.at_rule() || matches!(cursor.text(), "%rule" | "%inline" | "%include")
            });
        }
    }
}

/// `%include "file.y"`. Files lie at most `limits::NESTING` deep in one another.
fn include(cursor: &mut Cursor<'_>) -> Read<()> {
    cursor.advance();
    let (Literal { value: name, .. }, span) = cursor.literal()?;
    let source = cursor.source;
    let inclusion = source.inclusions.iter().find(|one| one.directive == span);
    let error = match inclusion.map(|one| (&one.outcome, one.path.display())) {
        Some((Included::Already, _)) => return Ok(()),
        Some((Included::Text(text), _)) => {
            cursor.within(*text, included_file);
            return Ok(());
        }
        Some((Included::Cycle, _)) => {
            let error = Diagnostic::error(span, format!("`{name}` includes itself"));
            way_to(source, span).fold(error, |error, step| error.label(step, "by way of this"))
        }
        Some((Included::Refused(why), path)) => {
            Diagnostic::error(span, format!("cannot read `{path}`: {why}"))
                .help("the path is relative to the folder of the file that has the `%include`")
        }
        None => Diagnostic::error(span, "only a grammar with Rust actions can include a file"),
    };
    cursor.file.lacks_include = true;
    Err(cursor.fail(error))
}

fn included_file(cursor: &mut Cursor<'_>) {
    let epilogue = fragment(cursor, include);
    cursor.file.host.prologue.extend(epilogue);
}

/// Reads a file that needs no `%%`, since declarations may stand between rules. Gives its epilogue.
fn fragment(cursor: &mut Cursor<'_>, include: Include) -> Option<Text> {
    for _ in ["declarations", "rules"] {
        rules(cursor, include);
        cursor.skip(Kind::Divider);
    }
    cursor.take(Kind::Epilogue)
}

/// The `%include`s that lead to a place, the innermost first.
fn way_to(source: &Source, place: Span) -> impl Iterator<Item = Span> {
    let outer = |place: &Span| {
        let text = Some(source.part(place.start).text);
        source.inclusions.iter().find(|one| one.outcome.text() == text).map(|one| one.directive)
    };
    std::iter::successors(outer(&place), outer)
}
