//! `%logos "lexer.rs"`: declares a token for each variant of the lexer's enum.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::names::{Names, named};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::variant_names::variant_for_name;
use crate::grammar::{Host, Lexer, TokenId, TokenOrigin};
use crate::syntax::logos_enum::{self, LogosEnum, Value, Variant};
use crate::syntax::{DeclarationKind, Element, File, Literal, Spelling, Term, Text, code};

pub(super) fn declare_tokens(names: &mut Names<'_>, host: &mut Host) {
    let Some(Text { text: name, span }) = &names.file.logos else { return };
    let path = names.source.path_beside(span.start, name);
    let (lexer, found) = match open(&path, names.file, *span) {
        Ok(opened) => opened,
        Err(error) => return names.lose_lexer(error),
    };
    let packages = [&names.source.path, &path].map(|file| manifest(file));
    let is_in_our_crate = packages[0] == packages[1];

    names.lexer_enum = Some(found.name.clone());
    let by_hand = ByHand::new(names.file);
    for variant in &merged(&found.variants) {
        if !variant.is_plain() && by_hand.has(variant) {
            continue;
        }
        let token = declare_variant(names, variant, *span);
        let declared = &mut names.symbols.tokens[token];
        if is_in_our_crate {
            declared.cfg.clone_from(&variant.cfg);
        }
        // Rustc could fault these, so the parser names them only if a rule does. A `cfg` of
        // another crate means nothing here.
        if variant.is_deprecated || (variant.cfg.is_some() && !is_in_our_crate) {
            (declared.origin, declared.variant) = (TokenOrigin::Implied, None);
        }
        if let Err(reason) = variant.value {
            let error = unusable(&found.name, variant, reason);
            names.bar(token, Diagnostic { file: Some(Arc::clone(&lexer)), ..error });
        }
    }

    let ty = host.token_type.get_or_insert(Text { text: found.ty.clone(), span: *span });
    let head = ty.text.split('<').next().and_then(|path| path.rsplit("::").next());
    let has_logos = || {
        let manifest = packages[0].as_ref().and_then(|path| std::fs::read_to_string(path).ok());
        is_in_our_crate || manifest.is_some_and(|text| code::mentions(&text, "logos"))
    };
    let is_the_enum = |head: &str| {
        let renaming = format!("{} as {}", found.name, head.trim());
        head.trim() == found.name || host.prologue.iter().any(|one| one.text.contains(&renaming))
    };
    let asks_error = found.has_own_error && head.is_some_and(is_the_enum) && has_logos();
    // A parser that compiles without `lex` must compile with it, so any doubt leaves that out.
    // A tree is for text, so there the default extras are worth a try.
    let takes_text = found.takes_text
        && (!found.has_extras || names.file.settings.tree.is_some())
        && is_in_our_crate
        && host.positions.is_none()
        && head.is_some_and(is_the_enum)
        && !ty.text.trim_start().starts_with('&')
        && !ty.text.contains("'static")
        && ["::", "crate::"].iter().any(|start| found.logos_path.starts_with(start));
    host.lexer = Some(Lexer {
        path,
        variants: found.variants.into_iter().map(|variant| variant.rust_name).collect(),
        takes_text_by: takes_text.then(|| found.logos_path.clone()),
        asks_error_of: asks_error.then_some(found.logos_path),
        has_extras: found.has_extras,
        source: lexer,
        patterns: found.patterns,
    });
}

fn open(path: &Path, file: &File, span: Span) -> Result<(Arc<Source>, LogosEnum), Diagnostic> {
    let lexer = Source::open(path).map_err(|cause| {
        Diagnostic::error(span, format!("cannot read `{}`: {cause}", path.display()))
            .help("the path is relative to the grammar's folder")
    })?;
    let chosen = choose(logos_enum::read(&lexer.text), file, span)?;
    Ok((Arc::new(lexer), chosen))
}

/// The `Cargo.toml` of the package that a file belongs to.
fn manifest(file: &Path) -> Option<PathBuf> {
    let folder = std::path::absolute(file).ok()?.parent()?.canonicalize().ok()?;
    folder.ancestors().map(|folder| folder.join("Cargo.toml")).find(|path| path.is_file())
}

/// The enum that `%token-type` names, or else the one with the most of the grammar's tokens.
fn choose(mut enums: Vec<LogosEnum>, file: &File, span: Span) -> Result<LogosEnum, Diagnostic> {
    let is_named = |found: &LogosEnum| {
        file.host.token_type.as_ref().is_some_and(|ty| code::mentions(&ty.text, &found.name))
    };
    if enums.iter().any(is_named) {
        enums.retain(is_named);
    }
    if enums.len() > 1 {
        let wanted = spellings(file);
        let score = |found: &LogosEnum| {
            let own = found.variants.iter().flat_map(|one| one.texts.iter().chain([&one.name]));
            own.filter(|text| wanted.contains(text.as_str())).collect::<IndexSet<_>>().len()
        };
        let best = enums.iter().map(score).max();
        enums.retain(|found| Some(score(found)) == best);
    }
    // Enums of one name are twins under `cfg`s, or one is a test's. What they share is safe to name.
    enums.dedup_by(|twin, first| {
        let is_shared = |one: &Variant| twin.variants.iter().any(|other| other.name == one.name);
        first.takes_text &= twin.name != first.name;
        first.variants.retain(|variant| twin.name != first.name || is_shared(variant));
        twin.name == first.name
    });
    match &enums[..] {
        [_] => Ok(enums.remove(0)),
        [] => Err(Diagnostic::error(span, "this file has no `#[derive(Logos)]` enum")
            .help("name the file that has the enum, or declare the tokens with `%token-type` and `%token`")),
        [first, second, ..] => {
            let message = "this file has several `#[derive(Logos)]` enums";
            Err(Diagnostic::error(span, message)
                .here(format!("`{}` and `{}` fit the grammar equally", first.name, second.name))
                .help(format!("say which one is the token type: `%token-type {{ {} }}`", first.ty)))
        }
    }
}

/// Each name that may be a token's, and the text of each literal.
fn spellings(file: &File) -> IndexSet<&str> {
    let entries = file.declarations.iter().flat_map(|declaration| &declaration.entries);
    let mut mentions: Vec<_> = entries.map(|entry| &entry.symbol).collect();
    let alternatives = file.definitions.iter().flat_map(|definition| &definition.alternatives);
    let mut unread: Vec<&Element> = alternatives.flat_map(|one| &one.elements).collect();
    while let Some(element) = unread.pop() {
        match &element.term {
            Term::Symbol(mention) => mentions.push(mention),
            Term::MidRule(_) => {}
            Term::Repeat(inner, _) => unread.push(inner),
            Term::Group(alternatives) => {
                unread.extend(alternatives.iter().flat_map(|one| &one.elements));
            }
            Term::Call(_, arguments) => unread.extend(arguments),
        }
    }
    let heads: IndexSet<&str> = file.definitions.iter().map(|one| one.name.text.as_str()).collect();
    let spellings = mentions.into_iter().filter_map(|mention| match &mention.spelling {
        Spelling::Name(name) => Some(name.as_str()).filter(|name| !heads.contains(name)),
        Spelling::Literal(literal) => Some(literal.value.as_str()),
    });
    spellings.collect()
}

/// Variants of one name, under `cfg`s that exclude one another, are one token.
fn merged(variants: &[Variant]) -> Vec<Variant> {
    let mut all = IndexMap::<&str, Variant>::new();
    for variant in variants {
        let merge = |first: &mut Variant| {
            let both = first.cfg.as_ref().zip(variant.cfg.as_ref());
            first.cfg = both.map(|(one, other)| format!("any({one}, {other})"));
            first.has_regex |= variant.has_regex;
            let more: Vec<_> =
                variant.texts.iter().filter(|text| !first.texts.contains(text)).collect();
            first.texts.extend(more.into_iter().cloned());
        };
        all.entry(&variant.name).and_modify(merge).or_insert_with(|| variant.clone());
    }
    all.into_values().collect()
}

fn declare_variant(names: &mut Names<'_>, variant: &Variant, span: Span) -> TokenId {
    let id = names.add_token(&named(&variant.name, span), TokenOrigin::Logos);
    if let Ok(Some(Value { ty, fields })) = &variant.value {
        names.symbols.tokens[id].ty = names.symbols.types.intern(ty, span);
        names.symbols.tokens[id].fields.clone_from(fields);
    }
    names.symbols.tokens[id].variant = Some(variant.rust_name.clone());
    let is_one_of_several = variant.has_regex || variant.texts.len() > 1;
    variant.texts.iter().for_each(|text| names.add_text(id, text, is_one_of_several));
    // A variant that is always written one way is called that. One character has two spellings.
    if let ([text], false) = (&variant.texts[..], variant.has_regex) {
        let character = Some(Literal::of_text(text)).filter(|literal| !literal.is_string());
        for alias in [string_literal(text)].into_iter().chain(character) {
            if names.get(&alias.quoted).is_none() {
                names.add_alias(id, alias);
            }
        }
    }
    id
}

/// `{:?}` would escape the combining marks of many scripts too.
fn string_literal(text: &str) -> Literal {
    let escaped = |character: char| match character {
        '\'' => character.to_string(),
        _ if code::is_word_character(character) => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    let inside: String = text.chars().map(escaped).collect();
    Literal { quoted: format!("\"{inside}\""), value: text.to_owned() }
}

/// The variants that the grammar makes tokens of by itself.
struct ByHand<'a> {
    declared: IndexSet<String>,
    file: &'a File,
}

impl<'a> ByHand<'a> {
    fn new(file: &'a File) -> Self {
        let tokens = file.declarations.iter().filter(|one| one.kind == DeclarationKind::Token);
        let entries = tokens.flat_map(|declaration| &declaration.entries);
        Self { declared: entries.map(|one| variant_for_name(one.symbol.text())).collect(), file }
    }

    fn has(&self, Variant { name, .. }: &Variant) -> bool {
        self.declared.contains(name)
            || self.file.patterns.iter().any(|(_, pattern)| code::mentions(&pattern.text, name))
    }
}

fn unusable(enum_name: &str, Variant { name, span, .. }: &Variant, reason: &str) -> Diagnostic {
    Diagnostic::error(*span, format!("`%logos` cannot make a token of `{name}`: {reason}"))
        .help(format!("declare it in the grammar: `%token {name}` if its value is not needed"))
        .help(format!("else `%token <Type> {name}`, and `%pattern {name} {{ {enum_name}::{name}(…) }}` with `$$` for the value"))
}
