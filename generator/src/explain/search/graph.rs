//! A table goes in; its transitions come out reversed, for searches that work outwards from a
//! conflict.
//!
//! Hundreds of states can lead to one, and most of them are alike to a search. So a search stands
//! in a set of states at once, and narrows the set only when it chooses an enclosing rule.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap};
use std::rc::Rc;

use indexmap::IndexSet;

use super::frontier::Cost;
use super::shortest::Shortest;
use crate::containers::{BitSet, Id, IdVec, define_id};
use crate::explain::subject::Subject;
use crate::grammar::{NonterminalId, Symbol};
use crate::lr::{ItemId, StateId};

define_id! {
    /// A set of states, not empty, which the start states lead to.
    SetId
}

/// Reading so many states takes about as long as one step of a search.
const STATES_IN_A_STEP: usize = 16;

pub(super) struct Graph<'a> {
    subject: &'a Subject<'a>,
    predecessors: IdVec<StateId, Vec<StateId>>,
    /// The cost of the cheapest way from a start state, and the last state on that way.
    ways: IdVec<StateId, (Cost, Option<StateId>)>,
    sets: IndexSet<BitSet<StateId>>,
    nearest: IdVec<SetId, StateId>,
    known_before: HashMap<SetId, SetId>,
    known_parents: HashMap<(SetId, NonterminalId), Parents>,
    states_read: usize,
}

/// Items that have their dot before some nonterminal, each with the states that hold it.
pub(super) type Parents = Rc<[(ItemId, SetId)]>;

impl<'a> Graph<'a> {
    pub(super) fn new(shortest: &Shortest<'a>) -> Self {
        let subject = shortest.subject;
        let rows = &subject.table.rows;
        let mut predecessors = rows.map(|_| Vec::new());
        let mut ways = rows.map(|_| (Cost::MAX, None));
        let mut queue = BinaryHeap::new();
        for start in rows.ids().take(subject.grammar.starts.len()) {
            ways[start].0 = 0;
            queue.push(Reverse((0, start)));
        }
        let prices: IdVec<StateId, Cost> = (rows.ids())
            .map(|state| subject.table.symbol_into(state).map_or(0, |symbol| shortest.cost(symbol)))
            .collect();
        // All transitions into a state have one price, so the first to reach it is the cheapest.
        while let Some(Reverse((cost, from))) = queue.pop() {
            for (_, to) in rows[from].state.transitions() {
                predecessors[to].push(from);
                if ways[to].0 == Cost::MAX {
                    ways[to] = (cost + prices[to], Some(from));
                    queue.push(Reverse((ways[to].0, to)));
                }
            }
        }
        Self {
            subject,
            predecessors,
            ways,
            sets: IndexSet::new(),
            nearest: IdVec::default(),
            known_before: HashMap::new(),
            known_parents: HashMap::new(),
            states_read: 0,
        }
    }

    /// The work done so far, for a search to count against its budget.
    pub(super) fn steps(&self) -> usize {
        self.states_read / STATES_IN_A_STEP
    }

    pub(super) fn distance(&self, state: StateId) -> Cost {
        self.ways[state].0
    }

    /// The member that is cheapest to get to.
    pub(super) fn nearest(&self, set: SetId) -> StateId {
        self.nearest[set]
    }

    /// The set of just this state, if any input leads to it.
    pub(super) fn only(&mut self, state: StateId) -> Option<SetId> {
        (self.distance(state) < Cost::MAX).then(|| self.intern([state].into_iter().collect()))
    }

    fn intern(&mut self, states: BitSet<StateId>) -> SetId {
        let (index, is_new) = self.sets.insert_full(states);
        if is_new {
            let nearest = self.sets[index].iter().min_by_key(|&state| self.ways[state].0);
            self.nearest.push(nearest.expect("no set is empty"));
        }
        SetId::new(index)
    }

    /// The symbol that leads into these states, and the states that it leads from. The set must
    /// hold an item with a symbol before its dot.
    pub(super) fn before(&mut self, set: SetId) -> (Symbol, SetId) {
        let symbol = self.subject.table.symbol_into(self.nearest(set)).expect("not a start state");
        if let Some(&known) = self.known_before.get(&set) {
            return (symbol, known);
        }
        let mut states = BitSet::new();
        for state in self.sets[set.index()].iter() {
            self.states_read += self.predecessors[state].len();
            states.extend(self.predecessors[state].iter().copied());
        }
        let before = self.intern(states);
        self.known_before.insert(set, before);
        (symbol, before)
    }

    /// The items in these states that wait for `nonterminal`.
    pub(super) fn parents(&mut self, set: SetId, nonterminal: NonterminalId) -> Parents {
        if let Some(known) = self.known_parents.get(&(set, nonterminal)) {
            return Rc::clone(known);
        }
        // They are the kernel of the state that the nonterminal leads to, one symbol earlier.
        let mut by_target = BTreeMap::<StateId, BitSet<StateId>>::new();
        for state in self.sets[set.index()].iter() {
            self.states_read += 1;
            if let Some(target) = self.subject.table.rows[state].state.goto(nonterminal) {
                by_target.entry(target).or_default().insert(state);
            }
        }
        let mut by_item = BTreeMap::<ItemId, BitSet<StateId>>::new();
        for (&target, states) in &by_target {
            for item in self.subject.kernel(target) {
                self.states_read += 1;
                by_item.entry(item.retreated()).or_default().union_with(states);
            }
        }
        let parents: Parents =
            by_item.into_iter().map(|(item, states)| (item, self.intern(states))).collect();
        self.known_parents.insert((set, nonterminal), Rc::clone(&parents));
        parents
    }

    /// The parser's stack on the cheapest way to `state`.
    pub(super) fn stack_to(&self, state: StateId) -> Vec<StateId> {
        let mut stack: Vec<_> =
            std::iter::successors(Some(state), |&state| self.ways[state].1).collect();
        stack.reverse();
        stack
    }

    /// Pushes the states that undo some steps of [`Self::before`], given in the order of the search.
    pub(super) fn retrace(&self, stack: &mut Vec<StateId>, passed: &[Symbol]) -> Option<()> {
        for &symbol in passed.iter().rev() {
            stack.push(self.subject.table.rows[*stack.last()?].state.successor(symbol)?);
        }
        Some(())
    }
}
