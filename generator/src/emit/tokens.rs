//! How the lexer's tokens become columns and values, and the enum of a grammar that names none.

use super::author::variables::Variables;
use super::spelling::generics::angled;
use super::spelling::names::{doc_code, place};
use super::spelling::types::{Types, is_primitive, words};
use crate::containers::BitSet;
use crate::diagnostic::Span;
use crate::grammar::{Meaning, Pattern, Token, TokenId, TypeId};
use crate::syntax::code::{self, Kind};

pub(super) struct TokensView {
    pub(super) own: Option<OwnEnum>,
    /// The author's patterns, which are tried first, and the variants.
    pub(super) patterns: Vec<Arm>,
    pub(super) variants: Vec<Arm>,
    /// The payload enum's variants, each with the stack that it is pushed on.
    pub(super) payloads: Vec<(String, String)>,
    pub(super) payload_parameters: String,
    pub(super) payload_arguments: String,
}

pub(super) struct OwnEnum {
    pub(super) derives: &'static str,
    /// Each variant, and the token as the grammar spells it.
    pub(super) variants: Vec<(String, String)>,
}

pub(super) struct Arm {
    /// `#[cfg(…)] `, or nothing.
    pub(super) attribute: String,
    pub(super) pattern: String,
    /// ` if …`, or nothing.
    pub(super) guard: String,
    pub(super) column: u32,
    pub(super) payload: String,
    /// A statement that uses the value and no more, if there is one.
    pub(super) unused: String,
    pub(super) place: String,
}

pub(super) fn view(types: &Types<'_>) -> TokensView {
    let (grammar, host) = (types.grammar, &types.grammar.written.host);
    let path = variants_path(types);
    let variants = grammar.tokens.enumerate().filter_map(|(id, token)| {
        let variables: Vec<_> = (1..=token.fields.len()).map(|at| format!("_{at}")).collect();
        let fields = match carried(token) {
            None => " { .. }".to_owned(),
            Some(_) if variables.is_empty() => "(__)".to_owned(),
            Some(_) if token.fields[0] == "0" => format!("({})", variables.join(", ")),
            Some(_) => {
                let pairs = token.fields.iter().zip(&variables).map(|(a, b)| format!("{a}: {b}"));
                format!(" {{ {} }}", pairs.collect::<Vec<_>>().join(", "))
            }
        };
        Some(Arm {
            attribute: token.cfg.as_ref().map_or(String::new(), |cfg| format!("#[cfg({cfg})] ")),
            pattern: format!("{path}::{}{fields}", token.variant.as_ref()?),
            ..arm(types, id, &value(&variables, "__"), token.span)
        })
    });
    let payloads: BitSet<TypeId> = grammar.tokens.iter().filter_map(carried).collect();
    TokensView {
        own: host.token_type.is_none().then(|| own_enum(types)),
        patterns: host.patterns.iter().map(|pattern| pattern_arm(types, pattern)).collect(),
        variants: variants.collect(),
        payloads: payloads.iter().map(|ty| (types.variant(ty), types.stack(ty))).collect(),
        payload_parameters: angled(payloads.iter().map(|ty| types.variant(ty))),
        payload_arguments: angled(payloads.iter().map(|ty| types.of(Some(ty)))),
    }
}

/// What stands before the name of a variant.
pub(super) fn variants_path(types: &Types<'_>) -> String {
    match &types.grammar.written.host.token_type {
        Some(ty) if ty.text.starts_with('&') => enum_path(&ty.text),
        _ => enum_path(&types.token),
    }
}

fn carried(token: &Token) -> Option<TypeId> {
    token.ty.filter(|_| token.is_used)
}

/// A token's value: a tuple of the variables of its fields, or else the one of the `whole`.
fn value(fields: &[String], whole: &str) -> String {
    match fields {
        [] => whole.to_owned(),
        [only] => only.clone(),
        all => format!("({})", all.join(", ")),
    }
}

/// All of an arm but its pattern, which binds the variables of any `value`.
fn arm(types: &Types<'_>, id: TokenId, value: &str, span: Span) -> Arm {
    let payload =
        carried(&types.grammar.tokens[id]).map(|ty| format!("{}({value})", types.variant(ty)));
    Arm {
        attribute: String::new(),
        pattern: String::new(),
        guard: String::new(),
        column: id.0,
        unused: payload.as_ref().map_or(String::new(), |_| format!("_ = &{value}; ")),
        payload: payload.unwrap_or_else(|| "None".to_owned()),
        place: place(types.source, span),
    }
}

fn pattern_arm(types: &Types<'_>, Pattern { token, block }: &Pattern) -> Arm {
    let variables = Variables::new(block, false, std::iter::empty());
    let rust = code::one_line(&variables.plain().text);
    // No pattern has an `if` in it, so the first begins the guard.
    let keyword = code::significant(&rust).find(|piece| piece.text == "if");
    let (pattern, guard) = rust.split_at(keyword.map_or(rust.len(), |keyword| keyword.start));
    let field = |at| variables.name(Meaning::Value(at)).to_owned();
    let fields: Vec<_> = block.values().into_iter().map(field).collect();
    Arm {
        pattern: pattern.trim_end().to_owned(),
        guard: if guard.is_empty() { String::new() } else { format!(" {guard}") },
        ..arm(types, *token, &value(&fields, variables.name(Meaning::Result)), block.code.span)
    }
}

/// `lexer::Token` from `&'a lexer::Token<'src>`.
fn enum_path(ty: &str) -> String {
    let pieces = code::significant(ty)
        .skip_while(|piece| piece.kind == Kind::Lifetime || matches!(piece.text, "&" | "mut"));
    pieces.map(|piece| piece.text).take_while(|&text| text != "<").collect()
}

fn own_enum(types: &Types<'_>) -> OwnEnum {
    let tokens = || types.grammar.tokens.iter().filter(|token| token.variant.is_some());
    let variant = |token: &Token| {
        let value = token.ty.map_or(String::new(), |ty| format!("({})", types.of(Some(ty))));
        Some((format!("{}{value}", token.variant.as_ref()?), doc_code(&token.name)))
    };
    // No value has to be `Clone` or `Debug`, so the enum derives what its values are known to allow.
    let texts = tokens().filter_map(|token| Some(&types.grammar.code.types[token.ty?].text));
    let words: Vec<&str> =
        texts.flat_map(|ty| words(ty.rsplit("::core::primitive::").next().unwrap_or(ty))).collect();
    let derives = match words.iter().filter(|word| !is_primitive(word)).collect::<Vec<_>>()[..] {
        [] if words.contains(&"f32") || words.contains(&"f64") => "Clone, Copy, Debug, PartialEq",
        [] => "Clone, Copy, Debug, PartialEq, Eq, Hash",
        ref others if others.iter().all(|&&word| word == "String") => "Clone, Debug, PartialEq",
        _ => "",
    };
    OwnEnum { derives, variants: tokens().filter_map(variant).collect() }
}
