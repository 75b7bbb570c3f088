//! A grammar file as it was written.

use super::Literal;
use super::code::{self, Dialect};
use crate::diagnostic::{Lint, Span};

#[derive(Debug, Default)]
pub struct File {
    pub dialect: Dialect,
    /// Whether the actions are not Anoa's: C, Go, Java, or Rust for another generator.
    pub is_foreign: bool,
    /// Whether the file is grmtools', where `'INT'`, `"INT"` and `INT` are one token.
    pub is_grmtools: bool,
    /// Whether there were syntax errors, and the text that they made the reader pass over.
    pub is_damaged: bool,
    pub skipped: Vec<Span>,
    /// Whether an `%include` failed, so that any name may be defined.
    pub lacks_include: bool,
    pub declarations: Vec<Declaration>,
    pub starts: Vec<Text>,
    pub inlines: Vec<Text>,
    pub patterns: Vec<(Mention, Text)>,
    pub inserts: Vec<(Mention, Text)>,
    pub fallbacks: Vec<Fallback>,
    /// `%describe name "words"`.
    pub descriptions: Vec<(Mention, Text)>,
    pub messages: Vec<Message>,
    pub text_rules: Vec<TextRule>,
    pub ignore_case: Option<Span>,
    pub logos: Option<Text>,
    pub settings: Settings,
    pub host: Host,
    pub foreign_directives: Vec<ForeignDirective>,
    pub definitions: Vec<Definition>,
    /// Where each declaration and definition begins. Only [`super::read_alone`] lists them all.
    pub item_starts: Vec<usize>,
}

/// A name, a type or a piece of code, without any brackets or quotes around it.
#[derive(Clone, Debug, Default)]
pub struct Text {
    pub text: String,
    pub span: Span,
}

impl Text {
    /// Whether it is the `_` that stands for a type to be worked out.
    pub fn is_placeholder(&self) -> bool {
        code::significant(&self.text).map(|piece| piece.text).eq(["_"])
    }
}

/// How the tables are to be built.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub algorithm: Option<(Algorithm, Span)>,
    pub backend: Option<(Backend, Span)>,
    pub recovery: Recovery,
    pub recovery_span: Span,
    pub has_lac: bool,
    pub traces: bool,
    pub tree: Option<Span>,
    pub default_reductions: Option<DefaultReductions>,
    pub expect: Option<(usize, Span)>,
    pub expect_rr: Option<(usize, Span)>,
    pub max_depth: Option<(usize, Span)>,
    pub no_default_precedence: bool,
    pub keep_unreachable_states: bool,
    pub allowed: Vec<Lint>,
}

impl Settings {
    pub fn backend(&self) -> Backend {
        // Only the tables' driver reports its steps.
        self.backend.filter(|_| !self.traces).map_or(Backend::Tables, |(backend, _)| backend)
    }
}

/// What a parser's main loop finds its next move in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Tables,
    Code,
}

/// How `error` rules are used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recovery {
    #[default]
    Yacc,
    Nearest,
}

/// Which states may reduce whatever comes next, in Bison's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefaultReductions {
    Most,
    /// Those that have one reduction and shift no token.
    Consistent,
    /// None.
    Accepting,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    Lr0,
    Slr,
    #[default]
    Lalr,
    Ielr,
    Lr1,
}

impl Algorithm {
    /// From the weakest to the strongest.
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// The word after `%define lr.type`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "canonical-lr",
        }
    }

    /// The name in a textbook.
    pub fn title(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "LR(1)",
        }
    }
}

/// The Rust around the rules.
#[derive(Clone, Debug, Default)]
pub struct Host {
    pub prologue: Vec<Text>,
    pub epilogue: Option<Text>,
    pub token_type: Option<Text>,
    pub error_type: Option<Text>,
    pub positions: Option<Positions>,
    pub generics: Vec<Text>,
    pub parameters: Vec<Text>,
}

/// `%position-type { T } { to usize } { from usize }`.
#[derive(Clone, Debug)]
pub struct Positions {
    pub ty: Text,
    pub conversions: Option<(Text, Text)>,
}

/// A directive of another generator, which the analysis has no use for.
#[derive(Debug)]
pub struct ForeignDirective {
    pub name: String,
    pub span: Span,
    /// Whether a parser generated without it would not do what its author meant.
    pub changes_meaning: bool,
    /// Whether only a file with actions for another generator would have it.
    pub is_telltale: bool,
    pub advice: &'static str,
}

/// `%token`, `%nterm`, `%type` or one level of precedence.
#[derive(Debug)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DeclarationKind {
    Token,
    Nonterminal,
    Type,
    Precedence(Associativity),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: to chain the operator is a syntax error.
    None,
    /// `%precedence`: to chain the operator is a conflict.
    Unstated,
}

#[derive(Debug)]
pub struct Entry {
    pub symbol: Mention,
    pub ty: Option<Text>,
    pub is_end: bool,
    pub alias: Option<(Literal, Span)>,
}

/// `%fallback ID { value } KW…`.
#[derive(Debug)]
pub struct Fallback {
    pub token: Mention,
    pub value: Option<Text>,
    pub keywords: Vec<Mention>,
}

/// A `%regex`, which is also among the declarations of tokens, or a `%skip`.
#[derive(Debug)]
pub struct TextRule {
    pub name: Option<Text>,
    pub is_skipped: bool,
    /// Never empty.
    pub patterns: Vec<Text>,
    pub value: Option<Text>,
}

/// `%message { example } "text"`.
#[derive(Debug)]
pub struct Message {
    pub example: Vec<Mention>,
    pub text: Text,
}

/// A symbol, where the file names it.
#[derive(Clone, Debug)]
pub struct Mention {
    pub spelling: Spelling,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Spelling {
    Name(String),
    Literal(Literal),
}

impl Mention {
    /// The name, or the literal in its quotes.
    pub fn text(&self) -> &str {
        match &self.spelling {
            Spelling::Name(name) => name,
            Spelling::Literal(literal) => &literal.quoted,
        }
    }
}

/// `name: … | … ;`.
#[derive(Debug)]
pub struct Definition {
    pub name: Text,
    pub label: Option<Text>,
    /// Those of a `%rule`.
    pub parameters: Vec<Text>,
    pub ty: Option<Text>,
    pub is_inline: bool,
    pub alternatives: Vec<Alternative>,
}

#[derive(Debug, Default)]
pub struct Alternative {
    /// The symbols, without the last action.
    pub span: Span,
    pub elements: Vec<Element>,
    pub action: Option<Action>,
    pub precedence: Option<Mention>,
    /// The name after `%node`.
    pub node: Option<Text>,
}

#[derive(Debug)]
pub struct Element {
    pub term: Term,
    pub label: Option<Text>,
    pub span: Span,
}

impl Element {
    /// What an action calls it: its label, or else the name of its symbol.
    pub fn name(&self) -> Option<&str> {
        let mut inner = self;
        while let Term::Repeat(item, _) = &inner.term {
            inner = item;
        }
        match (&self.label, &inner.term) {
            (Some(label), _) => Some(&label.text),
            (_, Term::Symbol(Mention { spelling: Spelling::Name(name), .. })) => Some(name),
            _ => None,
        }
    }
}

/// Terms lie at most `limits::NESTING` deep in one another.
#[derive(Debug)]
pub enum Term {
    Symbol(Mention),
    MidRule(Action),
    Repeat(Box<Element>, Repeat),
    Group(Vec<Alternative>),
    Call(Text, Vec<Element>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Repeat {
    Optional,
    Star,
    Plus,
}

#[derive(Debug)]
pub struct Action {
    pub code: Text,
    pub ty: Option<Text>,
}
