//! The directives that declare the tokens.

use anoa::internals::syntax::code;
use indexmap::IndexSet;

use super::page::Page;
use crate::import::model::{Conversion, Grammar, Match, Rule, Symbol};
use crate::import::rust::raw_string;
use crate::import::tokens::Token;
use crate::import::values::Values;

pub(super) fn write(page: &mut Page, grammar: &Grammar, values: &Values<'_>) {
    page.paragraph();
    page.notes(&grammar.token_notes, "");
    match &grammar.token_type {
        Some(ty) => {
            page.line(&format!("%token-type {{ {ty} }}"));
            external(page, &grammar.conversions, values);
        }
        None => own(page, grammar, values),
    }
}

/// `<Type> NAME "alias"`.
fn head(token: &Token, ty: Option<&str>) -> String {
    let ty = ty.map(|ty| format!("<{ty}>"));
    let parts = [ty.as_ref(), Some(&token.spelling), token.alias.as_ref()];
    parts.into_iter().flatten().cloned().collect::<Vec<_>>().join(" ")
}

fn external(page: &mut Page, conversions: &[Conversion], values: &Values<'_>) {
    let has_value = |terminal: &Symbol| values.has_value(terminal, &Rule::default());
    for (terminal, token) in &values.tokens.all {
        if has_value(terminal) || token.spelling.starts_with(code::is_word_start) {
            page.line(&format!("%token {}", head(token, has_value(terminal).then_some(&token.ty))));
        }
    }
    page.paragraph();
    for Conversion { notes, terminal, pattern, .. } in conversions {
        let token = &values.tokens.all[terminal];
        let whole = if has_value(terminal) && !token.has_fields { "$$ @ " } else { "" };
        page.item(notes, "", &format!("%pattern {} {{ {whole}{pattern} }}", token.spelling));
    }
}

fn own(page: &mut Page, grammar: &Grammar, values: &Values<'_>) {
    let symbols = grammar.rules.values().flat_map(Rule::symbols);
    let used: IndexSet<_> = symbols.collect();
    let listed: IndexSet<_> = grammar.matches.iter().map(|one| one.span).collect();
    let patterns = &values.tokens.patterns;
    if patterns.iter().flat_map(|one| &one.terminal).any(|terminal| !used.contains(terminal)) {
        page.line("// Some tokens are only reserved.");
        page.line("%allow unused-token");
    }
    for Match { notes, span, pattern, terminal, .. } in patterns {
        let token = terminal.as_ref().map(|terminal| (terminal, &values.tokens.all[terminal]));
        let line = match (pattern, token) {
            (Symbol::Regex(regex), None) => format!("%skip {}", raw_string(regex)),
            (Symbol::Regex(regex), Some((terminal, token))) => {
                let ty =
                    if values.has_value(terminal, &Rule::default()) { &token.ty } else { "()" };
                format!("%regex {} {}", head(token, Some(ty)), raw_string(regex))
            }
            // A literal that only rules have declares itself.
            (_, Some((_, token))) if listed.contains(span) => {
                let follows = notes.before.is_empty() && notes.after.is_none();
                if follows && page.extend_line("%token \"", &token.spelling) {
                    continue;
                }
                format!("%token {}", token.spelling)
            }
            _ => continue,
        };
        page.item(notes, "", &line);
    }
}
