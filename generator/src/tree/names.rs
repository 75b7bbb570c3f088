//! Makes Rust names of a grammar's own.

use crate::syntax::code;

/// What a method of ours must not hide.
const INHERITED: [&str; 8] =
    ["can_cast", "cast", "clone", "clone_subtree", "into", "syntax", "to_string", "try_into"];

/// `left_op` for `leftOp`, `LEFT_OP` or `_left-op`.
pub(super) fn method(name: &str) -> String {
    let mut words = vec![String::new()];
    let mut previous = ' ';
    for character in name.chars() {
        let is_letter = character != '_' && code::is_word_character(character);
        if !is_letter || (character.is_uppercase() && !previous.is_uppercase()) {
            words.push(String::new());
        }
        if let (true, Some(word)) = (is_letter, words.last_mut()) {
            word.extend(character.to_lowercase());
        }
        previous = character;
    }
    words.retain(|word| !word.is_empty());
    let name = words.join("_");
    if !name.starts_with(code::is_word_start) {
        format!("child_{name}")
    } else if code::is_reserved(&name) || INHERITED.contains(&name.as_str()) {
        name + "_"
    } else {
        name
    }
}

/// `name`, with `suffix` after it as often as it takes.
pub(crate) fn unique(name: &str, suffix: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name += suffix;
    }
    name
}
