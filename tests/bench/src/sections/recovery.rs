//! What `recover` costs on correct input and on garbage, and how well it repairs.

use anyhow::{Context, Result, anyhow};
use peers::grmtools::Repairer;
use workloads::{arithmetic, json};

use super::{JSON_BYTES, ROUNDS, TENFOLD, TOKENS, speed::enter_json};
use crate::{
    Bench,
    actions::Variant,
    child::{self, Child, Verdict},
    corpus,
    race::Race,
    report::{self, Goal},
    sentences::{self, count_tokens},
};

/// How a grammar recovers, and how much slower than `parse` that may be on correct input.
type Method = (&'static str, f64);
const RULES: Method = ("`error` rules", 1.05);
const REPAIR: Method = ("repair", 1.3);

const GARBAGE: [(&str, usize); 2] = [("10,000 tokens", 10_000), ("100,000 tokens", 100_000)];

/// The corpus grammars that join in, if they are there.
fn real_grammars() -> Result<&'static [(&'static str, Method)]> {
    if corpus::is_present() {
        return Ok(&[("php7", RULES), ("pascal", REPAIR), ("hyrise-sql", REPAIR)]);
    }
    report::paragraph("The corpus grammars are skipped: `ANOA_SHARED` is not set.")?;
    Ok(&[])
}

pub fn correct(bench: &mut Bench) -> Result<()> {
    let mut rows = Vec::new();
    let mut run = |bench: &mut Bench, work: &str, (method, limit): Method, race: Race| {
        let what = format!("{work}, {method}");
        let (row, ratio) = compare(&what, race, ["parse", "recover"], 1.0)?;
        bench.report.target(
            &format!("{what}: time of `recover` over `parse`"),
            ratio,
            Goal::AtMost(limit),
        );
        rows.push(row);
        anyhow::Ok(())
    };

    let expression = &arithmetic::long(TOKENS);
    let by_rule: (_, fn(&_) -> _, ours::Recover) = (RULES, ours::forgiving, ours::recover_by_rule);
    for (method, parse, recover) in [by_rule, (REPAIR, ours::arithmetic, ours::recover_by_repair)] {
        let mut race = bench.race(ROUNDS);
        race.input(count_tokens(expression));
        race.enter_sum("parse", move || parse(&expression[..]));
        race.enter_sum("recover", move || {
            let (value, errors) = recover(&expression[0]);
            value.filter(|_| errors == 0).map(f64::to_bits)
        });
        run(bench, "Arithmetic", method, race)?;
    }

    let text = json::document(JSON_BYTES);
    let mut race = bench.race(ROUNDS);
    race.input(json::count_tokens(&text));
    enter_json(&mut race, "parse", ours::json, &text);
    enter_json(&mut race, "recover", ours::json_recovering, &text);
    run(bench, "JSON", REPAIR, race)?;

    for &(name, method) in real_grammars()? {
        let grammar = corpus::grammar(name)?;
        let sentences =
            sentences::correct(&grammar, &Child::bison(&grammar, Variant::Counting)?, TOKENS / 2)?;
        let (anoa, file) =
            (&Child::anoa(&grammar, Variant::Recovering)?, &child::token_file(name, &sentences)?);
        let mut race = bench.race(ROUNDS);
        race.input(count_tokens(&sentences));
        for mode in ["parse", "recover"] {
            race.enter(mode, move || anoa.lap(mode, file));
        }
        run(bench, &format!("{name}.y"), method, race)?;
    }
    report::table(&["ns a token", "`parse`", "`recover`", "Ratio"], &rows)
}

pub fn deep(bench: &mut Bench) -> Result<()> {
    use arithmetic::Token::{LParen, Num, Plus, RParen};
    const SIZES: [(&str, usize); 2] = [("20,000 deep", 20_000), ("200,000 deep", 200_000)];

    report::paragraph(
        "So many items or brackets fill the stack, and a tenth as many errors follow.",
    )?;
    let (item, twice) = (&[Num(1.0), Plus][..], &[Num(1.0), Num(1.0), Plus, Num(1.0), Plus][..]);
    let shapes = [
        ("a list", item, twice),
        ("a list, and stray brackets", item, &[RParen, Plus, Num(1.0), Plus][..]),
        ("brackets", &[LParen][..], twice),
    ];
    let mut rows = Vec::new();
    for (way, recover) in ours::deep::WAYS {
        for (shape, filler, mistake) in shapes {
            let mut race = bench.race(3);
            for (name, depth) in SIZES {
                let tokens = [filler.repeat(depth), mistake.repeat(depth / 10)].concat();
                race.input(1);
                race.enter_sum(name, move || Some(recover(&tokens) as u64));
            }
            let what = format!("{way}, {shape}");
            let (row, ratio) = compare(&what, race, SIZES.map(|size| size.0), 1e6)?;
            let what = format!("{what}: growth in time, tenfold depth and errors");
            bench.report.target(&what, ratio, Goal::AtMost(TENFOLD));
            rows.push(row);
        }
    }
    report::table(&["Milliseconds", SIZES[0].0, SIZES[1].0, "Ratio"], &rows)
}

pub fn garbage(bench: &mut Bench) -> Result<()> {
    let names = GARBAGE.map(|(name, _)| name);
    let mut rows = Vec::new();
    let mut run = |bench: &mut Bench, work: &str, (method, _): Method, race: Race| {
        let what = format!("{work}, {method}");
        let (row, ratio) = compare(&what, race, names, 1e6)?;
        bench.report.target(
            &format!("{what}: growth in time, tenfold garbage"),
            ratio,
            Goal::AtMost(TENFOLD),
        );
        rows.push(row);
        anyhow::Ok(())
    };

    for (method, recover) in
        [(RULES, ours::recover_by_rule as ours::Recover), (REPAIR, ours::recover_by_repair)]
    {
        let mut race = bench.race(5);
        for (size, length) in GARBAGE {
            let tokens = arithmetic::garbage(length);
            race.input(1);
            race.enter_sum(size, move || Some(recover(&tokens).1 as u64));
        }
        run(bench, "Arithmetic", method, race)?;
    }

    for &(name, method) in real_grammars()? {
        let grammar = corpus::grammar(name)?;
        let anoa = &Child::anoa(&grammar, Variant::Recovering)?;
        let mut race = bench.race(3);
        for (size, length) in GARBAGE {
            let file = child::token_file(
                &format!("{name}-garbage-{length}"),
                &[sentences::garbage(&grammar, length)],
            )?;
            race.input(1);
            race.enter(size, move || anoa.lap("recover", &file));
        }
        run(bench, &format!("{name}.y"), method, race)?;
    }
    report::table(&["Milliseconds", names[0], names[1], "Ratio"], &rows)
}

/// Runs a race of two, and gives its row, in a unit of `nanoseconds`, and the second's time over the first's.
fn compare(
    what: &str,
    race: Race,
    names: [&str; 2],
    nanoseconds: f64,
) -> Result<([String; 4], Option<f64>)> {
    let standings = race.run()?;
    let [first, second] =
        names.map(|name| report::figure(standings.best(&[name]).map(|time| time / nanoseconds)));
    let ratio = standings.ratio(&names[1..], &names[..1]);
    Ok(([what.into(), first, second, report::figure(ratio)], ratio))
}

pub fn repair(bench: &mut Bench) -> Result<()> {
    report::paragraph(
        "One token of a random sentence is inserted, deleted or replaced, so that Bison's parser rejects it. \
         grmtools runs CPCT+ with its defaults: half a second a sentence, and any of the best repairs, so its figures vary.",
    )?;
    let mut rows = Vec::new();
    for name in ["pascal", "thrift", "hyrise-sql"] {
        let grammar = corpus::grammar(name)?;
        let sentences =
            sentences::damaged(&grammar, &Child::bison(&grammar, Variant::Counting)?, 1000)?;
        let mut add_row = |contender: &str, verdicts: &[Verdict]| {
            let percent = |test: fn(&&Verdict) -> bool| {
                100.0 * verdicts.iter().filter(test).count() as f64 / verdicts.len() as f64
            };
            let (finished, one_error) = (
                percent(|verdict| verdict.finished),
                percent(|verdict| verdict.finished && verdict.errors == 1),
            );
            rows.push([
                format!("{name}.y, {contender}"),
                sentences.len().to_string(),
                (count_tokens(&sentences) / sentences.len().max(1)).to_string(),
                format!("{finished:.1}%"),
                format!("{one_error:.1}%"),
            ]);
            (Some(finished), Some(one_error))
        };

        if bench.only.admits("Anoa") {
            let (finished, one_error) =
                add_row("Anoa", &Child::anoa(&grammar, Variant::Recovering)?.judge(&sentences)?);
            bench.report.target(
                &format!("{name}.y: % of recoveries that finish"),
                finished,
                Goal::AtLeast(98.0),
            );
            bench.report.target(
                &format!("{name}.y: % with exactly one error"),
                one_error,
                Goal::AtLeast(90.0),
            );
        }
        if bench.only.admits("grmtools") {
            let repairer = Repairer::new(&grammar.to_yacc(|_| String::new()))
                .map_err(|error| anyhow!(error))?;
            let verdicts = sentences.iter().map(|sentence| {
                let (finished, errors) =
                    repairer.recover(sentence).context("grmtools lacks a token")?;
                Ok(Verdict { finished, errors })
            });
            add_row("grmtools", &verdicts.collect::<Result<Vec<_>>>()?);
        }
    }
    report::table(
        &["Grammar", "Sentences", "Mean tokens", "Finishes", "Finishes with one error"],
        &rows,
    )
}
