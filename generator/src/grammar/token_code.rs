//! Reads the Rust that is about one token: `%pattern`, `%insert` and `%fallback`.

use super::actions::View;
use super::lowering::Lowering;
use super::references::{Target, references};
use super::{Fallback, RESULT, Routine, Symbol, TokenId, TokenOrigin};
use crate::containers::BitSet;
use crate::diagnostic::Diagnostic;
use crate::syntax::code::Dialect;
use crate::syntax::{self, Mention, Text};

impl Lowering<'_> {
    pub(super) fn read_token_code(&mut self) {
        for (mention, pattern) in &self.file.patterns {
            if let Some(token) = self.resolve_token(mention, "%pattern") {
                self.read_pattern(token, mention, pattern);
            }
        }
        for (mention, code) in &self.file.inserts {
            if let Some(token) = self.resolve_token(mention, "%insert") {
                let routine = self.token_value(token, "%insert", code);
                self.grammar.tokens[token].insert = Some(routine);
            }
        }
        let mut involved = [BitSet::new(), BitSet::new()];
        for fallback in &self.file.fallbacks {
            self.read_fallback(fallback, &mut involved);
        }
    }

    fn read_pattern(&mut self, token: TokenId, mention: &Mention, Text { text, span }: &Text) {
        let mut pattern = text.clone();
        let mut values = references(text, Dialect::Rust);
        values.retain(|reference| reference.target == Target::Result && !reference.is_span);
        values.iter().for_each(|value| pattern.replace_range(value.range.clone(), RESULT));
        let name = mention.text();
        let fault = match (self.grammar.tokens[token].ty, &values[..]) {
            _ if self.grammar.code.token_type.is_none() && self.file.logos.is_none() => Some((
                "a `%pattern` needs a token type to match".to_owned(),
                "add `%token-type { Token }`".to_owned(),
            )),
            _ if token == TokenId::ERROR => Some((
                "no token of the lexer can be `error`".to_owned(),
                "let the lexer give an `Err` instead".to_owned(),
            )),
            (Some(_), []) => Some((
                format!("this pattern gives `{name}` no value"),
                "put `$$` where the value is".to_owned(),
            )),
            (None, [_, ..]) => Some((
                format!("`$$` has no value: `{name}` has no type"),
                format!("declare `%token <Type> {name}`"),
            )),
            _ => None,
        };
        if let Some((message, help)) = fault {
            self.report(Diagnostic::error(*span, message).help(help));
        }
        self.grammar.code.patterns.push((token, Text { text: pattern, span: *span }));
    }

    /// A block that makes the value of `token`, whose span is the top one of the stack.
    fn token_value(&mut self, token: TokenId, directive: &str, code: &Text) -> Routine {
        let made = Symbol::Token(token);
        let title = format!("{directive} {}", self.grammar.name(made));
        let view = View {
            made,
            head: None,
            symbols: &[],
            elements: &[],
            length: 1,
            title,
            is_generic: false,
        };
        Routine {
            inputs: vec![None],
            output: self.grammar.type_of(made),
            ..self.rewrite(code, &view)
        }
    }

    /// `involved` has the tokens that are fallen back to, and the keywords, so far.
    fn read_fallback(&mut self, fallback: &syntax::Fallback, involved: &mut [BitSet<TokenId>; 2]) {
        let Some(token) = self.resolve_token(&fallback.token, "%fallback") else { return };
        let name = fallback.token.text();
        let routine = match &fallback.value {
            Some(code) => self.token_value(token, "%fallback", code),
            None => Routine::default(),
        };
        if fallback.value.is_none() && self.grammar.tokens[token].ty.is_some() {
            let error = Diagnostic::error(
                fallback.token.span,
                format!("`{name}` has a type, so its `%fallback` needs a value"),
            );
            self.report(
                error.help(format!(
                    "write `%fallback {name} {{ value }} …`; the block can use `@$`"
                )),
            );
        }
        let [targets, keywords] = involved;
        targets.insert(token);
        for mention in &fallback.keywords {
            let Some(keyword) = self.resolve_token(mention, "%fallback") else { continue };
            let is_predefined = [token, keyword]
                .iter()
                .any(|&id| self.grammar.tokens[id].origin == TokenOrigin::Predefined);
            if !keywords.insert(keyword)
                || targets.contains(keyword)
                || keywords.contains(token)
                || is_predefined
            {
                let error = Diagnostic::error(
                    mention.span,
                    format!("`{}` cannot fall back to `{name}`", mention.text()),
                );
                self.reject(error.note("a keyword falls back once, to an ordinary token that does not fall back itself"));
            }
            self.grammar.tokens[keyword].is_used = true;
            let routine =
                Routine { inputs: vec![self.grammar.tokens[keyword].ty], ..routine.clone() };
            self.grammar.fallbacks.push(Fallback { keyword, token, routine });
        }
    }
}
