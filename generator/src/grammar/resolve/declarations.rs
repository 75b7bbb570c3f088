//! Fills the symbol table from the declarations and the heads of the rules.

use indexmap::IndexSet;

use super::names::{Names, named, printable};
use crate::containers::BitSet;
use crate::diagnostic::{Diagnostic, Lint, Span};
use crate::grammar::{NonterminalId, Precedence, Symbol, TokenId, TokenOrigin};
use crate::syntax::{DeclarationKind, Entry, Literal, Mention, Spelling, Text, TextRule};

pub(super) struct Roles {
    pub(super) starts: Vec<NonterminalId>,
    pub(super) inlines: BitSet<NonterminalId>,
}

pub(super) fn declare(names: &mut Names<'_>) -> Roles {
    let entries = names.file.declarations.iter().enumerate().flat_map(|(level, declaration)| {
        declaration.entries.iter().map(move |entry| (entry, declaration.kind, level))
    });
    // Tokens come first, so that an alias may be used above the line that declares it.
    for (entry, ..) in entries.clone().filter(|entry| entry.1 == DeclarationKind::Token) {
        declare_token(names, entry);
    }
    for (Entry { symbol, .. }, kind, level) in entries.clone() {
        if let DeclarationKind::Precedence(associativity) = kind {
            declare_precedence(
                names,
                symbol,
                Precedence { level, associativity, span: symbol.span },
            );
        }
    }
    let mut inlines = declare_nonterminals(names);
    entries.for_each(|(entry, kind, _)| declare_type(names, entry, kind));
    for name in &names.file.inlines {
        inlines.extend(named_nonterminal(names, name, "%inline"));
    }
    let starts = starts(names);
    starts.iter().for_each(|&start| inlines.remove(start));
    Roles { starts, inlines }
}

/// The token of that name, declared now if it is new. Only tokens are known at this point.
fn token(names: &mut Names<'_>, mention: &Mention, origin: TokenOrigin) -> TokenId {
    names.find(mention).and_then(Symbol::token).unwrap_or_else(|| names.add_token(mention, origin))
}

fn declare_token(names: &mut Names<'_>, Entry { symbol, is_end, alias, .. }: &Entry) {
    if *is_end {
        declare_end(names, symbol);
    }
    let token = token(names, symbol, TokenOrigin::Declared);
    let Some((alias, span)) = alias else { return };
    let known = &names.symbols.tokens[token];
    let has_alias =
        known.origin != TokenOrigin::Logos && known.literals.iter().any(Literal::is_string);
    let clash = match names.get(&alias.quoted) {
        Some(other) if other == Symbol::Token(token) => return,
        Some(_) => format!("{} is already the alias of another token", alias.quoted),
        None if has_alias => format!("`{}` already has an alias", symbol.text()),
        None => {
            names.add_alias(token, alias.clone());
            let is_pattern =
                |rule: &TextRule| rule.name.as_ref().is_some_and(|it| it.text == symbol.text());
            if !names.file.text_rules.iter().any(is_pattern) {
                names.add_own_text(token, alias);
            }
            names.symbols.tokens[token].label = printable(&alias.value);
            return;
        }
    };
    let warning = Diagnostic::warning(Lint::DuplicateAlias, *span, clash);
    names.findings.report(warning.help("this one is ignored: remove it"));
}

fn declare_end(names: &mut Names<'_>, symbol: &Mention) {
    let known = names.find(symbol).and_then(Symbol::token).filter(|&known| known != TokenId::END);
    names.bind(symbol, TokenId::END);
    let tokens = &mut names.symbols.tokens;
    if let Some(known) = known {
        // It was only a name so far; a variant that `%logos` found now ends the input.
        tokens[known].origin = TokenOrigin::Implied;
        tokens[TokenId::END].variant = tokens[known].variant.take();
        tokens[TokenId::END].cfg = tokens[known].cfg.take();
    }
    let end = &mut tokens[TokenId::END];
    (end.identifier, end.span) = (Some(symbol.text().to_owned()), symbol.span);
}

fn declare_precedence(names: &mut Names<'_>, mention: &Mention, precedence: Precedence) {
    let token = token(names, mention, TokenOrigin::Implied);
    if let Some(first) = names.symbols.tokens[token].precedence.replace(precedence) {
        let message = format!("`{}` has two precedences", mention.text());
        let earlier = &names.source.text[first.span.range()];
        let help = match &names.symbols.tokens[token].variant {
            Some(variant) if earlier != mention.text() => {
                format!("the lexer gives `{variant}` for both: give each a variant of its own")
            }
            _ => "for a second use, name a level of its own and use `%prec`".to_owned(),
        };
        let error =
            Diagnostic::error(mention.span, message).label(first.span, "the first").help(help);
        names.findings.reject(error);
    }
}

/// Gives those that are marked `%inline` where they are defined.
fn declare_nonterminals(names: &mut Names<'_>) -> BitSet<NonterminalId> {
    let mut inlines = BitSet::new();
    for definition in names.file.definitions.iter().filter(|one| one.parameters.is_empty()) {
        let Text { text, span } = &definition.name;
        let Some(id) = nonterminal(names, text, *span) else { continue };
        inlines.extend(definition.is_inline.then_some(id));
        if let Some(ty) = &definition.ty {
            set_type(names, Symbol::Nonterminal(id), ty);
        }
    }
    inlines
}

/// The nonterminal of that name, declared now if it is new.
fn nonterminal(names: &mut Names<'_>, name: &str, span: Span) -> Option<NonterminalId> {
    let token = match names.get(name) {
        None => return Some(names.add_nonterminal(name, span)),
        Some(Symbol::Nonterminal(id)) => return Some(id),
        Some(Symbol::Token(token)) => &names.symbols.tokens[token],
    };
    let mut error =
        Diagnostic::error(span, format!("`{name}` is a token, so it can have no rules"));
    if token.origin != TokenOrigin::Predefined {
        error = error.label(token.span, "declared here");
    }
    names.findings.reject(error.help("give the nonterminal another name"));
    None
}

fn declare_type(names: &mut Names<'_>, entry: &Entry, kind: DeclarationKind) {
    let mention = &entry.symbol;
    let symbol = match (&mention.spelling, names.find(mention)) {
        (Spelling::Name(name), _) if kind == DeclarationKind::Nonterminal => {
            nonterminal(names, name, mention.span).map(Symbol::Nonterminal)
        }
        // As in Bison, a name that has only a type is no error unless a rule uses it.
        (Spelling::Name(name), None) => {
            if !names.file.is_foreign && !names.templates.contains_key(name.as_str()) {
                let message = format!("`{name}` has a type and no rules");
                let warning =
                    Diagnostic::warning(Lint::UnproductiveNonterminal, mention.span, message)
                        .suggest(names.closest(name), "give it rules, or remove it");
                names.findings.report(warning);
            }
            None
        }
        _ => names.symbol(mention),
    };
    if let (Some(symbol), Some(ty)) = (symbol, &entry.ty) {
        set_type(names, symbol, ty);
    }
}

fn set_type(names: &mut Names<'_>, symbol: Symbol, written: &Text) {
    let symbols = &mut names.symbols;
    if let (Symbol::Nonterminal(id), true) = (symbol, written.is_placeholder()) {
        symbols.nonterminals[id].infers_type = true;
        return;
    }
    let ty = symbols.types.intern(&written.text, written.span);
    let (place, may_replace) = match symbol {
        Symbol::Nonterminal(id) => (&mut symbols.nonterminals[id].ty, false),
        Symbol::Token(id) if symbols.tokens[id].origin == TokenOrigin::Predefined => return,
        Symbol::Token(id) => {
            let token = &mut symbols.tokens[id];
            (&mut token.ty, token.origin == TokenOrigin::Logos)
        }
    };
    let first = std::mem::replace(place, ty);
    if first.is_some() && first != ty && !may_replace {
        let (name, first) = (symbols.display_name(symbol), symbols.types.text(first));
        let error = Diagnostic::error(written.span, format!("`{name}` has two types"));
        names.findings.report(error.note(format!("the other is `{first}`")));
    }
}

fn starts(names: &mut Names<'_>) -> Vec<NonterminalId> {
    let file = names.file;
    let mut starts: IndexSet<_> =
        file.starts.iter().filter_map(|name| named_nonterminal(names, name, "%start")).collect();
    if file.starts.is_empty() {
        let plain = file.definitions.iter().filter(|one| one.parameters.is_empty());
        let is_included = |name: &Text| names.source.part(name.span.start).name.is_some();
        let first = plain.min_by_key(|one| (one.is_inline, is_included(&one.name)));
        starts.extend(first.and_then(|first| names.get(&first.name.text)?.nonterminal()));
    }
    if let Some(first) = file.definitions.first()
        && starts.is_empty()
        && names.findings.is_sound()
    {
        let error = Diagnostic::error(first.name.span, "the grammar has no start symbol");
        names.findings.reject(error.help("add a rule without parameters"));
    }
    starts.into_iter().collect()
}

fn named_nonterminal(names: &mut Names<'_>, name: &Text, directive: &str) -> Option<NonterminalId> {
    let nonterminal = names.symbol(&named(&name.text, name.span))?.nonterminal();
    if nonterminal.is_none() {
        let message = format!("`{directive}` takes a nonterminal, and `{}` is a token", name.text);
        names.findings.reject(Diagnostic::error(name.span, message));
    }
    nonterminal
}
