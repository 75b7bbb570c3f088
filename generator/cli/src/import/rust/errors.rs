//! Code that fails in LALRPOP's way goes in; code that fails in Anoa's comes out.
//!
//! There, a `=>?` action gives a `Result` of a `ParseError`. Here, an action gives its value, and
//! leaves by `?` or `return` with the author's own error.

use anoa::internals::syntax::code;

use super::lexemes::{Lexemes, apply, indented};

pub(in crate::import) const SYNTAX_ERROR: &str = "anoa_runtime::SyntaxError";

/// The body of a `=>?`.
pub(in crate::import) fn fallible(code: &str) -> String {
    let code = without_wrappers(code);
    let lexemes = Lexemes::of(&code);
    let (Some(last), tail) = (lexemes.all.len().checked_sub(1), tail(&lexemes)) else {
        return code;
    };
    let (opener, here) = (lexemes.partners[last], |at: usize| at..at);
    let has_attributes =
        (0..last).any(|at| lexemes.text(at) == "#" && lexemes.parents[at].is_none());
    // The type of the error must be plain for `?` to convert it.
    let is_inferred = lexemes.all[opener..].iter().any(|it| matches!(it.text, "into" | "from"));
    if tail > last || has_attributes {
        format!("return {{\n{}\n}}", indented(&code, "    "))
    } else if lexemes.text(tail) == "return" {
        code
    } else if lexemes.text(tail) == "Ok" && opener == tail + 1 && opener < last {
        let end = if lexemes.before(last, 1) == "," { last - 1 } else { last };
        let value = code[lexemes.all[opener].end()..lexemes.all[end].start].trim_end();
        apply(&code, vec![(lexemes.range(tail, last), value.trim_start().to_owned())])
    } else if matches!(lexemes.before(opener, 1), "map_err" | "ok_or" | "ok_or_else")
        && !is_inferred
    {
        apply(&code, vec![(here(lexemes.all[last].end()), "?".to_owned())])
    } else {
        apply(&code, vec![(here(lexemes.all[tail].start), "return ".to_owned())])
    }
}

/// The first lexeme of the last statement.
fn tail(lexemes: &Lexemes<'_>) -> usize {
    let ends_statement = |&at: &usize| {
        let next = lexemes.text(at + 1);
        let begins =
            next.starts_with(code::is_word_start) && !matches!(next, "else" | "as" | "in" | "if");
        let is_if = next == "if" && lexemes.text(at) == "}";
        lexemes.parents[at].is_none()
            && (lexemes.text(at) == ";" || is_if || (lexemes.text(at) == "}" && begins))
    };
    (0..lexemes.all.len()).rfind(ends_statement).map_or(0, |at| at + 1)
}

/// With `x` for `ParseError::User { error: x }`, and no other use of that wrapper.
fn without_wrappers(code: &str) -> String {
    let lexemes = Lexemes::of(code);
    let mut edits = Vec::new();
    for at in (0..lexemes.all.len()).filter(|&at| lexemes.are_at(at, "ParseError : :")) {
        let start = path_start(&lexemes, at);
        if lexemes.are_at(at + 3, "User { error") {
            let closer = lexemes.partners[at + 4];
            let first = at + if lexemes.text(at + 6) == ":" { 7 } else { 5 };
            let last = closer - if lexemes.before(closer, 1) == "," { 2 } else { 1 };
            if first <= last {
                edits.push((lexemes.all[start].start..lexemes.all[first].start, String::new()));
                edits.push((lexemes.all[last].end()..lexemes.all[closer].end(), String::new()));
            }
        } else if lexemes.text(at + 3) == "from" && lexemes.before(at, 3) == "lalrpop_util" {
            edits.push((lexemes.range(start, at), "From".to_owned()));
        }
    }
    apply(code, edits).replace(".map_err(|error| error)", ".map_err(From::from)")
}

/// Where the path begins that this name is a part of.
fn path_start(lexemes: &Lexemes<'_>, mut at: usize) -> usize {
    while at > 1 && lexemes.are_at(at - 2, ": :") {
        let word = lexemes.before(at, 3);
        at -= if word.starts_with(code::is_word_start) && !code::is_keyword(word) {
            3
        } else {
            return at - 2;
        };
    }
    at
}

/// The body of a `=>` in a grammar with an `%error-type`, where its `return` and `?` would mean more.
pub(in crate::import) fn infallible(code: &str) -> String {
    let lexemes = Lexemes::of(code);
    if !lexemes.has("return") && !lexemes.has("?") {
        return code.to_owned();
    }
    if ["?", "|", "fn", "async"].iter().any(|text| lexemes.has(text)) {
        return format!("(|| {{\n{}\n}})()", indented(code, "    "));
    }
    let mut edits = Vec::new();
    for at in (0..lexemes.all.len()).filter(|&at| lexemes.text(at) == "return") {
        let last = lexemes.end_from(at, &[";", ","]) - 1;
        let (start, end) = (lexemes.all[at].end(), lexemes.all[last].end());
        let (value, opener) =
            if last == at { (start, " Ok(()") } else { (lexemes.all[at + 1].start, " Ok(") };
        edits.extend([(start..value, opener.to_owned()), (end..end, ")".to_owned())]);
    }
    apply(code, edits)
}

/// A type with our value of `error` in the place of `ErrorRecovery<…>`.
pub(in crate::import) fn with_our_errors(ty: &str) -> String {
    let lexemes = Lexemes::of(ty);
    let edit = |at: usize| {
        let mut depth = 0;
        let closer = (at + 1..lexemes.all.len()).find(|&next| {
            depth += i32::from(lexemes.text(next) == "<") - i32::from(lexemes.text(next) == ">");
            depth == 0
        })?;
        Some((lexemes.range(path_start(&lexemes, at), closer), SYNTAX_ERROR.to_owned()))
    };
    let names = (0..lexemes.all.len()).filter(|&at| lexemes.are_at(at, "ErrorRecovery <"));
    apply(ty, names.filter_map(edit).collect())
}

/// A word of this code that only LALRPOP's errors have, if there is one.
pub(in crate::import) fn needs_lalrpop(code: &str) -> Option<&str> {
    const WORDS: [&str; 3] = ["lalrpop_util", "ErrorRecovery", "dropped_tokens"];
    const VARIANTS: [&str; 5] =
        ["User", "UnrecognizedToken", "UnrecognizedEof", "InvalidToken", "ExtraToken"];
    let lexemes = Lexemes::of(code);
    let is_theirs = |&at: &usize| {
        WORDS.contains(&lexemes.text(at))
            || (lexemes.are_at(at, "ParseError : :") && VARIANTS.contains(&lexemes.text(at + 3)))
    };
    (0..lexemes.all.len()).find(is_theirs).map(|at| lexemes.text(at))
}

#[cfg(test)]
mod tests {
    use super::{fallible, infallible, with_our_errors};

    #[test]
    fn errors_leave_as_ours_do() {
        let cases = [
            ("Ok(f(x))", "f(x)"),
            (
                "if a { return Err(ParseError::User { error: E }); } Ok(1)",
                "if a { return Err(E); } 1",
            ),
            ("x.map_err(|_| ::lalrpop_util::ParseError::User { error: E, })", "x.map_err(|_| E)?"),
            ("x.map_err(|e| e.into())", "return x.map_err(|e| e.into())"),
            (
                "f(); if a { Ok(1) } else { Err(ParseError::User { error }) }",
                "f(); return if a { Ok(1) } else { Err(error) }",
            ),
            ("Ok(1).and(x)", "return Ok(1).and(x)"),
        ];
        for (code, expected) in cases {
            assert_eq!(fallible(code), expected);
        }
        assert_eq!(
            infallible("if a { return; } if b { return f(1, 2) } 3"),
            "if a { return Ok(()); } if b { return Ok(f(1, 2)) } 3"
        );
        assert_eq!(infallible("Some(x?)"), "(|| {\n    Some(x?)\n})()");
        assert_eq!(
            with_our_errors("Vec<m::ErrorRecovery<usize, T<'a>, E>>"),
            "Vec<anoa_runtime::SyntaxError>"
        );
    }
}
