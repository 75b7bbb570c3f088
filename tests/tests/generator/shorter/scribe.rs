//! Makes new tokens, and gives sequences of symbols their actions.

use super::chance::Chance;
use super::written::{Action, Alternative, Mention, Symbol, Token};

/// The longest tuple that is `Debug`.
const LONGEST_TUPLE: usize = 12;

pub struct Scribe {
    chance: Chance,
    levels: usize,
    /// A parser keeps no spans if no action asks for one, so some grammars must not.
    mentions_spans: bool,
    tokens: Vec<Token>,
    actions: usize,
}

impl Scribe {
    pub fn new(mut chance: Chance, levels: usize) -> Self {
        Self { mentions_spans: !chance.one_in(8), chance, levels, tokens: Vec::new(), actions: 0 }
    }

    pub fn token_count(&self) -> usize {
        self.tokens.len()
    }

    pub fn into_tokens(self) -> Vec<Token> {
        self.tokens
    }

    pub fn level(&mut self) -> usize {
        self.chance.below(self.levels)
    }

    /// Some have a precedence, which they bring to an operator that they are inlined beside.
    pub fn token(&mut self) -> Token {
        let level = self.chance.one_in(6).then(|| self.level());
        self.new_token(level)
    }

    pub fn operator(&mut self) -> Token {
        let level = self.level();
        self.new_token(Some(level))
    }

    /// It has no precedence: whether a trailing one would bring it along is not promised.
    pub fn separator(&mut self) -> Token {
        self.new_token(None)
    }

    fn new_token(&mut self, level: Option<usize>) -> Token {
        let token = Token { number: self.tokens.len(), has_value: !self.chance.one_in(3), level };
        self.tokens.push(token);
        token
    }

    pub fn choice_of_operators(&mut self) -> Vec<Alternative> {
        let alternative = |_| {
            let symbols = vec![Symbol::Token(self.operator())];
            let stated_level = self.chance.one_in(4).then(|| self.level());
            Alternative { stated_level, ..self.with_action(symbols, true) }
        };
        (0..2).map(alternative).collect()
    }

    /// Puts actions before some of the symbols. They leave alone those before `first`.
    pub fn add_mid_rules(&mut self, symbols: Vec<Symbol>, first: usize) -> Vec<Symbol> {
        let mut all = Vec::new();
        for symbol in symbols {
            if all.len() >= first && self.chance.one_in(12) {
                // What it names is not inlined, so a long reach would leave little to split.
                let from = all.len().saturating_sub(self.chance.below(4)).max(first);
                let has_value = self.chance.one_in(2);
                all.push(Symbol::MidRule(self.action(&all, from, has_value)));
            }
            all.push(symbol);
        }
        all
    }

    /// Some have no action, and so the value of `$1`.
    pub fn rule_alternative(&mut self, symbols: Vec<Symbol>) -> Alternative {
        let symbols = self.add_mid_rules(symbols, 0);
        let can_pass_first = match symbols.first() {
            Some(Symbol::Token(token)) => token.has_value,
            first => matches!(first, Some(Symbol::Rule(..))),
        };
        if can_pass_first && self.chance.one_in(4) {
            return Alternative { symbols, ..Alternative::default() };
        }
        self.with_action(symbols, true)
    }

    /// Their types must agree, unless one of them has none.
    pub fn group_alternatives(&mut self, sequences: Vec<Vec<Symbol>>) -> Vec<Alternative> {
        let (is_alone, has_value) = (sequences.len() == 1, !self.chance.one_in(4));
        let alternative = |(index, symbols): (usize, Vec<Symbol>)| {
            let symbols = self.add_mid_rules(symbols, 0);
            let may_have_any_type = is_alone || (index > 0 && !has_value);
            if may_have_any_type && symbols.len() <= LONGEST_TUPLE && self.chance.one_in(2) {
                return Alternative { symbols, ..Alternative::default() };
            }
            self.with_action(symbols, has_value)
        };
        sequences.into_iter().enumerate().map(alternative).collect()
    }

    /// A group that ends in an action.
    pub fn logged(&mut self, symbols: Vec<Symbol>, has_value: bool) -> Symbol {
        Symbol::Group(vec![self.with_action(symbols, has_value)])
    }

    pub fn with_action(&mut self, symbols: Vec<Symbol>, has_value: bool) -> Alternative {
        let action = Some(self.action(&symbols, 0, has_value));
        Alternative { symbols, action, ..Alternative::default() }
    }

    /// Most mention all they can. The rest leave gaps, as what is not mentioned need not be kept.
    fn action(&mut self, symbols: &[Symbol], from: usize, has_value: bool) -> Action {
        let places = from..symbols.len();
        let mut mentions: Vec<_> =
            places.clone().filter(|&at| symbols[at].has_value()).map(Mention::Value).collect();
        if self.mentions_spans {
            mentions.extend(places.map(Mention::Span).chain([Mention::WholeSpan]));
        }
        if self.chance.one_in(3) {
            mentions.retain(|_| self.chance.one_in(3));
        }
        self.actions += 1;
        Action { number: self.actions, mentions, has_value }
    }
}
