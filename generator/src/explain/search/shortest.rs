//! A grammar goes in; the shortest text of each symbol comes out, and with it the costs that make
//! the searches prefer short examples.

use super::frontier::{Cost, Frontier};
use crate::analysis::ShortestDerivations;
use crate::containers::IdVec;
use crate::explain::subject::Subject;
use crate::grammar::{Grammar, NonterminalId, Symbol, TokenId};
use crate::lr::ItemId;

/// The cost of a token. A symbol or a rule in a tree costs 1, so that size only breaks ties.
pub(super) const TOKEN: Cost = 8;
/// Nobody can type `error`, so examples go some way to avoid it.
const ERROR_LENGTH: Cost = 16;
/// Lengths can double with each rule.
const LONGEST: Cost = 1 << 20;

/// Tokens that stand for any name or number read better in an example than some keyword.
const PLAIN_TOKENS: [&str; 9] =
    ["id", "ident", "identifier", "name", "var", "num", "number", "int", "integer"];

/// What makes one text better than another in an example.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Text {
    length: Cost,
    /// Whether it has a token that is not one of the [`PLAIN_TOKENS`].
    is_odd: bool,
}

impl Text {
    fn of(grammar: &Grammar, token: TokenId) -> Self {
        let name = grammar.name(Symbol::Token(token)).trim_matches('"');
        let is_odd = !PLAIN_TOKENS.iter().any(|plain| plain.eq_ignore_ascii_case(name));
        Self { length: token_length(token), is_odd }
    }

    fn joined(self, other: Self) -> Self {
        Self {
            length: LONGEST.min(self.length + other.length),
            is_odd: self.is_odd || other.is_odd,
        }
    }
}

fn token_length(token: TokenId) -> Cost {
    if token == TokenId::ERROR { ERROR_LENGTH } else { 1 }
}

pub(super) struct Shortest<'a> {
    pub(super) subject: &'a Subject<'a>,
    texts: ShortestDerivations<Text>,
    /// The cost of the symbols before each item's dot.
    before: IdVec<ItemId, Cost>,
    /// The items that have only nullable symbols before the dot, sorted by the symbol after it.
    corners: Vec<(Symbol, ItemId)>,
}

impl<'a> Shortest<'a> {
    pub(super) fn new(subject: &'a Subject<'a>) -> Self {
        let Subject { grammar, nullable, table, .. } = subject;
        let texts =
            ShortestDerivations::new(grammar, |token| Some(Text::of(grammar, token)), Text::joined);
        let mut this = Self { subject, texts, before: IdVec::default(), corners: Vec::new() };
        for (id, rule) in grammar.rules.enumerate() {
            let mut cost = 0;
            for &symbol in &rule.rhs {
                this.before.push(cost);
                cost += this.cost(symbol);
            }
            this.before.push(cost);
            let leading = nullable.leading(&rule.rhs).iter().enumerate();
            this.corners.extend(leading.map(|(at, &symbol)| (symbol, table.items.at(id, at))));
        }
        this.corners.sort_unstable();
        this
    }

    fn length(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Token(token) => token_length(token),
            Symbol::Nonterminal(nonterminal) => match self.texts.cost(nonterminal) {
                Some(text) => text.length,
                None => LONGEST,
            },
        }
    }

    pub(super) fn cost(&self, symbol: Symbol) -> Cost {
        TOKEN * self.length(symbol) + 1
    }

    pub(super) fn cost_before(&self, item: ItemId) -> Cost {
        self.before[item]
    }

    pub(super) fn cost_after(&self, item: ItemId) -> Cost {
        let end = ItemId(item.0 + self.subject.rest(item).len() as u32);
        self.before[end] - self.before[item]
    }

    /// The shortest text of some symbols, unless it has more than `most` tokens.
    pub(super) fn text(&self, symbols: &[Symbol], most: Cost) -> Option<Vec<TokenId>> {
        if symbols.iter().map(|&symbol| self.length(symbol)).sum::<Cost>() > most {
            return None;
        }
        let mut unread: Vec<Symbol> = symbols.iter().rev().copied().collect();
        let mut text = Vec::new();
        while let Some(symbol) = unread.pop() {
            match symbol {
                Symbol::Token(token) => text.push(token),
                Symbol::Nonterminal(nonterminal) => {
                    let rule = self.texts.rule(nonterminal)?;
                    if self.length(symbol) > 0 {
                        unread.extend(self.subject.grammar.rules[rule].rhs.iter().rev());
                    }
                }
            }
        }
        Some(text)
    }

    /// The cheapest way for each nonterminal to begin with `token`.
    pub(super) fn leads(&self, token: TokenId) -> Leads {
        let mut ways = self.subject.grammar.nonterminals.map(|_| None);
        let mut frontier = Frontier::new();
        frontier.push(None, None, Symbol::Token(token), TOKEN, 0);
        while let Some((visit, symbol)) = frontier.pop() {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                ways[nonterminal] = frontier.last_move(visit).map(|item| (visit.cost, item));
            }
            let from = self.corners.partition_point(|corner| corner.0 < symbol);
            for &(_, item) in self.corners[from..].iter().take_while(|corner| corner.0 == symbol) {
                let lhs = Symbol::Nonterminal(self.subject.lhs(item));
                frontier.push(
                    Some(visit),
                    Some(item),
                    lhs,
                    1 + self.cost_after(item.advanced()),
                    0,
                );
            }
        }
        Leads { token, ways }
    }

    /// Which of `symbols` had best begin with the token of `leads`, and what that adds to their cost.
    pub(super) fn leader(&self, symbols: &[Symbol], leads: &Leads) -> Option<(Cost, usize)> {
        let leading = self.subject.nullable.leading(symbols).iter().enumerate();
        let extra = |symbol| Some(leads.cost(symbol)?.saturating_sub(self.cost(symbol)));
        leading.filter_map(|(at, &symbol)| Some((extra(symbol)?, at))).min()
    }
}

/// How nonterminals begin with one token.
pub(super) struct Leads {
    pub(super) token: TokenId,
    ways: IdVec<NonterminalId, Option<(Cost, ItemId)>>,
}

impl Leads {
    pub(super) fn cost(&self, symbol: Symbol) -> Option<Cost> {
        match symbol {
            Symbol::Token(token) => (token == self.token).then_some(TOKEN),
            Symbol::Nonterminal(nonterminal) => Some(self.ways[nonterminal]?.0),
        }
    }

    /// The rule to take, with its dot before the symbol that is to begin with the token.
    pub(super) fn item(&self, nonterminal: NonterminalId) -> Option<ItemId> {
        Some(self.ways[nonterminal]?.1)
    }
}
