//! Changes that an author could make to a grammar, and the grammar that results.
//!
//! The result is only good for building a table: its actions are not kept in step.

use crate::grammar::{
    Algorithm, Associativity, Grammar, NonterminalId, Origin, Precedence, Rule, RuleId, Symbol,
    Token, TokenId,
};

/// Lowering splits a rule that inlining would turn into more than this many.
const MOST_COMBINATIONS: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// A new precedence line.
    Declare(Level),
    /// `%left` in place of `%precedence` on this token's line.
    Associate(TokenId),
    /// `%prec` with a new name, on the alternative that this rule comes from.
    Prec(RuleId, String),
    Inline(NonterminalId),
    /// `symbols*` in place of a list that may be empty.
    Repeat(NonterminalId, Vec<Symbol>),
    /// Removes the empty rule of a nonterminal, and marks each use of it with `?`.
    Optional(NonterminalId),
    Remove(RuleId),
    /// Moves a mid-rule action past the next symbol.
    DelayAction(NonterminalId),
    /// Makes a mid-rule action part of its rule's last action.
    MergeAction(NonterminalId),
    Algorithm(Algorithm),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    pub associativity: Associativity,
    pub members: Vec<Ranked>,
    /// Whether the line goes before the other precedence lines, not after them.
    pub is_loosest: bool,
}

/// What a precedence line names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ranked {
    Token(TokenId),
    /// A name that is made up for a `%prec`.
    New(String),
}

impl Edit {
    /// Whether the automaton stays as it is.
    pub(super) fn only_ranks(&self) -> bool {
        matches!(self, Self::Declare(_) | Self::Associate(_) | Self::Prec(..))
    }
}

/// The grammar after the edits, if they can be made.
pub(super) fn apply(grammar: &Grammar, edits: &[Edit]) -> Option<Grammar> {
    let mut edited = grammar.clone();
    let (ranking, rewriting): (Vec<_>, Vec<_>) = edits.iter().partition(|edit| edit.only_ranks());
    for edit in ranking.into_iter().chain(rewriting) {
        match edit {
            Edit::Declare(level) => declare(&mut edited, level),
            Edit::Associate(token) => associate(&mut edited, *token)?,
            Edit::Prec(rule, name) => {
                let token = edited.tokens.ids().rfind(|&id| edited.tokens[id].name == *name);
                siblings(grammar, *rule).for_each(|rule| edited.rules[rule].precedence = token);
            }
            Edit::Inline(nonterminal) => inline(&mut edited, *nonterminal)?,
            Edit::Repeat(list, symbols) => repeat(&mut edited, *list, symbols)?,
            Edit::Optional(nonterminal) => make_optional(&mut edited, *nonterminal)?,
            Edit::Remove(rule) => {
                let kept = edited.rules.enumerate().filter(|(id, _)| id != rule);
                edited.rules = kept.map(|(_, rule)| rule.clone()).collect();
            }
            Edit::DelayAction(action) => delay(&mut edited, *action)?,
            Edit::MergeAction(action) => {
                take_rules(&mut edited, *action);
                let marker = Symbol::Nonterminal(*action);
                edited
                    .rules
                    .iter_mut()
                    .for_each(|rule| rule.rhs.retain(|&symbol| symbol != marker));
            }
            Edit::Algorithm(_) => {}
        }
    }
    let Grammar { nonterminals, rules, .. } = &mut edited;
    nonterminals.iter_mut().for_each(|nonterminal| nonterminal.rules.clear());
    rules.enumerate().for_each(|(id, rule)| nonterminals[rule.lhs].rules.push(id));
    Some(edited)
}

/// The rules that come from the same alternative as this one, itself included.
pub(super) fn siblings(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = RuleId> {
    let Rule { lhs, span, .. } = grammar.rules[rule];
    let rules = grammar.nonterminals[lhs].rules.iter().copied();
    rules.filter(move |&other| grammar.rules[other].span == span)
}

pub(in crate::explain) fn is_action(grammar: &Grammar, symbol: Symbol) -> bool {
    symbol.nonterminal().is_some_and(|id| grammar.nonterminals[id].origin == Origin::MidRule)
}

/// The rule's `%prec`, unless that only repeats the default.
pub(super) fn stated_precedence(grammar: &Grammar, rule: &Rule) -> Option<TokenId> {
    rule.precedence.filter(|&token| Some(token) != default_precedence(grammar, &rule.rhs))
}

fn default_precedence(grammar: &Grammar, rhs: &[Symbol]) -> Option<TokenId> {
    let last = rhs.iter().rev().find_map(|symbol| symbol.token());
    last.filter(|_| !grammar.settings.no_default_precedence)
}

fn declare(grammar: &mut Grammar, line: &Level) {
    let mut level = 0;
    for other in grammar.tokens.iter_mut().filter_map(|token| token.precedence.as_mut()) {
        if line.is_loosest { other.level += 1 } else { level = level.max(other.level + 1) }
    }
    for member in &line.members {
        let id = match member {
            Ranked::Token(token) => *token,
            Ranked::New(name) => {
                let unused = grammar.tokens[TokenId::UNKNOWN].clone();
                grammar.tokens.push(Token { name: name.clone(), ..unused })
            }
        };
        let token = &mut grammar.tokens[id];
        token.precedence =
            Some(Precedence { level, associativity: line.associativity, span: token.span });
    }
}

fn associate(grammar: &mut Grammar, token: TokenId) -> Option<()> {
    let level = grammar.tokens[token].precedence?.level;
    let all = grammar.tokens.iter_mut().filter_map(|token| token.precedence.as_mut());
    all.filter(|one| one.level == level).for_each(|one| one.associativity = Associativity::Left);
    Some(())
}

fn delay(grammar: &mut Grammar, action: NonterminalId) -> Option<()> {
    let (rule, at) = place_of(grammar, action)?;
    // Symbols that `?` or `%inline` put there are not what the author would move it past.
    let is_as_written = siblings(grammar, rule).count() == 1;
    let Rule { rhs, spans, .. } = &mut grammar.rules[rule];
    // At the end of the rule it would be a mid-rule action no more.
    let &[own, next, after_next] = spans.get(at..at + 3)? else { return None };
    (is_as_written && own != next && next != after_next).then(|| rhs.swap(at, at + 1))
}

/// The rule that a mid-rule action stands in, and where.
pub(in crate::explain) fn place_of(
    grammar: &Grammar,
    action: NonterminalId,
) -> Option<(RuleId, usize)> {
    grammar.rules.enumerate().find_map(|(id, rule)| {
        Some((id, rule.rhs.iter().position(|&symbol| symbol == Symbol::Nonterminal(action))?))
    })
}

fn take_rules(grammar: &mut Grammar, nonterminal: NonterminalId) -> Vec<Rule> {
    let (taken, kept): (Vec<_>, Vec<_>) =
        std::mem::take(&mut grammar.rules).into_iter().partition(|rule| rule.lhs == nonterminal);
    grammar.rules = kept.into_iter().collect();
    taken
}

fn inline(grammar: &mut Grammar, nonterminal: NonterminalId) -> Option<()> {
    let choices = take_rules(grammar, nonterminal);
    if choices.iter().any(|choice| choice.rhs.contains(&Symbol::Nonterminal(nonterminal))) {
        return None;
    }
    substitute(grammar, nonterminal, &choices)
}

fn make_optional(grammar: &mut Grammar, nonterminal: NonterminalId) -> Option<()> {
    let (mut empty, others): (Vec<_>, Vec<_>) =
        take_rules(grammar, nonterminal).into_iter().partition(|rule| rule.rhs.is_empty());
    // An empty rule that comes from `x?` is not there to remove.
    let model = empty.pop().filter(|empty| others.iter().all(|other| other.span != empty.span))?;
    others.into_iter().for_each(|rule| _ = grammar.rules.push(rule));
    let choices =
        [&[][..], &[Symbol::Nonterminal(nonterminal)]].map(|rhs| like(grammar, &model, rhs));
    substitute(grammar, nonterminal, &choices)
}

/// `x*` is `x+` or nothing, and all uses of `x+` share one nonterminal.
fn repeat(grammar: &mut Grammar, list: NonterminalId, symbols: &[Symbol]) -> Option<()> {
    let model = take_rules(grammar, list).pop()?;
    let longer = |list| [&[Symbol::Nonterminal(list)], symbols].concat();
    let shared = grammar.rules.iter().find(|rule| {
        grammar.nonterminals[rule.lhs].origin == Origin::Generated && rule.rhs == longer(rule.lhs)
    });
    let nonempty = shared.map_or(list, |rule| rule.lhs);
    let choices = [&[][..], &[Symbol::Nonterminal(nonempty)]].map(|rhs| like(grammar, &model, rhs));
    substitute(grammar, list, &choices)?;
    if nonempty == list {
        grammar.nonterminals[list].origin = Origin::Generated;
        for rule in [symbols, &longer(list)].map(|rhs| like(grammar, &model, rhs)) {
            grammar.rules.push(rule);
        }
    }
    Some(())
}

fn like(grammar: &Grammar, model: &Rule, rhs: &[Symbol]) -> Rule {
    Rule { rhs: rhs.to_vec(), precedence: default_precedence(grammar, rhs), ..model.clone() }
}

/// Puts each of the choices in each place where `nonterminal` stands, as `%inline` does.
fn substitute(grammar: &mut Grammar, nonterminal: NonterminalId, choices: &[Rule]) -> Option<()> {
    for rule in std::mem::take(&mut grammar.rules) {
        let mut variants =
            vec![Rule { precedence: stated_precedence(grammar, &rule), ..rule.clone() }];
        for at in
            (0..rule.rhs.len()).rev().filter(|&at| rule.rhs[at] == Symbol::Nonterminal(nonterminal))
        {
            // A start symbol is never inlined, nor what a later mid-rule action may read.
            if rule.lhs == NonterminalId::ACCEPT
                || rule.rhs[at..].iter().any(|&symbol| is_action(grammar, symbol))
                || variants.len() * choices.len() > MOST_COMBINATIONS
            {
                return None;
            }
            let pairs =
                choices.iter().flat_map(|inner| variants.iter().map(move |outer| (inner, outer)));
            variants = pairs
                .map(|(inner, outer)| Rule {
                    rhs: [&outer.rhs[..at], &inner.rhs, &outer.rhs[at + 1..]].concat(),
                    precedence: outer.precedence.or(stated_precedence(grammar, inner)),
                    ..outer.clone()
                })
                .collect();
        }
        for mut variant in variants {
            variant.precedence = variant.precedence.or(default_precedence(grammar, &variant.rhs));
            grammar.rules.push(variant);
        }
    }
    Some(())
}
