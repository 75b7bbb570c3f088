//! `#[inline]`, `#[precedence]`, `#[assoc]` and `#[cfg]`.

use anoa::internals::diagnostic::{Diagnostic, Span};
use anoa::internals::syntax::code;

use super::cursor::{Cursor, Read};
use crate::import::model::{Notes, Side, warning};

pub(super) struct Attributes {
    start: Span,
    pub(super) is_inline: bool,
    pub(super) level: Option<u32>,
    pub(super) side: Option<Side>,
    pub(super) is_active: bool,
    /// The last `cfg`, and its text.
    cfg: Option<(Span, String)>,
}

impl Attributes {
    pub(super) fn read(cursor: &mut Cursor<'_>) -> Read<Self> {
        let (is_inline, level, side, cfg) = Default::default();
        let mut this = Self { start: cursor.span(), is_inline, level, side, is_active: true, cfg };
        while cursor.skip("#") {
            cursor.expect("[")?;
            let span = cursor.span();
            match cursor.name("an attribute")?.as_str() {
                "inline" => this.is_inline = true,
                "precedence" => this.level = Some(setting(cursor, "level", |it| it.parse().ok())?),
                "assoc" => this.side = Some(setting(cursor, "side", side_named)?),
                "cfg" => {
                    cursor.expect("(")?;
                    this.is_active &= cursor.list(")", holds)?.first() == Some(&true);
                    let span = span.to(cursor.last_span());
                    this.cfg = Some((span, code::one_line(cursor.text(span))));
                }
                "LALR" | "recursive_ascent" | "table_driven" | "test_all" => {}
                other => {
                    return Err(Diagnostic::error(span, format!("unknown attribute `{other}`")));
                }
            }
            cursor.expect("]")?;
        }
        Ok(this)
    }

    pub(super) fn warning(&self) -> Option<Diagnostic> {
        let (span, text) = self.cfg.as_ref()?;
        let fate = if self.is_active { "always there" } else { "left out" };
        let message = format!("a grammar has no `{text}`, so this is now {fate}");
        Some(warning(*span, message).help("`--features` names the features that are on"))
    }

    /// What has just been read, as comments.
    pub(super) fn left_out(&self, cursor: &Cursor<'_>, mut notes: Notes) -> Notes {
        let text = cursor.text(self.start.to(cursor.last_span()));
        notes.before.extend(text.lines().map(|line| format!("// {line}").trim_end().to_owned()));
        notes.before.extend(notes.after.take());
        notes.warnings.extend(self.warning());
        notes
    }
}

/// `(key = "value")`.
fn setting<T>(cursor: &mut Cursor<'_>, key: &str, parse: fn(&str) -> Option<T>) -> Read<T> {
    for text in ["(", key, "="] {
        cursor.expect(text)?;
    }
    let span = cursor.span();
    let value = parse(&cursor.string()?);
    cursor.expect(")")?;
    value.ok_or_else(|| Diagnostic::error(span, format!("this is no `{key}`")))
}

fn side_named(name: &str) -> Option<Side> {
    let all =
        [("left", Side::Left), ("right", Side::Right), ("none", Side::None), ("all", Side::All)];
    all.into_iter().find(|one| one.0 == name).map(|one| one.1)
}

/// As in LALRPOP, all but features are off.
fn holds(cursor: &mut Cursor<'_>) -> Read<bool> {
    let name = cursor.name("a condition")?;
    if cursor.skip("=") {
        let feature = cursor.string()?;
        return Ok(name == "feature" && cursor.features.contains(&feature));
    }
    let parts =
        if cursor.skip("(") { cursor.nested(|it| it.list(")", holds))? } else { Vec::new() };
    Ok(match name.as_str() {
        "not" => parts.first() == Some(&false),
        "all" => !parts.contains(&false),
        "any" => parts.contains(&true),
        _ => false,
    })
}
