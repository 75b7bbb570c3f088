//! A seed goes in; a grammar comes out, with sentences and what must become of them.

use super::chance::Chance;
use super::oracle::{self, Run};
use super::written::{Grammar, Token};
use super::{derive, invent, print};

pub struct Case {
    pub seed: u64,
    pub grammar: Grammar,
    pub file: String,
    pub sentences: Vec<Sentence>,
}

pub struct Sentence {
    pub tokens: Vec<Token>,
    /// The run, or the position of the token that is an error.
    pub expected: Result<Run, usize>,
}

impl Case {
    pub fn new(seed: u64, sentences: usize) -> Self {
        let grammar = invent::grammar(seed);
        let mut chance = Chance::new(seed.rotate_left(32));
        let sentence = |_| {
            let derivation = derive::derivation(&grammar, &mut chance);
            Sentence { tokens: derivation.tokens(), expected: oracle::expect(&derivation) }
        };
        let sentences = (0..sentences).map(sentence).collect();
        Self { seed, file: print::file(&grammar), grammar, sentences }
    }

    /// All that it takes to repeat a failure.
    pub fn describe(&self, sentence: &Sentence) -> String {
        let names: Vec<_> = sentence.tokens.iter().copied().map(print::token_name).collect();
        format!("seed {}:\n{}\non: {}", self.seed, self.file, names.join(" "))
    }
}
