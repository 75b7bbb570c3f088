//! A grammar as its author wrote it, with nothing expanded.

/// The last rule is the start symbol's.
#[derive(Default)]
pub struct Grammar {
    /// The levels of precedence, loosest first.
    pub levels: Vec<Associativity>,
    pub tokens: Vec<Token>,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
}

#[derive(Clone, Copy)]
pub struct Token {
    pub number: usize,
    pub has_value: bool,
    pub level: Option<usize>,
}

/// A nonterminal and its alternatives, of which the first is never recursive. It has a value.
pub struct Rule {
    pub kind: RuleKind,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum RuleKind {
    Plain,
    /// A plain rule with operators, which is ambiguous but for precedence.
    Expression,
    Inline,
    Template {
        parameters: usize,
    },
}

#[derive(Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    pub fixity: Fixity,
    /// The level that its `%prec` names.
    pub stated_level: Option<usize>,
    pub action: Option<Action>,
}

/// At which ends an alternative has its own nonterminal.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Fixity {
    #[default]
    Closed,
    Prefix,
    Infix,
    Postfix,
}

pub enum Symbol {
    Token(Token),
    /// A rule by its index, with an argument for each parameter. Arguments have values.
    Rule(usize, Vec<Symbol>),
    Parameter(usize),
    Group(Vec<Alternative>),
    Optional(Box<Symbol>),
    List(List, Box<Symbol>),
    /// `delimited`, `preceded` or `terminated`.
    Enclosed(Option<Token>, Box<Symbol>, Option<Token>),
    MidRule(Action),
}

#[derive(Clone, Copy)]
pub enum List {
    Star,
    Plus,
    Separated(Token),
    SeparatedNonempty(Token),
    SeparatedTrailing(Token),
}

/// Logs its number and what it mentions. Its value, if it has one, is its line in the log.
pub struct Action {
    pub number: usize,
    pub mentions: Vec<Mention>,
    pub has_value: bool,
}

/// `$n`, `@n` or `@$`, with symbols counted from 0.
#[derive(Clone, Copy)]
pub enum Mention {
    Value(usize),
    Span(usize),
    WholeSpan,
}

impl Grammar {
    pub fn start(&self) -> usize {
        self.rules.len() - 1
    }
}

impl RuleKind {
    /// Whether the parser has it as one nonterminal, under its own name.
    pub fn is_plain(self) -> bool {
        matches!(self, Self::Plain | Self::Expression)
    }

    pub fn parameters(self) -> usize {
        match self {
            Self::Template { parameters } => parameters,
            _ => 0,
        }
    }
}

impl Alternative {
    /// Whether a mid-rule action keeps this symbol a nonterminal, by naming it or one before it.
    pub fn pins(&self, at: usize) -> bool {
        self.symbols[at + 1..].iter().any(|later| {
            match later {
            Symbol::MidRule(action) => action.mentions.iter().any(|mention| {
                matches!(*mention, Mention::Value(named) | Mention::Span(named) if named <= at)
            }),
            _ => false,
        }
        })
    }

    fn has_value(&self) -> bool {
        match &self.action {
            Some(action) => action.has_value,
            None => self.symbols.iter().any(Symbol::has_value),
        }
    }
}

impl Symbol {
    pub fn has_value(&self) -> bool {
        match self {
            Self::Token(token) => token.has_value,
            Self::Rule(..) | Self::Parameter(_) | Self::Optional(_) | Self::List(..) => true,
            Self::Group(alternatives) => alternatives.iter().all(Alternative::has_value),
            Self::Enclosed(_, inner, _) => inner.has_value(),
            Self::MidRule(action) => action.has_value,
        }
    }
}

impl List {
    pub fn may_be_empty(self) -> bool {
        !matches!(self, Self::Plus | Self::SeparatedNonempty(_))
    }

    pub fn separator(self) -> Option<Token> {
        match self {
            Self::Star | Self::Plus => None,
            Self::Separated(separator)
            | Self::SeparatedNonempty(separator)
            | Self::SeparatedTrailing(separator) => Some(separator),
        }
    }
}
