//! Resolves the grammar's own lexer: `%regex`, `%skip` and `%ignore-case`.

use super::blocks;
use super::names::Names;
use crate::containers::BitSet;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::model::types::TEXT;
use crate::grammar::{Host, OwnLexer, Symbol, TextRule, TokenId, TokenOrigin, Yield};
use crate::syntax::{self, Text};

/// Gives each token that has a pattern and no type the type of its text.
pub(super) fn resolve(names: &mut Names<'_>, host: &Host) -> Option<OwnLexer> {
    let file = names.file;
    let Some(first) = file.text_rules.first() else {
        if let Some(span) = file.ignore_case {
            let error = Diagnostic::error(span, "`%ignore-case` needs a lexer in the grammar");
            names.findings.report(error.help("add a `%skip` or a `%regex`"));
        }
        return None;
    };
    let others = [("%logos", &file.logos), ("%token-type", &host.token_type)];
    if let Some((other, text)) = others.iter().find_map(|(name, it)| Some((name, it.as_ref()?))) {
        let error =
            Diagnostic::error(text.span, format!("a grammar with patterns can have no `{other}`"))
                .label(first.patterns[0].span, "this gives it a lexer of its own")
                .help("keep all the tokens in the grammar, or all in your enum");
        names.findings.reject_and_mute(error);
        return None;
    }
    if let Some(positions) = &host.positions {
        let message = "a grammar with patterns can have no `%position-type`";
        let error = Diagnostic::error(positions.ty.span, message).label(
            first.patterns[0].span,
            "this gives it a lexer of its own, which counts in `usize`",
        );
        names.findings.report(error.help("convert `@1` in the actions"));
    }
    let entries = file.declarations.iter().flat_map(|declaration| &declaration.entries);
    let typed = entries.filter(|entry| entry.ty.is_some());
    let typed = typed.filter_map(|entry| names.get(entry.symbol.text())?.token()).collect();
    let rules = file.text_rules.iter().filter_map(|written| rule(names, written, &typed));
    Some(OwnLexer { rules: rules.collect(), ignores_case: file.ignore_case.is_some() })
}

/// `typed` are the tokens whose type is written, if only as `<()>`.
fn rule(
    names: &mut Names<'_>,
    written: &syntax::TextRule,
    typed: &BitSet<TokenId>,
) -> Option<TextRule> {
    let syntax::TextRule { name, is_skipped, patterns, value } = written;
    let patterns = patterns.clone();
    let Some(Text { text, span }) = name.as_ref().filter(|_| !is_skipped) else {
        if let Some(name) = name.as_ref().filter(|name| names.get(&name.text).is_some()) {
            let message = format!("`{}` is a symbol, so it cannot name skipped text", name.text);
            names
                .findings
                .report(Diagnostic::error(name.span, message).help("choose another name"));
        }
        return Some(TextRule { yields: Yield::Skipped(name.clone()), patterns, value: None });
    };
    let id = names.get(text).and_then(Symbol::token)?;
    if names.symbols.tokens[id].origin == TokenOrigin::Predefined {
        names.findings.report(Diagnostic::error(*span, format!("no text can be `{text}`")));
        return None;
    }
    if !typed.contains(id) {
        names.symbols.tokens[id].ty = names.symbols.types.intern(TEXT, *span);
    }
    let ty = names.symbols.types.text(names.symbols.tokens[id].ty);
    if ty.split_whitespace().collect::<String>().contains("&str") {
        let error = Diagnostic::error(*span, format!("the type of `{text}` needs a lifetime"));
        names.findings.report(error.help("for a piece of the text, write `&'src str`"));
    } else if value.is_none() {
        demand_block(names, id, text, *span);
    }
    let value = value.as_ref().map(|code| blocks::of_text(code, names.findings));
    Some(TextRule { yields: Yield::Token(id), patterns, value })
}

fn demand_block(names: &mut Names<'_>, id: TokenId, name: &str, span: Span) {
    let (ty, types) = (names.symbols.tokens[id].ty, &names.symbols.types);
    if ty.is_some() && !types.is_text(ty) {
        let message = format!("`{name}` has the type `{}`, so it needs a block", types.text(ty));
        let help = "after the pattern, make the value of its text: `{ $text.parse()? }`";
        names.findings.report(Diagnostic::error(span, message).help(help));
    }
}
