//! A token's name or text goes in; the name of its variant comes out.

use crate::syntax::code;

/// The names of the ASCII characters from NUL to space, and of the punctuation in its order.
const CONTROLS: &str = "Nul Soh Stx Etx Eot Enq Ack Bell Backspace Tab Newline VerticalTab FormFeed \
    CarriageReturn So Si Dle Dc1 Dc2 Dc3 Dc4 Nak Syn Etb Can Em Sub Escape Fs Gs Rs Us Space";
const PUNCTUATION: &str = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\x7f";
const PUNCTUATION_NAMES: &str = "Bang DoubleQuote Hash Dollar Percent Amp Quote LParen RParen Star \
    Plus Comma Minus Dot Slash Colon Semicolon Lt Eq Gt Question At LBracket Backslash RBracket \
    Caret Underscore Backtick LBrace Pipe RBrace Tilde Delete";

/// `INT_LIT` gives `IntLit`, and `IntLit` stays.
pub(crate) fn variant_for_name(name: &str) -> String {
    as_identifier(name.split(['_', '.', '-', '$']).map(capitalised).collect())
}

/// The same, but `SQL` stays too: a `%node` says just what its type is called.
pub(super) fn type_for_name(name: &str) -> String {
    let is_one = name.starts_with(char::is_uppercase)
        && name.chars().all(|it| it != '_' && code::is_word_character(it));
    if is_one { name.to_owned() } else { variant_for_name(name) }
}

/// `"<="` gives `LtEq`, and `"else if"` gives `ElseIf`.
pub fn variant_for_literal(text: &str) -> String {
    let has_words = text.contains(is_in_word);
    let mut variant = String::new();
    for part in text.split_inclusive(|character: char| !is_in_word(character)) {
        let word = part.trim_end_matches(|character: char| !is_in_word(character));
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
        _ if letter.is_ascii() || code::is_word_character(letter) => letter.to_string(),
        _ => character_name(letter),
    };
    first.chain(letters).map(safe).collect()
}

/// A letter, a digit or a mark of any script.
fn is_in_word(character: char) -> bool {
    character != '_' && code::is_name_character(character)
}

/// A Rust name cannot be empty, or begin with a digit or a mark.
fn as_identifier(name: String) -> String {
    match name.chars().next() {
        None => "Empty".to_owned(),
        Some('0'..='9') => format!("Digit{name}"),
        Some(first) if code::is_word_start(first) => name,
        Some(first) => character_name(first) + &name[first.len_utf8()..],
    }
}
