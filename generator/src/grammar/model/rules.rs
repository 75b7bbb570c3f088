//! The grammar that tables are built from: numbered symbols and plain rules.

use std::sync::Arc;

use super::code::Code;
use super::nodes::Mark;
use super::resolved::{AlternativeId, Resolved};
use super::routine::Routine;
use super::symbols::{DescriptionId, Nonterminal, NonterminalId, RuleId, Symbol, Token, TokenId};
use super::types::TypeId;
use crate::containers::{BitSet, IdVec, define_id};
use crate::diagnostic::Span;
use crate::syntax::Settings;

define_id! {
    /// An alternative before inlining. One of a `%rule` is a production for each call.
    ProductionId
}
define_id!(PlaceId);

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub rules: IdVec<RuleId, Rule>,
    pub starts: Vec<NonterminalId>,
    pub fallbacks: Vec<Fallback>,
    pub settings: Settings,
    pub code: Code,
    pub places: IdVec<PlaceId, Place>,
    /// What it was made from.
    pub written: Arc<Resolved>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// Where the alternative stands in the file, and where each of its symbols does.
    pub span: Span,
    pub spans: Vec<Span>,
    /// The token whose precedence the rule has.
    pub precedence: Option<TokenId>,
    /// Where that comes from, if something was inlined into the rule.
    pub precedence_from: Option<PlaceId>,
    pub routine: Routine,
    /// What it was made from, unless that is a list or `$accept`.
    pub alternative: Option<AlternativeId>,
    /// The nonterminals that were inlined in it and that a syntax error could name, by position.
    pub inlined: Vec<Inlined>,
    /// What it does to a tree, each after so many of its symbols.
    pub marks: Vec<(usize, Mark)>,
}

/// Where an inlined nonterminal begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inlined {
    pub position: usize,
    pub description: Option<DescriptionId>,
    /// Its id in [`Grammar::written`], unless it is a call.
    pub written: Option<NonterminalId>,
}

impl Rule {
    /// A rule that stands at `span` in all its parts, and has no code.
    pub fn bare(lhs: NonterminalId, rhs: Vec<Symbol>, span: Span) -> Self {
        Self {
            lhs,
            spans: vec![span; rhs.len()],
            rhs,
            span,
            precedence: None,
            precedence_from: None,
            routine: Routine::default(),
            alternative: None,
            inlined: Vec::new(),
            marks: Vec::new(),
        }
    }

    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.rhs.iter().filter_map(|symbol| symbol.nonterminal())
    }
}

/// One symbol of a production, or its `%prec`, on one way through what is inlined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// The symbol that the production is inlined for.
    pub within: Option<PlaceId>,
    pub production: ProductionId,
    pub position: usize,
    pub span: Span,
}

/// `%fallback`: `keyword` acts as `token` where it has no action of its own.
#[derive(Clone, Debug)]
pub struct Fallback {
    pub keyword: TokenId,
    pub token: TokenId,
    /// Turns the keyword's value into the token's.
    pub routine: Routine,
}

impl Grammar {
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// What a message calls the symbol.
    pub fn display_name(&self, symbol: Symbol) -> &str {
        symbol.nonterminal().map_or(self.name(symbol), |id| &self.nonterminals[id].display_name)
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
        self.spell(rule, Self::name)
    }

    /// The same for a message.
    pub fn display_rule(&self, rule: RuleId) -> String {
        self.spell(rule, Self::display_name)
    }

    fn spell(&self, rule: RuleId, name: fn(&Self, Symbol) -> &str) -> String {
        let Rule { lhs, rhs, .. } = &self.rules[rule];
        let names: Vec<_> = rhs.iter().map(|&symbol| name(self, symbol)).collect();
        let rhs = if names.is_empty() { "%empty".to_owned() } else { names.join(" ") };
        format!("{}: {rhs}", name(self, Symbol::Nonterminal(*lhs)))
    }

    /// How many rules there are besides those of `$accept`.
    pub fn rule_count(&self) -> usize {
        self.rules.len() - self.starts.len()
    }

    /// Fills in each nonterminal's list of rules.
    pub(crate) fn index_rules(&mut self) {
        self.nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());
        for (id, rule) in self.rules.enumerate() {
            self.nonterminals[rule.lhs].rules.push(id);
        }
    }

    /// The nonterminals that derive some string of the tokens that `allows`: the productive ones if
    /// it allows all, and the nullable ones if it allows none.
    pub fn deriving(&self, allows: impl Fn(TokenId) -> bool) -> BitSet<NonterminalId> {
        let mut uses =
            IdVec::<NonterminalId, Vec<RuleId>>::filled(Vec::new(), self.nonterminals.len());
        // For each rule, how many of its symbols are not yet known to derive one.
        let mut waiting = IdVec::<RuleId, usize>::default();
        let mut ready = Vec::new();
        for (id, rule) in self.rules.enumerate() {
            rule.nonterminals().for_each(|used| uses[used].push(id));
            waiting.push(
                rule.rhs.iter().filter(|symbol| !symbol.token().is_some_and(&allows)).count(),
            );
            ready.extend((waiting[id] == 0).then_some(rule.lhs));
        }
        let mut found = BitSet::new();
        while let Some(nonterminal) = ready.pop() {
            if found.insert(nonterminal) {
                for &rule in &uses[nonterminal] {
                    waiting[rule] -= 1;
                    ready.extend((waiting[rule] == 0).then_some(self.rules[rule].lhs));
                }
            }
        }
        found
    }
}
