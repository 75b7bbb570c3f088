//! How fast the corpus grammars parse, beside Bison's C: real programs, and random sentences.

use std::path::Path;

use anyhow::Result;

use super::{ANOA, BISON, ROUNDS, TOKENS};
use crate::{
    Bench,
    actions::Variant,
    child::{self, Child},
    corpus,
    grammar::Grammar,
    race::Standings,
    report::{self, Goal},
    sentences::{self, count_tokens},
};

/// A child times a single run, so it gets the programs several times, lest its cold start count.
const PASSES: usize = 3;

const REAL_VARIANTS: [(Variant, &str); 3] = [
    (Variant::Values, "one value type"),
    (Variant::Spans, "spans"),
    (Variant::Types, "four value types"),
];

/// Races on the real programs of a grammar. `goal` is the speed over Bison's with one value type.
pub fn real(bench: &mut Bench, name: &str, language: &str, goal: f64) -> Result<()> {
    let grammar = corpus::grammar(name)?;
    let programs = corpus::programs(&grammar)?;
    report::paragraph(&format!(
        "{} programs, {} tokens in all, already lexed, each with a new parse by {name}.y.",
        programs.len(),
        count_tokens(&programs),
    ))?;
    let sentences = vec![programs; PASSES].concat();
    let file = child::token_file(&format!("{name}-real"), &sentences)?;
    for (variant, actions) in REAL_VARIANTS {
        let standings = duel(bench, &grammar, variant, &file, count_tokens(&sentences))?;
        let title = format!("Real {language}, {actions}");
        let goal = if variant == Variant::Values { Goal::AtLeast(goal) } else { Goal::Unset };
        let ratio = standings.ratio(&[BISON], &[ANOA]);
        bench.report.target(&format!("{title}: speed over Bison's C"), ratio, goal);
        report::paragraph(&format!("With {actions}:"))?;
        bench.report.headline(&title, standings)?;
    }
    Ok(())
}

pub fn random(bench: &mut Bench) -> Result<()> {
    report::paragraph(
        "Each sentence gets a new parse, and each rule has an action that counts its reductions.",
    )?;
    let mut rows = Vec::new();
    for name in ["php7", "rust", "postgres"] {
        let grammar = corpus::grammar(name)?;
        let judge = Child::bison(&grammar, Variant::Counting)?;
        let sentences = sentences::correct(&grammar, &judge, TOKENS / 2)?;
        let file = child::token_file(name, &sentences)?;
        let standings = duel(bench, &grammar, Variant::Counting, &file, count_tokens(&sentences))?;
        let [anoa, bison] = [ANOA, BISON].map(|name| report::figure(standings.best(&[name])));
        let speed = report::figure(standings.ratio(&[BISON], &[ANOA]));
        rows.push([format!("{name}.y"), anoa, bison, speed]);
    }
    report::table(&["ns a token", ANOA, BISON, "Speed over Bison's"], &rows)
}

fn duel(
    bench: &Bench,
    grammar: &Grammar,
    variant: Variant,
    file: &Path,
    tokens: usize,
) -> Result<Standings> {
    let mut race = bench.race(ROUNDS);
    race.input(tokens);
    for (name, build) in [(ANOA, Child::anoa as fn(_, _) -> _), (BISON, Child::bison)] {
        if bench.only.admits(name) {
            let child = build(grammar, variant)?;
            race.enter(name, move || child.lap("parse", file));
        }
    }
    race.run()
}
