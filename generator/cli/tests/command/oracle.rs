//! Small random grammars, and their sentences by brute force.

use std::collections::BTreeMap;

use fastrand::Rng;

pub const LONGEST: usize = 5;

/// The alternatives of `A`, `B` and so on. Lower-case letters are tokens.
pub struct Grammar(Vec<Vec<String>>);

/// How many trees each sentence has: 1, or 2 for several.
pub type Language = BTreeMap<String, u8>;

impl Grammar {
    /// Cycles, empty rules and useless symbols are all frequent, but `A` has a short sentence.
    pub fn random(seed: u64) -> (Self, Language) {
        let mut random = Rng::with_seed(seed);
        loop {
            let count = random.u8(1..=4);
            let tokens_in_ten = random.u8(3..=8);
            let symbol = |random: &mut Rng| match random.u8(..10) < tokens_in_ten {
                true => char::from(b'a' + random.u8(..3)),
                false => char::from(b'A' + random.u8(..count)),
            };
            let alternative =
                |random: &mut Rng| (0..random.u8(..4)).map(|_| symbol(random)).collect();
            let rules = (0..count)
                .map(|_| (0..random.u8(1..=3)).map(|_| alternative(&mut random)).collect());
            let grammar = Self(rules.collect());
            let language = grammar.language();
            if language.len() > 1 {
                return (grammar, language);
            }
        }
    }

    pub fn file(&self) -> String {
        let symbol = |letter: char| {
            if letter.is_lowercase() { format!(" '{letter}'") } else { format!(" {letter}") }
        };
        let rule = |(name, alternatives): (char, &Vec<String>)| {
            let alternatives: Vec<String> =
                alternatives.iter().map(|one| one.chars().map(symbol).collect()).collect();
            format!("{name}:{} ;\n", alternatives.join(" |"))
        };
        "%%\n".to_owned() + &('A'..).zip(&self.0).map(rule).collect::<String>()
    }

    /// The least solution of the rules as equations, up to [`LONGEST`] tokens.
    fn language(&self) -> Language {
        let mut known = vec![Language::new(); self.0.len()];
        loop {
            let derive = |alternatives: &Vec<String>| {
                sum(alternatives.iter().flat_map(|one| product(one, &known)))
            };
            let next: Vec<_> = self.0.iter().map(derive).collect();
            if next == known {
                return known.swap_remove(0);
            }
            known = next;
        }
    }
}

fn product(symbols: &str, known: &[Language]) -> Language {
    symbols.bytes().fold([(String::new(), 1)].into(), |heads, symbol| {
        let token = [(char::from(symbol).into(), 1)].into();
        let tails: &Language = known.get(usize::from(symbol - b'A')).unwrap_or(&token);
        sum(heads.iter().flat_map(|(head, ways)| {
            let fitting = tails.iter().filter(|tail| head.len() + tail.0.len() <= LONGEST);
            fitting.map(move |(tail, more)| (format!("{head}{tail}"), ways * more))
        }))
    })
}

fn sum(sentences: impl Iterator<Item = (String, u8)>) -> Language {
    let mut language = Language::new();
    for (sentence, ways) in sentences {
        let count = language.entry(sentence).or_default();
        *count = (*count + ways).min(2);
    }
    language
}

/// Every string of up to [`LONGEST`] tokens, and the same as input for `parse`.
pub fn all_strings() -> (Vec<String>, String) {
    let longer = |strings: &Vec<String>| {
        Some(
            strings
                .iter()
                .flat_map(|head| ['a', 'b', 'c'].map(|token| format!("{head}{token}")))
                .collect(),
        )
    };
    let strings: Vec<String> = std::iter::successors(Some(vec![String::new()]), longer)
        .take(LONGEST + 1)
        .flatten()
        .collect();
    let input = strings.iter().map(|string| string.replace("", " ") + "\n").collect();
    (strings, input)
}
