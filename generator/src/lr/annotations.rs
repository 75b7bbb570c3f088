//! IELR(1), phase 2: traces each contest of the LALR(1) automaton back through the states before
//! it, noting in each which kernel lookaheads would change its outcome.

use indexmap::IndexSet;

use super::automaton::StateId;
use super::flow::{Flow, KernelSet, Origin};
use super::item::ItemId;
use super::precedence::{Choice, Contest};
use super::size::check_size;
use crate::analysis::TokenSet;
use crate::containers::IdVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, TokenId};

/// With more uncertain rules than this, trying all their combinations is not worth it.
const MOST_RULES_TO_COMBINE: usize = 8;

/// What one state contributes to a contest in itself or in a later state.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Annotation {
    pub(super) contest: Contest,
    /// For each of the contest's rules, the kernel items that bring it in if they have the token
    /// as a lookahead; `None` if it is there in any case.
    pub(super) contributions: Vec<Option<KernelSet>>,
}

impl Annotation {
    /// The *dominant contribution*: what the contest comes to when the kernel has these lookaheads.
    pub(super) fn outcome(&self, grammar: &Grammar, lookaheads: &[TokenSet]) -> Option<Choice> {
        self.outcome_if(grammar, |items| {
            items.iter().any(|place| lookaheads[place].contains(self.contest.token))
        })
    }

    fn outcome_if(
        &self,
        grammar: &Grammar,
        mut is_present: impl FnMut(&KernelSet) -> bool,
    ) -> Option<Choice> {
        let rules = self.contest.rules.iter().zip(&self.contributions);
        let present = rules.filter(|(_, items)| items.as_ref().is_none_or(&mut is_present));
        Contest { rules: present.map(|(&rule, _)| rule).collect(), ..self.contest }
            .settle(grammar, &mut Vec::new())
    }

    /// Whether the outcome is the same however the state is split. To have none counts as another
    /// outcome here: the lookahead must then be tracked, to tell later states which it is.
    fn is_split_stable(&self, grammar: &Grammar) -> bool {
        let uncertain =
            self.contributions.iter().flatten().filter(|items| !items.is_empty()).count();
        if uncertain > MOST_RULES_TO_COMBINE {
            return false;
        }
        let mut outcomes = (0..1_u32 << uncertain).map(|mut combination| {
            self.outcome_if(grammar, |items| {
                let is_present = !items.is_empty() && combination & 1 == 1;
                combination >>= u32::from(!items.is_empty());
                is_present
            })
        });
        let first = outcomes.next();
        outcomes.all(|outcome| Some(outcome) == first)
    }
}

/// The annotations of each state that could call for splitting it.
pub(super) fn annotate(
    flow: &Flow<'_>,
) -> Result<IdVec<StateId, IndexSet<Annotation>>, Diagnostic> {
    let Flow { grammar, automaton, .. } = *flow;
    let tracer = Tracer { flow, lookaheads: flow.merged_lookaheads() };
    let mut predecessors = automaton.states.map(|_| Vec::new());
    for (from, state) in automaton.states.enumerate() {
        state.transitions().for_each(|(_, to)| predecessors[to].push(from));
    }

    let mut pending = Vec::new();
    for (id, state) in automaton.states.enumerate() {
        for contest in Contest::all(state) {
            let complete = |&rule| automaton.items.at(rule, grammar.rules[rule].rhs.len());
            let contributions = contest
                .rules
                .iter()
                .map(|rule| tracer.sources(id, contest.token, [complete(rule)]));
            pending.push((id, Annotation { contributions: contributions.collect(), contest }));
        }
    }
    let mut annotations = automaton.states.map(|_| IndexSet::new());
    let mut count = 0;
    while let Some((id, annotation)) = pending.pop() {
        if annotations[id].contains(&annotation) || annotation.is_split_stable(grammar) {
            continue;
        }
        let kernel = &automaton.states[id].kernel;
        for &before in &predecessors[id] {
            let contributions = annotation.contributions.iter().map(|places| {
                let items = places.as_ref()?.iter().map(|place| kernel[place].retreated());
                tracer.sources(before, annotation.contest.token, items)
            });
            pending.push((
                before,
                Annotation {
                    contest: annotation.contest.clone(),
                    contributions: contributions.collect(),
                },
            ));
        }
        count += predecessors[id].len();
        check_size(grammar, 0, count)?;
        annotations[id].insert(annotation);
    }
    Ok(annotations)
}

struct Tracer<'a> {
    flow: &'a Flow<'a>,
    lookaheads: IdVec<StateId, Vec<TokenSet>>,
}

impl Tracer<'_> {
    /// The kernel items of `state` that can hand `token` to any of `items`; `None` if one of those
    /// has it in any case.
    fn sources(
        &self,
        state: StateId,
        token: TokenId,
        items: impl IntoIterator<Item = ItemId>,
    ) -> Option<KernelSet> {
        let mut places = KernelSet::new();
        for item in items {
            match self.flow.origin(state, item) {
                Origin::Kernel(place) => places.insert(place),
                Origin::Closure { always, .. } if always.contains(token) => return None,
                Origin::Closure { kernel, .. } => places.union_with(kernel),
            };
        }
        Some(places.iter().filter(|&place| self.lookaheads[state][place].contains(token)).collect())
    }
}
