//! The grammars of ten real languages.

use anoa::internals::diagnostic::Source;
use anoa::internals::grammar::TokenId;
use anoa::internals::messages::Messages;
use anoa::internals::pipeline::{self, Analysis};
use anoa::internals::table::{self, Packed};
use anoa_cli::algorithms::interpreter::Interpreter;
use anoa_tests::compile::Workshop;
use anoa_tests::oracle::run_full_table;
use anoa_tests::random::Dice;
use anoa_tests::{analyse, in_shared};

use crate::output::static_bytes;

fn grammar(name: &str) -> String {
    std::fs::read_to_string(in_shared("corpus").join(name)).unwrap()
}

/// Each grammar's name, and Bison's figures for it.
fn figures() -> Vec<(String, Vec<usize>)> {
    let row = |line: &str| {
        let (name, figures) = line.split_once('\t').unwrap();
        (name.to_owned(), figures.split('\t').map(|figure| figure.parse().unwrap()).collect())
    };
    grammar("figures.tsv").lines().skip(1).map(row).collect()
}

#[test]
#[ignore = "needs ANOA_SHARED"]
fn the_tables_are_bisons_and_much_smaller() {
    let mut ratios = Vec::new();
    for (name, figures) in figures() {
        let [rules, states, shift_reduce, reduce_reduce, compact_states, _, bison_bytes] =
            figures[..]
        else {
            panic!("{name}")
        };
        let Analysis { grammar, table, .. } = &analyse(grammar(&name), None);
        assert_eq!(
            (grammar.rule_count(), table.rows.len(), table.conflict_counts()),
            (rules, states, (shift_reduce, reduce_reduce))
        );
        let compact = table::compact(grammar, table);
        assert!(compact.rows.len() <= compact_states, "{name}");
        let ratio = Packed::new(grammar, &compact).bytes() as f64 / bison_bytes as f64;
        assert!(ratio <= if name == "postgres.y" { 0.33 } else { 1.0 }, "{name}: {ratio}");
        ratios.push(ratio);
    }
    assert!(ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64) <= 0.5);
}

#[test]
#[ignore = "needs ANOA_SHARED"]
fn each_parser_compiles_clean_and_parses_as_its_full_table() {
    let (workshop, mut dice) = (Workshop::default(), Dice(3));
    for (name, figures) in figures() {
        let text = format!("%expect {} %expect-rr {}\n{}", figures[2], figures[3], grammar(&name));
        let Analysis { nullable, table, .. } = analyse(&text, None);
        let generated = pipeline::generate(&Source::new("test.y", &text), false).0.unwrap();
        let grammar = &generated.grammar;
        let packed = Packed::new(grammar, &table::compact(grammar, &table));
        let messages = Messages::new(grammar, &nullable, &table, &packed);
        assert_eq!(static_bytes(&generated.rust), packed.bytes() + messages.bytes());
        assert!(messages.bytes() < packed.bytes(), "{name}");

        let all: Vec<TokenId> =
            grammar.tokens.ids().filter(|&id| grammar.tokens[id].variant.is_some()).collect();
        let (mut checks, mut accepted) = (String::new(), 0);
        for round in 0..40 {
            let mut sentence = dice.sentence(grammar, 30);
            (round % 2 == 1).then(|| dice.damage(&mut sentence, &all));
            let error = run_full_table(grammar, &table, &sentence).err().map(|(at, _)| at);
            let variants: Vec<_> = sentence
                .iter()
                .map(|&id| format!("T::{}", grammar.tokens[id].variant.as_ref().unwrap()))
                .collect();
            checks += &format!("assert_eq!(error_in(&[{}]), {error:?});\n", variants.join(", "));
            accepted += usize::from(error.is_none());
        }
        assert!(accepted > 0, "{name}");
        let main = format!(
            "#![deny(warnings)] mod parser; use parser::Token as T;
             fn error_in(tokens: &[T]) -> Option<usize> {{ parser::parse(tokens.iter().copied()).err().map(|error| error.span().start) }}
             fn main() {{ {checks} }}"
        );
        workshop.write(&text, &main);
        assert!(workshop.run().status.success(), "{name}");
    }
}

#[test]
#[ignore = "needs ANOA_SHARED"]
fn one_wrong_token_is_nearly_always_one_error() {
    for name in ["pascal.y", "thrift.y", "hyrise-sql.y"] {
        let Analysis { grammar, table, .. } = &analyse(grammar(name), None);
        let packed = Packed::new(grammar, &table::compact(grammar, table));
        let (parser, mut dice) = (Interpreter::new(grammar, &packed), Dice(5));
        let all: Vec<TokenId> =
            grammar.tokens.ids().skip(3).filter(|&id| grammar.tokens[id].is_used).collect();
        let verdicts = std::iter::repeat_with(|| {
            let mut sentence = dice.sentence(grammar, 150);
            dice.damage(&mut sentence, &all);
            parser.recover(&sentence)
        });
        let wrong: Vec<_> =
            verdicts.filter(|verdict| !verdict.errors.is_empty()).take(300).collect();
        assert!(wrong.iter().filter(|verdict| verdict.finished).count() >= 294, "{name}");
        assert!(wrong.iter().filter(|verdict| verdict.errors.len() == 1).count() >= 270, "{name}");
    }
}
