//! Searches for the cheapest insertions and deletions that let parsing go on, after Diekmann and
//! Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers".
//!
//! All edits are made at the place of the error. Each costs 1. A repair must let three tokens be
//! shifted, and of the cheapest that do, the one after which parsing gets furthest wins.

use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::probe::{Probe, Prober, Verdict};
use super::tables::{END, UNKNOWN};

const SHIFTS_TO_SUCCEED: usize = 3;
/// Past these a repair is no likelier to be right than skipping is.
const HIGHEST_COST: usize = 12;
const MOST_INSERTED: usize = 4;
const MOST_INSERTED_IN_A_DETOUR: usize = 6;

/// Delete so many tokens, and put these in their place.
#[derive(Debug, Default)]
pub(crate) struct Repair {
    pub(crate) deleted: usize,
    pub(crate) inserted: Vec<usize>,
    /// How many of the tokens ahead come before the next error.
    pub(crate) reach: usize,
    /// Whether another repair got as far, on another stack: more tokens might tell them apart.
    pub(crate) is_tied: bool,
    /// Whether another repair was as cheap and got as far.
    pub(crate) has_rival: bool,
}

/// The parser after some insertions.
struct Node {
    probe: Probe,
    /// The node before the last insertion, and the token that was inserted.
    step: Option<(usize, usize)>,
}

/// A repair that succeeded. The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    reach: Reverse<usize>,
    cost: usize,
    /// To invent a name or a number is a wilder guess than to delete a token, and that is a
    /// wilder one than to add punctuation or a keyword.
    invented: usize,
    deleted: usize,
    /// A separator leaves the stack shallower than an operator does, and is likelier to be missed.
    depth: usize,
    node: usize,
}

pub(crate) struct Search<'a, 'p> {
    prober: &'p mut Prober<'a>,
    insertable: &'p [usize],
    last_step: usize,
    nodes: Vec<Node>,
    seen: BTreeSet<Probe>,
    /// The parsers that got through all the tokens ahead without accepting.
    survivors: BTreeSet<Probe>,
    has_rival: bool,
}

impl<'a, 'p> Search<'a, 'p> {
    pub(crate) fn new(
        prober: &'p mut Prober<'a>,
        from: Probe,
        insertable: &'p [usize],
        budget: usize,
    ) -> Self {
        Self {
            last_step: prober.steps + budget,
            prober,
            insertable,
            seen: BTreeSet::from([from.clone()]),
            survivors: BTreeSet::new(),
            has_rival: false,
            nodes: Vec::from([Node { probe: from, step: None }]),
        }
    }

    /// The best repair before the tokens `ahead`, if the budget reaches one.
    pub(crate) fn cheapest(mut self, ahead: &[usize]) -> Option<Repair> {
        let deletable = ahead.iter().take_while(|&&token| token != END).count();
        // The nodes with `n` insertions are `levels[n]..levels[n + 1]`.
        let mut levels = Vec::from([0, 1]);
        let mut best: Option<Candidate> = None;
        for cost in 1..=HIGHEST_COST {
            for deleted in (cost.saturating_sub(MOST_INSERTED)..=cost.min(deletable)).rev() {
                let inserted = cost - deleted;
                if inserted + 1 == levels.len() {
                    (levels[inserted - 1]..levels[inserted]).for_each(|node| self.expand(node));
                    levels.push(self.nodes.len());
                }
                self.try_all(levels[inserted]..levels[inserted + 1], ahead, deleted, &mut best);
            }
            // One wrong token is as common a slip as a missing or a spare one, so a replacement
            // competes with those.
            if cost == 1
                && deletable > 0
                && best.as_ref().is_some_and(|best| best.reach.0 < ahead.len())
            {
                self.try_all(levels[1]..levels[2], ahead, 1, &mut best);
            }
            if best.is_some() || self.is_spent() {
                break;
            }
        }
        best.map(|best| self.repair(&best))
    }

    /// One insertion that lets parsing go on, if only to the next mistake: a name or a number that was
    /// left out, or any token after which all that is wrong is that the input ends.
    pub(crate) fn patch(mut self, ahead: &[usize]) -> Option<Repair> {
        self.expand(0);
        let mut best: Option<Repair> = None;
        for node in 1..self.nodes.len() {
            let (mut probe, inserted) = (self.nodes[node].probe.clone(), self.insertions(node));
            let fits = |&&token: &&usize| {
                token != END && self.prober.feed(&mut probe, token) == Verdict::Shifted
            };
            let reach = ahead.iter().take_while(fits).count();
            let is_likely =
                ahead.get(reach) == Some(&END) || !self.prober.kind(inserted[0]).is_fixed_text();
            if is_likely && reach > best.as_ref().map_or(0, |best| best.reach) {
                best = Some(Repair { inserted, reach, has_rival: true, ..Repair::default() });
            }
        }
        best
    }

    /// Insertions that close what is open, however much: the shallowest stack is tried first,
    /// which need not be cheapest. Only at the end of input may they open something on the way.
    pub(crate) fn completion(mut self, ahead: &[usize]) -> Option<Repair> {
        let mut queue = BinaryHeap::from([Reverse((self.nodes[0].probe.depth(), 0))]);
        while let Some(Reverse((depth, node))) = queue.pop().filter(|_| !self.is_spent()) {
            if let Some(reach) = self.reach(node, ahead, 0) {
                let inserted = self.insertions(node);
                return Some(Repair { inserted, reach, has_rival: true, ..Repair::default() });
            }
            let known = self.nodes.len();
            self.expand(node);
            let fresh = self.nodes[known..].iter().map(|node| node.probe.depth()).zip(known..);
            queue.extend(fresh.filter(|fresh| ahead[0] == END || fresh.0 <= depth).map(Reverse));
        }
        None
    }

    /// The repair that gets furthest, whatever it costs, of those that delete at most one token.
    /// Only the first way to each state is followed, so that it can look far.
    ///
    /// When a mistake shows long after it was made, the parser can be where no cheap repair helps for
    /// long, as after a `return` that ought to have been inside a function.
    pub(crate) fn detour(mut self, ahead: &[usize]) -> Option<Repair> {
        let (mut places, mut best) = (BTreeSet::new(), None::<Candidate>);
        let mut level = Vec::from([0]);
        for _ in 0..MOST_INSERTED_IN_A_DETOUR {
            let known = self.nodes.len();
            level.into_iter().for_each(|node| self.expand(node));
            let place = |node: &Node| (node.probe.kept, node.probe.state);
            level = (known..self.nodes.len())
                .filter(|&it| places.insert(place(&self.nodes[it])))
                .collect();
            for deleted in 0..=usize::from(ahead[0] != END) {
                self.try_all(level.iter().copied(), ahead, deleted, &mut best);
            }
            if best.as_ref().is_some_and(|best| best.reach.0 == ahead.len()) {
                break;
            }
        }
        best.map(|best| Repair { has_rival: true, ..self.repair(&best) })
    }

    fn repair(&self, best: &Candidate) -> Repair {
        Repair {
            deleted: best.deleted,
            inserted: self.insertions(best.node),
            reach: best.reach.0,
            is_tied: self.survivors.len() > 1,
            has_rival: self.has_rival,
        }
    }

    fn is_spent(&self) -> bool {
        self.prober.steps >= self.last_step
    }

    /// Adds the nodes that one more insertion leads to.
    fn expand(&mut self, node: usize) {
        let mut probe = self.nodes[node].probe.clone();
        for &token in self.insertable {
            if self.is_spent() {
                return;
            }
            probe.clone_from(&self.nodes[node].probe);
            if self.prober.feed(&mut probe, token) == Verdict::Shifted
                && !self.seen.contains(&probe)
            {
                // Charging for the copies bounds the memory as well as the time.
                self.prober.steps += probe.size();
                self.seen.insert(probe.clone());
                self.nodes.push(Node { probe: probe.clone(), step: Some((node, token)) });
            }
        }
    }

    fn try_all(
        &mut self,
        nodes: impl Iterator<Item = usize>,
        ahead: &[usize],
        deleted: usize,
        best: &mut Option<Candidate>,
    ) {
        for node in nodes {
            if self.is_spent() {
                return;
            }
            let Some(reach) = self.reach(node, ahead, deleted) else {
                continue;
            };
            let inserted = self.insertions(node);
            let is_invented = |&&token: &&usize| !self.prober.kind(token).is_fixed_text();
            let candidate = Candidate {
                reach: Reverse(reach),
                cost: deleted + inserted.len(),
                invented: inserted.iter().filter(is_invented).count(),
                deleted,
                depth: self.nodes[node].probe.depth(),
                node,
            };
            let merit = |one: &Candidate| (one.reach, one.cost);
            if best.as_ref().is_none_or(|best| merit(&candidate) <= merit(best)) {
                self.has_rival = best.as_ref().is_some_and(|best| merit(&candidate) == merit(best));
            }
            if best.as_ref().is_none_or(|best| candidate < *best) {
                *best = Some(candidate);
            }
        }
    }

    /// How far into `ahead` parsing gets from `node` and token `from`, if far enough to succeed.
    fn reach(&mut self, node: usize, ahead: &[usize], from: usize) -> Option<usize> {
        let mut probe = self.nodes[node].probe.clone();
        for (at, &token) in ahead.iter().enumerate().skip(from) {
            let mut verdict = self.prober.feed(&mut probe, token);
            while token == END && verdict == Verdict::Shifted {
                verdict = self.prober.feed(&mut probe, END);
            }
            match verdict {
                Verdict::Shifted => {}
                Verdict::Accepted => return Some(ahead.len()),
                // No repair here could get past an unknown token, which is an error of its own.
                Verdict::Refused if token == UNKNOWN && at > from => return Some(at),
                Verdict::Refused => return (at >= from + SHIFTS_TO_SUCCEED).then_some(at),
            }
        }
        self.survivors.insert(probe);
        Some(ahead.len())
    }

    fn insertions(&self, node: usize) -> Vec<usize> {
        let steps =
            core::iter::successors(self.nodes[node].step, |&(node, _)| self.nodes[node].step);
        let mut tokens: Vec<usize> = steps.map(|(_, token)| token).collect();
        tokens.reverse();
        tokens
    }
}
