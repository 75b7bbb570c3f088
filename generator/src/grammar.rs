//! A syntax tree goes in; a [`Grammar`] of numbered symbols and plain rules comes out.
//!
//! [`lower`] resolves the names, and turns mid-rule actions, groups, repeats, `%rule`s and
//! `%inline` into plain rules. [`remove_useless`] then drops what no sentence can use.

mod actions;
mod declare;
mod expand;
mod host;
mod inline;
mod lists;
mod logos_tokens;
mod lowering;
mod references;
mod routine;
mod split;
mod templates;
mod token_code;
mod useless;
mod variants;

use std::path::PathBuf;

pub use lowering::lower;
pub use routine::*;
pub use useless::remove_useless;

use crate::containers::{IdVec, define_id};
use crate::diagnostic::Span;
pub use crate::syntax::{Algorithm, Associativity, Settings};
use crate::syntax::{Literal, Text};

define_id! {
    /// A token, which is also its column in the tables.
    TokenId
}
define_id!(NonterminalId);
define_id! {
    /// A rule. The index is its number in Bison: rule 0 accepts, and the file's count from 1.
    RuleId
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

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub rules: IdVec<RuleId, Rule>,
    pub starts: Vec<NonterminalId>,
    pub fallbacks: Vec<Fallback>,
    pub settings: Settings,
    pub code: Code,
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
    /// Makes its value when repair inserts it.
    pub insert: Option<Routine>,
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

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// For one that lowering made, what the author wrote: `expr+`, `(',' expr)`.
    pub name: String,
    pub origin: Origin,
    pub span: Span,
    pub ty: Option<TypeId>,
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Written,
    MidRule,
    /// From a repeat, a group or a `%rule`; also `$accept`.
    Generated,
    /// Expanded wherever it stood, so that it has no rules left.
    Inlined,
    /// A name that has had its error. No finished grammar has one.
    Undefined,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// Where the alternative stands in the file, and where each of its symbols does.
    pub span: Span,
    pub spans: Vec<Span>,
    /// The token whose precedence the rule has: its `%prec`, else its last.
    pub precedence: Option<TokenId>,
    pub routine: Routine,
}

/// `%fallback`: `keyword` acts as `token` where it has no action of its own.
#[derive(Clone, Debug)]
pub struct Fallback {
    pub keyword: TokenId,
    pub token: TokenId,
    /// Turns the keyword's value into the token's.
    pub routine: Routine,
}

/// The Rust of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Code {
    /// Whether the actions are for another generator, so that only their presence is known.
    pub is_foreign: bool,
    pub types: IdVec<TypeId, Text>,
    pub actions: IdVec<ActionId, Action>,
    /// With `$$` replaced by [`RESULT`].
    pub patterns: Vec<(TokenId, Text)>,
    pub prologue: Vec<Text>,
    pub epilogue: Option<Text>,
    pub token_type: Option<Text>,
    pub error_type: Option<Text>,
    /// One for each parameter of `%generics`, with its bounds.
    pub generics: Vec<Text>,
    /// The name and type of each `%parse-param`.
    pub parameters: Vec<(String, Text)>,
    /// The file that `%logos` named.
    pub lexer_path: Option<PathBuf>,
}

impl Grammar {
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    pub fn type_of(&self, symbol: Symbol) -> Option<TypeId> {
        match symbol {
            Symbol::Token(token) => self.tokens[token].ty,
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal].ty,
        }
    }

    /// The names of some symbols, with spaces between them.
    pub fn names(&self, symbols: &[Symbol]) -> String {
        symbols.iter().map(|&symbol| self.name(symbol)).collect::<Vec<_>>().join(" ")
    }

    /// `expr: expr '+' term`, or `list: %empty`.
    pub fn rule_text(&self, rule: RuleId) -> String {
        let Rule { lhs, rhs, .. } = &self.rules[rule];
        let rhs = if rhs.is_empty() { "%empty".to_owned() } else { self.names(rhs) };
        format!("{}: {rhs}", self.nonterminals[*lhs].name)
    }

    /// How many rules there are besides those of `$accept`.
    pub fn rule_count(&self) -> usize {
        self.rules.len() - self.starts.len()
    }

    /// Fills in each nonterminal's list of rules.
    fn index_rules(&mut self) {
        self.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());
        for (id, rule) in self.rules.enumerate() {
            self.nonterminals[rule.lhs].rules.push(id);
        }
    }
}
