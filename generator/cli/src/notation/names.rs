//! Symbols and rules go in; their names come out, in the order in which a textbook lists them.

use anoa::internals::analysis::TokenSet;
use anoa::internals::containers::Id;
use anoa::internals::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};

use super::layout::{GAP, windowed, wrapped};

/// The members of a set, with the end of input last.
pub(crate) fn in_order(set: &TokenSet) -> impl Iterator<Item = TokenId> {
    let end = set.contains(TokenId::END).then_some(TokenId::END);
    set.iter().filter(|&token| token != TokenId::END).chain(end)
}

pub(crate) fn token_names<'g>(
    grammar: &'g Grammar,
    set: &TokenSet,
) -> impl Iterator<Item = &'g str> {
    in_order(set).map(|token| grammar.tokens[token].name.as_str())
}

pub(crate) fn used_tokens(grammar: &Grammar) -> TokenSet {
    grammar.tokens.ids().filter(|&token| grammar.tokens[token].is_used).collect()
}

/// All but `$accept`.
pub(crate) fn own_nonterminals(grammar: &Grammar) -> impl Iterator<Item = NonterminalId> + use<> {
    grammar.nonterminals.ids().filter(|&id| id != NonterminalId::ACCEPT)
}

/// All but those of `$accept`.
pub(crate) fn own_rules(grammar: &Grammar) -> impl Iterator<Item = RuleId> {
    grammar.rules.ids().filter(|&rule| grammar.rules[rule].lhs != NonterminalId::ACCEPT)
}

/// The names of a rule's right side, or `%empty`.
pub(crate) fn right_side(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = &str> {
    let rhs = &grammar.rules[rule].rhs;
    rhs.iter().map(|&symbol| grammar.name(symbol)).chain(rhs.is_empty().then_some("%empty"))
}

/// `2 (E: T)`.
pub(crate) fn cited(grammar: &Grammar, rule: RuleId) -> String {
    format!("{} ({})", rule.0, grammar.rule_text(rule))
}

/// The rules under their numbers, which is the key to a table.
pub(crate) fn numbered_rules(grammar: &Grammar) -> String {
    let digits = grammar.rule_count().to_string().len();
    let line = |rule: RuleId| {
        let lhs = grammar.name(Symbol::Nonterminal(grammar.rules[rule].lhs));
        wrapped(&format!("{:>digits$}{GAP}{lhs}: ", rule.index()), right_side(grammar, rule))
    };
    own_rules(grammar).map(line).collect()
}

/// `E: E • '+' T`. A very long rule is cut short on each side of the dot.
pub(crate) fn item_text(grammar: &Grammar, rule: RuleId, dot: usize) -> String {
    let rule = &grammar.rules[rule];
    let name = |&symbol: &Symbol| grammar.name(symbol);
    let mut words = windowed(rule.rhs[..dot].iter().rev().map(name));
    words.reverse();
    words.push("•");
    words.extend(windowed(rule.rhs[dot..].iter().map(name)));
    format!("{}: {}", grammar.nonterminals[rule.lhs].name, words.join(" "))
}
