//! What takes a parser from text to tokens: the logos enum of a grammar's own patterns, and the
//! signature of `lex` for that or for the enum that `%logos` read.

use indexmap::IndexMap;

use super::author::lines::lines;
use super::author::variables::Variables;
use super::function::FunctionView;
use super::spelling::generics::{Generic, Generics};
use super::spelling::names::{Namer, camel_case, comment, place, snake_case};
use super::spelling::types::Types;
use crate::grammar::{Block, Meaning, OwnLexer, Token};
use crate::lexicon::{self, Leaf, Origin};
use crate::syntax::code::{self, Kind};
use crate::tree::{self, Kinds};

pub(super) struct LexerView {
    /// The lifetime of the text, and the type that the text has under it.
    pub(super) lifetime: String,
    pub(super) source: String,
    /// Those of `lex`.
    pub(super) generics: Generics,
    /// The lexer's error, as `lex` gives it and as a parser does.
    pub(super) own_error: String,
    pub(super) error: String,
    /// The path to logos, for an enum that `%logos` read.
    pub(super) logos: Option<String>,
    /// What must hold of that enum's extras, if it has any.
    pub(super) extras: Option<String>,
    pub(super) skips: Vec<String>,
    pub(super) kinds: Vec<KindView>,
    /// In place of the skips, for a tree: the attributes of each kind of trivia.
    pub(super) trivia: IndexMap<tree::Kind, Vec<String>>,
    pub(super) blocks: Vec<FunctionView>,
}

/// A variant of the logos enum.
pub(super) struct KindView {
    pub(super) name: String,
    pub(super) attributes: Vec<String>,
    /// The token that it makes of `__text`.
    pub(super) token: String,
    pub(super) column: u32,
}

pub(super) fn view(types: &Types<'_>, of_tree: Option<&Kinds>) -> Option<LexerView> {
    let host = &types.grammar.written.host;
    match &host.own_lexer {
        Some(lexer) => Some(own(types, lexer, &lexicon::leaves(types.grammar)?, of_tree)),
        None => of_logos(types, host.lexer.as_ref()?.takes_text_by.as_ref()?),
    }
}

/// The text has the lifetime that the token has, if it has any.
fn with_lifetime(of_token: &Generics) -> (String, Generics) {
    let lifetimes =
        || of_token.all.iter().filter(|one| one.is_lifetime()).map(|one| one.name.clone());
    let lifetime = lifetimes().find(|name| name == "'src").or(lifetimes().next());
    let mut generics = of_token.clone();
    if lifetime.is_none() {
        generics.all.insert(0, Generic::bare("'src".to_owned()));
    }
    (lifetime.unwrap_or("'src".to_owned()), generics)
}

fn of_logos(types: &Types<'_>, logos: &str) -> Option<LexerView> {
    let (token, of_token) = (&types.token, types.generics.named_in(&types.token));
    let lifetimes = code::significant(token).filter(|piece| piece.kind == Kind::Lifetime).count();
    if lifetimes > 1 || !of_token.all.iter().all(Generic::is_lifetime) {
        return None;
    }
    let (lifetime, mut generics) = with_lifetime(&of_token);
    let as_logos = format!("<{token} as {logos}::Logos<{lifetime}>>");
    let lexer = types.grammar.written.host.lexer.as_ref()?;
    let has_own_error = lexer.asks_error_of.is_some();
    // As a bound, it is an error only for whoever calls the function.
    let extras = lexer.has_extras.then(|| format!("{as_logos}::Extras: ::core::default::Default"));
    generics.predicates.extend(extras.clone());
    Some(LexerView {
        source: format!("&{lifetime} {as_logos}::Source"),
        own_error: format!("{as_logos}::Error"),
        error: if has_own_error {
            format!("{as_logos}::Error")
        } else {
            "::anoa_runtime::UnrecognisedInput".to_owned()
        },
        lifetime,
        generics,
        logos: Some(logos.to_owned()),
        extras,
        skips: Vec::new(),
        kinds: Vec::new(),
        trivia: IndexMap::new(),
        blocks: Vec::new(),
    })
}

fn own(types: &Types<'_>, lexer: &OwnLexer, leaves: &[Leaf], of_tree: Option<&Kinds>) -> LexerView {
    let (lifetime, generics) = with_lifetime(&types.generics.bounds_of(&types.own_token_generics));
    let (mut skips, mut blocks, mut namer) = (Vec::new(), Vec::new(), Namer::default());
    let (mut kinds, mut trivia) = (IndexMap::new(), IndexMap::<_, Vec<_>>::new());
    for (index, leaf) in leaves.iter().enumerate() {
        // No two priorities are equal, so logos's own never count.
        let options = format!("priority = {}, allow_greedy = true", leaves.len() - index);
        let (regex, remark) = (rust_string(&leaf.regex), place(types.source, leaf.span));
        let attribute = format!("#[regex({regex}, {options})] // {remark}");
        let Some(id) = leaf.token else {
            match (of_tree, &leaf.origin) {
                (Some(kinds), &Origin::Rule(rule)) => {
                    trivia.entry(kinds.of_skips[rule]).or_default().push(attribute);
                }
                _ => skips.push(format!("#[logos(skip({regex}, {options}))] // {remark}")),
            }
            continue;
        };
        let token = &types.grammar.tokens[id];
        let rule = if let Origin::Rule(rule) = leaf.origin { Some(rule) } else { None };
        let block = rule.and_then(|rule| lexer.rules[rule].value.as_ref());
        let kind = kinds.entry((id, rule.filter(|_| block.is_some()))).or_insert_with(|| {
            let word =
                namer.name(snake_case(token.variant.as_deref().unwrap_or_default(), "token"));
            let function = format!("__read_{word}");
            blocks.extend(block.map(|block| reader(types, token, block, &function, &lifetime)));
            let made = made(token, block.map(|_| format!("{function}(__text)?")));
            KindView {
                name: format!("{}Kind", camel_case(&word)),
                attributes: Vec::new(),
                token: made,
                column: id.0,
            }
        });
        kind.attributes.push(attribute);
    }
    let error = "::anoa_runtime::LexError".to_owned();
    LexerView {
        source: format!("&{lifetime} str"),
        lifetime,
        generics,
        own_error: error.clone(),
        error,
        logos: None,
        extras: None,
        skips,
        trivia,
        kinds: kinds.into_values().collect(),
        blocks,
    }
}

/// Logos would take the `(?&name` in a class such as `[(?&a)]` for one of its own subpatterns.
fn rust_string(regex: &str) -> String {
    let mut pieces = regex.split("(?&");
    let first = pieces.next().unwrap_or_default().to_owned();
    let escaped = pieces.fold(first, |all, rest| {
        all + if rest.starts_with(code::is_word_character) { r"(?\&" } else { "(?&" } + rest
    });
    format!("{escaped:?}")
}

fn made(token: &Token, value: Option<String>) -> String {
    let variant = format!("__Token::{}", token.variant.as_deref().unwrap_or_default());
    match (token.ty, value) {
        (Some(_), value) => format!("{variant}({})", value.as_deref().unwrap_or("__text")),
        (None, Some(check)) => format!("{{ {check}; {variant} }}"),
        (None, None) => variant,
    }
}

/// A `%regex`'s block, as a function of the text.
fn reader(
    types: &Types<'_>,
    token: &Token,
    block: &Block,
    name: &str,
    lifetime: &str,
) -> FunctionView {
    let (ty, place) = (types.of(token.ty), place(types.source, block.code.span));
    let generics = types.generics.bounds_of(&types.generics.needed_for(ty));
    let variables = Variables::new(block, false, std::iter::empty());
    let text = if block.says(Meaning::Value(0)) { variables.name(Meaning::Value(0)) } else { "_" };
    let lifetime = if generics.all.iter().any(|one| one.name == lifetime) {
        format!("{lifetime} ")
    } else {
        String::new()
    };
    let value = variables.name(Meaning::Result);
    // The `else` keeps what follows reachable, though the author's code never ends.
    let open = format!("        let {value}: {ty} = if true {{ // {place}");
    let close =
        ["        } else { __rt::never() };".to_owned(), format!("        __Result::Ok({value})")];
    let author = lines(types.source, &variables.plain(), FunctionView::DEPTH);
    FunctionView {
        title: comment(&format!("%regex {}", token.identifier.as_ref().unwrap_or(&token.name))),
        name: format!("{name}{}", generics.declared()),
        parameters: format!("{text}: &{lifetime}str"),
        returns: format!(" -> __Result<{ty}, __rt::Fault>{}", generics.clause()),
        remark: format!(" // {place}"),
        body: [open].into_iter().chain(author).chain(close).collect(),
    }
}
