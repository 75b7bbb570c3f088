//! Resolves the Rust that is about one token: `%pattern`, `%insert` and `%fallback`.

use std::sync::Arc;

use super::blocks::{self, Sight};
use super::names::Names;
use crate::containers::BitSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::resolved::Fallback;
use crate::grammar::{Block, Meaning, OwnLexer, Pattern, TextRule, TokenId, TokenOrigin};
use crate::syntax::{self, Mention, Text, code};

const AS_A_TUPLE: &str = "write `$$` for the whole value, or `$1`, `$2`… for the parts of a tuple";

pub(super) fn patterns(names: &mut Names<'_>) -> Vec<Pattern> {
    let file = names.file;
    let resolve = |(mention, code): &(Mention, Text)| {
        let token = names.token(mention, "%pattern")?;
        let pattern = Pattern { token, block: blocks::pattern(code) };
        if let Some((message, help)) = fault(names, &pattern, mention.text()) {
            names.findings.report(Diagnostic::error(code.span, message).help(help));
        }
        Some(pattern)
    };
    file.patterns.iter().filter_map(resolve).collect()
}

/// What is wrong with a pattern for the token `name`, and what to do.
fn fault(names: &Names<'_>, pattern: &Pattern, name: &str) -> Option<(String, String)> {
    let has_type = names.symbols.tokens[pattern.token].ty.is_some();
    let (fields, is_whole) = (pattern.block.values(), pattern.block.says(Meaning::Result));
    let missing = fields.iter().enumerate().position(|(place, &field)| place != field);
    Some(match (has_type, is_whole || !fields.is_empty()) {
        _ if !names.file.text_rules.is_empty() => (
            "a grammar with a lexer of its own can have no `%pattern`".to_owned(),
            "to match text, write `%regex`".to_owned(),
        ),
        _ if names.file.host.token_type.is_none() && names.file.logos.is_none() => (
            "a `%pattern` needs a token type to match".to_owned(),
            "add `%token-type { Token }`".to_owned(),
        ),
        _ if pattern.token == TokenId::ERROR => (
            "no token of the lexer can be `error`".to_owned(),
            "let the lexer give an `Err` instead".to_owned(),
        ),
        _ if is_whole && !fields.is_empty() => {
            ("this pattern has both `$$` and numbered fields".to_owned(), AS_A_TUPLE.to_owned())
        }
        _ if binds_twice(&pattern.block) => {
            ("this pattern binds `$$` twice".to_owned(), AS_A_TUPLE.to_owned())
        }
        _ if missing.is_some() => {
            (format!("this pattern has no `${}`", missing? + 1), AS_A_TUPLE.to_owned())
        }
        (true, false) => (
            format!("this pattern gives `{name}` no value"),
            "put `$$` where the value is".to_owned(),
        ),
        (false, true) if pattern.token == TokenId::END => (
            format!("`$$` has no value: `{name}` is the end of input"),
            "write `_` in its place".to_owned(),
        ),
        (false, true) => (
            format!("`$$` has no value: `{name}` has no type"),
            format!("declare `%token <Type> {name}`"),
        ),
        _ => return None,
    })
}

/// Whether `$$` stands twice before any `|` or guard.
fn binds_twice(pattern: &Block) -> bool {
    let end = code::significant(&pattern.code.text).find(|piece| matches!(piece.text, "|" | "if"));
    let before =
        pattern.references.iter().filter(|it| end.is_none_or(|end| it.range.end <= end.start));
    before.filter(|it| it.meaning == Meaning::Result).count() > 1
}

pub(super) fn inserts(names: &mut Names<'_>) -> Vec<(TokenId, Arc<Block>)> {
    let file = names.file;
    let resolve = |(mention, code): &(Mention, Text)| {
        Some((names.token(mention, "%insert")?, value(names, code, false)))
    };
    file.inserts.iter().filter_map(resolve).collect()
}

fn value(names: &mut Names<'_>, code: &Text, has_text: bool) -> Arc<Block> {
    Arc::new(blocks::action(
        code,
        Sight { has_text, ..Sight::default() },
        names.file,
        names.findings,
    ))
}

pub(super) fn fallbacks(names: &mut Names<'_>, lexer: Option<&OwnLexer>) -> Vec<Fallback> {
    let (file, mut roles) = (names.file, Roles::default());
    file.fallbacks
        .iter()
        .filter_map(|written| fallback(names, written, lexer, &mut roles))
        .collect()
}

/// The tokens that are fallen back to, and the keywords, so far.
#[derive(Default)]
struct Roles {
    targets: BitSet<TokenId>,
    keywords: BitSet<TokenId>,
}

fn fallback(
    names: &mut Names<'_>,
    written: &syntax::Fallback,
    lexer: Option<&OwnLexer>,
    roles: &mut Roles,
) -> Option<Fallback> {
    let token = names.token(&written.token, "%fallback")?;
    let name = written.token.text();
    let value = written.value.as_ref().map(|code| value(names, code, lexer.is_some()));
    let makes_value = |rule: &TextRule| rule.token() == Some(token) && rule.value.is_some();
    let is_plain_text = names.symbols.types.is_text(names.symbols.tokens[token].ty)
        && lexer.is_some_and(|lexer| !lexer.rules.iter().any(makes_value));
    let reads_text = value.as_ref().map_or(is_plain_text, |block| block.says(Meaning::Value(0)));
    if value.is_none() && !is_plain_text && names.symbols.tokens[token].ty.is_some() {
        let sees = if lexer.is_some() { "`$text`" } else { "`@$`" };
        let message = format!("`{name}` has a type, so its `%fallback` needs a value");
        let help = format!("write `%fallback {name} {{ value }} …`; the block can use {sees}");
        names.findings.report(Diagnostic::error(written.token.span, message).help(help));
    }
    roles.targets.insert(token);
    let mut keywords = Vec::new();
    for mention in &written.keywords {
        let Some(keyword) = names.token(mention, "%fallback") else { continue };
        let is_predefined =
            |id: TokenId| names.symbols.tokens[id].origin == TokenOrigin::Predefined;
        if !roles.keywords.insert(keyword)
            || roles.targets.contains(keyword)
            || roles.keywords.contains(token)
            || is_predefined(token)
            || is_predefined(keyword)
        {
            let message = format!("`{}` cannot fall back to `{name}`", mention.text());
            let note =
                "a keyword falls back once, to an ordinary token that does not fall back itself";
            names.findings.reject(Diagnostic::error(mention.span, message).note(note));
        }
        if reads_text && names.symbols.tokens[keyword].ty.is_some() {
            let message = format!("`{}` has a value, so its text is not kept", mention.text());
            let help = "let only literals fall back, or give a value that does not use `$text`";
            names.findings.reject(Diagnostic::error(mention.span, message).help(help));
        }
        keywords.push(keyword);
    }
    Some(Fallback { token, value, reads_text, keywords })
}
