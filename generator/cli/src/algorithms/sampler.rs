//! A grammar and a seed go in; random sentences come out.

use std::ops::Range;

use anoa::internals::analysis::ShortestDerivations;
use anoa::internals::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use fastrand::Rng;

/// The longest sentence. A few rules can make even the shortest longer than any memory.
pub(crate) const MOST_TOKENS: u32 = 1_000_000;

/// Empty and unit rules use up no length, so the random choices are counted too.
const CHOICES_PER_TOKEN: u64 = 64;

pub(crate) struct Sampler<'g> {
    grammar: &'g Grammar,
    start: NonterminalId,
    /// The shortest sentences without `error`, and their lengths.
    shortest: ShortestDerivations<u64>,
    random: Rng,
}

impl<'g> Sampler<'g> {
    /// None if the start symbol has no sentence without `error` and within the limit.
    pub(crate) fn new(grammar: &'g Grammar, start: NonterminalId, seed: u64) -> Option<Self> {
        let length = |token| (!matches!(token, TokenId::ERROR | TokenId::UNKNOWN)).then_some(1);
        let shortest = ShortestDerivations::new(grammar, length, u64::saturating_add);
        let fits = shortest.cost(start)? <= MOST_TOKENS.into();
        fits.then(|| Self { grammar, start, shortest, random: Rng::with_seed(seed) })
    }

    /// A sentence of no more tokens than that, unless the shortest has more. Nonterminals are
    /// replaced in random order, so that the first ones do not take all the length.
    pub(crate) fn sentence(&mut self, most_tokens: u32) -> Vec<TokenId> {
        let least = self.shortest.cost(self.start).unwrap_or(0);
        let mut spare = self.random.u64(0..=u64::from(most_tokens).saturating_sub(least));
        let mut choices = CHOICES_PER_TOKEN * (least + spare + 1);
        let mut nodes: Vec<(Symbol, Range<usize>)> = vec![(Symbol::Nonterminal(self.start), 0..0)];
        let mut open = vec![(0, self.start)];
        while !open.is_empty() {
            let (node, nonterminal) = open.swap_remove(self.below(open.len()));
            choices = choices.saturating_sub(1);
            let rule = match choices {
                0 if self.shortest.cost(nonterminal) == Some(0) => None,
                0 => self.shortest.rule(nonterminal),
                _ => self.choose(nonterminal, &mut spare, open.is_empty()),
            };
            let first = nodes.len();
            for &symbol in rule.iter().flat_map(|&rule| &self.grammar.rules[rule].rhs) {
                open.extend(symbol.nonterminal().map(|child| (nodes.len(), child)));
                nodes.push((symbol, 0..0));
            }
            nodes[node].1 = first..nodes.len();
        }

        let (mut tokens, mut pending) = (Vec::new(), vec![0]);
        while let Some(node) = pending.pop() {
            tokens.extend(nodes[node].0.token());
            pending.extend(nodes[node].1.clone().rev());
        }
        tokens
    }

    /// A rule that needs no more than the spare length. The last open nonterminal takes one
    /// that keeps the sentence growing, or else most sentences would be very short.
    fn choose(
        &mut self,
        nonterminal: NonterminalId,
        spare: &mut u64,
        is_last: bool,
    ) -> Option<RuleId> {
        let least = self.shortest.cost(nonterminal)?;
        let rules = self.grammar.nonterminals[nonterminal].rules.iter();
        let mut fitting: Vec<(RuleId, u64)> = rules
            .filter_map(|&rule| Some((rule, self.shortest.cost_by(rule)? - least)))
            .filter(|&(_, extra)| extra <= *spare)
            .collect();
        let grows = |&(rule, _): &(RuleId, u64)| {
            self.grammar.rules[rule].rhs.iter().any(|symbol| symbol.token().is_none())
        };
        if is_last && *spare > 0 && fitting.iter().any(grows) {
            fitting.retain(grows);
        }
        let (rule, extra) = fitting[self.below(fitting.len())];
        *spare -= extra;
        Some(rule)
    }

    /// The same on every platform, unlike a random `usize`.
    fn below(&mut self, count: usize) -> usize {
        self.random.u64(..count as u64) as usize
    }
}
