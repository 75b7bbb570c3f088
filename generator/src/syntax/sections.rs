//! A file's text and the dialect of its code go in; its tree and its syntax errors come out.
//!
//! This is the outer loop, which goes on after an error at the next declaration or rule.

use super::File;
use super::code::Dialect;
use super::cursor::Cursor;
use super::declarations::declaration;
use super::lexer::Kind;
use super::rules::definition;
use crate::diagnostic::Diagnostic;

pub(super) fn read(text: &str, dialect: Dialect) -> (File, Vec<Diagnostic>) {
    let mut cursor = Cursor::new(text, dialect);
    declarations(&mut cursor);
    rules(&mut cursor);
    cursor.finish()
}

/// All before the first `%%`.
fn declarations(cursor: &mut Cursor<'_>) {
    while !cursor.skip(Kind::Divider) {
        let start = cursor.span();
        let read = match cursor.kind() {
            Kind::End if cursor.has_errors() => return,
            Kind::End => {
                cursor.unexpected("`%%` and the rules");
                return;
            }
            Kind::Name if cursor.at_rule() => {
                let error = Diagnostic::error(start, "a rule stands among the declarations");
                cursor.fail(error.help("put a line with `%%` before the first rule"));
                return;
            }
            Kind::Semicolon | Kind::Comma => {
                cursor.advance();
                Ok(())
            }
            _ => declaration(cursor),
        };
        if read.is_err() {
            cursor
                .recover(start, |cursor| matches!(cursor.kind(), Kind::Directive | Kind::Prologue));
        }
    }
}

/// All after the first `%%`. Declarations may stand between the rules.
fn rules(cursor: &mut Cursor<'_>) {
    while !matches!(cursor.kind(), Kind::Divider | Kind::End) {
        let start = cursor.span();
        let read = match cursor.kind() {
            Kind::Semicolon | Kind::Comma => {
                cursor.advance();
                Ok(())
            }
            Kind::Directive | Kind::Prologue => declaration(cursor),
            _ => definition(cursor, false),
        };
        if read.is_err() {
            cursor.recover(start, |cursor| {
                cursor.at_rule() || matches!(cursor.text(), "%rule" | "%inline")
            });
        }
    }
    if cursor.file.definitions.is_empty() && !cursor.has_errors() {
        cursor.unexpected("a rule");
    }
    cursor.skip(Kind::Divider);
    cursor.file.host.epilogue = cursor.take(Kind::Epilogue);
}
