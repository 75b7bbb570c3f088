//! Tokens and nonterminals.

use super::routine::{Operand, Routine};
use super::types::{TypeId, Types};
use crate::containers::{IdVec, define_id};
use crate::diagnostic::{Diagnostic, Span};
use crate::limits;
use crate::syntax::{Associativity, Literal};

define_id! {
    /// A token, which is also its column in the tables.
    TokenId
}
define_id!(NonterminalId);
define_id! {
    /// A `%describe`.
    DescriptionId
}

impl TokenId {
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
    /// Any token of the lexer that the grammar does not know.
    pub const UNKNOWN: Self = Self(2);
}

impl NonterminalId {
    /// `$accept`, with the rule `$accept: start $end` for each start symbol.
    pub const ACCEPT: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Nonterminal(NonterminalId),
}

impl Symbol {
    pub fn token(self) -> Option<TokenId> {
        match self {
            Self::Token(token) => Some(token),
            Self::Nonterminal(_) => None,
        }
    }

    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Token(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    /// As Bison prints it: the alias if there is one, quotes kept, and `$end` for the end.
    pub name: String,
    pub identifier: Option<String>,
    /// Every literal that the token answers to.
    pub literals: Vec<Literal>,
    /// What a syntax error calls it.
    pub label: String,
    pub origin: TokenOrigin,
    pub span: Span,
    pub ty: Option<TypeId>,
    pub precedence: Option<Precedence>,
    /// Whether it stands in a rule or a `%fallback`, and whether a `%prec` names it.
    pub is_used: bool,
    pub lends_precedence: bool,
    /// The variant of the token type that it is, unless it has a `%pattern` or needs none.
    pub variant: Option<String>,
    /// The names or numbers of that variant's fields, unless it has just one, with no name.
    pub fields: Vec<String>,
    /// The `#[cfg]` under which that variant exists.
    pub cfg: Option<String>,
    /// Makes its value when repair inserts it.
    pub insert: Option<Routine>,
    /// Whether it is a keyword whose value is its text, for its `%fallback` alone to see.
    pub carries_text: bool,
}

impl Token {
    /// Whether it is a keyword or punctuation, and not a class of texts.
    pub fn is_fixed_text(&self) -> bool {
        self.label.starts_with('\'')
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenOrigin {
    Predefined,
    /// By `%token`.
    Declared,
    Logos,
    /// By being a literal, or by having a precedence.
    Implied,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Higher binds tighter.
    pub level: usize,
    pub associativity: Associativity,
    pub span: Span,
}

define_id! {
    /// A rule. The index is its number in Bison: rule 0 accepts, and the file's count from 1.
    RuleId
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// What tables call it, which is no other's name: `expr`, `$@1`, `expr+`, `(',' expr)+#2`.
    pub name: String,
    /// What messages call it. For one that lowering made, that is what the author wrote.
    pub display_name: String,
    pub origin: Origin,
    pub span: Span,
    pub ty: Option<TypeId>,
    /// Whether it is declared `-> _`.
    pub infers_type: bool,
    pub rules: Vec<RuleId>,
    pub description: Option<DescriptionId>,
}

impl Nonterminal {
    pub fn new(name: String, origin: Origin, span: Span, ty: Option<TypeId>) -> Self {
        let display_name =
            if origin == Origin::MidRule { "{…}".to_owned() } else { name.clone() };
        let (infers_type, rules, description) = Default::default();
        Self { name, display_name, origin, span, ty, infers_type, rules, description }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Written,
    MidRule,
    /// From a repeat, a group, a `%rule` or splitting; also `$accept`.
    Generated,
    /// Expanded wherever it stood, so that it has no rules left.
    Inlined,
}

/// The symbols and their types, which each pass adds to.
#[derive(Clone, Debug, Default)]
pub struct Symbols {
    pub tokens: IdVec<TokenId, Token>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub types: Types,
}

impl Symbols {
    pub fn display_name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].display_name,
        }
    }

    pub(crate) fn display_names(&self, symbols: &[Symbol], separator: &str) -> String {
        let names: Vec<_> = symbols.iter().map(|&symbol| self.display_name(symbol)).collect();
        names.join(separator)
    }

    pub fn type_of(&self, symbol: Symbol) -> Option<TypeId> {
        match symbol {
            Symbol::Token(token) => self.tokens[token].ty,
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].ty,
        }
    }

    pub(crate) fn types_of(&self, symbols: &[Symbol]) -> Vec<Option<TypeId>> {
        symbols.iter().map(|&symbol| self.type_of(symbol)).collect()
    }

    /// The operand for the value of `rhs[at]`.
    pub(crate) fn value_of(&self, rhs: &[Symbol], at: usize) -> Operand {
        self.type_of(rhs[at]).map_or(Operand::Unit, |_| Operand::Symbol(at))
    }

    /// The positions of the symbols that have values.
    pub(crate) fn valued(&self, rhs: &[Symbol]) -> Vec<usize> {
        (0..rhs.len()).filter(|&at| self.type_of(rhs[at]).is_some()).collect()
    }

    /// Refuses the symbol at `span` if there is no room for one more.
    pub(crate) fn make_room(&self, span: Span) -> Result<(), Diagnostic> {
        if self.tokens.len() + self.nonterminals.len() < limits::SYMBOLS {
            return Ok(());
        }
        Err(Diagnostic::too_large(span, limits::SYMBOLS, "symbols"))
    }

    pub(crate) fn add(&mut self, nonterminal: Nonterminal) -> Result<NonterminalId, Diagnostic> {
        self.make_room(nonterminal.span)?;
        Ok(self.nonterminals.push(nonterminal))
    }
}
