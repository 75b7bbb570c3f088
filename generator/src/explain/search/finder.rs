//! A clash goes in; the best example that the budget allows comes out.

use super::example::{Example, Reading};
use super::frontier::Cost;
use super::graph::Graph;
use super::prefix;
use super::shortest::{Leads, Shortest};
use super::tree::Tree;
use super::unify::{self, Manner};
use crate::explain::clash::{Clash, Step};
use crate::explain::subject::Subject;
use crate::grammar::{Symbol, TokenId};
use crate::lr::StateId;
use crate::table::Action;

/// The steps of the search for an ambiguity: a look at one clash of a group, a glance at each of
/// several, and a long look. When the steps for all groups run out, each gets only the first look.
const FIRST_LOOK: usize = 4_000;
const GLANCE: usize = 2_000;
const MOST_GLANCES: usize = 10;
const LAST_LOOK_PER_RULE: usize = 400;
const LONGEST_LOOK: usize = 40_000;
const STEPS_FOR_ALL: usize = 3_000_000;
/// The tokens on either side of the dot. A longer input is left in symbols.
const LONGEST_TEXT: Cost = 40;
/// A table can reduce for ever, so a trial run stops after so many actions.
const LONGEST_RUN: usize = 10_000;

/// Runs the searches, which share its graph and its budget.
pub(in crate::explain) struct Finder<'a> {
    subject: &'a Subject<'a>,
    shortest: Shortest<'a>,
    graph: Graph<'a>,
    steps_left: usize,
}

impl<'a> Finder<'a> {
    pub(in crate::explain) fn new(subject: &'a Subject<'a>) -> Self {
        let shortest = Shortest::new(subject);
        Self { subject, graph: Graph::new(&shortest), shortest, steps_left: STEPS_FOR_ALL }
    }

    /// An example for one of these clashes, which is moved to the front. Those that would show the
    /// matter most clearly are tried first.
    pub(in crate::explain) fn example(
        &mut self,
        clashes: &mut [Clash],
        is_clearest: impl Fn(Clash) -> bool,
        may_be_ambiguity: bool,
    ) -> Example {
        clashes.sort_by_key(|&clash| {
            let distance = self.graph.distance(clash.state);
            (distance == Cost::MAX, !is_clearest(clash), distance)
        });
        if self.graph.only(clashes[0].state).is_none() {
            return Example::Unreachable;
        }
        // An ambiguity can be far easier to find with one token than with another.
        let last_look = LONGEST_LOOK.min(LAST_LOOK_PER_RULE * self.subject.grammar.rules.len());
        let glances = (0..clashes.len().min(MOST_GLANCES)).map(|at| (at, Manner::Greedy, GLANCE));
        let attempts = [(0, Manner::Thorough, FIRST_LOOK)].into_iter().chain(glances).chain([(
            0,
            Manner::Greedy,
            last_look,
        )]);
        for (at, manner, budget) in attempts.filter(|_| may_be_ambiguity) {
            let (trees, steps) =
                unify::two_trees(&mut self.graph, &self.shortest, clashes[at], manner, budget);
            self.steps_left = self.steps_left.saturating_sub(steps);
            if let Some(trees) = trees {
                clashes[..=at].rotate_right(1);
                return Example::Ambiguous(trees.map(|tree| self.reading(clashes[0], tree)));
            }
            if self.steps_left == 0 {
                break;
            }
        }
        self.two_inputs(clashes[0])
    }

    fn two_inputs(&mut self, clash: Clash) -> Example {
        let leads = self.shortest.leads(clash.token);
        let shared = self.stack_for_steps(clash, &clash.steps());
        let readings = clash.steps().map(|step| {
            let stack = shared.clone().or_else(|| self.stack_for_steps(clash, &[step]))?;
            Some(self.reading(clash, self.tree_on(&stack, clash, step, &leads)?))
        });
        match readings {
            [Some(first), Some(second)]
                if shared.is_some()
                    && (&first.before, &first.after) == (&second.before, &second.after) =>
            {
                Example::Ambiguous([first, second])
            }
            [Some(first), Some(second)] if shared.is_some() => {
                Example::SharedPrefix([first, second])
            }
            readings => Example::Separate(readings),
        }
    }

    /// The cheapest stack on which each of these steps can be right.
    pub(in crate::explain) fn stack_for_steps(
        &mut self,
        clash: Clash,
        steps: &[Step],
    ) -> Option<Vec<StateId>> {
        let reductions = steps.iter().filter(|&&step| step != Step::Shift);
        let items = reductions.flat_map(|&step| self.subject.items_for(clash, step)).collect();
        let states = self.graph.only(clash.state)?;
        prefix::stack_for(&mut self.graph, &self.shortest, states, items, clash.token)
    }

    fn tree_on(&self, stack: &[StateId], clash: Clash, step: Step, leads: &Leads) -> Option<Tree> {
        let items = self.subject.items_for(clash, step);
        let spine = prefix::spine_on(
            &self.shortest,
            stack,
            &items,
            (step != Step::Shift).then_some(leads),
        )?;
        let mut tree = Tree::new(self.subject, spine[0]);
        spine[1..].iter().for_each(|&item| tree.climb(self.subject, item));
        tree.lead_open(&self.shortest, leads)?;
        Some(tree)
    }

    fn reading(&self, clash: Clash, tree: Tree) -> Reading {
        let mut before = tree.leaves(tree.root());
        let after = before.split_off(tree.dot(self.subject, tree.spine.len() - 1));
        let texts = [&before, &after].map(|symbols| self.shortest.text(symbols, LONGEST_TEXT));
        let in_symbols = |text: Vec<TokenId>| text.into_iter().map(Symbol::Token).collect();
        match texts {
            [Some(before), Some(after)] if self.arrives(&tree, &before, clash).is_some() => {
                Reading { tree, before: in_symbols(before), after: in_symbols(after) }
            }
            _ => Reading { tree, before, after },
        }
    }

    /// Runs the parser on `text`, where the way that other conflicts are settled can lead it astray.
    fn arrives(&self, tree: &Tree, mut text: &[TokenId], clash: Clash) -> Option<()> {
        let Subject { grammar, table, .. } = self.subject;
        let (_, accept) = tree.spine.last()?;
        let is_start = |state: &StateId| {
            table.items.rule(self.subject.kernel(*state)[0]) == table.items.rule(*accept)
        };
        let mut stack = vec![table.rows.ids().find(is_start)?];
        for _ in 0..LONGEST_RUN {
            let state = *stack.last()?;
            if text.is_empty() && state == clash.state {
                return Some(());
            }
            match table.rows[state].action(text.first().copied().unwrap_or(clash.token)) {
                Action::Shift(target) => {
                    text = text.get(1..)?;
                    stack.push(target);
                }
                Action::Reduce(rule) => {
                    stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
                    stack.push(table.rows[*stack.last()?].state.goto(grammar.rules[rule].lhs)?);
                }
                Action::Accept | Action::Error => return None,
            }
        }
        None
    }
}
