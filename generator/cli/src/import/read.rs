//! The text of a LALRPOP file goes in; its tree comes out, or its first error.

mod attributes;
mod cursor;
mod lexers;
mod rules;

use anoa::internals::diagnostic::{Diagnostic, Source, Span};
use anoa::internals::syntax::{Text, code};

use self::attributes::Attributes;
use self::cursor::{Cursor, Read};
use super::model::{Grammar, Notes};

pub(super) fn read(source: &Source, features: &[String]) -> Read<Grammar> {
    if source.is_cut {
        return Err(Diagnostic::error(Span::default(), "the file is too large"));
    }
    let cursor = &mut Cursor::new(&source.text, features)?;
    let mut grammar = Grammar { heading: cursor.notes(), ..Grammar::default() };
    while cursor.is_at("#![") || cursor.is_at("use") {
        let notes = cursor.notes();
        prologue_item(cursor, notes, &mut grammar)?;
    }
    header(cursor, &mut grammar)?;
    let mut notes = cursor.notes();
    while !cursor.is_done() {
        if cursor.is_at("use") {
            prologue_item(cursor, notes, &mut grammar)?;
        } else if cursor.is_at("extern") || cursor.is_at("match") {
            grammar.token_notes.absorb(notes);
            lexers::block(cursor, &mut grammar)?;
        } else {
            let (attributes, mut rule) = rules::rule(cursor, notes)?;
            if !attributes.is_active {
                notes = attributes.left_out(cursor, rule.notes);
                notes.absorb(cursor.notes());
                continue;
            }
            rule.notes.warnings.extend(attributes.warning());
            let (name, span) = (rule.name.clone(), rule.span);
            if let Some(first) = grammar.rules.insert(name.clone(), rule) {
                let error = Diagnostic::error(span, format!("two rules are called `{name}`"));
                return Err(error.label(first.span, "the first"));
            }
        }
        notes = cursor.notes();
    }
    grammar.ending = notes;
    Ok(grammar)
}

fn prologue_item(cursor: &mut Cursor<'_>, mut notes: Notes, grammar: &mut Grammar) -> Read<()> {
    let start = cursor.span();
    let closer = if cursor.skip("#![") { "]" } else { ";" };
    cursor.code()?;
    cursor.expect(closer)?;
    let span = start.to(cursor.last_span());
    cursor.finish(&mut notes);
    grammar.prologue.push((notes, Text { text: cursor.text(span).to_owned(), span }));
    Ok(())
}

/// `grammar<'a, T>(name: Type) where T: Trait;`.
fn header(cursor: &mut Cursor<'_>, grammar: &mut Grammar) -> Read<()> {
    grammar.notes = cursor.notes();
    // They only say what code LALRPOP is to write.
    Attributes::read(cursor)?;
    grammar.span = cursor.expect("grammar")?;
    let list = |text: String| {
        Vec::from_iter(code::split_list(&text).into_iter().map(|at| text[at].to_owned()))
    };
    for (opener, closer, place) in
        [("<", ">", &mut grammar.generics), ("(", ")", &mut grammar.parameters)]
    {
        if cursor.skip(opener) && !cursor.skip(closer) {
            *place = list(cursor.rust_until(&[closer])?);
            cursor.expect(closer)?;
        }
    }
    if cursor.skip("where") && !cursor.is_at(";") {
        grammar.predicates = list(cursor.rust_until(&[";"])?);
    }
    cursor.expect(";")?;
    cursor.finish(&mut grammar.notes);
    Ok(())
}
