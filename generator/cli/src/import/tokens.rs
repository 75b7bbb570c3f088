//! A grammar goes in; a token of Anoa's for each of its terminals comes out.

mod nonempty;
mod patterns;

use anoa::internals::diagnostic::Diagnostic;
use anoa::internals::syntax::code::{self, Kind};
use indexmap::{IndexMap, IndexSet};

use super::model::{Alternative, Conversion, Grammar, Match, Rule, Symbol};
use super::namer::Namer;
use super::rust::{string, tuple, upper_case};

/// The value of each token of LALRPOP's own lexer.
const TEXT: &str = "&'input str";

pub(super) struct Tokens {
    pub(super) all: IndexMap<Symbol, Token>,
    /// For LALRPOP's own lexer: its patterns, each before those that it wins a tie with. One that
    /// is still a literal is a literal of Anoa's too.
    pub(super) patterns: Vec<Match>,
}

pub(super) struct Token {
    /// In rules, and in messages if that is another.
    pub(super) spelling: String,
    pub(super) alias: Option<String>,
    /// The type of its value, and that value if it is always the same.
    pub(super) ty: String,
    pub(super) constant: Option<String>,
    /// Whether the lexer gives it a value, read or not.
    pub(super) has_fields: bool,
}

impl Tokens {
    pub(super) fn of(grammar: &Grammar) -> Result<Self, Diagnostic> {
        let (used, mut names) = (quoted_terminals(grammar), Namer::of(grammar));
        let tokens = match &grammar.token_type {
            Some(ty) => {
                let token =
                    |one: &Conversion| (one.terminal.clone(), external(one, ty, &mut names));
                Self { all: grammar.conversions.iter().map(token).collect(), patterns: Vec::new() }
            }
            None => Self::of_patterns(patterns::all(grammar, &used)?, &used, &mut names),
        };
        match used.iter().find(|(terminal, _)| !tokens.all.contains_key(**terminal)) {
            Some((Symbol::Literal(text) | Symbol::Regex(text), (_, alternative))) => Err(
                Diagnostic::error(alternative.span, format!("no token is declared for {text:?}")),
            ),
            _ => Ok(tokens),
        }
    }

    fn of_patterns(patterns: Vec<Match>, used: &Uses<'_>, names: &mut Namer) -> Self {
        let literals: IndexSet<_> = patterns.iter().map(|one| &one.pattern).collect();
        let mut all = IndexMap::new();
        for Match { pattern, terminal, .. } in &patterns {
            let Some(terminal) = terminal.as_ref().filter(|it| !all.contains_key(*it)) else {
                continue;
            };
            let (spelling, alias) = match (pattern, terminal) {
                (Symbol::Literal(text), _) => (string(text), None),
                (_, Symbol::Name(name)) => (name.clone(), None),
                (_, Symbol::Literal(words)) => (
                    names.fresh(&upper_case(words)),
                    (!literals.contains(terminal)).then(|| string(words)),
                ),
                _ => (
                    names.fresh(&upper_case(used.get(terminal).map_or("text", |it| &it.0.name))),
                    None,
                ),
            };
            let constant = matches!(pattern, Symbol::Literal(_)).then(|| spelling.clone());
            let token = Token { spelling, alias, ty: TEXT.to_owned(), constant, has_fields: false };
            all.insert(terminal.clone(), token);
        }
        Self { all, patterns }
    }
}

/// With no fields, its value is the token itself.
fn external(conversion: &Conversion, token_type: &str, names: &mut Namer) -> Token {
    let Conversion { terminal, pattern, fields, .. } = conversion;
    let has_fields = !fields.is_empty();
    let (spelling, alias) = match terminal {
        Symbol::Name(name) => (name.clone(), None),
        Symbol::Literal(text) if has_fields => (names.fresh(&upper_case(text)), Some(string(text))),
        Symbol::Literal(text) => (string(text), None),
        _ => {
            let words = code::significant(pattern).filter(|piece| piece.kind == Kind::Word);
            let variant = words.filter(|word| word.text.starts_with(char::is_uppercase)).last();
            (names.fresh(&upper_case(variant.map_or("token", |word| word.text))), None)
        }
    };
    let ty = if has_fields { tuple(fields) } else { token_type.to_owned() };
    let is_open = code::significant(pattern).any(|piece| matches!(piece.text, "_" | "." | "|"));
    let constant = match (has_fields, &*ty) {
        (true, "()") => Some(ty.clone()),
        (true, _) => None,
        (false, _) => (!is_open && !ty.starts_with('&')).then(|| pattern.clone()),
    };
    Token { spelling, alias, has_fields: has_fields && constant.is_none(), ty, constant }
}

/// Where each literal and pattern first stands.
type Uses<'g> = IndexMap<&'g Symbol, (&'g Rule, &'g Alternative)>;

/// A macro that nothing calls adds none to the lexer.
fn quoted_terminals(grammar: &Grammar) -> Uses<'_> {
    let plain = grammar.rules.values().filter(|rule| rule.parameters.is_empty());
    let mut reached: IndexSet<&str> = plain.map(|rule| &*rule.name).collect();
    let (mut uses, mut done) = (Uses::new(), 0);
    while let Some(rule) = reached.get_index(done).map(|name| &grammar.rules[*name]) {
        for alternative in &rule.alternatives {
            for symbol in alternative.symbols() {
                match symbol {
                    Symbol::Call(name, _) => drop(reached.insert(name)),
                    Symbol::Literal(_) | Symbol::Regex(_) => {
                        uses.entry(symbol).or_insert((rule, alternative));
                    }
                    _ => {}
                }
            }
        }
        done += 1;
    }
    uses
}
