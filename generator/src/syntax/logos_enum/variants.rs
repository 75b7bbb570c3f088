//! The body of a logos enum goes in; its variants come out.

use indexmap::IndexSet;

use super::attributes::Attributes;
use super::generics::Generics;
use super::patterns::LogosPattern;
use super::string;
use super::trees::Trees;
use crate::diagnostic::Span;
use crate::syntax::code::Kind;

#[derive(Clone)]
pub struct Variant {
    /// Without any `r#`: `if`.
    pub name: String,
    /// As Rust must write it: `r#if`.
    pub rust_name: String,
    pub span: Span,
    /// What its fields hold if it has any, or why the variant cannot be used as it is.
    pub value: Result<Option<Value>, &'static str>,
    /// The text of each `#[token]` that is not skipped, in order and without repeats.
    pub texts: Vec<String>,
    pub(crate) patterns: Vec<LogosPattern>,
    /// Whether it is the `#[error]` that logos had before 0.13.
    pub(crate) is_error: bool,
    pub(crate) has_regex: bool,
    pub(crate) is_deprecated: bool,
    /// The predicate under which it exists: `test`, or `all(a, b)` for several `#[cfg]`s.
    pub(crate) cfg: Option<String>,
}

#[derive(Clone)]
pub struct Value {
    /// That of its only field, or a tuple of several.
    pub ty: String,
    /// Their names or numbers; none for the usual `Variant(T)`.
    pub(crate) fields: Vec<String>,
}

impl Variant {
    /// Whether it is `Variant` or `Variant(T)`.
    pub(crate) fn is_plain(&self) -> bool {
        self.value.as_ref().is_ok_and(|value| value.iter().all(|it| it.fields.is_empty()))
    }
}

pub(super) fn read(mut body: Trees<'_>, generics: &Generics<'_>, logos_path: &str) -> Vec<Variant> {
    let mut variants = Vec::new();
    while !body.is_empty() {
        let attributes = Attributes::take(&mut body);
        if let Some(name) = body.take_word() {
            let patterns = patterns(&attributes, name.text, logos_path);
            variants.push(Variant {
                name: name.text.trim_start_matches("r#").to_owned(),
                rust_name: name.text.to_owned(),
                span: Span::new(name.start, name.end()),
                value: value(body, generics),
                texts: texts(&patterns),
                patterns,
                is_error: attributes.named("error").next().is_some(),
                has_regex: attributes.named("regex").next().is_some(),
                is_deprecated: attributes.named("deprecated").next().is_some(),
                cfg: attributes.cfg(),
            });
            skip_to_next_variant(&mut body);
        } else if !body.skip("$") {
            body.take_tree();
        } else if body.take_group("(").is_none() {
            // What a macro fills in is not known: neither `$(…)*` nor this `$name`.
            skip_to_next_variant(&mut body);
        }
    }
    variants
}

/// `rest` is what follows the variant's name.
fn value(mut rest: Trees<'_>, generics: &Generics<'_>) -> Result<Option<Value>, &'static str> {
    let are_named = rest.peek() == Some("{");
    let Some(all) = rest.take_group(if are_named { "{" } else { "(" }) else { return Ok(None) };
    let (mut fields, mut types) = (Vec::new(), Vec::new());
    for (index, mut field) in all.split_at_commas().enumerate() {
        if Attributes::take(&mut field).cfg().is_some() {
            return Err("a field has a `#[cfg]`");
        }
        let is_filled_in = |(sigil, name): (_, _)| sigil == "$" && name != "crate";
        let words = || field.pieces().map(|piece| piece.text);
        if words().zip(words().skip(1)).any(is_filled_in) {
            return Err("a macro fills in its type");
        }
        let name = are_named.then(|| field.take_word().filter(|_| field.skip(":"))).flatten();
        fields.push(name.map_or(index.to_string(), |name| name.text.to_owned()));
        types.push(generics.field_type(field).replace("$crate", "crate"));
    }
    Ok(Some(match &types[..] {
        [] => return Err("its brackets are empty"),
        [only] if are_named => Value { ty: only.clone(), fields },
        [only] => Value { ty: only.clone(), fields: Vec::new() },
        all => Value { ty: format!("({})", all.join(", ")), fields },
    }))
}

fn patterns(attributes: &Attributes<'_>, variant: &str, logos_path: &str) -> Vec<LogosPattern> {
    let all = [("token", false), ("regex", true)].into_iter().flat_map(|(name, is_regex)| {
        attributes
            .named(name)
            .filter_map(move |it| LogosPattern::read(it, is_regex, Some(variant), logos_path))
    });
    all.collect()
}

fn texts(patterns: &[LogosPattern]) -> Vec<String> {
    let kept = patterns.iter().filter(|pattern| !pattern.is_regex && pattern.variant.is_some());
    let texts: IndexSet<_> = kept.map(|pattern| string::decoded(&pattern.text)).collect();
    texts.into_iter().collect()
}

/// Passes any fields and discriminant, and the comma.
///
/// A `<` compares or shifts after an operand. Anywhere else it opens generics, which may have
/// commas of their own: `size_of::<Map<K, V>>()`, `<T as Code<A, B>>::N`, `1 as Int<A, B>`.
fn skip_to_next_variant(rest: &mut Trees<'_>) {
    let (mut is_after_operand, mut is_in_cast) = (false, false);
    loop {
        if is_in_cast || !is_after_operand {
            rest.take_angled();
        }
        let Some(piece) = rest.take_tree().filter(|piece| piece.text != ",") else { return };
        if piece.text == "<" {
            rest.skip("<");
        }
        is_in_cast =
            piece.text == "as" || (is_in_cast && (piece.kind == Kind::Word || piece.text == ":"));
        is_after_operand = piece.kind != Kind::Mark || matches!(piece.text, "(" | "[" | "{");
    }
}
