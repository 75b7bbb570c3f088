//! The grammar as its author wrote it, with a number in place of each name.

use std::sync::Arc;

use super::block::Block;
use super::host::Host;
pub use super::nodes::AlternativeId;
use super::nodes::Nodes;
use super::symbols::{DescriptionId, NonterminalId, Symbol, Symbols, TokenId};
use crate::containers::{BitSet, IdVec, define_id};
use crate::diagnostic::Span;
use crate::syntax::{Repeat, Settings, Text};

define_id! {
    /// A `%rule`.
    TemplateId
}

#[derive(Clone, Debug, Default)]
pub struct Resolved {
    /// The tokens keep their ids in every later form of the grammar. The nonterminals do not.
    pub symbols: Symbols,
    pub starts: Vec<NonterminalId>,
    pub inlines: BitSet<NonterminalId>,
    /// In the file's order. A nonterminal may have several.
    pub definitions: Vec<(NonterminalId, Vec<AlternativeId>)>,
    pub templates: IdVec<TemplateId, Vec<Template>>,
    /// Those of the definitions, of the `%rule`s that are called, and of the groups in either.
    pub alternatives: IdVec<AlternativeId, Alternative>,
    pub inserts: Vec<(TokenId, Arc<Block>)>,
    pub fallbacks: Vec<Fallback>,
    pub descriptions: IdVec<DescriptionId, String>,
    pub messages: Vec<Message>,
    pub settings: Settings,
    pub host: Host,
    /// Whether the actions are for another generator.
    pub is_foreign: bool,
    /// Those of a `%tree` grammar, which the pass `nodes` adds.
    pub nodes: Option<Nodes>,
}

impl Resolved {
    /// Those of each nonterminal, from all its definitions.
    pub fn alternatives_of_each(&self) -> IdVec<NonterminalId, Vec<AlternativeId>> {
        let mut all = self.symbols.nonterminals.map(|_| Vec::new());
        self.definitions.iter().for_each(|(lhs, ids)| all[*lhs].extend(ids));
        all
    }

    /// Whether a nonterminal is declared `-> _`, and nowhere with a type.
    pub fn infers_type(&self, id: NonterminalId) -> bool {
        let nonterminal = &self.symbols.nonterminals[id];
        nonterminal.infers_type && nonterminal.ty.is_none()
    }

    /// Whether a nonterminal makes no node of its own in a tree.
    pub fn is_hidden(&self, id: NonterminalId) -> bool {
        self.inlines.contains(id) || self.symbols.nonterminals[id].name.starts_with('_')
    }
}

/// One definition of a `%rule`.
#[derive(Clone, Debug)]
pub struct Template {
    pub name: Text,
    pub parameters: Vec<Text>,
    /// A parameter's name in it stands for its argument's type.
    pub ty: Option<Text>,
    pub is_inline: bool,
    pub description: Option<DescriptionId>,
    pub alternatives: Vec<AlternativeId>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// Words to name its code by: `expr 2` for the second of `expr`, and `expr 2 group` inside it.
    pub stem: String,
    /// The symbols, without the last action.
    pub span: Span,
    pub elements: Vec<Element>,
    pub action: Option<Action>,
    /// The token or parameter after `%prec`.
    pub precedence: Option<Element>,
    /// The name after `%node`.
    pub node: Option<Text>,
}

impl Alternative {
    pub fn mentions(&self, id: NonterminalId) -> bool {
        self.elements.iter().any(|element| element.mentions(id))
    }
}

#[derive(Clone, Debug)]
pub struct Element {
    pub term: Term,
    pub label: Option<Text>,
    pub span: Span,
}

impl Element {
    pub fn symbol(&self) -> Option<Symbol> {
        if let Term::Symbol(symbol) = self.term { Some(symbol) } else { None }
    }

    /// Whether it is that nonterminal, or a repeat of it or a call with it. A group's alternatives
    /// speak for themselves.
    pub fn mentions(&self, id: NonterminalId) -> bool {
        match &self.term {
            Term::Symbol(symbol) => *symbol == Symbol::Nonterminal(id),
            Term::Repeat(inner, _) => inner.mentions(id),
            Term::Standard(_, all) | Term::Call(_, all) => all.iter().any(|one| one.mentions(id)),
            _ => false,
        }
    }
}

/// Terms lie at most `limits::NESTING` deep in one another.
#[derive(Clone, Debug)]
pub enum Term {
    Symbol(Symbol),
    /// A parameter of the `%rule` around it, by its position.
    Parameter(usize),
    MidRule(Action),
    Repeat(Box<Element>, Repeat),
    Group(Vec<AlternativeId>),
    Standard(Standard, Vec<Element>),
    Call(TemplateId, Vec<Element>),
    /// What has had its error. No later pass meets one.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Action {
    pub block: Arc<Block>,
    pub ty: Option<Text>,
}

/// `%fallback token { value } keywords…`.
#[derive(Clone, Debug)]
pub struct Fallback {
    pub token: TokenId,
    pub value: Option<Arc<Block>>,
    /// Whether that value, or the lack of one, asks for the keyword's text.
    pub reads_text: bool,
    pub keywords: Vec<TokenId>,
}

/// `%message { example } "text"`.
#[derive(Clone, Debug)]
pub struct Message {
    /// Never empty.
    pub example: Vec<(TokenId, Span)>,
    pub text: String,
}

/// A parameterised rule that every grammar has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Standard {
    SeparatedList,
    SeparatedNonemptyList,
    SeparatedTrailingList,
    Delimited,
    Preceded,
    Terminated,
}

impl Standard {
    pub const ALL: [Self; 6] = [
        Self::SeparatedList,
        Self::SeparatedNonemptyList,
        Self::SeparatedTrailingList,
        Self::Delimited,
        Self::Preceded,
        Self::Terminated,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|standard| standard.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::SeparatedList => "separated_list",
            Self::SeparatedNonemptyList => "separated_nonempty_list",
            Self::SeparatedTrailingList => "separated_trailing_list",
            Self::Delimited => "delimited",
            Self::Preceded => "preceded",
            Self::Terminated => "terminated",
        }
    }

    /// Which of its arguments gives the values.
    pub fn item(self) -> usize {
        usize::from(self != Self::Terminated)
    }

    pub fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Delimited => &["open", "item", "close"],
            Self::Preceded => &["before", "item"],
            Self::Terminated => &["item", "after"],
            _ => &["separator", "item"],
        }
    }
}
