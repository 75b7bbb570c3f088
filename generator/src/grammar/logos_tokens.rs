//! `%logos "lexer.rs"`: declares a token for each variant of the lexer's enum.

use std::path::Path;
use std::sync::Arc;

use super::TokenOrigin;
use super::lowering::Lowering;
use super::variants::variant_for_name;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::syntax::logos_enum::{self, LogosEnum, Variant};
use crate::syntax::{DeclarationKind, Literal, Mention, Spelling, Text, code};

impl Lowering<'_> {
    pub(super) fn declare_logos_tokens(&mut self) {
        let Some(Text { text: name, span }) = &self.file.logos else { return };
        let path = lexer_path(self.source, name);
        self.grammar.code.lexer_path = Some(path.clone());
        let lexer = match Source::open(&path) {
            Ok(lexer) => Arc::new(lexer),
            Err(cause) => {
                let error =
                    Diagnostic::error(*span, format!("cannot read `{}`: {cause}", path.display()));
                return self.reject(error.help("the path is relative to the grammar's folder"));
            }
        };
        let LogosEnum { name, ty: text, variants, .. } =
            match self.choose_enum(logos_enum::read(&lexer.text), *span) {
                Ok(chosen) => chosen,
                Err(error) => return self.reject(error),
            };
        self.grammar.code.token_type.get_or_insert(Text { text, span: *span });
        for variant in &variants {
            let value = variant
                .cfg
                .as_ref()
                .map_or(&variant.value, |_| &Err("it is there only under a `#[cfg]`"));
            match value {
                Ok(ty) => self.declare_variant(variant, ty.as_deref(), *span),
                Err(_) if self.is_declared_by_hand(&variant.name) => {}
                Err(reason) => {
                    let error = unusable(&name, variant, reason);
                    self.reject(Diagnostic { file: Some(Arc::clone(&lexer)), ..error });
                    let stand_in = self.placeholder(&variant.name, *span);
                    self.symbols.insert(variant.name.clone(), stand_in);
                }
            }
        }
        self.logos_variants = Some(variants.into_iter().map(|variant| variant.name).collect());
    }

    /// The file's only logos enum, or the one that `%token-type` names.
    fn choose_enum(&self, mut enums: Vec<LogosEnum>, span: Span) -> Result<LogosEnum, Diagnostic> {
        if let (Some(ty), [_, _, ..]) = (&self.file.host.token_type, &enums[..]) {
            enums.retain(|found| code::mentions(&ty.text, &found.name));
        }
        match &enums[..] {
            [_] => Ok(enums.remove(0)),
            [] => Err(Diagnostic::error(span, "this file has no such `#[derive(Logos)]` enum")
                .help("name the file that has the enum, or declare the tokens with `%token-type` and `%token`")),
            [first, ..] => Err(Diagnostic::error(span, "this file has several `#[derive(Logos)]` enums")
                .help(format!("say which one is the token type: `%token-type {{ {} }}`", first.name))),
        }
    }

    fn declare_variant(&mut self, variant: &Variant, ty: Option<&str>, span: Span) {
        let mention = Mention { spelling: Spelling::Name(variant.name.clone()), span };
        let id = self.add_token(&mention, TokenOrigin::Logos);
        self.grammar.tokens[id].ty = ty.and_then(|ty| self.intern_type(ty, span));
        self.grammar.tokens[id].variant = Some(variant.name.clone());
        if let ([text], false) = (&variant.texts[..], variant.has_regex) {
            let string = Literal { quoted: format!("{text:?}"), value: text.clone() };
            // One character answers to both spellings, and the last alias is the token's name.
            for alias in [string, Literal::of_text(text)] {
                if !self.symbols.contains_key(&alias.quoted) {
                    self.add_alias(id, alias);
                }
            }
        }
    }

    fn is_declared_by_hand(&self, variant: &str) -> bool {
        let tokens = self
            .file
            .declarations
            .iter()
            .filter(|declaration| declaration.kind == DeclarationKind::Token);
        tokens
            .flat_map(|declaration| &declaration.entries)
            .any(|entry| variant_for_name(entry.symbol.text()) == variant)
            || self.file.patterns.iter().any(|(_, pattern)| code::mentions(&pattern.text, variant))
    }
}

/// Where the file that `%logos` names is.
fn lexer_path(grammar: &Source, name: &str) -> std::path::PathBuf {
    grammar.path.parent().unwrap_or(Path::new("")).join(name)
}

fn unusable(enum_name: &str, Variant { name, span, .. }: &Variant, reason: &str) -> Diagnostic {
    Diagnostic::error(*span, format!("`%logos` cannot make a token of `{name}`: {reason}"))
        .help(format!("declare it in the grammar: `%token {name}` if its value is not needed"))
        .help(format!("else `%token <Type> {name}`, and `%pattern {name} {{ {enum_name}::{name}(…) }}` with `$$` for the value"))
}
