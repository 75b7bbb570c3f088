//! A Rust file goes in; the variants of its `#[derive(Logos)]` enum come out.

use super::Literal;
use super::code::{self, Kind, Piece};
use crate::diagnostic::Span;

pub(crate) struct LogosEnum {
    pub(crate) name: String,
    /// Its generic parameters without their bounds.
    pub(crate) parameters: Vec<String>,
    pub(crate) variants: Vec<Variant>,
}

pub(crate) struct Variant {
    pub(crate) name: String,
    pub(crate) span: Span,
    /// The type of its value if it has one, or why the variant cannot be used as it is.
    pub(crate) value: Result<Option<String>, &'static str>,
    /// Its text, if it has exactly one `#[token]` and no `#[regex]`.
    pub(crate) text: Option<String>,
}

/// The pieces in a pair of brackets, or one piece that is not a bracket.
type Tree<'a> = &'a [Piece<'a>];

/// Every enum in the file that derives `Logos`.
pub(crate) fn read(rust: &str) -> Vec<LogosEnum> {
    let pieces: Vec<Piece<'_>> = code::significant(rust).collect();
    let mut enums = Vec::new();
    let mut derives_logos = false;
    let mut rest = &pieces[..];
    while let [first, after @ ..] = rest {
        rest = after;
        match (first.text, after.first().map(|next| next.text)) {
            ("#", Some("[")) => {
                let attribute = take_tree(&mut rest);
                let has = |word| attribute.iter().any(|piece| piece.text == word);
                derives_logos |= has("derive") && has("Logos");
            }
            ("enum", Some(name)) if std::mem::take(&mut derives_logos) => {
                let header = rest.iter().position(|piece| piece.text == "{").unwrap_or(rest.len());
                let parameters = parameters(rust, &rest[1.min(header)..header]);
                rest = &rest[header..];
                let variants = variants(rust, inside(take_tree(&mut rest)));
                enums.push(LogosEnum { name: name.to_owned(), parameters, variants });
            }
            _ => {}
        }
    }
    enums
}

fn take_tree<'a>(rest: &mut Tree<'a>) -> Tree<'a> {
    let mut depth = 0_usize;
    let closes = |piece: &Piece<'_>| {
        match piece.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    };
    let (tree, after) =
        rest.split_at(rest.iter().position(closes).map_or(rest.len(), |last| last + 1));
    *rest = after;
    tree
}

fn inside<'a>(tree: Tree<'a>) -> Tree<'a> {
    tree.get(1..tree.len().saturating_sub(1)).unwrap_or_default()
}

fn text_of<'a>(rust: &'a str, pieces: Tree<'_>) -> &'a str {
    pieces.first().zip(pieces.last()).map_or("", |(first, last)| &rust[first.start..last.end()])
}

/// The names in `<'src, T: Bound> where …`.
fn parameters(rust: &str, header: Tree<'_>) -> Vec<String> {
    let end = header.iter().position(|piece| piece.text == "where").unwrap_or(header.len());
    let list = text_of(rust, inside(&header[..end]));
    let name = |part| code::significant(&list[part]).find(|piece| piece.text != "const");
    code::split_list(list).into_iter().filter_map(name).map(|piece| piece.text.to_owned()).collect()
}

fn variants(rust: &str, mut body: Tree<'_>) -> Vec<Variant> {
    let mut variants = Vec::new();
    let mut attributes = Vec::new();
    while let [first, ..] = take_tree(&mut body) {
        if first.text == "#" {
            attributes.push(inside(take_tree(&mut body)));
        } else if first.kind == Kind::Word {
            let has_fields = body.first().is_some_and(|next| matches!(next.text, "(" | "{"));
            let fields = if has_fields { take_tree(&mut body) } else { &[] };
            variants.push(Variant {
                name: first.text.to_owned(),
                span: Span::new(first.start, first.end()),
                value: value(rust, fields, &attributes),
                text: fixed_text(&attributes),
            });
            attributes.clear();
            while take_tree(&mut body).first().is_some_and(|piece| piece.text != ",") {}
        }
    }
    variants
}

fn named<'a>(attributes: &[Tree<'a>], name: &str) -> impl Iterator<Item = Tree<'a>> {
    attributes
        .iter()
        .copied()
        .filter(move |attribute| attribute.first().is_some_and(|first| first.text == name))
}

fn value(
    rust: &str,
    fields: Tree<'_>,
    attributes: &[Tree<'_>],
) -> Result<Option<String>, &'static str> {
    let list = text_of(rust, inside(fields));
    match (fields.first().map(|open| open.text), &code::split_list(list)[..]) {
        _ if named(attributes, "cfg").next().is_some() => Err("it is there only under a `#[cfg]`"),
        (_, []) => Ok(None),
        (Some("{"), _) => Err("it has named fields"),
        (_, [_]) if list.starts_with('#') => Err("its field has an attribute"),
        (_, [only]) => Ok(Some(code::one_line(&list[only.clone()]))),
        _ => Err("it has more than one field"),
    }
}

fn fixed_text(attributes: &[Tree<'_>]) -> Option<String> {
    let mut tokens = named(attributes, "token");
    let (Some(token), None, None) =
        (tokens.next(), tokens.next(), named(attributes, "regex").next())
    else {
        return None;
    };
    let written = token.iter().find(|piece| piece.kind == Kind::Literal && piece.is_closed)?.text;
    match written.trim_start_matches('b').strip_prefix('r') {
        Some(raw) => {
            let quoted = raw.trim_matches('#');
            quoted.get(1..quoted.len() - 1).map(str::to_owned)
        }
        None => Literal::parse(written).ok().map(|literal| literal.value),
    }
}
