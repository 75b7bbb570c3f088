//! Random small grammars, against oracles.

use anoa::internals::grammar::{Algorithm, Grammar, TokenId};
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{self, Packed};
use anoa_cli::algorithms::interpreter::{Interpreter, Verdict};
use anoa_tests::check;
use anoa_tests::oracle::{Outcome, earley_accepts, run_full_table};
use anoa_tests::random::{
    SmallGrammar, all_sentences, grammar_with_precedence, plain_grammar, seeded,
};
use proptest::prelude::*;

fn runnable(grammar: &SmallGrammar, algorithm: Algorithm) -> Option<Analysis> {
    check(grammar.text(), Some(algorithm)).0.filter(|analysis| analysis.is_runnable)
}

fn tokens(grammar: &Grammar, sentence: &[char]) -> Vec<TokenId> {
    let find = |letter: &char| {
        grammar.tokens.enumerate().find(|(_, token)| token.name.starts_with(*letter))
    };
    sentence.iter().map(|letter| find(letter).unwrap().0).collect()
}

fn outcome(verdict: Verdict) -> Outcome {
    match verdict.errors.first() {
        None => Ok(verdict.reductions),
        Some(error) => Err((error.at, error.expected.iter().copied().collect())),
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_parser_without_conflicts_accepts_the_language(small in plain_grammar()) {
        let tables: Vec<_> = Algorithm::ALL.into_iter().filter_map(|algorithm| runnable(&small, algorithm)).collect();
        let mut language = None;
        for Analysis { grammar, table, .. } in tables.iter().filter(|one| one.table.conflict_counts() == (0, 0)) {
            let packed = Packed::new(grammar, &table::compact(grammar, table));
            let parser = Interpreter::new(grammar, &packed);
            let language = language.get_or_insert_with(|| {
                all_sentences(4).into_iter().map(|sentence| (earley_accepts(&small.rules, &sentence), sentence)).collect::<Vec<_>>()
            });
            for (is_in, sentence) in language {
                prop_assert_eq!(parser.parse(&tokens(grammar, sentence)).finished, *is_in, "{:?}", sentence);
            }
        }
    }

    #[test]
    fn compaction_changes_nothing(small in grammar_with_precedence(), algorithm in prop::sample::select(&Algorithm::ALL[..])) {
        let Some(Analysis { grammar, table, .. }) = &runnable(&small, algorithm) else { return Ok(()) };
        let packed = [table::compact_for_tracing, table::compact].map(|compact| Packed::new(grammar, &compact(grammar, table)));
        let [tracing, smallest] = packed.each_ref().map(|packed| Interpreter::new(grammar, packed));
        for sentence in all_sentences(4) {
            let tokens = tokens(grammar, &sentence);
            let expected = run_full_table(grammar, table, &tokens);
            prop_assert_eq!(&outcome(tracing.parse(&tokens)), &expected, "{:?}", sentence);
            prop_assert_eq!(outcome(smallest.parse(&tokens)).err(), expected.err(), "{:?}", sentence);
        }
    }

    #[test]
 fn ielr_parses_as_canonical_lr_does(small in grammar_with_precedence()) {
        let (Some(ielr), Some(lr1)) = (runnable(&small, Algorithm::Ielr), runnable(&small, Algorithm::Lr1)) else { return Ok(()) };
        for sentence in all_sentences(5) {
            let run = |one: &Analysis| run_full_table(&one.grammar, &one.table, &tokens(&one.grammar, &sentence));
            prop_assert_eq!(run(&ielr), run(&lr1), "{:?}", sentence);
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn parse_push_and_recover_agree(small in plain_grammar()) {
        let Some(Analysis { grammar, table, .. }) = &runnable(&small, Algorithm::Lalr) else { return Ok(()) };
        // With conflicts, a parser may get into a state from which nothing can be accepted.
        if table.conflict_counts() != (0, 0) {
            return Ok(());
        }
        let packed = Packed::new(grammar, &table::compact_for_tracing(grammar, table));
        let parser = Interpreter::new(grammar, &packed);
        for sentence in all_sentences(4) {
            let mut tokens = tokens(grammar, &sentence);
            let (parsed, recovered) = (parser.parse(&tokens), parser.recover(&tokens));
            prop_assert_eq!(&parser.push_all(&tokens), &parsed);
            prop_assert!(recovered.finished, "{:?}", sentence);
            for error in recovered.errors.iter().rev() {
                let repair = error.repair.as_ref().unwrap();
                tokens.splice(error.at..error.at + repair.deleted, repair.inserted.iter().copied());
            }
            prop_assert_eq!(run_full_table(grammar, table, &tokens), Ok(recovered.reductions.clone()), "{:?}", sentence);
            prop_assert_eq!(outcome(recovered), outcome(parsed));
        }
    }
}
