//! Decides which variant of the token type each token is.

use indexmap::IndexMap;

use super::lowering::Lowering;
use super::{Token, TokenId, TokenOrigin};
use crate::containers::BitSet;
use crate::diagnostic::{Diagnostic, closest};

/// The names of the ASCII characters from NUL to space, and of the punctuation in its order.
const CONTROLS: &str = "Nul Soh Stx Etx Eot Enq Ack Bell Backspace Tab Newline VerticalTab FormFeed \
    CarriageReturn So Si Dle Dc1 Dc2 Dc3 Dc4 Nak Syn Etb Can Em Sub Escape Fs Gs Rs Us Space";
const PUNCTUATION: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\x7f";
const PUNCTUATION_NAMES: &str = "Bang DoubleQuote Hash Dollar Percent Amp Quote LParen RParen Star \
    Plus Comma Minus Dot Slash Colon Semicolon Lt Eq Gt Question At LBracket Backslash RBracket \
    Caret Underscore Backtick LBrace Pipe RBrace Tilde Delete";

impl Lowering<'_> {
    pub(super) fn choose_variants(&mut self) {
        if self.file.is_foreign {
            return;
        }
        let with_pattern: BitSet<TokenId> =
            self.grammar.code.patterns.iter().map(|pattern| pattern.0).collect();
        let mut ids: Vec<TokenId> = self.grammar.tokens.ids().collect();
        // A token that no rule uses gives way to one that a rule does.
        ids.sort_by_key(|&id| !self.grammar.tokens[id].is_used);
        let mut taken = IndexMap::<String, TokenId>::new();
        for id in ids {
            let known = self.grammar.tokens[id].variant.take();
            let token = &self.grammar.tokens[id];
            let wanted = known.or_else(|| needs_variant(token).then(|| default_variant(token)));
            let variant = match wanted.filter(|_| !with_pattern.contains(id)) {
                Some(name) if self.grammar.code.token_type.is_none() => {
                    Some(numbered(name, &taken))
                }
                Some(name) => self.check_variant(id, name, &taken),
                None => None,
            };
            taken.extend(variant.clone().map(|variant| (variant, id)));
            self.grammar.tokens[id].variant = variant;
        }
    }

    /// The variant of the user's own token type, if it can be this token's.
    fn check_variant(
        &mut self,
        id: TokenId,
        variant: String,
        taken: &IndexMap<String, TokenId>,
    ) -> Option<String> {
        let token = &self.grammar.tokens[id];
        let name = token.identifier.as_deref().unwrap_or(&token.name);
        let ask_for_pattern = format!("say what the lexer gives for it: `%pattern {name} {{ … }}`");
        let is_guess = token.origin == TokenOrigin::Implied && token.identifier.is_none();
        let error = if self
            .logos_variants
            .as_ref()
            .is_some_and(|known| is_guess || !known.contains(&variant))
        {
            let of_lexer =
                self.grammar.tokens.iter().filter(|token| token.origin == TokenOrigin::Logos);
            let known = of_lexer
                .flat_map(|token| [&token.name].into_iter().chain(&token.identifier))
                .map(String::as_str);
            let suggestion = if self.is_flooded() { None } else { closest(name, known) };
            Diagnostic::error(token.span, format!("the lexer has no token `{name}`"))
                .suggest(suggestion, format!("add a variant for it; one without exactly one `#[token]` needs `%token Variant {:?}`", name.trim_matches(['"', '\''])))
        } else if variant == "Self" {
            Diagnostic::error(
                token.span,
                format!("`{name}` would be the variant `Self`, which Rust reserves"),
            )
            .help(ask_for_pattern)
        } else if let Some(&other) = taken.get(&variant) {
            let other = &self.grammar.tokens[other];
            let is_renamed = [token, other].iter().any(|one| one.origin == TokenOrigin::Logos);
            Diagnostic::error(
                token.span,
                format!("`{name}` and `{}` would both be the variant `{variant}`", other.name),
            )
            .label(other.span, "the other token")
            .help(if is_renamed {
                format!("call it `{variant}`, as the lexer does")
            } else {
                ask_for_pattern
            })
        } else {
            return Some(variant);
        };
        if token.is_used || (is_guess && self.logos_variants.is_some()) {
            self.report(error);
        }
        None
    }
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

fn default_variant(token: &Token) -> String {
    match (&token.identifier, token.literals.first()) {
        (None, Some(literal)) => variant_for_literal(&literal.value),
        (identifier, _) => variant_for_name(identifier.as_deref().unwrap_or_default()),
    }
}

/// `name`, or if that is taken or reserved, `name2`, `name3` and so on.
fn numbered(name: String, taken: &IndexMap<String, TokenId>) -> String {
    let mut candidate = name.clone();
    let mut number = 1;
    while candidate == "Self" || taken.contains_key(&candidate) {
        number += 1;
        candidate = format!("{name}{number}");
    }
    candidate
}

/// `INT_LIT` gives `IntLit`, and `IntLit` stays.
pub(super) fn variant_for_name(name: &str) -> String {
    as_identifier(name.split(['_', '.', '-', '$']).map(capitalised).collect())
}

/// `"<="` gives `LtEq`, and `"else if"` gives `ElseIf`.
fn variant_for_literal(text: &str) -> String {
    let has_words = text.contains(char::is_alphanumeric);
    let mut variant = String::new();
    for part in text.split_inclusive(|character: char| !character.is_alphanumeric()) {
        let word = part.trim_end_matches(|character: char| !character.is_alphanumeric());
        variant.push_str(&capitalised(word));
        match part[word.len()..].chars().next() {
            Some(' ' | '_') if has_words => {}
            Some(character) => variant.push_str(&character_name(character)),
            None => {}
        }
    }
    as_identifier(variant)
}

fn character_name(character: char) -> String {
    let name = match PUNCTUATION.find(character) {
        Some(at) => PUNCTUATION_NAMES.split_whitespace().nth(at),
        None => CONTROLS.split_whitespace().nth(character as usize),
    };
    name.map_or_else(|| format!("U{:04X}", u32::from(character)), str::to_owned)
}

/// The first letter in upper case; the others in lower case, if all were in upper.
fn capitalised(word: &str) -> String {
    let word =
        if word.contains(char::is_lowercase) { word.to_owned() } else { word.to_lowercase() };
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    let safe = |letter: char| match letter {
        _ if letter.is_ascii() || letter.is_alphabetic() => letter.to_string(),
        _ => character_name(letter),
    };
    first.chain(letters).map(safe).collect()
}

/// A Rust name cannot be empty or begin with a digit.
fn as_identifier(name: String) -> String {
    match name.chars().next() {
        None => "Empty".to_owned(),
        Some('0'..='9') => format!("Digit{name}"),
        Some(_) => name,
    }
}
