//! The lexemes of one directive or prologue go in; what it declares is added to the file's tree.

use super::cursor::{Cursor, Read};
use super::define::define;
use super::lexer::Kind;
use super::{
    Associativity, Declaration, DeclarationKind, Entry, Fallback, File, Literal, Mention, Message,
    Positions, Text, foreign, rules, text_rules,
};
use crate::diagnostic::{Diagnostic, Lint, Span, closest};

/// Anoa's directives, for suggestions.
pub const DIRECTIVES: &str = "%allow %debug %default-prec %define %describe %empty %error-type %expect \
    %expect-rr %fallback %generics %ignore-case %include %inline %insert %left %logos %max-depth %message \
    %no-default-prec %node %nonassoc %nterm %parse-param %pattern %position-type %prec %precedence \
    %regex %right %rule %skip %start %token %token-type %tree %type";

pub(super) fn declaration(cursor: &mut Cursor<'_>) -> Read<()> {
    if let Some(code) = cursor.take(Kind::Prologue) {
        cursor.file.host.prologue.push(code);
        return Ok(());
    }
    let Some(name) = cursor.directive() else {
        return Err(cursor.unexpected("a directive or `%%`"));
    };
    let span = cursor.advance();
    match name.as_str() {
        "%token" => symbols(cursor, DeclarationKind::Token)?,
        "%nterm" => symbols(cursor, DeclarationKind::Nonterminal)?,
        "%type" => symbols(cursor, DeclarationKind::Type)?,
        "%left" => symbols(cursor, DeclarationKind::Precedence(Associativity::Left))?,
        "%right" => symbols(cursor, DeclarationKind::Precedence(Associativity::Right))?,
        "%nonassoc" => symbols(cursor, DeclarationKind::Precedence(Associativity::None))?,
        "%precedence" => symbols(cursor, DeclarationKind::Precedence(Associativity::Unstated))?,
        "%default-prec" => cursor.file.settings.no_default_precedence = false,
        "%no-default-prec" => cursor.file.settings.no_default_precedence = true,
        "%expect" => cursor.file.settings.expect = Some(cursor.number()?),
        "%expect-rr" => cursor.file.settings.expect_rr = Some(cursor.number()?),
        "%max-depth" => max_depth(cursor)?,
        "%define" => define(cursor, span)?,
        "%regex" => text_rules::regex(cursor)?,
        "%skip" => text_rules::skip(cursor)?,
        "%ignore-case" => cursor.file.ignore_case = Some(span),
        "%debug" => cursor.file.settings.traces = true,
        "%tree" => cursor.file.settings.tree = Some(span),
        "%describe" => describe(cursor)?,
        "%message" => message(cursor)?,
        "%allow" => allow(cursor)?,
        "%fallback" => fallback(cursor)?,
        "%start" => {
            let names = cursor.names("a start symbol")?;
            cursor.file.starts.extend(names);
        }
        "%rule" | "%inline" => rules::marked_definition(cursor, &name)?,
        "%pattern" => {
            let pattern = token_and_code(cursor)?;
            cursor.file.patterns.push(pattern);
        }
        "%insert" => {
            let insert = token_and_code(cursor)?;
            cursor.file.inserts.push(insert);
        }
        "%logos" => {
            let (Literal { value, .. }, span) = cursor.literal()?;
            once(cursor, &name, Text { text: value, span }, |file| &mut file.logos)?;
        }
        "%token-type" => {
            let ty = filled_braces(cursor, "a type")?;
            once(cursor, &name, ty, |file| &mut file.host.token_type)?;
        }
        "%error-type" => {
            let ty = filled_braces(cursor, "a type")?;
            once(cursor, &name, ty, |file| &mut file.host.error_type)?;
        }
        "%position-type" => positions(cursor)?,
        "%generics" => {
            let generics = filled_braces(cursor, "type parameters")?;
            cursor.file.host.generics.push(generics);
        }
        "%parse-param" => parameters(cursor)?,
        _ if foreign::is_known(&name) => foreign::directive(cursor, &name, span)?,
        "%prec" | "%empty" | "%node" => {
            let error = Diagnostic::error(span, format!("`{name}` stands outside a rule"));
            return Err(
                cursor.fail(error.help("put it inside an alternative, before the `|` or `;`"))
            );
        }
        _ => {
            let known = DIRECTIVES.split_whitespace().chain(foreign::names());
            let error = Diagnostic::error(span, format!("unknown directive `{name}`"));
            return Err(cursor.fail(
                error.suggest(closest(&name, known), "the grammar reference lists the directives"),
            ));
        }
    }
    Ok(())
}

/// `<type> name 300 "alias" …`.
fn symbols(cursor: &mut Cursor<'_>, kind: DeclarationKind) -> Read<()> {
    // The declaration is in the file at once, so that an error does not lose what came before it.
    let index = cursor.file.declarations.len();
    cursor.file.declarations.push(Declaration { kind, entries: Vec::new() });
    let mut ty = None;
    loop {
        if let Some(tag) = cursor.take(Kind::Tag) {
            ty = Some(tag);
        } else if cursor.at_symbol() {
            let symbol = cursor.symbol()?;
            let is_end = cursor.kind() == Kind::Number && cursor.number()?.0 == 0;
            let alias = if kind == DeclarationKind::Token { alias(cursor, &symbol)? } else { None };
            cursor.file.declarations[index].entries.push(Entry {
                symbol,
                ty: ty.clone(),
                is_end,
                alias,
            });
        } else if !cursor.skip(Kind::Comma) {
            break;
        }
    }
    // goyacc takes a type with no symbols.
    if cursor.file.declarations[index].entries.is_empty() && ty.is_none() {
        return Err(cursor.unexpected("a symbol"));
    }
    Ok(())
}

/// `"alias"` or `_("alias")`.
fn alias(cursor: &mut Cursor<'_>, symbol: &Mention) -> Read<Option<(Literal, Span)>> {
    if cursor.text() == "_" && cursor.kind_at(1) == Kind::Open {
        cursor.advance();
        cursor.advance();
        let alias = cursor.literal()?;
        cursor.expect(Kind::Close, "`)`")?;
        return Ok(Some(alias));
    }
    let is_alias = cursor.kind() == Kind::Literal && cursor.text().starts_with('"');
    if is_alias && !symbol.text().starts_with('"') { cursor.literal().map(Some) } else { Ok(None) }
}

fn filled_braces(cursor: &mut Cursor<'_>, what: &str) -> Read<Text> {
    let code = cursor.expect(Kind::Code, &format!("{what} in braces"))?;
    if super::code::significant(&code.text).next().is_none() {
        return Err(cursor.fail(Diagnostic::error(
            cursor.last_span(),
            format!("expected {what} in these braces"),
        )));
    }
    Ok(code)
}

fn token_and_code(cursor: &mut Cursor<'_>) -> Read<(Mention, Text)> {
    Ok((cursor.symbol()?, filled_braces(cursor, "Rust code")?))
}

fn once(
    cursor: &mut Cursor<'_>,
    name: &str,
    value: Text,
    place: fn(&mut File) -> &mut Option<Text>,
) -> Read<()> {
    let span = value.span;
    match place(&mut cursor.file).replace(value) {
        Some(first) => Err(cursor.fail(given_twice(name, first.span, span))),
        None => Ok(()),
    }
}

fn given_twice(name: &str, first: Span, second: Span) -> Diagnostic {
    Diagnostic::error(second, format!("`{name}` is given twice")).label(first, "first given here")
}

fn positions(cursor: &mut Cursor<'_>) -> Read<()> {
    let (ty, mut conversions) = (filled_braces(cursor, "a type")?, None);
    if cursor.kind() == Kind::Code {
        let to_offset = filled_braces(cursor, "a function to `usize`")?;
        conversions = Some((to_offset, filled_braces(cursor, "a function from `usize`")?));
    }
    let span = ty.span;
    match cursor.file.host.positions.replace(Positions { ty, conversions }) {
        Some(first) => Err(cursor.fail(given_twice("%position-type", first.ty.span, span))),
        None => Ok(()),
    }
}

fn max_depth(cursor: &mut Cursor<'_>) -> Read<()> {
    let (depth, span) = cursor.number()?;
    if depth == 0 {
        return Err(cursor.fail(Diagnostic::error(span, "`%max-depth` must be at least 1")));
    }
    cursor.file.settings.max_depth = Some((depth, span));
    Ok(())
}

fn parameters(cursor: &mut Cursor<'_>) -> Read<()> {
    if let Some(line) = cursor.take(Kind::Line) {
        cursor.file.host.parameters.push(line);
        return Ok(());
    }
    loop {
        let parameter = filled_braces(cursor, "a parameter")?;
        cursor.file.host.parameters.push(parameter);
        if cursor.kind() != Kind::Code {
            return Ok(());
        }
    }
}

fn describe(cursor: &mut Cursor<'_>) -> Read<()> {
    let description = (cursor.symbol()?, words(cursor)?);
    cursor.file.descriptions.push(description);
    Ok(())
}

fn message(cursor: &mut Cursor<'_>) -> Read<()> {
    let braces = filled_braces(cursor, "an example")?;
    let example = cursor.within(braces.span, |cursor| {
        let mut example = vec![cursor.symbol()?];
        while cursor.kind() != Kind::End {
            example.push(cursor.symbol()?);
        }
        Ok(example)
    })?;
    let text = words(cursor)?;
    cursor.file.messages.push(Message { example, text });
    Ok(())
}

/// A string for a person to read.
fn words(cursor: &mut Cursor<'_>) -> Read<Text> {
    let (Literal { value, .. }, span) = cursor.literal()?;
    if value.trim().is_empty() {
        return Err(cursor.fail(Diagnostic::error(span, "this text is empty")));
    }
    Ok(Text { text: value, span })
}

fn allow(cursor: &mut Cursor<'_>) -> Read<()> {
    for Text { text, span } in cursor.names("the name of a warning")? {
        let Some(lint) = Lint::ALL.into_iter().find(|lint| lint.name() == text.replace('_', "-"))
        else {
            let known = Lint::ALL.map(Lint::name);
            let error = Diagnostic::error(span, format!("no warning is called `{text}`"));
            return Err(cursor.fail(
                error.suggest(closest(&text, known), format!("they are {}", known.join(", "))),
            ));
        };
        cursor.file.settings.allowed.push(lint);
    }
    Ok(())
}

fn fallback(cursor: &mut Cursor<'_>) -> Read<()> {
    let (token, value) = (cursor.symbol()?, cursor.take(Kind::Code));
    let mut keywords = vec![cursor.symbol()?];
    while cursor.skip(Kind::Comma) || cursor.at_symbol() {
        keywords.push(cursor.symbol()?);
    }
    cursor.file.fallbacks.push(Fallback { token, value, keywords });
    Ok(())
}
