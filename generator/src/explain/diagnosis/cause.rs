//! Clashes go in; they come out grouped by cause, and with an example each group has a [`Kind`].
//!
//! A cause is read from the shape of the rules alone, so thousands of clashes group quickly.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::artefact::StrongerTables;
use crate::containers::BitSet;
use crate::diagnostic::Span;
use crate::explain::clash::{Clash, Class, Step};
use crate::explain::search::{Example, Tree};
use crate::explain::subject::Subject;
use crate::grammar::{Algorithm, Grammar, NonterminalId, Origin, RuleId, Symbol};
use crate::lr::ItemId;

/// What a report tells the author that the conflict is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    MissingPrecedence,
    DanglingElse,
    IdenticalAlternatives,
    /// Any other ambiguity.
    Ambiguity,
    EarlyEmptyRule,
    EarlyAction,
    Lookahead,
    /// This algorithm does not have the conflict.
    Artefact(Algorithm),
}

/// Rules are known by their spans here: one alternative with `?` in it is several rules.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// By the algorithm's place in [`Algorithm::ALL`].
    Artefact(usize),
    /// Operators on this nonterminal.
    Operators(NonterminalId),
    Identical(Span, Span),
    Action(Span),
    Empty(Span),
    /// A rule that can end, and another that can end too, or else a shift.
    Rules(Span, Option<Span>),
}

/// The groups, the largest first, and else in the order of the file.
pub(super) fn group(
    subject: &Subject,
    clashes: &[Clash],
    stronger: &StrongerTables,
) -> Vec<(Cause, Vec<Clash>)> {
    let mut groups = IndexMap::<(Cause, Class), Vec<Clash>>::new();
    let mut forms = HashMap::new();
    let mut clashes = clashes.to_vec();
    clashes.sort_by_key(|clash| subject.grammar.rules[clash.rule].span);
    for clash in clashes {
        let cause = match stronger.cure(subject, clash) {
            Some(algorithm) => Cause::Artefact(algorithm as usize),
            None => Cause::of(subject, clash, &mut forms),
        };
        groups.entry((cause, clash.class())).or_default().push(clash);
    }
    groups.sort_by(|_, a, _, b| b.len().cmp(&a.len()));
    groups.into_iter().map(|((cause, _), clashes)| (cause, clashes)).collect()
}

/// For a nonterminal: itself, and those that it derives through rules of one symbol.
type Forms = HashMap<NonterminalId, BitSet<NonterminalId>>;

impl Cause {
    fn of(subject: &Subject, clash: Clash, forms: &mut Forms) -> Self {
        let Grammar { rules, nonterminals, .. } = subject.grammar;
        let rule = &rules[clash.rule];
        let rival = match clash.preferred {
            Step::Shift => None,
            Step::Reduce(rival) => Some(&rules[rival]),
        };
        let mut empty = clash.rules().map(|rule| &rules[rule]).filter(|rule| rule.rhs.is_empty());
        if let Some(rival) = rival.filter(|rival| (rival.lhs, &rival.rhs) == (rule.lhs, &rule.rhs))
        {
            Self::Identical(rival.span, rule.span)
        } else if let Some(action) = (clash.rules().map(|rule| &rules[rule]))
            .find(|rule| nonterminals[rule.lhs].origin == Origin::MidRule)
        {
            Self::Action(action.span)
        } else if let Some(empty) = empty.next() {
            Self::Empty(empty.span)
        } else if let Some(operand) = operand(subject, clash, forms) {
            Self::Operators(operand)
        } else {
            Self::Rules(rule.span, rival.map(|rival| rival.span))
        }
    }

    /// Two different binary operators, as in `1 + 2 * 3`, are the plainest case for precedence.
    pub(super) fn is_shown_best_by(self, grammar: &Grammar, clash: Clash) -> bool {
        let is_other_binary = |rhs: &[Symbol]| matches!(*rhs, [left, operator, right] if left == right && operator != Symbol::Token(clash.token));
        matches!(self, Self::Operators(_)) && is_other_binary(&grammar.rules[clash.rule].rhs)
    }

    pub(super) fn may_be_ambiguity(self) -> bool {
        !matches!(self, Self::Artefact(_))
    }

    pub(super) fn kind(self, subject: &Subject, clash: Clash, example: &Example) -> Kind {
        match (self, example) {
            (Self::Artefact(algorithm), _) => Kind::Artefact(Algorithm::ALL[algorithm]),
            (Self::Operators(_), _) => Kind::MissingPrecedence,
            (Self::Identical(..), _) => Kind::IdenticalAlternatives,
            (_, Example::Ambiguous([shift, reduce]))
                if clash.preferred == Step::Shift
                    && dangles(subject, &shift.tree, &reduce.tree) =>
            {
                Kind::DanglingElse
            }
            (_, Example::Ambiguous(_)) => Kind::Ambiguity,
            (Self::Action(_), _) => Kind::EarlyAction,
            (Self::Empty(_), _) => Kind::EarlyEmptyRule,
            (Self::Rules(..), _) => Kind::Lookahead,
        }
    }
}

/// `e`, if the clash is of `e: … e •` with `e: e • operator …`.
fn operand(subject: &Subject, clash: Clash, forms: &mut Forms) -> Option<NonterminalId> {
    let grammar = subject.grammar;
    let rule = &grammar.rules[clash.rule];
    let (Step::Shift, &[_, .., Symbol::Nonterminal(operand)]) = (clash.preferred, &rule.rhs[..])
    else {
        return None;
    };
    let forms = forms.entry(operand).or_insert_with(|| forms_of(grammar, operand));
    let continues = |item: ItemId| forms.contains(subject.lhs(item));
    (forms.contains(rule.lhs) && operator_items(subject, clash).any(continues)).then_some(operand)
}

/// The items of the form `a: b • operator …` in which the operator can be the clash's token.
pub(super) fn operator_items(subject: &Subject, clash: Clash) -> impl Iterator<Item = ItemId> {
    let (items, token) = (&subject.table.items, Symbol::Token(clash.token));
    subject.kernel(clash.state).iter().copied().filter(move |&item| {
        let is_operator = match *subject.rest(item) {
            // That is a list, or one operand next to another.
            [Symbol::Nonterminal(only)] => is_token_class(subject.grammar, only),
            _ => true,
        };
        items.dot(item) == 1 && subject.begins_like(subject.rest(item), token) && is_operator
    })
}

/// Whether it is like `op: '+' | '-'`.
pub(super) fn is_token_class(grammar: &Grammar, nonterminal: NonterminalId) -> bool {
    let is_one_token = |&rule: &RuleId| matches!(grammar.rules[rule].rhs[..], [Symbol::Token(_)]);
    grammar.nonterminals[nonterminal].rules.iter().all(is_one_token)
}

fn forms_of(grammar: &Grammar, nonterminal: NonterminalId) -> BitSet<NonterminalId> {
    let (mut forms, mut unread) = (BitSet::new(), vec![nonterminal]);
    while let Some(form) = unread.pop() {
        if forms.insert(form) {
            for &rule in &grammar.nonterminals[form].rules {
                if let [Symbol::Nonterminal(only)] = grammar.rules[rule].rhs[..] {
                    unread.push(only);
                }
            }
        }
    }
    forms
}

/// Whether a construct with an optional end is nested in itself, and the token can begin the end
/// of the inner one or of the outer one.
fn dangles(subject: &Subject, shift: &Tree, reduce: &Tree) -> bool {
    let items = &subject.table.items;
    // The innermost items that have read something, and what they have read.
    let opening = |item: ItemId| {
        (subject.lhs(item), &subject.grammar.rules[items.rule(item)].rhs[..items.dot(item)])
    };
    let [mut shifts, mut reduces] = [shift, reduce].map(|tree| {
        tree.spine.iter().map(|&(_, item)| item).filter(|&item| items.dot(item) > 0).map(opening)
    });
    let Some(inner @ (lhs, read @ [_, .., Symbol::Nonterminal(_)])) = reduces.next() else {
        return false;
    };
    shifts.next() == Some(inner) && reduces.any(|outer| outer == (lhs, &read[..read.len() - 1]))
}
