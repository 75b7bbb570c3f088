//! The lexemes of one nonterminal's rules go in; its definition is added to the file's tree.

use super::cursor::{Cursor, Read};
use super::lexer::Kind;
use super::{Action, Alternative, Definition, Element, Repeat, Term, Text, foreign};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

/// What follows `%rule` or `%inline`: a definition, or the names of nonterminals to inline.
pub(super) fn marked_definition(cursor: &mut Cursor<'_>, mark: &str) -> Read<()> {
    let has_both = matches!((mark, cursor.text()), ("%rule", "%inline") | ("%inline", "%rule"));
    if has_both {
        cursor.advance();
    }
    if mark == "%inline" && !cursor.at_rule() && cursor.kind_at(1) != Kind::Open {
        let names = cursor.names("a nonterminal")?;
        cursor.file.inlines.extend(names);
        return Ok(());
    }
    definition(cursor, has_both || mark == "%inline")
}

pub(super) fn definition(cursor: &mut Cursor<'_>, is_inline: bool) -> Read<()> {
    let name = cursor.expect(Kind::Name, "a rule")?;
    let mut parameters = Vec::new();
    if cursor.skip(Kind::Open) {
        parameters = cursor.names("a parameter")?;
        cursor.expect(Kind::Close, "`)`")?;
    }
    let label = label(cursor);
    let ty = cursor.take(Kind::Arrow).or_else(|| cursor.take(Kind::Tag));
    cursor.expect(Kind::Colon, &format!("`:` after `{}`", name.text))?;

    // The definition is in the file at once, so that an error does not make its name undefined.
    let index = cursor.file.definitions.len();
    cursor.file.definitions.push(Definition {
        name,
        label,
        parameters,
        ty,
        is_inline,
        alternatives: Vec::new(),
    });
    loop {
        let alternative = alternative(cursor, 0)?;
        cursor.file.definitions[index].alternatives.push(alternative);
        let mut is_ended = cursor.at_rule();
        while cursor.skip(Kind::Semicolon) {
            is_ended = true;
        }
        match cursor.kind() {
            Kind::Bar => cursor.advance(),
            Kind::Directive | Kind::Prologue | Kind::Divider | Kind::End => return Ok(()),
            _ if is_ended => return Ok(()),
            _ => return Err(cursor.unexpected("a symbol, an action, `|` or `;`")),
        };
    }
}

fn label(cursor: &mut Cursor<'_>) -> Option<Text> {
    cursor.take(Kind::Label).map(|label| Text { text: label.text.trim().to_owned(), ..label })
}

/// Reads up to the first lexeme that cannot be part of an alternative.
fn alternative(cursor: &mut Cursor<'_>, depth: usize) -> Read<Alternative> {
    let opener = cursor.last_span();
    let mut alternative = Alternative::default();
    let mut empty = None;
    loop {
        let span = cursor.span();
        match (cursor.kind(), cursor.directive().as_deref()) {
            (Kind::Comma, _) => drop(cursor.advance()),
            (Kind::Equals, _) if cursor.kind_at(1) == Kind::Code => drop(cursor.advance()),
            (Kind::Code | Kind::Tag, _) => alternative.elements.push(action(cursor)?),
            (_, Some("%empty")) => empty = Some(cursor.advance()),
            (_, Some("%prec")) => {
                cursor.advance();
                if let Some(first) = alternative.precedence.replace(cursor.symbol()?) {
                    let error = Diagnostic::error(span, "a rule has only one `%prec`");
                    return Err(cursor.fail(error.label(first.span, "it has this one")));
                }
            }
            (_, Some("%node")) => {
                cursor.advance();
                let name = cursor.expect(Kind::Name, "a name for the node")?;
                if let Some(first) = alternative.node.replace(name) {
                    let error = Diagnostic::error(span, "a rule has only one `%node`");
                    return Err(cursor.fail(error.label(first.span, "it has this one")));
                }
            }
            (_, Some(name @ ("%dprec" | "%merge" | "%expect" | "%expect-rr" | "%?"))) => {
                cursor.advance();
                foreign::in_rule(cursor, name, span);
                match name {
                    "%?" => {}
                    "%merge" => drop(cursor.expect(Kind::Tag, "`<function>`")?),
                    _ => drop(cursor.number()?),
                }
            }
            _ if cursor.at_symbol() || cursor.kind() == Kind::Open => {
                alternative.elements.push(element(cursor, depth)?);
            }
            _ => break,
        }
    }

    let elements = &mut alternative.elements;
    if let Some(Element { term: Term::MidRule(last), .. }) =
        elements.pop_if(|last| matches!(last.term, Term::MidRule(_)))
    {
        alternative.action = Some(last);
    }
    alternative.span = match (&elements[..], empty) {
        ([], empty) => empty.unwrap_or(opener),
        (_, Some(empty)) => {
            let error = Diagnostic::error(empty, "`%empty` stands in a rule that is not empty");
            let error = error.help("remove it, or put a `|` between it and the symbols");
            return Err(cursor.fail(error.replacing(empty, "", "remove `%empty`")));
        }
        ([first, ..], None) => first.span.to(elements[elements.len() - 1].span),
    };
    Ok(alternative)
}

/// `<Type>{ code }[label]`.
fn action(cursor: &mut Cursor<'_>) -> Read<Element> {
    let start = cursor.span();
    let ty = cursor.take(Kind::Tag);
    let code = cursor.expect(Kind::Code, "an action after this type")?;
    let span = start.to(cursor.last_span());
    Ok(Element { term: Term::MidRule(Action { code, ty }), label: label(cursor), span })
}

/// A symbol, a group or a call, then any repeats and a label. It lies in `depth` others.
fn element(cursor: &mut Cursor<'_>, depth: usize) -> Read<Element> {
    let start = cursor.span();
    check_depth(cursor, depth, start)?;
    let term = if cursor.skip(Kind::Open) {
        Term::Group(list(cursor, start, Kind::Bar, |cursor| alternative(cursor, depth + 1))?)
    } else {
        let symbol = cursor.symbol()?;
        let is_name = matches!(symbol.spelling, super::Spelling::Name(_));
        if is_name && cursor.kind() == Kind::Open && cursor.span().start == start.end {
            let opener = cursor.advance();
            let arguments =
                list(cursor, opener, Kind::Comma, |cursor| argument(cursor, depth + 1))?;
            Term::Call(Text { text: symbol.text().to_owned(), span: start }, arguments)
        } else {
            Term::Symbol(symbol)
        }
    };
    let mut element = Element { term, span: start.to(cursor.last_span()), label: label(cursor) };
    while let Some(mark) = cursor.take(Kind::Repeat) {
        check_depth(cursor, depth + height(&element), mark.span)?;
        let repeat = match mark.text.as_str() {
            "?" => Repeat::Optional,
            "*" => Repeat::Star,
            _ => Repeat::Plus,
        };
        let label = label(cursor).or(element.label.take());
        element = Element {
            term: Term::Repeat(Box::new(element), repeat),
            label,
            span: start.to(mark.span),
        };
    }
    Ok(element)
}

/// One argument of a call. Several symbols are a group.
fn argument(cursor: &mut Cursor<'_>, depth: usize) -> Read<Element> {
    let first = element(cursor, depth)?;
    let mut span = first.span;
    let mut elements = vec![first];
    while cursor.at_symbol() || cursor.kind() == Kind::Open {
        elements.push(element(cursor, depth + 1)?);
        span = span.to(cursor.last_span());
    }
    if elements.len() == 1 {
        return Ok(elements.remove(0));
    }
    let group = vec![Alternative { span, elements, ..Alternative::default() }];
    Ok(Element { term: Term::Group(group), label: None, span })
}

/// Items with `separator` between them, and the `)` that closes `opener`.
fn list<T>(
    cursor: &mut Cursor<'_>,
    opener: Span,
    separator: Kind,
    item: impl Fn(&mut Cursor<'_>) -> Read<T>,
) -> Read<Vec<T>> {
    let mut items = vec![item(cursor)?];
    while cursor.skip(separator) {
        items.push(item(cursor)?);
    }
    match cursor.kind() {
        Kind::Close => drop(cursor.advance()),
        Kind::Semicolon | Kind::Name | Kind::Divider | Kind::End => {
            let error = Diagnostic::error(opener, "unclosed `(`")
                .here("opened here, and no `)` ends it")
                .replacing(opener, "'('", "write `'('`");
            return Err(cursor.fail(error.help("for the token, write `'('`")));
        }
        Kind::Bar => {
            let error = Diagnostic::error(cursor.span(), "expected `)`, found `|`")
                .label(opener, "straight after a name, this begins a call")
                .replacing(opener, " (", "put a space before the `(`");
            return Err(cursor.fail(error.help("for a group, put a space before the `(`")));
        }
        _ => return Err(cursor.unexpected("`)`")),
    }
    Ok(items)
}

/// How many terms lie in one another here. The depth checks have bounded it already.
fn height(element: &Element) -> usize {
    let inner = match &element.term {
        Term::Symbol(_) | Term::MidRule(_) => None,
        Term::Repeat(inner, _) => Some(height(inner)),
        Term::Group(alternatives) => {
            alternatives.iter().flat_map(|one| &one.elements).map(height).max()
        }
        Term::Call(_, arguments) => arguments.iter().map(height).max(),
    };
    1 + inner.unwrap_or(0)
}

fn check_depth(cursor: &mut Cursor<'_>, depth: usize, span: Span) -> Read<()> {
    if depth > limits::NESTING {
        return Err(cursor.fail(Diagnostic::too_large(
            span,
            limits::NESTING,
            "groups, calls and repeats in one another",
        )));
    }
    Ok(())
}
