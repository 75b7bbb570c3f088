//! The blocks `extern { … }` and `match { … } else { … }`.

use std::mem::take;

use anoa::internals::diagnostic::Diagnostic;
use anoa::internals::syntax::Text;

use super::attributes::Attributes;
use super::cursor::{Cursor, Read};
use crate::import::model::{Conversion, Grammar, Match, Notes, Symbol};

pub(super) fn block(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Read<()> {
    let span = cursor.span();
    let mut notes = Notes::default();
    if cursor.skip("extern") {
        external(cursor, grammar, &mut notes)?;
    } else {
        cursor.expect("match")?;
        for block in 0.. {
            cursor.expect("{")?;
            cursor.list("}", |cursor| entry(cursor, block, grammar, &mut notes))?;
            if !cursor.skip("else") {
                break;
            }
        }
    }
    cursor.finish(&mut notes);
    grammar.token_notes.absorb(notes);
    if grammar.token_type.is_some() && !grammar.matches.is_empty() {
        return Err(Diagnostic::error(
            span,
            "a grammar has a `match` or an `enum` of tokens, not both",
        ));
    }
    Ok(())
}

/// `notes` are those that wait for something to stand before.
fn external(cursor: &mut Cursor<'_>, grammar: &mut Grammar, notes: &mut Notes) -> Read<()> {
    cursor.expect("{")?;
    while !cursor.skip("}") {
        grammar.token_notes.absorb(cursor.notes());
        if cursor.skip("enum") {
            grammar.token_type = Some(cursor.rust_until(&["{"])?);
            cursor.expect("{")?;
            let conversions = cursor.list("}", |cursor| conversion(cursor, notes))?;
            grammar.conversions.extend(conversions.into_iter().flatten());
            continue;
        }
        if !cursor.skip("type") {
            return Err(cursor.unexpected("`type`, `enum` or `}`"));
        }
        let is_location = cursor.skip("Location");
        if !is_location && !cursor.skip("Error") {
            return Err(cursor.unexpected("`Location` or `Error`"));
        }
        cursor.expect("=")?;
        let (start, text) = (cursor.span(), cursor.rust_until(&[";"])?);
        if is_location {
            grammar.location = Some(Text { text, span: start.to(cursor.last_span()) });
        } else {
            grammar.error = Some(text);
        }
        cursor.expect(";")?;
    }
    Ok(())
}

fn terminal(cursor: &mut Cursor<'_>) -> Read<Symbol> {
    cursor.quoted()?.map_or_else(|| cursor.name("a terminal").map(Symbol::Name), Ok)
}

fn conversion(cursor: &mut Cursor<'_>, waiting: &mut Notes) -> Read<Option<Conversion>> {
    let mut notes = take(waiting);
    notes.absorb(cursor.notes());
    let (attributes, terminal) = (Attributes::read(cursor)?, terminal(cursor)?);
    cursor.expect("=>")?;
    let (pattern, fields) = crate::import::rust::with_holes(&cursor.rust_until(&[",", "}"])?);
    cursor.finish(&mut notes);
    if !attributes.is_active {
        *waiting = attributes.left_out(cursor, notes);
        return Ok(None);
    }
    notes.warnings.extend(attributes.warning());
    Ok(Some(Conversion { notes, terminal, pattern, fields }))
}

fn entry(
    cursor: &mut Cursor<'_>,
    block: usize,
    grammar: &mut Grammar,
    waiting: &mut Notes,
) -> Read<()> {
    waiting.absorb(cursor.notes());
    if cursor.skip("_") {
        grammar.catch_all = Some(block);
        return Ok(());
    }
    let span = cursor.span();
    let pattern =
        cursor.quoted()?.ok_or_else(|| cursor.unexpected("a string, a pattern or `_`"))?;
    let terminal = if !cursor.skip("=>") {
        Some(pattern.clone())
    } else if cursor.skip("{") {
        cursor.expect("}").map(|_| None)?
    } else {
        Some(terminal(cursor)?)
    };
    let mut notes = take(waiting);
    cursor.finish(&mut notes);
    grammar.matches.push(Match { notes, span, block, pattern, terminal });
    Ok(())
}
