//! How the lexer's tokens become columns and values, and the enum of a grammar that names none.

use super::names::{comment, place};
use super::types::{Types, angled, declarations};
use crate::containers::BitSet;
use crate::grammar::{RESULT, Token, TokenId, TypeId};
use crate::syntax::code;

/// Types that are known to be `Copy`, `Debug` and `PartialEq`; the floats are not `Eq` or `Hash`.
const PLAIN_TYPES: &str =
    "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

pub(super) struct TokensView {
    pub(super) own: Option<OwnEnum>,
    pub(super) arms: Vec<Arm>,
    /// The stacks that tokens are pushed on, as parameters and as arguments of the payload enum.
    pub(super) payloads: Vec<u32>,
    pub(super) payload_parameters: String,
    pub(super) payload_arguments: String,
}

pub(super) struct OwnEnum {
    pub(super) derives: &'static str,
    pub(super) generics: String,
    /// Each variant, and the token as the grammar spells it.
    pub(super) variants: Vec<(String, String)>,
}

pub(super) struct Arm {
    pub(super) pattern: String,
    pub(super) column: u32,
    pub(super) payload: String,
    pub(super) place: String,
}

pub(super) fn view(types: &Types<'_>) -> TokensView {
    let Types { grammar, source, .. } = *types;
    let path = match &grammar.code.token_type {
        Some(ty) if ty.text.starts_with('&') => enum_path(&ty.text),
        _ => enum_path(&types.token),
    };
    let carried = |token: &Token| token.ty.filter(|_| token.is_used);
    let arm = |id: TokenId, pattern: String, span| Arm {
        pattern,
        column: id.0,
        payload: carried(&grammar.tokens[id])
            .map_or("None".to_owned(), |ty| format!("Type{}({RESULT})", ty.0)),
        place: place(source, span),
    };
    let patterns = grammar
        .code
        .patterns
        .iter()
        .map(|(id, pattern)| arm(*id, code::one_line(&pattern.text), pattern.span));
    let variants = grammar.tokens.enumerate().filter_map(|(id, token)| {
        let fields =
            if carried(token).is_some() { format!("({RESULT})") } else { " { .. }".to_owned() };
        Some(arm(id, format!("{path}::{}{fields}", token.variant.as_ref()?), token.span))
    });
    let payloads: BitSet<TypeId> = grammar.tokens.iter().filter_map(carried).collect();
    TokensView {
        own: grammar.code.token_type.is_none().then(|| own_enum(types)),
        arms: patterns.chain(variants).collect(),
        payloads: payloads.iter().map(|ty| ty.0).collect(),
        payload_parameters: angled(payloads.iter().map(|ty| format!("T{}", ty.0))),
        payload_arguments: angled(payloads.iter().map(|ty| types.of(Some(ty)))),
    }
}

/// `lexer::Token` from `&'a lexer::Token<'src>`.
fn enum_path(ty: &str) -> String {
    let pieces = code::significant(ty).skip_while(|piece| {
        piece.kind == code::Kind::Lifetime || matches!(piece.text, "&" | "mut")
    });
    pieces.map(|piece| piece.text).take_while(|&text| text != "<").collect()
}

fn own_enum(types: &Types<'_>) -> OwnEnum {
    let tokens = || types.grammar.tokens.iter().filter(|token| token.variant.is_some());
    let variant = |token: &Token| {
        let value = token.ty.map_or(String::new(), |ty| format!("({})", types.of(Some(ty))));
        Some((format!("{}{value}", token.variant.as_ref()?), comment(&token.name)))
    };
    // No value has to be `Clone` or `Debug`, so the enum derives what its values are known to allow.
    let pieces = tokens()
        .filter_map(|token| token.ty)
        .flat_map(|ty| code::significant(&types.grammar.code.types[ty].text));
    let words: Vec<&str> =
        pieces.filter(|piece| piece.kind == code::Kind::Word).map(|piece| piece.text).collect();
    let is_plain = |word: &&str| PLAIN_TYPES.split(' ').any(|plain| plain == *word);
    let derives = match words.iter().filter(|word| !is_plain(word)).collect::<Vec<_>>()[..] {
        [] if words.contains(&"f32") || words.contains(&"f64") => "Clone, Copy, Debug, PartialEq",
        [] => "Clone, Copy, Debug, PartialEq, Eq, Hash",
        ref others if others.iter().all(|&&word| word == "String") => "Clone, Debug, PartialEq",
        _ => "",
    };
    OwnEnum {
        derives,
        generics: declarations(&types.of_own_tokens()),
        variants: tokens().filter_map(variant).collect(),
    }
}
