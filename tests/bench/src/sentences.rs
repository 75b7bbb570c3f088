//! Random input for a corpus grammar, as token codes: correct, damaged, or garbage.
//!
//! Precedence makes a parser reject some sentences that the rules derive, so Bison's parser
//! decides which are correct.

use std::ops::Range;

use anyhow::{Result, ensure};
use fastrand::Rng;
use workloads::seeded;

use crate::{
    child::Child,
    grammar::{Grammar, Rule, Symbol},
};

/// The lengths that a derivation aims at. It often ends shorter.
const LENGTHS: Range<usize> = 20..300;

/// A symbol that can derive this many tokens is taken to have room for any number.
const ROOMY: usize = 12;

/// Stands for the length of what has no sentence.
const NEVER: usize = 1 << 20;

pub fn count_tokens<T>(sentences: &[Vec<T>]) -> usize {
    sentences.iter().map(Vec::len).sum()
}

/// Correct sentences, of at least `tokens` tokens in all.
pub fn correct(grammar: &Grammar, bison: &Child, tokens: usize) -> Result<Vec<Vec<u16>>> {
    let (deriver, rng) = (Deriver::new(grammar), &mut seeded());
    let mut sentences = Vec::new();
    while count_tokens(&sentences) < tokens {
        let batch = (0..2000).map(|_| deriver.sentence(rng)).collect();
        let accepted = sift(batch, bison, true)?;
        ensure!(count_tokens(&accepted) > 0, "Bison accepts none of the derived sentences");
        sentences.extend(accepted);
    }
    Ok(sentences)
}

/// Sentences made wrong by inserting, deleting or replacing one token.
pub fn damaged(grammar: &Grammar, bison: &Child, count: usize) -> Result<Vec<Vec<u16>>> {
    let rng = &mut seeded();
    let mut sentences = correct(grammar, bison, count * LENGTHS.end)?;
    sentences.retain(|sentence| !sentence.is_empty());
    for sentence in &mut sentences {
        let (length, token) = (sentence.len(), any_token(grammar, rng));
        match rng.u8(..3) {
            0 => sentence.insert(rng.usize(..=length), token),
            1 => _ = sentence.remove(rng.usize(..length)),
            _ => sentence[rng.usize(..length)] = token,
        }
    }
    let mut wrong = sift(sentences, bison, false)?;
    wrong.truncate(count);
    Ok(wrong)
}

/// Tokens in no order at all.
pub fn garbage(grammar: &Grammar, length: usize) -> Vec<u16> {
    let rng = &mut seeded();
    (0..length).map(|_| any_token(grammar, rng)).collect()
}

fn any_token(grammar: &Grammar, rng: &mut Rng) -> u16 {
    rng.u16(1..=grammar.tokens.len() as u16)
}

/// Keeps the correct sentences, or the wrong ones.
fn sift(sentences: Vec<Vec<u16>>, bison: &Child, correct: bool) -> Result<Vec<Vec<u16>>> {
    let judged = bison.judge(&sentences)?.into_iter().zip(sentences);
    let kept = judged.filter(|(verdict, _)| (verdict.errors == 0) == correct);
    Ok(kept.map(|(_, sentence)| sentence).collect())
}

/// Derives sentences top down, and shares a budget of spare tokens among each rule's symbols.
struct Deriver<'a> {
    start: usize,
    /// For each nonterminal, its rules.
    rules: Vec<Vec<&'a Rule>>,
    /// For each nonterminal, the length of its shortest sentence.
    shortest: Vec<usize>,
    /// For each nonterminal, the length of its longest sentence, up to its [`allowance`].
    longest: Vec<usize>,
}

impl<'a> Deriver<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let count = grammar.nonterminals.len();
        let mut rules = vec![Vec::new(); count];
        for rule in &grammar.rules {
            if !rule.right.iter().any(|symbol| matches!(symbol, Symbol::Error)) {
                rules[rule.left].push(rule);
            }
        }
        let allowances: Vec<_> = (0..count).map(|left| allowance(left, &rules)).collect();
        let (mut shortest, mut longest) = (vec![NEVER; count], vec![0; count]);
        loop {
            let before = (shortest.clone(), longest.clone());
            for &&Rule { left, ref right, .. } in rules.iter().flatten() {
                shortest[left] = shortest[left].min(length(right, &shortest));
                longest[left] = longest[left].max(length(right, &longest).min(allowances[left]));
            }
            if before.0 == shortest && before.1 == longest {
                return Self { start: grammar.start, rules, shortest, longest };
            }
        }
    }

    fn sentence(&self, rng: &mut Rng) -> Vec<u16> {
        let mut sentence = Vec::new();
        let mut pending = vec![(Symbol::Nonterminal(self.start), rng.usize(LENGTHS))];
        while let Some((symbol, spare)) = pending.pop() {
            match symbol {
                Symbol::Token(code) => sentence.push(code),
                Symbol::Nonterminal(left) => {
                    let budget = self.shortest[left] + spare;
                    let Some(rule) = self.choose(left, budget, rng) else { continue };
                    let spare = budget - length(&rule.right, &self.shortest);
                    pending.extend(self.share(&rule.right, spare, rng).into_iter().rev());
                }
                Symbol::Error => {}
            }
        }
        sentence
    }

    /// Any rule that fits the budget; for a large budget, one that can spend it.
    fn choose(&self, left: usize, budget: usize, rng: &mut Rng) -> Option<&'a Rule> {
        let mut rules = self.rules[left].clone();
        rules.retain(|rule| length(&rule.right, &self.shortest) <= budget);
        let is_roomy = |rule: &&Rule| length(&rule.right, &self.longest) >= ROOMY;
        if budget >= ROOMY && rules.iter().any(is_roomy) {
            rules.retain(is_roomy);
        }
        rng.choice(rules)
    }

    /// Deals `spare` tokens out at random to the symbols that can use them.
    fn share(&self, symbols: &[Symbol], spare: usize, rng: &mut Rng) -> Vec<(Symbol, usize)> {
        let mut shares: Vec<_> = symbols.iter().map(|&symbol| (symbol, 0)).collect();
        let mut takers: Vec<_> = (0..symbols.len()).collect();
        for _ in 0..spare {
            takers.retain(|&at| match shares[at] {
                (Symbol::Nonterminal(index), share) => {
                    self.longest[index] == ROOMY
                        || self.shortest[index] + share < self.longest[index]
                }
                _ => false,
            });
            let Some(&at) = rng.choice(&takers) else { break };
            shares[at].1 += 1;
        }
        shares
    }
}

/// The most tokens to ask of a nonterminal: three for each rule that it reaches, up to [`ROOMY`].
/// Otherwise dull lists such as `a.b.c.d` would soak up the budget, and be easy to predict.
fn allowance(left: usize, rules: &[Vec<&Rule>]) -> usize {
    let (mut reached, mut next, mut tokens) = (vec![left], 0, 0);
    while tokens < ROOMY
        && let Some(&left) = reached.get(next)
    {
        next += 1;
        tokens += 3 * rules[left].len();
        for symbol in rules[left].iter().flat_map(|rule| &rule.right) {
            if let Symbol::Nonterminal(index) = symbol
                && !reached.contains(index)
            {
                reached.push(*index);
            }
        }
    }
    tokens.min(ROOMY)
}

/// The length of `symbols`, given that of each nonterminal.
fn length(symbols: &[Symbol], nonterminals: &[usize]) -> usize {
    let lengths = symbols.iter().map(|&symbol| match symbol {
        Symbol::Nonterminal(index) => nonterminals[index],
        _ => 1,
    });
    lengths.sum()
}
