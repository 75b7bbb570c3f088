//! `%define variable value`: a setting of the file.

use super::cursor::{Cursor, Read};
use super::lexer::Kind;
use super::{Algorithm, Backend, DefaultReductions, Recovery, foreign};
use crate::diagnostic::{Diagnostic, Span, closest, short_list};

pub(super) fn define(cursor: &mut Cursor<'_>, span: Span) -> Read<()> {
    let variable = match cursor.take(Kind::Literal) {
        Some(quoted) => quoted,
        None => cursor.expect(Kind::Name, "the name of a variable")?,
    };
    let kinds = [Kind::Name, Kind::Literal, Kind::Code, Kind::Number];
    let value = kinds.into_iter().find_map(|kind| cursor.take(kind));
    let name = variable.text.trim_matches('"').replace('_', "-");
    let value = Value {
        variable: &name,
        text: value.as_ref().map_or("", |value| value.text.trim().trim_matches('"')),
        span: value.as_ref().map_or(variable.span, |value| value.span),
    };
    // `all`, and the plural below, are from older Bisons.
    let defaults = match value.text {
        "most" | "all" => Some(DefaultReductions::Most),
        "consistent" => Some(DefaultReductions::Consistent),
        "accepting" => Some(DefaultReductions::Accepting),
        _ => None,
    };
    match name.as_str() {
        "lr.type" => {
            let algorithm = value.one_of(cursor, &Algorithm::ALL.map(|it| (it.keyword(), it)))?;
            cursor.file.settings.algorithm = Some((algorithm, value.span));
        }
        "parse.backend" => {
            let known = [("tables", Backend::Tables), ("code", Backend::Code)];
            cursor.file.settings.backend =
                Some((value.one_of(cursor, &known)?, span.to(value.span)));
        }
        "parse.recovery" => {
            let known = [("yacc", Recovery::Yacc), ("nearest", Recovery::Nearest)];
            cursor.file.settings.recovery = value.one_of(cursor, &known)?;
            cursor.file.settings.recovery_span = span.to(value.span);
        }
        "parse.trace" => {
            cursor.file.settings.traces = value.text.is_empty()
                || value.one_of(cursor, &[("true", true), ("false", false)])?;
        }
        "parse.lac" if matches!(value.text, "none" | "full") => {
            cursor.file.settings.has_lac = value.text == "full";
        }
        "lr.default-reduction" | "lr.default-reductions" if defaults.is_some() => {
            cursor.file.settings.default_reductions = defaults;
        }
        "lr.keep-unreachable-state" | "lr.keep-unreachable-states" => {
            cursor.file.settings.keep_unreachable_states = value.text != "false";
        }
        _ => foreign::variable(cursor, &name, span.to(variable.span)),
    }
    Ok(())
}

struct Value<'a> {
    variable: &'a str,
    text: &'a str,
    span: Span,
}

impl Value<'_> {
    fn one_of<T: Copy>(&self, cursor: &mut Cursor<'_>, known: &[(&str, T)]) -> Read<T> {
        let Self { variable, text, span } = *self;
        known.iter().find(|one| one.0 == text).map(|one| one.1).ok_or_else(|| {
            let article = if variable.starts_with("lr.") { "an" } else { "a" };
            let error = Diagnostic::error(span, format!("`{text}` is not {article} `{variable}`"));
            let words = known.iter().map(|one| format!("`{}`", one.0));
            let error = error.help(format!("write {}", short_list(words, "or", known.len())));
            let meant = closest(text, known.iter().map(|one| one.0));
            let choices = known
                .iter()
                .map(|one| one.0)
                .filter(|&it| !text.is_empty() && meant.is_none_or(|meant| meant == it));
            cursor.fail(
                choices.fold(error, |error, it| error.replacing(span, it, format!("write `{it}`"))),
            )
        })
    }
}
