//! Slow and plain parsers to compare with. They share no code with the tables or the driver.

use std::collections::BTreeSet;

use anoa::internals::grammar::{Grammar, RuleId, TokenId};
use anoa::internals::lr::StateId;
use anoa::internals::table::{Action, Table};

/// Earley's recogniser, straight from the written rules. Upper-case letters are nonterminals.
pub fn earley_accepts(rules: &[(char, Vec<char>)], sentence: &[char]) -> bool {
    let rules_of = |lhs: char| (0..rules.len()).filter(move |&rule| rules[rule].0 == lhs);
    let next = |&(rule, dot, _): &(usize, usize, usize)| rules[rule].1.get(dot).copied();
    let mut sets = vec![BTreeSet::new(); sentence.len() + 1];
    sets[0].extend(rules_of('A').map(|rule| (rule, 0, 0)));
    for at in 0..=sentence.len() {
        let mut size = 0;
        while size < sets[at].len() {
            size = sets[at].len();
            for item @ (rule, dot, origin) in sets[at].clone() {
                match next(&item) {
                    Some(symbol) if symbol.is_uppercase() => {
                        sets[at].extend(rules_of(symbol).map(|rule| (rule, 0, at)));
                    }
                    Some(token) if sentence.get(at) == Some(&token) => {
                        sets[at + 1].extend([(rule, dot + 1, origin)]);
                    }
                    Some(_) => {}
                    None => {
                        let waiting =
                            sets[origin].iter().filter(|item| next(item) == Some(rules[rule].0));
                        let advanced: Vec<_> =
                            waiting.map(|&(rule, dot, origin)| (rule, dot + 1, origin)).collect();
                        sets[at].extend(advanced);
                    }
                }
            }
        }
    }
    rules_of('A').any(|rule| sets[sentence.len()].contains(&(rule, rules[rule].1.len(), 0)))
}

/// The reductions, or the place of the error and the tokens that could stand there.
pub type Outcome = Result<Vec<RuleId>, (usize, BTreeSet<TokenId>)>;

/// The textbook's driver, on the full table.
pub fn run_full_table(grammar: &Grammar, table: &Table, sentence: &[TokenId]) -> Outcome {
    let feed = |stack: &[StateId], token, reductions: &mut Vec<RuleId>| {
        let mut stack = stack.to_vec();
        loop {
            match table.rows[stack[stack.len() - 1]].action(token) {
                Action::Error => return None,
                Action::Accept => return Some(stack),
                Action::Shift(state) => return Some([stack, vec![state]].concat()),
                Action::Reduce(id) => {
                    let rule = &grammar.rules[id];
                    stack.truncate(stack.len() - rule.rhs.len());
                    stack.push(table.rows[stack[stack.len() - 1]].state.goto(rule.lhs).unwrap());
                    reductions.push(id);
                }
            }
        }
    };
    let (mut stack, mut reductions) = (vec![StateId(0)], Vec::new());
    for (at, &token) in sentence.iter().chain(&[TokenId::END]).enumerate() {
        stack = feed(&stack, token, &mut reductions).ok_or_else(|| {
            let fits = |&token: &TokenId| {
                token != TokenId::ERROR && feed(&stack, token, &mut Vec::new()).is_some()
            };
            (at, grammar.tokens.ids().filter(fits).collect())
        })?;
    }
    Ok(reductions)
}
