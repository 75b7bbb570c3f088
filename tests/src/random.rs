//! Seeded random grammars and sentences.

use anoa::internals::grammar::{Grammar, Symbol, TokenId};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0xa40a),
        failure_persistence: None,
        ..Config::default()
    }
}

/// The tokens of random grammars. Their nonterminals are `A` to `D`.
pub const TOKENS: [char; 3] = ['x', 'y', 'z'];

/// Rules, each a nonterminal and its symbols. The first is for `A`, the start symbol.
#[derive(Clone)]
pub struct SmallGrammar {
    pub declarations: String,
    pub rules: Vec<(char, Vec<char>)>,
}

impl std::fmt::Debug for SmallGrammar {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text())
    }
}

impl SmallGrammar {
    pub fn text(&self) -> String {
        let rule = |(lhs, rhs): &(char, Vec<char>)| {
            format!(
                "{lhs}: {};\n",
                rhs.iter().map(|symbol| format!("{symbol} ")).collect::<String>()
            )
        };
        format!(
            "%token x y z\n{}\n%%\n{}",
            self.declarations,
            self.rules.iter().map(rule).collect::<String>()
        )
    }
}

pub fn plain_grammar() -> impl Strategy<Value = SmallGrammar> {
    let symbol =
        prop::sample::select(vec!['x', 'y', 'z', 'x', 'y', 'z', 'A', 'B', 'C', 'D', 'B', 'C']);
    vec(vec(vec(symbol, 0..4), 1..4), 4).prop_map(|all| {
        let rules =
            ('A'..).zip(all).flat_map(|(lhs, sides)| sides.into_iter().map(move |rhs| (lhs, rhs)));
        SmallGrammar { declarations: String::new(), rules: rules.collect() }
    })
}

pub fn grammar_with_precedence() -> impl Strategy<Value = SmallGrammar> {
    let kind = prop::sample::select(vec!["%token", "%left", "%right", "%nonassoc", "%precedence"]);
    (plain_grammar(), vec(kind, 3)).prop_map(|(grammar, kinds)| SmallGrammar {
        declarations: kinds
            .iter()
            .zip(TOKENS)
            .map(|(kind, token)| format!("{kind} {token} "))
            .collect(),
        ..grammar
    })
}

/// Every string of [`TOKENS`] up to this length.
pub fn all_sentences(longest: usize) -> Vec<Vec<char>> {
    let mut all = vec![Vec::new()];
    let mut next = 0;
    while all[next].len() < longest {
        all.extend(TOKENS.map(|token| [&all[next][..], &[token]].concat()));
        next += 1;
    }
    all
}

/// Xorshift, where a test wants many numbers and no shrinking.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    /// Inserts, deletes or replaces one item.
    pub fn damage<T: Copy>(&mut self, items: &mut Vec<T>, choices: &[T]) {
        let at = self.below(items.len() + 1);
        let end = items.len().min(at + self.below(2));
        let new = choices[self.below(choices.len())];
        items.splice(at..end, (self.below(2) == 0).then_some(new));
    }

    /// A derivation without `error`: so many free choices, and then the quickest way out.
    pub fn sentence(&mut self, grammar: &Grammar, mut choices: usize) -> Vec<TokenId> {
        let mut way_out = grammar.nonterminals.map(|_| None);
        let mut is_usable = grammar.rules.map(|_| false);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (id, rule) in grammar.rules.enumerate() {
                is_usable[id] = rule.rhs.iter().all(|&symbol| match symbol {
                    Symbol::Token(token) => token != TokenId::ERROR,
                    Symbol::Nonterminal(nonterminal) => way_out[nonterminal].is_some(),
                });
                if is_usable[id] && way_out[rule.lhs].is_none() {
                    (way_out[rule.lhs], has_changed) = (Some(id), true);
                }
            }
        }
        let (mut sentence, mut pending) =
            (Vec::new(), vec![Symbol::Nonterminal(grammar.starts[0])]);
        while let Some(symbol) = pending.pop() {
            let Symbol::Nonterminal(nonterminal) = symbol else {
                sentence.extend(symbol.token());
                continue;
            };
            let rules = &grammar.nonterminals[nonterminal].rules;
            let chosen =
                Some(rules[self.below(rules.len())]).filter(|&rule| choices > 0 && is_usable[rule]);
            choices = choices.saturating_sub(1);
            pending
                .extend(grammar.rules[chosen.or(way_out[nonterminal]).unwrap()].rhs.iter().rev());
        }
        sentence
    }
}
