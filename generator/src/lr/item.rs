//! LR(0) items, numbered so that moving the dot on is adding one, and their closure.

use crate::containers::{BitSet, Id, IdVec, define_id};
use crate::grammar::{Grammar, NonterminalId, RuleId, Symbol};

define_id! {
    /// A rule with a dot in it.
    ItemId
}

impl ItemId {
    /// The item with its dot one symbol on.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with its dot one symbol back.
    pub fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

/// All the items of a grammar.
#[derive(Clone, Debug)]
pub struct Items {
    first: IdVec<RuleId, ItemId>,
    rule: IdVec<ItemId, RuleId>,
    next: IdVec<ItemId, Option<Symbol>>,
    /// For each nonterminal, its rules with the dot in front.
    initial: IdVec<NonterminalId, Vec<ItemId>>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Self {
        let (mut first, mut rule, mut next) =
            (IdVec::default(), IdVec::default(), IdVec::default());
        for (id, one) in grammar.rules.enumerate() {
            first.push(ItemId::new(next.len()));
            for symbol in one.rhs.iter().copied().map(Some).chain([None]) {
                rule.push(id);
                next.push(symbol);
            }
        }
        let initial =
            grammar.nonterminals.map(|one| one.rules.iter().map(|&rule| first[rule]).collect());
        Self { first, rule, next, initial }
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ItemId> + use<> {
        self.rule.ids()
    }

    pub fn at(&self, rule: RuleId, dot: usize) -> ItemId {
        ItemId::new(self.first[rule].index() + dot)
    }

    #[inline(always)]
    pub fn rule(&self, item: ItemId) -> RuleId {
        self.rule[item]
    }

    /// How many symbols are before the dot.
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.first[self.rule(item)].index()
    }

    /// The symbol after the dot.
    #[inline(always)]
    pub fn next(&self, item: ItemId) -> Option<Symbol> {
        self.next[item]
    }

    /// The kernel, then the items that it implies, in the order in which they are found.
    pub fn closure(&self, kernel: &[ItemId]) -> Vec<ItemId> {
        let mut closure = kernel.to_vec();
        let mut opened = BitSet::new();
        let mut at = 0;
        while at < closure.len() {
            if let Some(Symbol::Nonterminal(nonterminal)) = self.next(closure.as_slice()[at])
                && opened.insert(nonterminal)
            {
                closure.extend_from_slice(&self.initial[nonterminal]);
            }
            at += 1;
        }
        closure
    }

    /// `expr: expr • '+' term`.
    pub fn text(&self, grammar: &Grammar, item: ItemId) -> String {
        let rule = &grammar.rules[self.rule(item)];
        let mut words: Vec<&str> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        words.insert(self.dot(item), "•");
        format!("{}: {}", grammar.nonterminals[rule.lhs].name, words.join(" "))
    }
}
