//! How fast the small grammars parse correct input.

use anyhow::Result;
use peers::{by_hand, chumsky, grmtools, lalrpop, pomelo, winnow};
use workloads::{
    arithmetic::{self, Token},
    json::{self, Value},
};

use super::{ANOA, BISON, JSON_BYTES, ROUNDS, TENFOLD, TOKENS};
use crate::{
    Bench,
    child::{self, Child},
    race::{Lap, Race, Standings},
    report::{self, Goal},
    sentences::count_tokens,
};

const CODE: &str = "Anoa, states as code";
const REUSED: &str = "Anoa, one Parser";
const TABLES: &str = "LALRPOP, tables";
const ASCENT: &str = "LALRPOP, recursive ascent";
const GRMTOOLS: &str = "grmtools";
const POMELO: &str = "pomelo";
const WINNOW: &str = "winnow";
const CHUMSKY: &str = "chumsky";
const BY_HAND: &str = "By hand";
const LEXER: &str = "logos";
const JSON_LIBRARIES: &[&str] = &[TABLES, ASCENT, GRMTOOLS, POMELO, WINNOW, CHUMSKY];

/// Each of Anoa's back ends as a target names it, and as a contender.
const BACK_ENDS: [(&str, &str); 2] = [("tables", ANOA), ("states as code", CODE)];

pub fn arithmetic(bench: &mut Bench) -> Result<()> {
    report::paragraph(&format!(
        "One `E/T/F` expression of {TOKENS} tokens, already lexed, is evaluated."
    ))?;
    let standings = evaluate(bench, &arithmetic::long(TOKENS), false)?;
    let report = &mut bench.report;
    for (back_end, anoa) in BACK_ENDS {
        let what = format!("Arithmetic, {back_end}: speed over Bison's C");
        report.target(&what, standings.ratio(&[BISON], &[anoa]), Goal::AtLeast(2.0));
    }
    let what = "Arithmetic, states as code: speed over LALRPOP's recursive ascent";
    report.target(what, standings.ratio(&[ASCENT], &[CODE]), Goal::AtLeast(1.3));
    report.headline("Arithmetic, already lexed", standings)
}

pub fn short(bench: &mut Bench) -> Result<()> {
    let count = TOKENS / 20;
    report::paragraph(&format!("{count} expressions of 9 or 11 tokens, each with a new parse."))?;
    let standings = evaluate(bench, &arithmetic::short(count), true)?;
    let what = "Ten tokens, states as code: speed over LALRPOP's recursive ascent";
    bench.report.target(what, standings.ratio(&[ASCENT], &[CODE]), Goal::AtLeast(1.0));
    bench.report.headline("Ten tokens a parse", standings)
}

fn evaluate(bench: &Bench, sentences: &[Vec<Token>], with_reuse: bool) -> Result<Standings> {
    let mut race = bench.race(ROUNDS);
    race.input(count_tokens(sentences));
    race.enter_sum(ANOA, || ours::arithmetic(sentences));
    race.enter_sum(CODE, || ours::code::arithmetic(sentences));
    if with_reuse {
        let mut parser = ours::arithmetic::Parser::new();
        race.enter_sum(REUSED, move || ours::arithmetic_reusing(&mut parser, sentences));
    }
    if bench.only.admits(BISON) {
        let bison = Child::bison_arithmetic()?;
        let file = child::token_file("arithmetic", &convert(sentences, Token::code))?;
        race.enter(BISON, move || bison.lap("parse", &file));
    }
    race.enter_sum(TABLES, || lalrpop::tables::arithmetic(sentences));
    race.enter_sum(ASCENT, || lalrpop::ascent::arithmetic(sentences));
    if bench.only.admits(GRMTOOLS) {
        let sentences: Vec<_> =
            sentences.iter().map(|tokens| grmtools::expression(tokens)).collect();
        race.enter_sum(GRMTOOLS, move || grmtools::arithmetic(&sentences));
    }
    if bench.only.admits(POMELO) {
        let sentences = convert(sentences, pomelo::token);
        race.enter_sum(POMELO, move || pomelo::arithmetic(&sentences));
    }
    race.enter_sum(BY_HAND, || by_hand::arithmetic(sentences));
    race.run()
}

fn convert<T>(sentences: &[Vec<Token>], token: fn(Token) -> T) -> Vec<Vec<T>> {
    sentences.iter().map(|sentence| sentence.iter().copied().map(token).collect()).collect()
}

pub fn json(bench: &mut Bench) -> Result<()> {
    const ALONE: &str = "Anoa, tokens in the grammar";
    let text = json::document(JSON_BYTES);
    let tokens = json::count_tokens(&text);
    report::paragraph(&format!(
        "{} bytes, {tokens} tokens, become a tree. winnow and chumsky read the text themselves. \
         The rest use one logos lexer, and its time counts.",
        text.len()
    ))?;
    let mut race = bench.race(ROUNDS);
    race.input(tokens);
    enter_json(&mut race, ANOA, ours::json, &text);
    enter_json(&mut race, ALONE, ours::json_alone, &text);
    enter_json(&mut race, CODE, ours::code::json, &text);
    enter_json(&mut race, TABLES, lalrpop::tables::json, &text);
    enter_json(&mut race, ASCENT, lalrpop::ascent::json, &text);
    enter_json(&mut race, GRMTOOLS, grmtools::json, &text);
    enter_json(&mut race, POMELO, pomelo::json, &text);
    enter_json(&mut race, WINNOW, winnow::json, &text);
    enter_json(&mut race, CHUMSKY, chumsky::json, &text);
    enter_json(&mut race, BY_HAND, by_hand::json, &text);
    let standings = race.run()?;
    let mut lexer = bench.race(ROUNDS);
    lexer.input(tokens);
    lexer.enter_sum(LEXER, || Some(json::count_tokens(&text) as u64));
    let lexer = report::figure(lexer.run()?.best(&[LEXER]));
    report::paragraph(&format!("The lexer alone takes {lexer} ns a token."))?;
    let report = &mut bench.report;
    let what = "JSON, tokens in the grammar: time over that with a logos enum";
    report.target(what, standings.ratio(&[ALONE], &[ANOA]), Goal::AtMost(1.05));
    for (back_end, anoa) in BACK_ENDS {
        let what = format!("JSON, {back_end}: time over descent by hand");
        report.target(&what, standings.ratio(&[anoa], &[BY_HAND]), Goal::AtMost(1.1));
        let what = format!("JSON, {back_end}: speed over the fastest library");
        report.target(&what, standings.ratio(JSON_LIBRARIES, &[anoa]), Goal::Above(1.0));
    }
    report.headline("JSON to a tree, lexer included", standings)
}

pub fn enter_json<'a>(
    race: &mut Race<'a>,
    name: &str,
    parse: fn(&str) -> Option<Value<'_>>,
    text: &'a str,
) {
    race.enter(name, move || {
        // An untimed parse first, so that no contender inherits the heap that another left.
        drop(parse(text));
        Lap::of(|| parse(text), Value::checksum)
    });
}

pub fn linear(bench: &mut Bench) -> Result<()> {
    let expressions = [TOKENS, 10 * TOKENS].map(arithmetic::long);
    let documents = [JSON_BYTES, 10 * JSON_BYTES].map(json::document);
    let mut rows = Vec::new();
    for work in ["Arithmetic", "JSON"] {
        let mut race = bench.race(5);
        for (index, size) in ["once", "tenfold"].into_iter().enumerate() {
            let (anoa, by_hand) = (format!("{ANOA} {size}"), format!("{BY_HAND} {size}"));
            race.input(1);
            if work == "JSON" {
                enter_json(&mut race, &anoa, ours::json, &documents[index]);
                enter_json(&mut race, &by_hand, by_hand::json, &documents[index]);
            } else {
                let expression = &expressions[index];
                race.enter_sum(&anoa, || ours::arithmetic(expression));
                race.enter_sum(&by_hand, || by_hand::arithmetic(expression));
            }
        }
        let standings = race.run()?;
        let growth = [ANOA, BY_HAND]
            .map(|name| standings.ratio(&[&format!("{name} tenfold")], &[&format!("{name} once")]));
        bench.report.target(
            &format!("{work}: growth in time, tenfold input"),
            growth[0],
            Goal::AtMost(TENFOLD),
        );
        let [anoa, by_hand] = growth.map(report::figure);
        rows.push([work.into(), anoa, by_hand]);
    }
    report::table(&["Growth in time", ANOA, BY_HAND], &rows)
}
