//! Fills the symbol table from the declarations and the heads of the rules, and looks names up.

use super::lists::STANDARD;
use super::lowering::Lowering;
use super::{NonterminalId, Origin, Precedence, Symbol, Token, TokenId, TokenOrigin};
use crate::diagnostic::{Diagnostic, Lint, Span, closest};
use crate::syntax::{DeclarationKind, Entry, Literal, Mention, Spelling, Text, code};

impl Lowering<'_> {
    pub(super) fn declare_symbols(&mut self) {
        self.predefine();
        self.declare_logos_tokens();
        // Tokens come first, so that an alias may be used above the line that declares it.
        self.for_entries(|this, entry, kind, _| {
            if kind == DeclarationKind::Token {
                this.declare_token(entry);
            }
        });
        self.for_entries(|this, entry, kind, level| {
            if let DeclarationKind::Precedence(associativity) = kind {
                this.declare_precedence(
                    &entry.symbol,
                    Precedence { level, associativity, span: entry.symbol.span },
                );
            }
        });
        self.declare_nonterminals();
        self.for_entries(|this, entry, kind, _| this.declare_type(entry, kind));
        self.declare_starts();
    }

    fn for_entries(&mut self, mut visit: impl FnMut(&mut Self, &Entry, DeclarationKind, usize)) {
        for (index, declaration) in self.file.declarations.iter().enumerate() {
            declaration
                .entries
                .iter()
                .for_each(|entry| visit(self, entry, declaration.kind, index));
        }
    }

    fn predefine(&mut self) {
        let predefined = [
            ("$end", "end of input", "YYEOF"),
            ("error", "error", "YYerror"),
            ("$undefined", "unknown token", "YYUNDEF"),
        ];
        for (name, label, macro_name) in predefined {
            let mention =
                Mention { spelling: Spelling::Name(name.to_owned()), span: Span::default() };
            let token = self.add_token(&mention, TokenOrigin::Predefined);
            self.grammar.tokens[token].label = label.to_owned();
            self.symbols.insert(macro_name.to_owned(), Symbol::Token(token));
        }
        self.add_nonterminal("$accept".to_owned(), Origin::Generated, Span::default(), None);
    }

    pub(super) fn add_token(&mut self, mention: &Mention, origin: TokenOrigin) -> TokenId {
        self.count_symbol(mention.span);
        let (identifier, literals, label) = match &mention.spelling {
            Spelling::Name(name) => (Some(name.clone()), Vec::new(), name.clone()),
            Spelling::Literal(literal) => (None, vec![literal.clone()], quoted_label(literal)),
        };
        let token = self.grammar.tokens.push(Token {
            name: mention.text().to_owned(),
            identifier,
            literals,
            label,
            origin,
            span: mention.span,
            ty: None,
            precedence: None,
            is_used: false,
            lends_precedence: false,
            variant: None,
            insert: None,
        });
        self.symbols.insert(self.key(mention), Symbol::Token(token));
        token
    }

    fn key(&self, mention: &Mention) -> String {
        match &mention.spelling {
            Spelling::Literal(Literal { value, .. }) if self.file.is_grmtools => {
                match self.symbols.get(value) {
                    Some(Symbol::Token(_)) => value.clone(),
                    _ => Literal::of_text(value).quoted,
                }
            }
            _ => mention.text().to_owned(),
        }
    }

    pub(super) fn find(&self, mention: &Mention) -> Option<Symbol> {
        self.symbols.get(&self.key(mention)).copied()
    }

    /// The symbol that is meant. A literal declares itself; an undefined name gets its error.
    pub(super) fn resolve(&mut self, mention: &Mention) -> Symbol {
        match (self.find(mention), &mention.spelling) {
            (Some(symbol), _) => symbol,
            (None, Spelling::Literal(_)) => {
                Symbol::Token(self.add_token(mention, TokenOrigin::Implied))
            }
            (None, Spelling::Name(name)) => self.undefined(name, mention.span),
        }
    }

    /// The token that `directive` names.
    pub(super) fn resolve_token(&mut self, mention: &Mention, directive: &str) -> Option<TokenId> {
        match self.resolve(mention) {
            Symbol::Token(token) => return Some(token),
            Symbol::Nonterminal(found)
                if self.grammar.nonterminals[found].origin == Origin::Undefined => {}
            Symbol::Nonterminal(_) => {
                let message = format!(
                    "`{directive}` takes a token, and `{}` is a nonterminal",
                    mention.text()
                );
                self.reject(Diagnostic::error(mention.span, message));
            }
        }
        None
    }

    fn undefined(&mut self, name: &str, span: Span) -> Symbol {
        let is_skipped = |skipped: &Span| code::mentions(&self.source.text[skipped.range()], name);

        if !(self.is_flooded() || self.lacks_lexer() || self.file.skipped.iter().any(is_skipped)) {
            let error = Diagnostic::error(span, format!("undefined symbol `{name}`"))
                .here("not a token, and it has no rules");
            let error = if self.templates.contains_key(name)
                || STANDARD.iter().any(|rule| rule.0 == name)
            {
                error.help(format!(
                    "it takes arguments: write `{name}(…)`, with no space before the `(`"
                ))
            } else {
                let known = self.symbols.iter().filter(|&(_, &symbol)| !self.is_undefined(symbol));
                let suggestion = closest(name, known.map(|(name, _)| name.as_str()));
                error.suggest(
                    suggestion,
                    format!("give it rules, or declare it with `%token {name}`"),
                )
            };
            self.reject(error);
        }
        let symbol = self.placeholder(name, span);
        self.symbols.insert(name.to_owned(), symbol);
        symbol
    }

    /// Stands in for a symbol that has had its error, so that lowering can go on.
    pub(super) fn placeholder(&mut self, name: &str, span: Span) -> Symbol {
        if self.is_sound {
            self.reject(Diagnostic::error(span, format!("undefined symbol `{name}`")));
        }
        Symbol::Nonterminal(self.add_nonterminal(name.to_owned(), Origin::Undefined, span, None))
    }

    pub(super) fn is_undefined(&self, symbol: Symbol) -> bool {
        symbol
            .nonterminal()
            .is_some_and(|found| self.grammar.nonterminals[found].origin == Origin::Undefined)
    }

    /// The token of that name, declared now if it is new. Only tokens are known at this point.
    fn token(&mut self, mention: &Mention, origin: TokenOrigin) -> TokenId {
        self.find(mention)
            .and_then(Symbol::token)
            .unwrap_or_else(|| self.add_token(mention, origin))
    }

    fn declare_token(&mut self, Entry { symbol, is_end, alias, .. }: &Entry) {
        if *is_end {
            if let Some(Symbol::Token(known)) =
                self.find(symbol).filter(|&known| known != Symbol::Token(TokenId::END))
            {
                // It was only a name so far; a variant that `%logos` found now ends the input.
                let known = &mut self.grammar.tokens[known];
                known.origin = TokenOrigin::Implied;
                self.grammar.tokens[TokenId::END].variant = known.variant.take();
            }
            self.symbols.insert(self.key(symbol), Symbol::Token(TokenId::END));
            let end = &mut self.grammar.tokens[TokenId::END];
            (end.identifier, end.span) = (Some(symbol.text().to_owned()), symbol.span);
        }
        let token = self.token(symbol, TokenOrigin::Declared);
        let Some((alias, span)) = alias else { return };
        let clash = match self.symbols.get(&alias.quoted) {
            Some(&other) if other == Symbol::Token(token) => return,
            Some(_) => format!("{} is already the alias of another token", alias.quoted),
            None if self.has_declared_alias(token) => {
                format!("`{}` already has an alias", symbol.text())
            }
            None => {
                self.add_alias(token, alias.clone());
                let label = &mut self.grammar.tokens[token].label;
                *label = alias.value.chars().flat_map(printable).collect();
                return;
            }
        };
        self.report(
            Diagnostic::warning(Lint::DuplicateAlias, *span, clash)
                .help("this one is ignored: remove it"),
        );
    }

    fn has_declared_alias(&self, token: TokenId) -> bool {
        let token = &self.grammar.tokens[token];
        token.origin != TokenOrigin::Logos && token.literals.iter().any(Literal::is_string)
    }

    pub(super) fn add_alias(&mut self, id: TokenId, alias: Literal) {
        self.symbols.insert(alias.quoted.clone(), Symbol::Token(id));
        let token = &mut self.grammar.tokens[id];
        if token.origin != TokenOrigin::Predefined {
            token.name.clone_from(&alias.quoted);
        }
        token.label = quoted_label(&alias);
        token.literals.push(alias);
    }

    fn declare_precedence(&mut self, mention: &Mention, precedence: Precedence) {
        let token = self.token(mention, TokenOrigin::Implied);
        if let Some(first) = self.grammar.tokens[token].precedence.replace(precedence) {
            let error = Diagnostic::error(
                mention.span,
                format!("`{}` has two precedences", mention.text()),
            );
            self.reject(
                error
                    .label(first.span, "the first")
                    .help("for a second use, name a level of its own and use `%prec`"),
            );
        }
    }

    fn declare_nonterminals(&mut self) {
        for definition in &self.file.definitions {
            if !definition.parameters.is_empty() {
                self.templates.entry(&definition.name.text).or_default().push(definition);
            } else if let Some(id) = self.nonterminal(&definition.name) {
                if definition.is_inline {
                    self.inlines.insert(id);
                }
                if let Some(ty) = &definition.ty {
                    self.set_type(Symbol::Nonterminal(id), ty);
                }
            }
        }
    }

    /// The nonterminal of that name, declared now if it is new.
    fn nonterminal(&mut self, Text { text: name, span }: &Text) -> Option<NonterminalId> {
        match self.symbols.get(name) {
            Some(&Symbol::Nonterminal(id)) => Some(id),
            Some(&Symbol::Token(token)) => {
                let mut error = Diagnostic::error(
                    *span,
                    format!("`{name}` is a token, so it can have no rules"),
                );
                if self.grammar.tokens[token].origin != TokenOrigin::Predefined {
                    error = error.label(self.grammar.tokens[token].span, "declared here");
                }
                self.reject(error.help("give the nonterminal another name"));
                None
            }
            None => {
                let id = self.add_nonterminal(name.clone(), Origin::Written, *span, None);
                self.symbols.insert(name.clone(), Symbol::Nonterminal(id));
                Some(id)
            }
        }
    }

    fn declare_type(&mut self, Entry { symbol: mention, ty, .. }: &Entry, kind: DeclarationKind) {
        let name = Text { text: mention.text().to_owned(), span: mention.span };
        let symbol = match (&mention.spelling, self.find(mention)) {
            (Spelling::Name(_), _) if kind == DeclarationKind::Nonterminal => {
                self.nonterminal(&name).map(Symbol::Nonterminal)
            }
            // As in Bison, a name that has only a type is no error unless a rule uses it.
            (Spelling::Name(name), None) => {
                if !self.file.is_foreign && !self.templates.contains_key(name.as_str()) {
                    let warning = Diagnostic::warning(
                        Lint::UnproductiveNonterminal,
                        mention.span,
                        format!("`{name}` has a type and no rules"),
                    );
                    let suggestion = if self.is_flooded() {
                        None
                    } else {
                        closest(name, self.symbols.keys().map(String::as_str))
                    };
                    self.report(warning.suggest(suggestion, "give it rules, or remove it"));
                }
                None
            }
            _ => Some(self.resolve(mention)),
        };
        if let (Some(symbol), Some(ty)) = (symbol, ty) {
            self.set_type(symbol, ty);
        }
    }

    fn set_type(&mut self, symbol: Symbol, written: &Text) {
        let ty = self.intern_type(&written.text, written.span);
        let (place, may_replace) = match symbol {
            Symbol::Nonterminal(id) => (&mut self.grammar.nonterminals[id].ty, false),
            Symbol::Token(id) if self.grammar.tokens[id].origin == TokenOrigin::Predefined => {
                return;
            }
            Symbol::Token(id) => {
                let token = &mut self.grammar.tokens[id];
                (&mut token.ty, token.origin == TokenOrigin::Logos)
            }
        };
        if let Some(first) =
            std::mem::replace(place, ty).filter(|&first| Some(first) != ty && !may_replace)
        {
            let (name, first) = (self.grammar.name(symbol), self.type_text(Some(first)));
            let error = Diagnostic::error(written.span, format!("`{name}` has two types"));
            self.report(error.note(format!("the other is `{first}`")));
        }
    }

    fn declare_starts(&mut self) {
        let file = self.file;
        for name in &file.inlines {
            let inline = self.named_nonterminal(name, "%inline");
            self.inlines.extend(inline);
        }
        let mut plain =
            file.definitions.iter().filter(|definition| definition.parameters.is_empty());
        let first = plain.clone().find(|definition| !definition.is_inline).or(plain.next());
        let default = first.filter(|_| file.starts.is_empty()).map(|definition| &definition.name);
        let default = default.and_then(|name| self.symbols[&name.text].nonterminal());
        let named: Vec<_> =
            file.starts.iter().filter_map(|name| self.named_nonterminal(name, "%start")).collect();
        let starts: indexmap::IndexSet<_> = named.into_iter().chain(default).collect();
        starts.iter().for_each(|&start| self.inlines.remove(start));
        self.grammar.starts.extend(starts);
        if let (true, [], [first, ..]) =
            (self.is_sound, &self.grammar.starts[..], &file.definitions[..])
        {
            let error = Diagnostic::error(first.name.span, "the grammar has no start symbol");
            self.reject(error.help("add a rule without parameters"));
        }
    }

    fn named_nonterminal(
        &mut self,
        Text { text, span }: &Text,
        directive: &str,
    ) -> Option<NonterminalId> {
        let symbol = self.resolve(&Mention { spelling: Spelling::Name(text.clone()), span: *span });
        if symbol.token().is_some() {
            self.reject(Diagnostic::error(
                *span,
                format!("`{directive}` takes a nonterminal, and `{text}` is a token"),
            ));
        }
        symbol.nonterminal()
    }
}

/// `'+'` or `'while'`.
fn quoted_label(literal: &Literal) -> String {
    format!("'{}'", literal.value.chars().flat_map(printable).collect::<String>())
}

fn printable(character: char) -> Vec<char> {
    if character.is_control() { character.escape_debug().collect() } else { vec![character] }
}
