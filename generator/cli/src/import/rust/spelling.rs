//! Names, strings and tuples, as a grammar writes them.

use anoa::internals::grammar::variant_for_literal;
use anoa::internals::syntax::code;

/// `NoWithitems` for `no-withitems`, and `LtEq` for `<=`.
pub(in crate::import) fn camel_case(text: &str) -> String {
    let has_words = text.contains(char::is_alphabetic);
    let words = text.replace(|one: char| has_words && !one.is_alphanumeric(), " ");
    let name = variant_for_literal(words.trim_matches(|one| has_words && one == ' '));
    if name.is_empty() { "Empty".to_owned() } else { name }
}

/// `STRING_LITERAL` for `string literal` or `StringLiteral`.
pub(in crate::import) fn upper_case(text: &str) -> String {
    let mut name = String::new();
    let mut is_after_lower = false;
    for character in camel_case(text).chars() {
        name.extend((is_after_lower && character.is_uppercase()).then_some('_'));
        name.extend(character.to_uppercase());
        is_after_lower = character.is_lowercase();
    }
    name
}

/// The same in Rust and in a grammar.
pub(in crate::import) fn string(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if character.is_control() => character.escape_unicode().to_string(),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

pub(in crate::import) fn raw_string(text: &str) -> String {
    let runs =
        text.split('"').skip(1).map(|after| after.len() - after.trim_start_matches('#').len());
    let hashes = "#".repeat(runs.max().map_or(0, |longest| longest + 1));
    format!("r{hashes}\"{text}\"{hashes}")
}

/// Of values or of types. That of one part is the part.
pub(in crate::import) fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

/// A token's pattern with `$$`, or `$1`, `$2`…, for each `<Type>` in it; and those types.
pub(in crate::import) fn with_holes(pattern: &str) -> (String, Vec<String>) {
    let (mut holes, mut depth) = (Vec::new(), 0_usize);
    for piece in code::significant(pattern) {
        match piece.text {
            "<" => {
                holes.extend((depth == 0).then_some(piece.start..piece.end() + 1));
                depth += 1;
            }
            ">" if !pattern[..piece.start].ends_with('-') => {
                depth = depth.saturating_sub(1);
                holes.last_mut().into_iter().for_each(|hole| hole.end = piece.end());
            }
            _ => {}
        }
    }
    let inside = |hole: &std::ops::Range<usize>| pattern[hole.start + 1..hole.end - 1].to_owned();
    let types: Vec<String> = holes.iter().map(inside).collect();
    let mut text = pattern.to_owned();
    for (index, hole) in holes.into_iter().enumerate().rev() {
        let name = match &types[..] {
            [only] => (if only == "()" { "_" } else { "$$" }).to_owned(),
            _ => format!("${}", index + 1),
        };
        text.replace_range(hole, &name);
    }
    (text, types)
}
