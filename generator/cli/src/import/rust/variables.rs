//! An action that names its values as variables goes in; one that says `$name` comes out.
//!
//! A name is replaced only where all its uses plainly mean the symbol. Otherwise the action begins
//! with `let name = $name;`, and stays as it was.

use std::ops::Range;

use anoa::internals::syntax::code::{self, Kind};

use super::lexemes::{Edit, Lexemes, apply};

/// Past this, each `let` has a line of its own.
const LONGEST_LINE: usize = 80;

pub(in crate::import) struct Variable {
    /// A name, or a tuple of them.
    pub(in crate::import) pattern: String,
    pub(in crate::import) is_mutable: bool,
    /// Such as `$name`, `$2`, `@$.start` or `"+"`.
    pub(in crate::import) value: String,
}

pub(in crate::import) fn bind(code: &str, variables: &[Variable]) -> String {
    let lexemes = Lexemes::of(code);
    let patterns = patterns(&lexemes);
    let (mut edits, mut lets) = (Vec::new(), Vec::new());
    for variable in variables {
        match replacements(&lexemes, &patterns, variable) {
            Some(some) => edits.extend(some),
            None => {
                let mode = if variable.is_mutable { "mut " } else { "" };
                lets.push(format!("let {mode}{} = {};", variable.pattern, variable.value));
            }
        }
    }
    lets.push(with_whole_spans(&apply(code, edits)));
    let is_long = code.contains('\n') || lets.iter().map(String::len).sum::<usize>() > LONGEST_LINE;
    lets.join(if is_long { "\n" } else { " " })
}

/// With `@$` for each `@$.start..@$.end` that is a whole expression.
fn with_whole_spans(code: &str) -> String {
    let lexemes = Lexemes::of(code);
    let is_whole = |&at: &usize| {
        lexemes.are_at(at, "@ $ . start . . @ $ . end")
            && matches!(lexemes.before(at, 1), "" | "(" | "," | ":")
            && matches!(lexemes.text(at + 10), "" | ")" | "," | "}")
    };
    let spans = (0..lexemes.all.len()).filter(is_whole);
    apply(code, spans.map(|at| (lexemes.range(at, at + 9), "@$".to_owned())).collect())
}

/// Whether the code may use this variable.
pub(in crate::import) fn mentions(code: &str, name: &str) -> bool {
    let lexemes = Lexemes::of(code);
    name != "_" && (uses(&lexemes, name).next().is_some() || is_in_a_format(&lexemes, name))
}

/// The code with a `bool` for this `Option`, if all that it asks is whether there is one.
pub(in crate::import) fn as_flag(code: &str, name: &str) -> Option<String> {
    let lexemes = Lexemes::of(code);
    let edit = |at: usize| {
        let is_some = lexemes.are_at(at + 1, ". is_some ( )");
        let is_none = lexemes.are_at(at + 1, ". is_none ( )") && lexemes.text(at + 5) != ".";
        let text = format!("{}{name}", if is_none { "!" } else { "" });
        (is_some || is_none).then(|| (lexemes.range(at, at + 4), text))
    };
    let edits = uses(&lexemes, name).map(edit).collect::<Option<_>>()?;
    (!is_in_a_format(&lexemes, name)).then(|| apply(code, edits))
}

/// Where the name stands, but for fields, methods, paths and macros.
fn uses<'l>(lexemes: &'l Lexemes<'_>, name: &'l str) -> impl Iterator<Item = usize> + 'l {
    (0..lexemes.all.len()).filter(move |&at| {
        let before = [lexemes.before(at, 2), lexemes.before(at, 1)];
        let is_member = before[1] == "." && before[0] != ".";
        let is_macro = lexemes.text(at + 1) == "!" && lexemes.text(at + 2) != "=";
        let is_field = is_in_fields(lexemes, at) && lexemes.text(at + 1) == ":";
        let is_in_path = before == [":", ":"] || lexemes.are_at(at + 1, ": :");
        lexemes.text(at) == name
            && !(is_member || is_macro || is_in_path)
            && (!is_field || is_in_closure_head(lexemes, at))
    })
}

fn is_in_fields(lexemes: &Lexemes<'_>, at: usize) -> bool {
    matches!(lexemes.before(at, 1), "{" | ",")
        && lexemes.parents[at].is_some_and(|opener| lexemes.text(opener) == "{")
}

fn is_in_closure_head(lexemes: &Lexemes<'_>, at: usize) -> bool {
    let bar =
        (0..at).rfind(|&it| lexemes.text(it) == "|" && lexemes.parents[it] == lexemes.parents[at]);
    bar.is_some_and(|bar| opens_closure(lexemes, bar) && lexemes.text(bar + 1) != "|")
}

fn opens_closure(lexemes: &Lexemes<'_>, at: usize) -> bool {
    let before = lexemes.before(at, 1);
    matches!(before, "" | "(" | "[" | "{" | "," | ";" | ":" | "=" | "&" | "move" | "return" | "mut")
        || (before == ">" && lexemes.before(at, 2) == "=")
}

fn is_in_a_format(lexemes: &Lexemes<'_>, name: &str) -> bool {
    let forms = [format!("{{{name}}}"), format!("{{{name}:"), format!("{name}$")];
    let mut strings = lexemes.all.iter().filter(|piece| piece.kind == Kind::Literal);
    strings.any(|string| forms.iter().any(|form| string.text.contains(form)))
}

/// The lexemes of each pattern, in which a name is a new variable.
fn patterns(lexemes: &Lexemes<'_>) -> Vec<Range<usize>> {
    let up_to = |at: usize, ends: &[&str]| at + 1..lexemes.end_from(at + 1, ends);
    let pattern = |at: usize| match lexemes.text(at) {
        "let" => Some(up_to(at, &["=", ";"])),
        "for" => Some(up_to(at, &["in"])),
        "fn" => Some(up_to(at, &["{"])),
        "|" if opens_closure(lexemes, at) => Some(up_to(at, &["|"])),
        "=" if lexemes.text(at + 1) == ">" => {
            let start = arm_start(lexemes, at);
            Some(start..lexemes.end_from(start, &["if"]).min(at))
        }
        _ => None,
    };
    (0..lexemes.all.len()).filter_map(pattern).collect()
}

/// Where the pattern before this `=>` begins, or somewhere before that.
fn arm_start(lexemes: &Lexemes<'_>, mut at: usize) -> usize {
    while let Some(before) = at.checked_sub(1) {
        let opener = lexemes.partners[before];
        let is_body = opener < before && opener > 1 && lexemes.are_at(opener - 2, "= > {");
        if opener > before || is_body || lexemes.text(before) == "," {
            break;
        }
        at = opener;
    }
    at
}

/// Nothing if the variable needs a `let`.
fn replacements(
    lexemes: &Lexemes<'_>,
    patterns: &[Range<usize>],
    variable: &Variable,
) -> Option<Vec<Edit>> {
    let Variable { pattern: name, value, is_mutable } = variable;
    let is_place = value.starts_with('$');
    if name.starts_with('(')
        || value.starts_with("if ")
        || is_in_a_format(lexemes, name)
        || lexemes.has("stringify")
        || (*is_mutable && !is_place)
    {
        return None;
    }
    let (mut edits, mut end) = (Vec::new(), lexemes.all.len());
    for at in uses(lexemes, name) {
        let (before, after) = (lexemes.before(at, 1), lexemes.text(at + 1));
        let is_let = before == "let" || (before, lexemes.before(at, 2)) == ("mut", "let");
        if at >= end {
            break;
        } else if is_let && lexemes.parents[at].is_none() && is_statement(lexemes, at) {
            // From the end of this statement on, the name is the author's own.
            end = lexemes.end_from(at, &[";"]);
            continue;
        }
        let is_alone = is_in_fields(lexemes, at) && matches!(after, "," | "}");
        let is_assigned = after == "=" && lexemes.text(at + 2) != "=";
        let is_after_word = before.starts_with(code::is_word_start)
            && !matches!(before, "if" | "in" | "match" | "return");
        if patterns.iter().any(|pattern| pattern.contains(&at))
            || matches!(after, "@" | ":")
            || (is_assigned && matches!(before, "(" | ","))
            || (is_alone && value.strip_prefix('$') != Some(name.trim_start_matches("r#")))
            || (is_after_word && !is_place)
        {
            return None;
        }
        edits.push((lexemes.range(at, at), value.clone()));
    }
    Some(edits)
}

/// Whether the `let` of this name is a statement that is always compiled.
fn is_statement(lexemes: &Lexemes<'_>, name: usize) -> bool {
    let distance = if lexemes.before(name, 1) == "mut" { 3 } else { 2 };
    matches!(lexemes.before(name, distance), "" | ";" | "}")
}

#[cfg(test)]
mod tests {
    use super::{Variable, as_flag, bind};

    #[test]
    fn a_name_is_replaced_only_where_it_means_the_symbol() {
        let cases = [
            (
                "f(e, x.e, e::E, m::e, e!(), e != 1, 0..e)",
                "f($e, x.e, e::E, m::e, e!(), $e != 1, 0..$e)",
            ),
            ("P { e, l: l }", "P { $e, l: @$.start }"),
            ("P { e: 1, l }", "let l = @$.start; P { e: 1, l }"),
            ("let mut e = e + 1; e", "let mut e = $e + 1; e"),
            ("if let e = e { e }", "let e = $e; if let e = e { e }"),
            ("{ let e = 1; } e", "let e = $e; { let e = 1; } e"),
            (
                "match e { Some(e) => e, _ => l }",
                "let e = $e; match e { Some(e) => e, _ => @$.start }",
            ),
            ("match x { A => { e } B if e => 1 }", "match x { A => { $e } B if $e => 1 }"),
            ("x.map(|e| e) || l", "let e = $e; x.map(|e| e) || @$.start"),
            ("P { f: |a, e: u8| e }", "let e = $e; P { f: |a, e: u8| e }"),
            ("for e in x { f(e) }", "let e = $e; for e in x { f(e) }"),
            (r#"format!("{e:?} l")"#, r#"let e = $e; format!("{e:?} l")"#),
            (r#"format!("{}", e = e)"#, r#"let e = $e; format!("{}", e = e)"#),
        ];
        let variables = [("e", "$e"), ("l", "@$.start")].map(|(name, value)| Variable {
            pattern: name.to_owned(),
            is_mutable: false,
            value: value.to_owned(),
        });
        for (code, expected) in cases {
            assert_eq!(bind(code, &variables), expected);
        }
    }

    #[test]
    fn an_option_is_a_flag_if_its_content_is_never_read() {
        assert_eq!(as_flag("f(m.is_some(), m.is_none())", "m").unwrap(), "f(m, !m)");
        assert_eq!(as_flag("m.is_some() && m.unwrap()", "m"), None);
        assert_eq!(as_flag("m.is_none().then(f)", "m"), None);
    }
}
