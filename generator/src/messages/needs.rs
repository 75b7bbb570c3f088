//! A state goes in; what a message should ask for there comes out, in as few things as will do.

use indexmap::{IndexMap, IndexSet};

use super::kernel::{Item, Kernels};
use super::phrases::{Phrases, inlined_at};
use super::words::{self, Side};
use crate::analysis::TokenSet;
use crate::containers::BitSet;
use crate::grammar::{DescriptionId, NonterminalId, Origin, Symbol, TokenId};
use crate::lr::StateId;

/// Past so many things, nonterminals are called by their names. Descriptions earn some more.
const FEW: usize = 4;
const FEW_WITH_DESCRIPTIONS: usize = 8;
/// A name is not put in the place of fewer things than this.
const LEAST_NAMED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Want<'g> {
    Token(TokenId),
    /// One of the tokens that can begin a nonterminal.
    Choice(TokenId),
    Phrase(&'g str),
    /// A description of something that would only go on with what is complete.
    Optional(&'g str),
}

pub(super) struct Needs<'g> {
    pub(super) wants: Vec<Want<'g>>,
    /// Whether its empty reductions only begin what it wants, or what is optional.
    pub(super) is_whole: bool,
}

/// Some descriptions and tokens that can come next.
#[derive(Clone, Default)]
struct Things {
    phrases: BitSet<DescriptionId>,
    tokens: TokenSet,
}

impl Things {
    fn len(&self) -> usize {
        self.phrases.len() + self.tokens.len()
    }

    fn add(&mut self, other: &Self) {
        self.phrases.union_with(&other.phrases);
        self.tokens.union_with(&other.tokens);
    }
}

/// What some items want next.
#[derive(Default)]
struct Wanted<'g> {
    /// The tokens that stand in the items themselves.
    plain: TokenSet,
    loose: Things,
    /// What has a name that could be said in its place, with all the tokens under that.
    named: IndexMap<&'g str, (Things, TokenSet)>,
}

impl<'g> Needs<'g> {
    pub(super) fn of(kernels: &Kernels<'g>, phrases: &Phrases<'g>, state: StateId) -> Self {
        let (needed, mut optional) = kernels.sort(state);
        // What is needed after an empty symbol is in the note of the state after it.
        let (deferring, mut needed): (Vec<_>, Vec<_>) =
            needed.into_iter().partition(|item| kernels.nullable.symbol(item.rest()[0]));
        let mut reduces = kernels.table.rows[state].reduces.iter();
        let is_whole = deferring.is_empty()
            && reduces.any(|reduce| kernels.grammar.rules[reduce.0].rhs.is_empty());
        // Just inside a bracket nothing is complete yet, so what could begin there is asked for too.
        let before = kernels.table.symbol_into(state).and_then(Symbol::token);
        let bracket =
            before.and_then(|token| words::bracket(&words::word(&kernels.grammar.tokens[token])));
        if matches!(bracket, Some((_, Side::Opens))) { &mut needed } else { &mut optional }
            .extend(deferring);

        let mut wants = Wanted::of(kernels, phrases, needed).shortened(phrases);
        if !phrases.covered.is_empty() {
            let optional = Wanted::of(kernels, phrases, optional).all();
            wants.extend(
                widest(&optional.phrases, phrases).map(|id| Want::Optional(phrases.text(id))),
            );
        }
        Self { wants, is_whole }
    }
}

impl<'g> Wanted<'g> {
    fn of(kernels: &Kernels<'g>, phrases: &Phrases<'g>, items: Vec<Item<'g>>) -> Self {
        let (grammar, mut wanted) = (kernels.grammar, Self::default());
        let mut unread: Vec<_> = items.into_iter().rev().map(|item| (item, true)).collect();
        let mut opened = IndexSet::<NonterminalId>::new();
        while let Some((Item { rule, dot }, is_kernel)) = unread.pop() {
            let inlined = inlined_at(rule, dot).and_then(|one| one.written);
            let inlined = inlined.map(|id| grammar.written.symbols.nonterminals[id].name.as_str());
            match (phrases.description_at(rule, dot), rule.rhs[dot]) {
                (Some(description), _) => wanted.loose.phrases.extend([description]),
                (None, Symbol::Token(TokenId::ERROR)) => {}
                (None, Symbol::Token(token)) => match inlined {
                    Some(name) => {
                        let (things, under) = wanted.named.entry(name).or_default();
                        things.tokens.insert(token);
                        under.insert(token);
                    }
                    None if is_kernel => wanted.plain.extend([token]),
                    None => wanted.loose.tokens.extend([token]),
                },
                (None, Symbol::Nonterminal(id)) => {
                    let own = &grammar.nonterminals[id];
                    let has_name =
                        own.origin == Origin::Written && rule.lhs != NonterminalId::ACCEPT;
                    if let Some(name) = inlined.or(has_name.then_some(&own.name)) {
                        let (things, under) = wanted.named.entry(name).or_default();
                        things.phrases.union_with(&phrases.leading_phrases[id]);
                        things.tokens.union_with(&phrases.leading_tokens[id]);
                        under.union_with(&phrases.first[id]);
                    } else if opened.insert(id) {
                        // A list, a call or the whole input is asked for by what begins it.
                        for rule in own.rules.iter().rev().map(|&rule| &grammar.rules[rule]) {
                            let leading = 0..kernels.nullable.leading(&rule.rhs).len();
                            unread.extend(leading.rev().map(|dot| (Item { rule, dot }, false)));
                        }
                    }
                }
            }
        }
        wanted
    }

    fn all(&self) -> Things {
        let mut all = self.loose.clone();
        all.tokens.union_with(&self.plain);
        self.named.values().for_each(|(things, _)| all.add(things));
        all
    }

    /// Puts names in the place of the longest lists, until few things are left.
    fn shortened(mut self, phrases: &Phrases<'g>) -> Vec<Want<'g>> {
        self.named.sort_by_cached_key(|_, (things, _)| std::cmp::Reverse(things.len()));
        let (mut names, mut under_names) = (Vec::new(), TokenSet::new());
        let mut wants = self.spelled(phrases, &names, &under_names);
        let has_descriptions = wants.iter().any(|want| matches!(want, Want::Phrase(_)));
        if has_descriptions && wants.len() <= FEW_WITH_DESCRIPTIONS {
            return wants;
        }
        while wants.len() > FEW
            && names.len() < FEW_WITH_DESCRIPTIONS
            && let Some((name, (things, under))) = self.named.shift_remove_index(0)
        {
            if under.difference(&under_names).len() >= LEAST_NAMED && things.len() >= LEAST_NAMED {
                names.push(name);
                under_names.union_with(&under);
            } else {
                self.loose.add(&things);
            }
            wants = self.spelled(phrases, &names, &under_names);
        }
        wants
    }

    /// Nothing is said twice: a name or a description stands for all that can begin it.
    fn spelled(
        &self,
        phrases: &Phrases<'g>,
        names: &[&'g str],
        under_names: &TokenSet,
    ) -> Vec<Want<'g>> {
        let (all, mut said) = (self.all(), under_names.clone());
        let mut wants: Vec<_> = names.iter().map(|name| Want::Phrase(name)).collect();
        for id in widest(&all.phrases, phrases) {
            if !phrases.covered[id].difference(under_names).is_empty() {
                wants.push(Want::Phrase(phrases.text(id)));
                said.union_with(&phrases.covered[id]);
            }
        }
        let tokens = all.tokens.difference(&said);
        // Where a nonterminal can begin in only one way, that is no choice.
        let is_sole = wants.is_empty() && tokens.difference(&self.plain).len() == 1;
        let want = |token| {
            if is_sole || self.plain.contains(token) {
                Want::Token(token)
            } else {
                Want::Choice(token)
            }
        };
        wants.extend(tokens.iter().map(want));
        wants
    }
}

/// Leaves out each description whose tokens are only some of another's.
fn widest(
    some: &BitSet<DescriptionId>,
    phrases: &Phrases<'_>,
) -> impl Iterator<Item = DescriptionId> {
    some.iter().filter(|&id| {
        let own = &phrases.covered[id];
        let is_wider = |other: &TokenSet| other != own && own.difference(other).is_empty();
        !some.iter().any(|other| is_wider(&phrases.covered[other]))
    })
}
