//! A grammar in Anoa's forms goes in; the text of its `.y` file comes out, with the warnings in it.

mod alternatives;
mod declarations;
mod page;
mod positions;
mod tokens;

use anoa::internals::diagnostic::Diagnostic;
use anoa::internals::grammar::Algorithm;

use self::alternatives::Writer;
use self::page::Page;
use super::model::{Grammar, Rule, warning};
use super::values::Values;

pub(super) fn file(
    grammar: &Grammar,
    values: &Values<'_>,
    algorithm: Algorithm,
) -> (String, Vec<Diagnostic>) {
    let actions =
        grammar.rules.values().flat_map(|rule| &rule.alternatives).flat_map(|it| &it.action);
    let can_fail = actions.into_iter().any(|action| action.is_fallible);
    let mut body = Page::default();
    declarations::settings(&mut body, grammar, algorithm, can_fail);
    tokens::write(&mut body, grammar, values);
    body.paragraph();
    body.line("%%");
    for rule in grammar.rules.values() {
        body.paragraph();
        write_rule(&mut body, &Writer { values, rule, can_fail });
    }
    body.paragraph();
    body.notes(&grammar.ending, "");

    let mut page = Page::default();
    page.notes(&grammar.heading, "");
    declarations::prologue(&mut page, grammar, body.text());
    page.paragraph();
    page.append(body);
    page.finish()
}

fn write_rule(page: &mut Page, writer: &Writer<'_>) {
    let Rule { name, parameters, is_inline, alternatives, .. } = writer.rule;
    let mut head = match &parameters[..] {
        [] => name.clone(),
        all => format!("%rule {name}({})", all.join(", ")),
    };
    if *is_inline {
        head = format!("%inline {head}");
    }
    head.extend(writer.declared_type().map(|ty| format!(" -> {ty}")));
    page.item(&writer.rule.notes, "", &head);
    for (index, alternative) in alternatives.iter().enumerate() {
        let (text, warnings) = writer.alternative(alternative);
        page.warnings(&warnings, "    ");
        page.item(
            &alternative.notes,
            "    ",
            &format!("{} {text}", if index == 0 { ':' } else { '|' }),
        );
    }
    if alternatives.is_empty() {
        let message = "no alternative is left here, so this rule derives nothing";
        page.warnings(&[warning(writer.rule.span, message)], "    ");
        page.line(&format!("    : {}", writer.symbol(&writer.rule.mention(name))));
    }
    page.item(&writer.rule.ending, "    ", ";");
}
