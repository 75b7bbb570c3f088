//! The symbol table: names and literals go in, and symbols come out.

use indexmap::{IndexMap, IndexSet};

use crate::diagnostic::{Change, Diagnostic, Lint, Source, Span, closest};
use crate::grammar::findings::Findings;
use crate::grammar::resolved::Standard;
use crate::grammar::{
    Nonterminal, NonterminalId, Origin, Symbol, Symbols, Token, TokenId, TokenOrigin,
};
use crate::syntax::{Definition, File, Literal, Mention, Spelling, code};

pub(super) struct Names<'a> {
    pub(super) file: &'a File,
    pub(super) source: &'a Source,
    pub(super) findings: &'a mut Findings,
    pub(super) symbols: Symbols,
    /// The definitions of each `%rule`, whose place here is its id.
    pub(super) templates: IndexMap<&'a str, Vec<&'a Definition>>,
    /// Each symbol by its names, and by its literals in their quotes.
    known: IndexMap<String, Symbol>,
    /// The name of the enum that `%logos` read.
    pub(super) lexer_enum: Option<String>,
    /// The lexer's tokens by their texts, for a literal that is nothing else, and whether other
    /// text gives the same token.
    texts: IndexMap<String, (TokenId, bool)>,
    /// The error for each token that the grammar cannot name, until it does.
    barred: IndexMap<TokenId, Diagnostic>,
    /// The names that have had their error, or `None` if a file is missing that may define any.
    undefined: Option<IndexSet<String>>,
}

impl<'a> Names<'a> {
    pub(super) fn new(file: &'a File, source: &'a Source, findings: &'a mut Findings) -> Self {
        let mut templates = IndexMap::<_, Vec<_>>::new();
        for definition in file.definitions.iter().filter(|one| !one.parameters.is_empty()) {
            templates.entry(definition.name.text.as_str()).or_default().push(definition);
        }
        let mut names = Self {
            file,
            source,
            findings,
            symbols: Symbols::default(),
            templates,
            known: IndexMap::new(),
            lexer_enum: None,
            texts: IndexMap::new(),
            barred: IndexMap::new(),
            undefined: (!file.lacks_include).then(IndexSet::new),
        };
        let predefined = [
            ("$end", "end of input", "YYEOF"),
            ("error", "error", "YYerror"),
            ("$undefined", "unknown token", "YYUNDEF"),
        ];
        for (name, label, macro_name) in predefined {
            let token = names.add_token(&named(name, Span::default()), TokenOrigin::Predefined);
            label.clone_into(&mut names.symbols.tokens[token].label);
            names.known.insert(macro_name.to_owned(), Symbol::Token(token));
        }
        let accept = Nonterminal::new("$accept".into(), Origin::Generated, Span::default(), None);
        names.symbols.nonterminals.push(accept);
        names
    }

    pub(super) fn add_token(&mut self, mention: &Mention, origin: TokenOrigin) -> TokenId {
        self.count(mention.span);
        let (identifier, literals, label) = match &mention.spelling {
            Spelling::Name(name) => (Some(name.clone()), Vec::new(), name.clone()),
            Spelling::Literal(literal) => (None, vec![literal.clone()], quoted_label(literal)),
        };
        let token = self.symbols.tokens.push(Token {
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
            fields: Vec::new(),
            cfg: None,
            insert: None,
            carries_text: false,
        });
        self.bind(mention, token);
        if let Spelling::Literal(literal) = &mention.spelling {
            self.add_own_text(token, literal);
        }
        token
    }

    pub(super) fn add_nonterminal(&mut self, name: &str, span: Span) -> NonterminalId {
        self.count(span);
        let nonterminal = Nonterminal::new(name.to_owned(), Origin::Written, span, None);
        let id = self.symbols.nonterminals.push(nonterminal);
        self.known.insert(name.to_owned(), Symbol::Nonterminal(id));
        id
    }

    fn count(&mut self, span: Span) {
        if let (Err(error), true) = (self.symbols.make_room(span), self.findings.is_sound()) {
            self.findings.reject_and_mute(error);
        }
    }

    /// Makes `mention` mean `token` from now on.
    pub(super) fn bind(&mut self, mention: &Mention, token: TokenId) {
        let key = self.grmtools_key(mention).unwrap_or_else(|| mention.text().to_owned());
        self.known.insert(key, Symbol::Token(token));
    }

    /// The last alias is the token's name.
    pub(super) fn add_alias(&mut self, id: TokenId, alias: Literal) {
        self.known.insert(alias.quoted.clone(), Symbol::Token(id));
        let token = &mut self.symbols.tokens[id];
        if token.origin != TokenOrigin::Predefined {
            token.name.clone_from(&alias.quoted);
        }
        token.label = quoted_label(&alias);
        token.literals.push(alias);
    }

    /// Lets every spelling of `text` name `token`, unless the grammar gives it another meaning.
    pub(super) fn add_text(&mut self, token: TokenId, text: &str, is_one_of_several: bool) {
        self.texts.entry(text.to_owned()).or_insert((token, is_one_of_several));
    }

    /// The grammar's own lexer could not tell `'+'` from `"+"`, so they are one token.
    pub(super) fn add_own_text(&mut self, token: TokenId, literal: &Literal) {
        if !self.file.text_rules.is_empty() {
            self.add_text(token, &literal.value, false);
        }
    }

    /// Makes it an error to name `token`.
    pub(super) fn bar(&mut self, token: TokenId, error: Diagnostic) {
        self.barred.insert(token, error);
    }

    /// Rejects the grammar for want of its lexer, and faults no name after that.
    pub(super) fn lose_lexer(&mut self, error: Diagnostic) {
        self.findings.reject_and_mute(error);
        self.undefined = None;
    }

    /// In a file of grmtools, `'INT'`, `"INT"` and `INT` are one token.
    fn grmtools_key(&self, mention: &Mention) -> Option<String> {
        match &mention.spelling {
            Spelling::Literal(Literal { value, .. }) if self.file.is_grmtools => {
                Some(match self.get(value) {
                    Some(Symbol::Token(_)) => value.clone(),
                    _ => Literal::of_text(value).quoted,
                })
            }
            _ => None,
        }
    }

    /// The symbol of a name, or of a literal in its quotes.
    pub(super) fn get(&self, text: &str) -> Option<Symbol> {
        self.known.get(text).copied()
    }

    /// The symbol that is meant, if it is there already.
    pub(super) fn find(&mut self, mention: &Mention) -> Option<Symbol> {
        let known = self.get(self.grmtools_key(mention).as_deref().unwrap_or(mention.text()));
        let symbol = known.or_else(|| self.by_text(mention).map(Symbol::Token))?;
        if let Some(error) = symbol.token().and_then(|token| self.barred.swap_remove(&token)) {
            self.findings.reject(error);
        }
        Some(symbol)
    }

    fn by_text(&mut self, mention: &Mention) -> Option<TokenId> {
        let Spelling::Literal(literal) = &mention.spelling else { return None };
        let (token, is_one_of_several) = *self.texts.get(&literal.value)?;
        // A pattern may tell the texts of one variant apart by their values.
        if self.file.patterns.iter().any(|(other, _)| other.text() == literal.quoted) {
            return None;
        }
        if let Token { ty: Some(_), identifier: Some(variant), .. } = &self.symbols.tokens[token]
            && is_one_of_several
        {
            self.findings.report(shared_variant(mention, variant));
        }
        if self.symbols.tokens[token].literals.is_empty() {
            self.add_alias(token, literal.clone());
        } else {
            self.bind(mention, token);
            self.symbols.tokens[token].literals.push(literal.clone());
        }
        Some(token)
    }

    /// The symbol that is meant. A literal declares itself; an undefined name gets its error.
    pub(super) fn symbol(&mut self, mention: &Mention) -> Option<Symbol> {
        match (self.find(mention), &mention.spelling) {
            (None, Spelling::Literal(_)) => {
                Some(Symbol::Token(self.add_token(mention, TokenOrigin::Implied)))
            }
            (None, Spelling::Name(name)) => {
                self.report_undefined(name, mention.span);
                None
            }
            (found, _) => found,
        }
    }

    /// The token that `directive` names.
    pub(super) fn token(&mut self, mention: &Mention, directive: &str) -> Option<TokenId> {
        let token = self.symbol(mention)?.token();
        if token.is_none() {
            let name = mention.text();
            let message = format!("`{directive}` takes a token, and `{name}` is a nonterminal");
            self.findings.reject(Diagnostic::error(mention.span, message));
        }
        token
    }

    /// The known name that `name` may be a slip for.
    pub(super) fn closest(&self, name: &str) -> Option<&str> {
        let known = self.known.keys().map(String::as_str);
        (!self.findings.is_flooded()).then(|| closest(name, known)).flatten()
    }

    fn report_undefined(&mut self, name: &str, span: Span) {
        let is_new = self.undefined.as_mut().is_some_and(|seen| seen.insert(name.to_owned()));
        let is_skipped = |skipped: &Span| code::mentions(&self.source.text[skipped.range()], name);
        if !is_new || (!self.findings.is_flooded() && self.file.skipped.iter().any(is_skipped)) {
            return;
        }
        let error = Diagnostic::error(span, format!("undefined symbol `{name}`"))
            .here("not a token, and it has no rules");
        let error = if self.templates.contains_key(name) || Standard::named(name).is_some() {
            error.help(format!(
                "it takes arguments: write `{name}(…)`, with no space before the `(`"
            ))
        } else if name == "r" && self.source.text[span.end..].starts_with(['"', '#']) {
            error
                .help("a pattern needs a name: declare `%regex NAME r\"…\"`, and write `NAME` here")
        } else if self.file.text_rules.iter().flat_map(|it| &it.name).any(|it| it.text == name) {
            error.help("it names skipped text, which no rule sees; for a token, write `%regex`")
        } else {
            let otherwise = format!("give it rules, or declare it with `%token {name}`");
            let mut error = error.suggest(self.closest(name), otherwise);
            // A lexer that the grammar knows would not give such a token.
            if self.lexer_enum.is_none() && self.file.text_rules.is_empty() {
                error = error.declaring(format!("%token {name}"));
            }
            let error = error
                .remedy(format!("add a rule for `{name}`"), Change::Define(span, name.to_owned()));
            match &self.lexer_enum {
                Some(lexer) if name.starts_with(char::is_uppercase) => {
                    error.note(format!("`%logos` finds no such variant written in `{lexer}`"))
                }
                _ => error,
            }
        };
        self.findings.reject(error);
    }
}

/// Where a variant's value tells its texts apart, the author is likely to mean only one of them.
fn shared_variant(mention: &Mention, variant: &str) -> Diagnostic {
    let text = mention.text();
    let message = format!("`{text}` stands for every `{variant}`, whatever its text");
    Diagnostic::warning(Lint::SharedVariant, mention.span, message).help(format!(
        "write `{variant}`; or tell this one by its value, with `%pattern {text} {{ … }}`"
    ))
}

pub(super) fn named(name: &str, span: Span) -> Mention {
    Mention { spelling: Spelling::Name(name.to_owned()), span }
}

/// `'+'` or `'while'`.
fn quoted_label(literal: &Literal) -> String {
    format!("'{}'", printable(&literal.value))
}

pub(super) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}
