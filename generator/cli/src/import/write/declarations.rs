//! The prologue, and the directives that are not about tokens.

use anoa::internals::grammar::Algorithm;
use anoa::internals::syntax::code::{self, Kind};

use super::page::Page;
use crate::import::model::{Grammar, Symbol, warning};
use crate::import::rust::{mentions, with_our_errors};
use crate::import::values::UNIT;

/// Types that `TryFrom` takes to `usize` and back.
const KNOWN_POSITIONS: [&str; 4] = ["u16", "u32", "u64", "TextSize"];

/// `body` is all that comes after it.
pub(super) fn prologue(page: &mut Page, grammar: &Grammar, body: &str) {
    let mut items = Page::default();
    for (notes, item) in &grammar.prologue {
        let words = || code::significant(&item.text).filter(|piece| piece.kind == Kind::Word);
        let root = words().nth(1).map(|word| word.text);
        let is_theirs = root == Some("lalrpop_util");
        let is_used = |name: &str| code::significant(body).any(|piece| piece.text == name);
        if is_theirs
            && !item.text.contains('*')
            && !words().skip(2).any(|it| it.text != "as" && is_used(it.text))
        {
            items.notes(notes, "");
            continue;
        }
        if is_theirs {
            items.warnings(
                &[warning(item.span, "the grammar still needs the crate `lalrpop_util`")],
                "",
            );
        }
        let is_named = |name: &str| {
            words().any(|it| it.text == name) || (item.text.contains('*') && is_used(name))
        };
        let is_hidden = root == Some("super") && own_names(grammar).any(is_named);
        let text = if is_hidden {
            item.text.replacen("super", "super::super", 1)
        } else {
            item.text.clone()
        };
        items.item(notes, "", &text);
    }
    if grammar.rules.values().any(|rule| rule.ty.as_deref() == Some(UNIT)) {
        items.paragraph();
        items.line("// A rule of the type `()` has no value, and one of this type has.");
        items.line(&format!("type {UNIT} = ();"));
    }
    if !items.text().is_empty() {
        page.line("%{");
        page.append(items);
        page.line("%}");
    }
}

/// What the parser's module defines. To a grammar's `super`, these hide the names round that module.
fn own_names(grammar: &Grammar) -> impl Iterator<Item = &str> {
    let starts: Vec<_> = starts(grammar).collect();
    let modules = if starts.len() > 1 { starts } else { Vec::new() };
    let of_lexer = ["Token", "lex", "parse_text", "recover_text"]
        .into_iter()
        .filter(|_| grammar.token_type.is_none());
    ["Parser", "parse", "recover"].into_iter().chain(of_lexer).chain(modules)
}

fn starts(grammar: &Grammar) -> impl Iterator<Item = &str> {
    grammar
        .rules
        .values()
        .filter(|rule| rule.is_public && rule.parameters.is_empty())
        .map(|rule| &*rule.name)
}

pub(super) fn settings(page: &mut Page, grammar: &Grammar, algorithm: Algorithm, can_fail: bool) {
    let starts: Vec<_> = starts(grammar).collect();
    page.item(&grammar.notes, "", &format!("%start {}", starts.join(" ")));
    if algorithm != Algorithm::Lalr {
        page.line(&format!("%define lr.type {}", algorithm.keyword()));
    }
    let mut alternatives = grammar.rules.values().flat_map(|rule| &rule.alternatives);
    if let Some(first) =
        alternatives.clone().find(|one| one.symbols().any(|it| *it == Symbol::Error))
    {
        let message = "`!` is now `error`: call `recover`, which may pass over other text than LALRPOP did, and gives the action a `SyntaxError`";
        page.warnings(&[warning(first.span, message)], "");
        page.line("%define parse.recovery nearest");
    }
    // A lifetime needs no declaration.
    let types: Vec<_> =
        grammar.generics.iter().filter(|it| !it.starts_with('\'')).cloned().collect();
    let mut generics = types.join(", ");
    if !grammar.predicates.is_empty() {
        generics += &format!(" where {}", grammar.predicates.join(", "));
    }
    if !generics.is_empty() {
        page.line(&format!("%generics {{ {} }}", generics.trim()));
    }
    for parameter in &grammar.parameters {
        page.line(&format!("%parse-param {{ {} }}", with_our_errors(parameter)));
    }
    let reader = alternatives.find(|one| {
        let is_label = one.items.iter().any(|item| item.binding.name() == Some("input"));
        !is_label && one.action.as_ref().is_some_and(|it| mentions(&it.code, "input"))
    });
    if let (None, Some(reader)) = (&grammar.token_type, reader) {
        let message = "an action reads `input`, so pass the text again, as the last argument";
        page.warnings(&[warning(reader.span, message)], "");
        page.line("%parse-param { input: &'input str }");
    }
    if can_fail {
        page.line(&format!(
            "%error-type {{ {} }}",
            grammar.error.as_deref().unwrap_or("&'static str")
        ));
    }
    if let Some(ty) =
        grammar.location.as_ref().filter(|it| it.text != "usize" && grammar.token_type.is_some())
    {
        if !KNOWN_POSITIONS.contains(&ty.text.rsplit("::").next().unwrap_or_default()) {
            let message = format!(
                "`{}` must convert to `usize` and back: implement `TryFrom`, or add two functions here",
                ty.text
            );
            page.warnings(&[warning(ty.span, message)], "");
        }
        page.line(&format!("%position-type {{ {} }}", ty.text));
    }
}
