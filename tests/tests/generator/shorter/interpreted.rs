//! Runs a case on its tables alone, which shows what is reduced but runs no actions.

use std::collections::{BTreeMap, BTreeSet};

use anoa::internals::grammar::{Grammar, RuleId};
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{self, Packed};
use anoa_cli::algorithms::interpreter::Interpreter;

use super::case::Case;
use super::print::{rule_name, token_name};
use super::tree::Reduction;

pub fn check(case: &Case, Analysis { grammar, table, .. }: &Analysis) {
    assert_eq!(table.conflict_counts(), (0, 0), "seed {}:\n{}", case.seed, case.file);
    let packed = Packed::new(grammar, &table::compact_for_tracing(grammar, table));
    let parser = Interpreter::new(grammar, &packed);
    let ids: BTreeMap<_, _> = grammar.tokens.enumerate().map(|(id, it)| (&it.name, id)).collect();
    let written = written_alternatives(case, grammar);
    for sentence in &case.sentences {
        let tokens: Vec<_> = sentence.tokens.iter().map(|&token| ids[&token_name(token)]).collect();
        let verdict = parser.parse(&tokens);
        let reductions = verdict.reductions.iter().filter_map(|rule| written.get(rule).copied());
        let found = verdict.errors.first().map_or(Ok(reductions.collect()), |error| Err(&error.at));
        let expected = sentence.expected.as_ref().map(|run| run.reductions.clone());
        assert_eq!(found, expected, "{}", case.describe(sentence));
    }
}

/// Which alternative each rule of a plain nonterminal came from, by its place in the file.
fn written_alternatives(case: &Case, grammar: &Grammar) -> BTreeMap<RuleId, Reduction> {
    let mut all = BTreeMap::new();
    for rule in (0..case.grammar.rules.len()).filter(|&at| case.grammar.rules[at].kind.is_plain()) {
        let name = rule_name(rule);
        let ids = &grammar.nonterminals.iter().find(|it| it.name == name).unwrap().rules;
        let place = |id: RuleId| grammar.rules[id].span.start;
        let places: BTreeSet<_> = ids.iter().copied().map(place).collect();
        for &id in ids {
            all.insert(id, Reduction { rule, alternative: places.range(..place(id)).count() });
        }
    }
    all
}
