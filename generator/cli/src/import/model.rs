//! A LALRPOP file as a tree.

use anoa::internals::diagnostic::{Diagnostic, Severity, Span};
use anoa::internals::syntax::Text;
use indexmap::IndexMap;

#[derive(Clone, Default)]
pub(super) struct Grammar {
    /// Those of the word `grammar`.
    pub(super) span: Span,
    pub(super) notes: Notes,
    /// The comments that open the file, and those that end it.
    pub(super) heading: Notes,
    pub(super) ending: Notes,
    /// Each `#![…]` and `use`.
    pub(super) prologue: Vec<(Notes, Text)>,
    pub(super) generics: Vec<String>,
    pub(super) predicates: Vec<String>,
    pub(super) parameters: Vec<String>,
    pub(super) location: Option<Text>,
    pub(super) error: Option<String>,
    /// Nothing where the lexer is LALRPOP's own.
    pub(super) token_type: Option<String>,
    /// The comments before `extern` and `match`, and those that end their blocks.
    pub(super) token_notes: Notes,
    pub(super) conversions: Vec<Conversion>,
    pub(super) matches: Vec<Match>,
    /// The block of `match` that has the `_`.
    pub(super) catch_all: Option<usize>,
    pub(super) rules: IndexMap<String, Rule>,
}

/// What stands round a part of the grammar.
#[derive(Clone, Default)]
pub(super) struct Notes {
    /// Comments, with an empty one for a blank line.
    pub(super) before: Vec<String>,
    pub(super) after: Option<String>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Notes {
    /// Takes over those of something that leaves no trace of its own.
    pub(super) fn absorb(&mut self, other: Self) {
        self.before.extend(other.before.into_iter().chain(other.after));
        self.warnings.extend(other.warnings);
    }
}

pub(super) fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Warning, span, message)
}

/// `"num" => Tok::Num(<i64>)`.
#[derive(Clone)]
pub(super) struct Conversion {
    pub(super) notes: Notes,
    pub(super) terminal: Symbol,
    /// With `$$`, or `$1`, `$2`…, in the place of the fields.
    pub(super) pattern: String,
    pub(super) fields: Vec<String>,
}

/// An entry of `match`.
#[derive(Clone)]
pub(super) struct Match {
    pub(super) notes: Notes,
    pub(super) span: Span,
    /// Which block it is in. An earlier one wins a tie.
    pub(super) block: usize,
    pub(super) pattern: Symbol,
    /// Nothing for text that is skipped.
    pub(super) terminal: Option<Symbol>,
}

#[derive(Clone, Default)]
pub(super) struct Rule {
    pub(super) notes: Notes,
    pub(super) name: String,
    pub(super) span: Span,
    pub(super) parameters: Vec<String>,
    pub(super) ty: Option<String>,
    pub(super) is_public: bool,
    pub(super) is_inline: bool,
    /// The symbol whose value it carries, if the translation added it for that.
    pub(super) original: Option<Symbol>,
    pub(super) alternatives: Vec<Alternative>,
    /// The comments after the last alternative.
    pub(super) ending: Notes,
}

impl Rule {
    pub(super) fn parameter(&self, symbol: &Symbol) -> Option<usize> {
        let Symbol::Name(name) = symbol else { return None };
        self.parameters.iter().position(|parameter| parameter == name)
    }

    /// How it is named from inside itself.
    pub(super) fn mention(&self, name: &str) -> Symbol {
        match &self.parameters[..] {
            [] => Symbol::Name(name.to_owned()),
            all => Symbol::Call(name.to_owned(), all.iter().cloned().map(Symbol::Name).collect()),
        }
    }

    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives.iter().flat_map(Alternative::symbols)
    }
}

#[derive(Clone, Default)]
pub(super) struct Alternative {
    pub(super) notes: Notes,
    /// Its items.
    pub(super) span: Span,
    pub(super) level: Option<u32>,
    pub(super) side: Option<Side>,
    pub(super) items: Vec<Item>,
    pub(super) condition: Option<Condition>,
    pub(super) action: Option<Action>,
}

impl Alternative {
    pub(super) fn of(symbol: Symbol, span: Span) -> Self {
        Self { span, items: vec![Item { binding: Binding::None, symbol }], ..Self::default() }
    }

    /// At any depth.
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.items.iter().flat_map(|item| item.symbol.walk())
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
    None,
    #[default]
    All,
}

/// `if Parameter == "text"`, or with `!=`, `~~` or `!~`.
#[derive(Clone)]
pub(super) struct Condition {
    pub(super) span: Span,
    pub(super) parameter: String,
    pub(super) is_regex: bool,
    pub(super) is_negated: bool,
    pub(super) text: String,
}

#[derive(Clone)]
pub(super) struct Action {
    /// With a name in the place of each `<>`.
    pub(super) code: String,
    pub(super) span: Span,
    pub(super) is_fallible: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub(super) binding: Binding,
    pub(super) symbol: Symbol,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Binding {
    None,
    /// `<X>`.
    Chosen,
    Named {
        name: String,
        is_mutable: bool,
    },
    /// What an action's `<>` stands for, under a name of ours.
    Anonymous(String),
    /// The pattern of `<(a, b):X>`.
    Tuple(String),
}

impl Binding {
    pub(super) fn name(&self) -> Option<&str> {
        if let Self::Named { name, .. } | Self::Anonymous(name) = self { Some(name) } else { None }
    }
}

/// The items that `<>` stands for, and that make the value where there is no action.
pub(super) fn selected(items: &[Item]) -> Vec<usize> {
    let rank = |at: &usize| match items[*at].binding {
        Binding::None => 0,
        Binding::Chosen => 1,
        _ => 2,
    };
    let best = (0..items.len()).map(|at| rank(&at)).max();
    (0..items.len()).filter(|at| Some(rank(at)) == best).collect()
}

/// They lie at most `limits::NESTING` deep in one another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Name(String),
    Literal(String),
    Regex(String),
    Call(String, Vec<Symbol>),
    Group(Vec<Item>),
    Repeat(Box<Symbol>, char),
    /// One of Anoa's lists, with its separator and its item.
    List(&'static str, Box<[Symbol; 2]>),
    /// `@L`, `@R` and `!`.
    Start,
    End,
    Error,
}

impl Symbol {
    pub(super) fn children(&self) -> Vec<&Self> {
        match self {
            Self::Call(_, arguments) => arguments.iter().collect(),
            Self::List(_, both) => both.iter().collect(),
            Self::Group(items) => items.iter().map(|item| &item.symbol).collect(),
            Self::Repeat(inner, _) => vec![inner],
            _ => Vec::new(),
        }
    }

    pub(super) fn children_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Call(_, arguments) => arguments.iter_mut().collect(),
            Self::List(_, both) => both.iter_mut().collect(),
            Self::Group(items) => items.iter_mut().map(|item| &mut item.symbol).collect(),
            Self::Repeat(inner, _) => vec![inner],
            _ => Vec::new(),
        }
    }

    /// Itself and all that is in it, as they are written.
    pub(super) fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut unread = vec![self];
        std::iter::from_fn(move || {
            let next = unread.pop()?;
            unread.extend(next.children().into_iter().rev());
            Some(next)
        })
    }

    /// Changes each symbol after those that are in it.
    pub(super) fn rewrite(&mut self, change: &mut impl FnMut(&mut Self)) {
        self.children_mut().into_iter().for_each(|child| child.rewrite(change));
        change(self);
    }

    /// The rule or token that it names or calls.
    pub(super) fn name(&self) -> Option<&str> {
        if let Self::Name(name) | Self::Call(name, _) = self { Some(name) } else { None }
    }

    /// Whether it stands for no text and needs no symbol of ours.
    pub(super) fn is_void(&self) -> bool {
        matches!(self, Self::Start | Self::End)
            || matches!(self, Self::Group(items) if items.is_empty())
    }
}
