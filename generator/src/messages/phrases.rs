//! A grammar goes in; what a message can say in the place of each nonterminal comes out.

use crate::analysis::{First, Nullable, TokenSet, digraph};
use crate::containers::{BitSet, IdVec};
use crate::grammar::{DescriptionId, Grammar, Inlined, NonterminalId, Rule, Symbol, TokenId};

pub(super) struct Phrases<'g> {
    grammar: &'g Grammar,
    pub(super) first: First,
    /// A nonterminal's own, or that of the one that it is a tier of.
    pub(super) descriptions: IdVec<NonterminalId, Option<DescriptionId>>,
    /// The tokens that each description stands for.
    pub(super) covered: IdVec<DescriptionId, TokenSet>,
    /// What can begin each nonterminal: descriptions, and the tokens that are under none.
    pub(super) leading_phrases: IdVec<NonterminalId, BitSet<DescriptionId>>,
    pub(super) leading_tokens: IdVec<NonterminalId, TokenSet>,
}

/// The inlined nonterminal that begins at this symbol.
pub(super) fn inlined_at(rule: &Rule, position: usize) -> Option<Inlined> {
    rule.inlined.iter().copied().find(|one| one.position == position)
}

impl<'g> Phrases<'g> {
    pub(super) fn new(grammar: &'g Grammar, nullable: &Nullable) -> Self {
        let first = First::new(grammar, nullable);
        let mut all = Self {
            grammar,
            descriptions: descriptions(grammar, &first),
            first,
            covered: grammar.written.descriptions.map(|_| TokenSet::new()),
            leading_phrases: grammar.nonterminals.map(|_| BitSet::new()),
            leading_tokens: grammar.nonterminals.map(|_| TokenSet::new()),
        };
        let mut begins_with = grammar.nonterminals.map(|_| Vec::new());
        for rule in grammar.rules.iter() {
            for (at, &symbol) in nullable.leading(&rule.rhs).iter().enumerate() {
                match (all.description_at(rule, at), symbol) {
                    (Some(description), _) => all.leading_phrases[rule.lhs].extend([description]),
                    (None, Symbol::Token(TokenId::ERROR)) => {}
                    (None, Symbol::Token(token)) => all.leading_tokens[rule.lhs].extend([token]),
                    (None, Symbol::Nonterminal(id)) => begins_with[rule.lhs].push(id),
                }
            }
            for &Inlined { position, description, .. } in &rule.inlined {
                if let Some(description) = description {
                    let tokens = all.first.of(&rule.rhs[position..=position], nullable);
                    all.covered[description].union_with(&tokens);
                }
            }
        }
        for (id, description) in all.descriptions.enumerate() {
            if let Some(description) = *description {
                all.covered[description].union_with(&all.first[id]);
            }
        }
        digraph(&begins_with, &mut all.leading_phrases);
        digraph(&begins_with, &mut all.leading_tokens);
        all
    }

    /// That of what begins at this symbol of a rule.
    pub(super) fn description_at(&self, rule: &Rule, position: usize) -> Option<DescriptionId> {
        let inlined = inlined_at(rule, position).and_then(|one| one.description);
        inlined.or_else(|| self.descriptions[rule.rhs[position].nonterminal()?])
    }

    pub(super) fn text(&self, description: DescriptionId) -> &'g str {
        &self.grammar.written.descriptions[description]
    }
}

/// In `expr: expr '+' term | term`, a `term` is an `expr` and stands nowhere else, so it has the
/// same description, as long as the same tokens can begin it.
fn descriptions(grammar: &Grammar, first: &First) -> IdVec<NonterminalId, Option<DescriptionId>> {
    let mut all = grammar.nonterminals.map(|one| one.description);
    let mut unread: Vec<_> = all.ids().filter(|&id| all[id].is_some()).map(|id| (id, id)).collect();
    if unread.is_empty() {
        return all;
    }
    let mut users = grammar.nonterminals.map(|_| Vec::new());
    for rule in grammar.rules.iter() {
        rule.nonterminals().filter(|&id| id != rule.lhs).for_each(|id| users[id].push(rule.lhs));
    }
    while let Some((tier, top)) = unread.pop() {
        for &rule in &grammar.nonterminals[tier].rules {
            if let [Symbol::Nonterminal(next)] = grammar.rules[rule].rhs[..]
                && all[next].is_none()
                && first[next] == first[top]
                && users[next].iter().all(|&user| all[user] == all[top])
            {
                all[next] = all[top];
                unread.push((next, top));
            }
        }
    }
    all
}
