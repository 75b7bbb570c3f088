//! What a token's name says of it: whether it is a keyword, a bracket or the like.
//!
//! A grammar does not declare these, so they are guesses. A wrong one changes only wording.

use crate::analysis::TokenSet;
use crate::grammar::{Grammar, Token, TokenId, TokenOrigin};

/// Names for tokens that have many spellings, or none that could be shown.
const CLASSES: &str = "atom char character comment constant decimal dedent digit digits eof eol id \
    ident identifier indent integer keyword label letter literal name newline num number numeral \
    operator real space str string symbol text value var variable whitespace word";

const CLOSERS: [&str; 6] = ["done", "esac", "fi", "od", "until", "wend"];
const TERMINATORS: [&str; 7] = [";", "\n", "eol", "newline", "nl", "semi", "semicolon"];
const SEPARATORS: [&str; 6] = [",", ".", ":", "colon", "comma", "dot"];

/// Its text, or else its name in lower case and without what marks it as a token's.
pub(super) fn word(token: &Token) -> String {
    let name = token.literals.first().map_or(&token.name, |literal| &literal.value).to_lowercase();
    // PHP says "endif (T_ENDIF)", or "'endif'".
    let name = name.split_once(" (").map_or(name.as_str(), |(first, _)| first);
    let name = name.strip_prefix('\'').and_then(|it| it.strip_suffix('\'')).unwrap_or(name);
    let prefixes = ["t_", "tk_", "tok_", "token_", "k_", "kw_", "keyword_"];
    let name = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name);
    ["_p", "_kw", "_sym"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(name).to_owned()
}

fn is_class(word: &str) -> bool {
    CLASSES.split_whitespace().any(|class| class == word)
}

/// Whether it is always written in the same way.
pub(super) fn is_fixed(grammar: &Grammar, id: TokenId) -> bool {
    let token = &grammar.tokens[id];
    token.origin != TokenOrigin::Predefined
        && (token.is_fixed_text()
            || ((token.ty.is_none() || token.carries_text) && !is_class(&word(token))))
}

pub(super) fn is_closing_word(word: &str) -> bool {
    let is_of_text = ["endl", "endline", "endmarker"].contains(&word) || word.contains("of");
    CLOSERS.contains(&word) || (word.starts_with("end") && !is_of_text)
}

pub(super) fn is_terminator(word: &str) -> bool {
    TERMINATORS.contains(&word)
}

pub(super) fn is_separator(word: &str) -> bool {
    SEPARATORS.contains(&word)
}

/// The shape of bracket that it opens, as `(` and `${` do, or closes.
pub(super) fn bracket(word: &str) -> Option<(usize, Side)> {
    const NAMES: [(&str, usize); 5] =
        [("paren", 0), ("bracket", 1), ("square", 1), ("brace", 2), ("curly", 2)];
    const SIDES: [(&str, Side); 6] = [
        ("l", Side::Opens),
        ("left", Side::Opens),
        ("open", Side::Opens),
        ("r", Side::Closes),
        ("right", Side::Closes),
        ("close", Side::Closes),
    ];
    if !word.contains(char::is_alphanumeric) {
        let opens = "([{".find(word.chars().last()?).map(|shape| (shape, Side::Opens));
        let closes = ")]}".find(word.chars().next()?).map(|shape| (shape, Side::Closes));
        return opens.xor(closes);
    }
    SIDES.iter().find_map(|&(prefix, side)| {
        let rest = word.strip_prefix(prefix)?.trim_start_matches('_');
        NAMES.iter().find(|name| name.0 == rest).map(|name| (name.1, side))
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Opens,
    Closes,
}

/// The tokens whose alias is their text, as in `%token WHILE "while"`, and not a word for them, as
/// in `%token NUM "number"`.
pub(super) fn unquoted_keywords(grammar: &Grammar) -> TokenSet {
    let has_values = grammar.tokens.iter().any(|token| token.ty.is_some());
    let is_keyword = |&(id, token): &(TokenId, &Token)| {
        let (Some(name), Some(alias)) = (&token.identifier, token.literals.last()) else {
            return false;
        };
        let is_namesake = name.to_lowercase().contains(&alias.value.to_lowercase());
        // Where other tokens have values, one that has none has one spelling, whatever it is.
        let is_fixed = is_fixed(grammar, id) || (has_values && is_namesake && is_type_name(token));
        token.origin == TokenOrigin::Declared
            && token.label == alias.value
            && alias.value.contains(char::is_alphanumeric)
            && !alias.value.contains([' ', '\'', '<'])
            && is_fixed
            && (has_values || is_namesake)
    };
    grammar.tokens.enumerate().filter(is_keyword).map(|(id, _)| id).collect()
}

/// These are keywords in many languages, and classes of token in others.
fn is_type_name(token: &Token) -> bool {
    token.ty.is_none() && ["char", "integer", "real", "string", "var"].contains(&&*word(token))
}

/// What a message calls a token.
pub fn spoken(grammar: &Grammar, token: TokenId) -> String {
    let label = &grammar.tokens[token].label;
    let is_quoted = label.len() > 2 && label.starts_with('\'') && label.ends_with('\'');
    let is_text =
        !label.contains(char::is_alphanumeric) || unquoted_keywords(grammar).contains(token);
    if is_text && !is_quoted { format!("'{label}'") } else { label.clone() }
}
