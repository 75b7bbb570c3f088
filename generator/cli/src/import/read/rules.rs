//! One nonterminal or macro, with its alternatives.

use std::mem::take;

use anoa::internals::diagnostic::Diagnostic;
use anoa::internals::syntax::code;

use super::attributes::Attributes;
use super::cursor::{Cursor, Read};
use crate::import::model::{
    Action, Alternative, Binding, Condition, Item, Notes, Rule, Symbol, selected, warning,
};

pub(super) fn rule(cursor: &mut Cursor<'_>, notes: Notes) -> Read<(Attributes, Rule)> {
    let attributes = Attributes::read(cursor)?;
    let is_public = cursor.skip("pub");
    if is_public && cursor.skip("(") {
        cursor.rust_until(&[")"])?;
        cursor.expect(")")?;
    }
    let (span, name) = (cursor.span(), cursor.name("a rule")?);
    let is_inline = attributes.is_inline;
    let mut rule = Rule { notes, name, span, is_public, is_inline, ..Rule::default() };
    if cursor.skip("<") {
        rule.parameters = cursor.list(">", |cursor| cursor.name("a parameter"))?;
    }
    if cursor.skip(":") {
        let (start, ty) = (cursor.span(), cursor.rust_until(&["="])?);
        let span = start.to(cursor.last_span());
        if ty.ends_with(':') || (ty.starts_with(':') && !ty.starts_with("::")) {
            return Err(Diagnostic::error(span, "this is not a type"));
        }
        let symbolic =
            ty.contains('#').then(|| warning(span, "write out the type of each `#Symbol#`"));
        rule.notes.warnings.extend(symbolic);
        rule.ty = Some(ty);
    }
    cursor.expect("=")?;
    let has_braces = cursor.skip("{");
    cursor.finish(&mut rule.notes);
    let waiting = &mut rule.ending;
    if has_braces {
        let all = cursor.list("}", |cursor| alternative(cursor, waiting))?;
        rule.alternatives.extend(all.into_iter().flatten());
        cursor.skip(";");
        cursor.finish(&mut rule.ending);
    } else {
        rule.alternatives.extend(alternative(cursor, waiting)?);
        cursor.expect(";")?;
    }
    Ok((attributes, rule))
}

/// `waiting` are the notes that have nothing to stand before yet.
fn alternative(cursor: &mut Cursor<'_>, waiting: &mut Notes) -> Read<Option<Alternative>> {
    let mut notes = take(waiting);
    notes.absorb(cursor.notes());
    let attributes = Attributes::read(cursor)?;
    let (start, mut items) = (cursor.span(), items(cursor)?);
    let span = if items.is_empty() { start } else { start.to(cursor.last_span()) };
    let condition = cursor.skip("if").then(|| condition(cursor)).transpose()?;
    let mut action = None;
    let position = [("=>@L", Symbol::Start), ("=>@R", Symbol::End)];
    if let Some((_, symbol)) = position.into_iter().find(|one| cursor.skip(one.0)) {
        items.push(Item { binding: Binding::Chosen, symbol });
    } else if cursor.skip("=>") {
        let is_fallible = cursor.is_joined() && cursor.skip("?");
        let (start, whole) = (cursor.span(), cursor.code()?);
        let code = name_values(cursor.text(whole).trim(), &mut items);
        action = Some(Action { code, span: start.to(whole), is_fallible });
    } else if items.is_empty() {
        return Err(cursor.unexpected("a symbol or `=>`"));
    }
    cursor.finish(&mut notes);
    if !attributes.is_active {
        *waiting = attributes.left_out(cursor, notes);
        return Ok(None);
    }
    notes.warnings.extend(attributes.warning());
    let (level, side) = (attributes.level, attributes.side);
    Ok(Some(Alternative { notes, span, level, side, items, condition, action }))
}

/// The code with names in the place of `<>`. As in LALRPOP, strings are not spared, and as many
/// `<>` as there are nameless values stand for one each.
fn name_values(code: &str, items: &mut [Item]) -> String {
    let count = code.matches("<>").count();
    if count == 0 {
        return code.to_owned();
    }
    let (mut names, mut are_anonymous) = (Vec::new(), false);
    let mut fresh = (1..).map(|number| format!("value_{number}")).filter(|it| !code.contains(it));
    for at in selected(items) {
        names.push(match &items[at].binding {
            Binding::Named { name, .. } | Binding::Anonymous(name) => name.clone(),
            Binding::Tuple(pattern) => code::respell(pattern, |it| (it == "mut").then(String::new)),
            Binding::None | Binding::Chosen => {
                let name = fresh.next().unwrap_or_default();
                (items[at].binding, are_anonymous) = (Binding::Anonymous(name.clone()), true);
                name
            }
        });
    }
    if !are_anonymous || count != names.len() {
        return code.replace("<>", &names.join(", "));
    }
    names.iter().fold(code.to_owned(), |code, name| code.replacen("<>", name, 1))
}

fn condition(cursor: &mut Cursor<'_>) -> Read<Condition> {
    let (start, parameter) = (cursor.span(), cursor.name("a parameter")?);
    let operator = ["==", "!=", "~~", "!~"].into_iter().find(|operator| cursor.skip(operator));
    let operator = operator.ok_or_else(|| cursor.unexpected("`==`, `!=`, `~~` or `!~`"))?;
    let (is_regex, is_negated) = (operator.ends_with('~'), operator.starts_with('!'));
    let text = cursor.string()?;
    Ok(Condition { span: start.to(cursor.last_span()), parameter, is_regex, is_negated, text })
}

fn items(cursor: &mut Cursor<'_>) -> Read<Vec<Item>> {
    let mut items = Vec::new();
    while !matches!(cursor.peek(0), "" | "," | ";" | "}" | ")" | "=" | "if") {
        items.push(item(cursor)?);
    }
    Ok(items)
}

fn item(cursor: &mut Cursor<'_>) -> Read<Item> {
    if !cursor.skip("<") {
        return Ok(Item { binding: Binding::None, symbol: symbol(cursor)? });
    }
    let is_mutable = cursor.skip("mut");
    let binding = if is_mutable || cursor.peek(1) == ":" {
        Binding::Named { name: cursor.name("a name")?, is_mutable }
    } else if is_at_tuple(cursor) {
        Binding::Tuple(cursor.rust_until(&[":"])?)
    } else {
        Binding::Chosen
    };
    if binding != Binding::Chosen {
        cursor.expect(":")?;
    }
    let symbol = symbol(cursor)?;
    cursor.expect(">")?;
    Ok(Item { binding, symbol })
}

/// Whether `(…)` with only names in it comes next, and then a colon.
fn is_at_tuple(cursor: &Cursor<'_>) -> bool {
    let mut ahead = (0..).map(|ahead| cursor.peek(ahead));
    let is_part =
        |text: &&str| matches!(*text, "(" | ")" | ",") || text.starts_with(code::is_word_start);
    cursor.is_at("(") && ahead.find(|text| !is_part(text)) == Some(":")
}

fn symbol(cursor: &mut Cursor<'_>) -> Read<Symbol> {
    let marks = [("@L", Symbol::Start), ("@R", Symbol::End), ("!", Symbol::Error)];
    let mut symbol = if let Some((_, mark)) = marks.into_iter().find(|one| cursor.skip(one.0)) {
        mark
    } else if let Some(quoted) = cursor.quoted()? {
        quoted
    } else if cursor.skip("(") {
        let items = cursor.nested(items)?;
        cursor.expect(")")?;
        Symbol::Group(items)
    } else {
        let name = cursor.name("a symbol")?;
        if cursor.is_joined() && cursor.skip("<") {
            Symbol::Call(name, cursor.nested(|it| it.list(">", |it| Ok(item(it)?.symbol)))?)
        } else {
            Symbol::Name(name)
        }
    };
    while let Some(mark) = ['?', '*', '+'].into_iter().find(|mark| cursor.skip(&mark.to_string())) {
        symbol = Symbol::Repeat(Box::new(symbol), mark);
        cursor.check_depth(height(&symbol))?;
    }
    Ok(symbol)
}

fn height(symbol: &Symbol) -> usize {
    symbol.children().into_iter().map(|child| 1 + height(child)).max().unwrap_or(0)
}
