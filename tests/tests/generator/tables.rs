//! The automaton, the full table and its compaction, on known grammars.

use anoa::internals::grammar::Algorithm::{Ielr, Lalr, Lr0, Lr1, Slr};
use anoa::internals::grammar::{Grammar, TokenId};
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{self, Compact, Entry, Matrix, Packed, Target};
use anoa_cli::algorithms::interpreter::Interpreter;
use anoa_tests::oracle::run_full_table;
use anoa_tests::random::Dice;
use anoa_tests::{analyse, check, textbook};

fn shown(grammar: &Grammar, table: &Compact) -> String {
    let target = |letter: &str, target: Target| match target {
        Target::State(state) => format!("{letter}{}", table.rows[state].original.0),
        Target::Reduce(rule) => format!("{letter}r{}", rule.0),
    };
    let entry = |entry: Entry| match entry {
        Entry::Shift(to) => target("s", to),
        Entry::Reduce(rule) => format!("r{}", rule.0),
        Entry::Accept => "acc".to_owned(),
        Entry::Error => "error".to_owned(),
    };
    let rows = table.rows.iter().map(|row| {
        let actions = table
            .entries(row)
            .into_iter()
            .map(|(token, cell)| format!("{} {}", grammar.tokens[token].name, entry(cell)));
        let default = row.default.map(|_| format!("default {}", entry(row.default_entry())));
        let gotos = row
            .gotos
            .iter()
            .map(|&(lhs, to)| format!("{} {}", grammar.nonterminals[lhs].name, target("g", to)));
        format!(
            "{:2}: {}\n",
            row.original.0,
            actions.chain(default).chain(gotos).collect::<Vec<_>>().join(", ")
        )
    });
    rows.collect()
}

#[test]
fn products_has_the_textbooks_table() {
    let Analysis { grammar, table, .. } = &analyse(textbook("products.y"), Some(Slr));
    insta::assert_snapshot!("products_full", shown(grammar, &Compact::new(grammar, table)));
    insta::assert_snapshot!(
        "products_compact",
        shown(grammar, &table::compact_for_tracing(grammar, table))
    );
    insta::assert_snapshot!("products_bypassed", shown(grammar, &table::compact(grammar, table)));
}

#[test]
fn each_algorithm_has_its_states_and_conflicts() {
    let cases = [
        ("sums.y", Lr0, 9, (0, 0)),
        ("products.y", Lr0, 12, (2, 0)),
        ("products.y", Slr, 12, (0, 0)),
        ("assignment.y", Slr, 10, (1, 0)),
        ("assignment.y", Lalr, 10, (0, 0)),
        ("assignment.y", Ielr, 10, (0, 0)),
        ("assignment.y", Lr1, 14, (0, 0)),
        ("crossed.y", Lalr, 13, (0, 2)),
        ("crossed.y", Ielr, 14, (0, 0)),
        ("crossed.y", Lr1, 14, (0, 0)),
        ("ambiguous.y", Lalr, 10, (4, 0)),
    ];
    for (name, algorithm, states, conflicts) in cases {
        let text = format!("%define lr.type {}\n{}", algorithm.keyword(), textbook(name));
        let table = analyse(text, None).table;
        assert_eq!(
            (table.rows.len(), table.conflict_counts()),
            (states, conflicts),
            "{name} {algorithm:?}"
        );
    }
}

#[test]
fn states_that_precedence_cuts_off_are_dropped_unless_they_are_kept() {
    let grammar = "%left 'a' %% s: t 'a' | 'a' 'a' 'b'; t: 'a';";
    assert_eq!(analyse(grammar, None).table.rows.len(), 5);
    assert_eq!(
        analyse(format!("%define lr.keep-unreachable-state {grammar}"), None).table.rows.len(),
        7
    );
}

#[test]
fn a_reduction_that_nonassoc_overrules_is_no_conflict() {
    let grammar = "%nonassoc '<' %% s: e | f '<'; e: e '<' e | 'n'; f: e '<' e %prec NONE;";
    assert_eq!(analyse(grammar, None).table.conflict_counts(), (0, 0));
}

#[test]
fn a_table_that_would_run_for_ever_is_refused() {
    let cases = [
        "%start seq %expect 9 %% gap: %empty | ','; seq: gap seq | %empty;",
        "%% s: t; t: 'k' | t;",
        "%left 'y' %% a: gap a 'x' | 'y'; gap: %prec 'y';",
        "%token END 0 %% s: t 'x'; t: t END | 'a';",
    ];
    for grammar in cases {
        let (analysis, diagnostics) = check(grammar, None);
        assert!(!analysis.unwrap().is_runnable, "{grammar}");
        assert!(diagnostics.iter().any(|error| error.message.contains("itself") || error.message.contains("for ever")));
    }
}

/// Many keywords that may be names make many rows that are nearly equal.
#[test]
fn rows_with_parents_parse_as_the_full_table_does() {
    let keywords = || (0..40).map(|n| format!("\"k{n}\""));
    let statements = keywords().enumerate().map(|(n, keyword)| format!("'!' {keyword} after{n}"));
    let afters = (0..40).map(|n| {
        format!("after{n}: name | \"k{}\" '=' name | '(' after{} ')' | %empty;", n / 2, n * 7 % 40)
    });
    let text = format!(
        "%% s: {}; name: {};\n{}",
        statements.collect::<Vec<_>>().join(" | "),
        keywords().collect::<Vec<_>>().join(" | "),
        afters.collect::<String>()
    );
    let Analysis { grammar, table, .. } = &analyse(text, None);
    let packed = Packed::new(grammar, &table::compact_for_tracing(grammar, table));
    assert!(
        matches!(&packed.actions, Matrix::Comb { parent_bases, .. } if parent_bases.0.len() > 40)
    );
    let (parser, mut dice) = (Interpreter::new(grammar, &packed), Dice(1));
    let all: Vec<TokenId> = grammar.tokens.ids().skip(2).collect();
    for _ in 0..1000 {
        let mut sentence = dice.sentence(grammar, 10);
        dice.damage(&mut sentence, &all);
        let verdict = parser.parse(&sentence);
        let error = verdict
            .errors
            .first()
            .map(|error| (error.at, error.expected.iter().copied().collect()));
        assert_eq!(
            error.map_or(Ok(verdict.reductions), Err),
            run_full_table(grammar, table, &sentence)
        );
    }
}
