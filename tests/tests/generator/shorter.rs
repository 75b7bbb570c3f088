//! The shorter forms of rules never change what a grammar means, however its rules are split.
//!
//! Random grammars mix all the forms with precedence. The oracle follows a derivation through the
//! rules as they are written, by `docs/grammar.md`, and shares no code with the generator.

mod case;
mod census;
mod chance;
mod compiled;
mod derive;
mod interpreted;
mod invent;
mod oracle;
mod precedence;
mod print;
mod scribe;
mod tree;
mod written;

use anoa_tests::analyse;

use self::case::Case;
use self::census::Census;

#[test]
fn tables_accept_and_group_as_the_written_rules_do() {
    let mut census = Census::default();
    for case in (0..250).map(|seed| Case::new(seed, 20)) {
        let analysis = analyse(&case.file, None);
        interpreted::check(&case, &analysis);
        census.add(&case, &analysis.grammar);
    }
    census.assert_has_each_form(10);
}

#[test]
fn actions_see_the_order_values_and_spans_of_the_written_rules() {
    let cases: Vec<_> = (0..16).map(|seed| Case::new(seed, 100)).collect();
    compiled::check(&cases);
    let mut census = Census::default();
    for case in &cases {
        census.add(case, &analyse(&case.file, None).grammar);
    }
    census.assert_has_each_form(1);
}
