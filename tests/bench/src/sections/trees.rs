//! Lossless trees beside tree-sitter's: their time, their memory, and how far damage spreads.

use std::{collections::HashSet, fs, ops::Range, process::Command};

use anyhow::{Context, Result};
use example_lua::syntax::{self, AstNode, SyntaxNode, ast};
use peers::sitter::Sitter;
use workloads::json;

use super::{ANOA, JSON_BYTES, TENFOLD, lua};
use crate::{
    Bench,
    race::Lap,
    report::{self, Goal},
    tools::{self, Package, Profile},
};

const SITTER: &str = "tree-sitter";
const DELETIONS_IN_A_FILE: usize = 30;

type Statements = Vec<(Range<usize>, String)>;
type Reader<'a> = &'a mut dyn FnMut(&str) -> Statements;

pub fn cost(bench: &mut Bench) -> Result<()> {
    let Some(paths) = lua::sources()? else { return report::paragraph(lua::SKIPPED) };
    let (program, resident) =
        (lua::joined(&paths)?, Package::member("anoa-bench", Profile::Release)?);
    let resident = resident.build_program("resident")?;
    let languages = [
        ("Lua", [program.clone(), program.repeat(10)]),
        ("JSON", [JSON_BYTES / 4, JSON_BYTES / 4 * 10].map(json::document)),
    ];
    let mut rows = Vec::new();
    for (language, texts) in languages {
        let (mut times, mut peaks) = (Vec::new(), Vec::new());
        for text in &texts {
            let time = race(bench, language == "Lua", text)?;
            let file = tools::write(&format!("trees/all.{}", language.to_lowercase()), text)?;
            let peak = |who| {
                let [kibibytes] =
                    tools::numbers(&tools::output(Command::new(&resident).arg(who).arg(&file))?)?;
                anyhow::Ok(Some(kibibytes as f64 * 1024.0 / 1e6))
            };
            let peak = [peak("anoa")?, peak(SITTER)?];
            let figures = time.into_iter().chain(peak).map(report::figure);
            rows.push(
                [format!("{language}, {} bytes", text.len())]
                    .into_iter()
                    .chain(figures)
                    .collect::<Vec<_>>(),
            );
            times.push(time);
            peaks.push(peak);
        }
        let over = |one: Option<f64>, other: Option<f64>| Some(one? / other?);
        for (what, figure, goal) in [
            ("speed over tree-sitter's", over(times[0][1], times[0][0]), Goal::AtLeast(3.0)),
            ("memory over tree-sitter's", over(peaks[0][0], peaks[0][1]), Goal::AtMost(1.0)),
            (
                "growth in time, tenfold input",
                over(times[1][0], times[0][0]),
                Goal::AtMost(TENFOLD),
            ),
            (
                "growth in memory, tenfold input",
                over(peaks[1][0], peaks[0][0]),
                Goal::AtMost(TENFOLD),
            ),
        ] {
            bench.report.target(&format!("{language}, lossless: {what}"), figure, goal);
        }
    }
    report::table(&["Text", "Anoa, ms", "tree-sitter, ms", "Anoa, MB", "tree-sitter, MB"], &rows)
}

/// Milliseconds for us and for tree-sitter.
fn race(bench: &Bench, is_lua: bool, text: &str) -> Result<[Option<f64>; 2]> {
    let mut sitter = if is_lua { Sitter::lua() } else { Sitter::json() }.context("no grammar")?;
    let mut race = bench.race(5);
    race.input(1_000_000);
    race.enter(ANOA, || match is_lua {
        true => Lap::of(|| Some(syntax::parse(text)).filter(|it| it.1.is_empty()), |_| 0),
        false => {
            Lap::of(|| Some(ours::json_tree::parse_tree(text)).filter(|it| it.1.is_empty()), |_| 0)
        }
    });
    race.enter(SITTER, move || Lap::of(|| sitter.accept(text), |_| 0));
    let standings = race.run()?;
    Ok([ANOA, SITTER].map(|name| standings.best(&[name])))
}

pub fn damage(bench: &mut Bench) -> Result<()> {
    let Some(paths) = lua::sources()? else { return report::paragraph(lua::SKIPPED) };
    let mut sitter = Sitter::lua().context("no grammar")?;
    let mut theirs = |text: &str| sitter.statements(text);
    let contenders: [(&str, Reader<'_>); 2] = [(ANOA, &mut statements), (SITTER, &mut theirs)];
    let mut rows = Vec::new();
    for (name, statements) in contenders.into_iter().filter(|it| bench.only.admits(it.0)) {
        let mut random = fastrand::Rng::with_seed(54);
        let [mut cases, mut harmless, mut others, mut kept] = [0; 4];
        for path in &paths {
            let text = fs::read_to_string(path)?;
            let before = statements(&text);
            for gone in random
                .choose_multiple(example_lua::token_spans(text.as_bytes()), DELETIONS_IN_A_FILE)
            {
                let mut damaged = text.clone();
                damaged.replace_range(gone.clone(), &" ".repeat(gone.len()));
                let after: HashSet<_> = statements(&damaged).into_iter().collect();
                let apart = || before.iter().filter(|it| !it.0.contains(&gone.start));
                let (count, same) =
                    (apart().count(), apart().filter(|it| after.contains(it)).count());
                (cases, harmless) = (cases + 1, harmless + usize::from(count == same));
                (others, kept) = (others + count, kept + same);
            }
        }
        let [whole, each] = [(harmless, cases), (kept, others)]
            .map(|(part, all)| Some(100.0 * part as f64 / all as f64));
        if name == ANOA {
            bench.report.target(
                "One token deleted: % of cases with no other statement changed",
                whole,
                Goal::AtLeast(95.0),
            );
        }
        rows.push([
            name.to_owned(),
            cases.to_string(),
            report::figure(whole),
            report::figure(each),
        ]);
    }
    report::table(
        &[
            "Parser",
            "Deletions",
            "% with no other statement changed",
            "% of other statements the same",
        ],
        &rows,
    )
}

fn statements(text: &str) -> Statements {
    let is_statement =
        |node: &SyntaxNode| ast::Stat::can_cast(node.kind()) || ast::Retstat::can_cast(node.kind());
    let described = |node: SyntaxNode| {
        let parts = node.descendants().map(|part| format!("{part:?}"));
        (node.text_range().into(), parts.collect())
    };
    syntax::parse(text).0.descendants().filter(is_statement).map(described).collect()
}
