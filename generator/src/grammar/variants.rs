//! Decides which variant of the token type each token is.

use indexmap::IndexMap;

use super::findings::Findings;
use super::variant_names::{variant_for_literal, variant_for_name};
use super::{Grammar, TextRule, Token, TokenId, TokenOrigin};
use crate::containers::BitSet;
use crate::diagnostic::{Diagnostic, closest};
use crate::syntax::Literal;

/// The token that each variant is, so far.
type Taken = IndexMap<String, TokenId>;

pub(super) fn choose_variants(mut grammar: Grammar, findings: &mut Findings) -> Grammar {
    if grammar.code.is_foreign {
        return grammar;
    }
    let host = &grammar.written.host;
    let with_pattern: BitSet<TokenId> = host.patterns.iter().map(|pattern| pattern.token).collect();
    let rules = host.own_lexer.iter().flat_map(|lexer| &lexer.rules);
    let matched: BitSet<TokenId> = rules.filter_map(TextRule::token).collect();
    let mut ids: Vec<TokenId> = grammar.tokens.ids().collect();
    // A token that no rule uses gives way to one that a rule does.
    ids.sort_by_key(|&id| !grammar.tokens[id].is_used);
    let mut taken = Taken::new();
    for id in ids {
        let known = grammar.tokens[id].variant.take();
        let token = &grammar.tokens[id];
        let wanted = known.or_else(|| {
            (needs_variant(token) || matched.contains(id)).then(|| default_variant(token))
        });
        let Some(wanted) = wanted.filter(|_| !with_pattern.contains(id)) else { continue };
        let variant = if host.token_type.is_none() { numbered(wanted, &taken) } else { wanted };
        match fault(&grammar, token, &variant, &taken, findings.is_flooded()) {
            None => {
                taken.insert(variant.clone(), id);
                grammar.tokens[id].variant = Some(variant);
            }
            Some(error) if token.is_used || (is_guess(token) && host.lexer.is_some()) => {
                findings.report(error);
            }
            Some(_) => {}
        }
    }
    grammar
}

/// Why `token` cannot be this variant, if it cannot.
fn fault(
    grammar: &Grammar,
    token: &Token,
    variant: &str,
    taken: &Taken,
    is_flooded: bool,
) -> Option<Diagnostic> {
    let name = token.identifier.as_deref().unwrap_or(&token.name);
    let error = |message: String| Diagnostic::error(token.span, message);
    let ask_for_pattern = || format!("say what the lexer gives for it: `%pattern {name} {{ … }}`");
    let lexer = grammar.written.host.lexer.as_ref();
    if lexer.is_some_and(|lexer| is_guess(token) || !lexer.variants.contains(variant)) {
        let of_lexer = grammar.tokens.iter().filter(|token| token.origin == TokenOrigin::Logos);
        let known = of_lexer.flat_map(|token| [&token.name].into_iter().chain(&token.identifier));
        let suggestion = if is_flooded { None } else { closest(name, known.map(String::as_str)) };
        let otherwise = match token.literals.first() {
            Some(Literal { value, .. }) => format!(
                "add a variant for it; for one with a `#[regex]`, declare `%token Variant {value:?}` and write `{value:?}`"
            ),
            None => "add a variant for it".to_owned(),
        };
        return Some(
            error(format!("the lexer has no token `{name}`")).suggest(suggestion, otherwise),
        );
    }
    if variant == "Self" {
        let message = format!("`{name}` would be the variant `Self`, which Rust reserves");
        return Some(error(message).help(ask_for_pattern()));
    }
    let other = &grammar.tokens[*taken.get(variant)?];
    let help = if [token, other].iter().any(|one| one.origin == TokenOrigin::Logos) {
        format!("call it `{variant}`, as the lexer does")
    } else {
        ask_for_pattern()
    };
    let message = format!("`{name}` and `{}` would both be the variant `{variant}`", other.name);
    Some(error(message).label(other.span, "the other token").help(help))
}

/// Whether it is a literal that nothing declares.
fn is_guess(token: &Token) -> bool {
    token.origin == TokenOrigin::Implied && token.identifier.is_none()
}

/// A name that serves only as a precedence needs none.
fn needs_variant(token: &Token) -> bool {
    match token.origin {
        TokenOrigin::Predefined => false,
        TokenOrigin::Declared => {
            token.is_used || !(token.lends_precedence || token.precedence.is_some())
        }
        TokenOrigin::Implied | TokenOrigin::Logos => token.is_used,
    }
}

pub(crate) fn default_variant(token: &Token) -> String {
    match (&token.identifier, token.literals.first()) {
        (None, Some(literal)) => variant_for_literal(&literal.value),
        (identifier, _) => variant_for_name(identifier.as_deref().unwrap_or_default()),
    }
}

/// `name`, or if that is taken or reserved, `name2`, `name3` and so on.
fn numbered(name: String, taken: &Taken) -> String {
    let mut candidate = name.clone();
    let mut number = 1;
    while candidate == "Self" || taken.contains_key(&candidate) {
        number += 1;
        candidate = format!("{name}{number}");
    }
    candidate
}
