//! The sizes of Anoa's tables after each step of compaction, beside Bison's.

use std::{path::Path, process::Command};

use anyhow::{Context, Result};

use crate::{
    Bench,
    actions::Variant,
    corpus,
    report::{self, Goal},
    tools::{self, Package, Profile},
};

pub fn tables(bench: &mut Bench) -> Result<()> {
    report::paragraph(
        "Bytes of the packed tables after each step, which includes the steps to its left. Bison's are those of `figures.tsv` in the corpus, and do not depend on actions.",
    )?;
    let probe = Package::member("anoa-probe", Profile::Release)?.build()?;
    let bison = bison_bytes()?;
    for (actions, variant) in
        [("no actions", Variant::Bare), ("an action on every rule", Variant::Counting)]
    {
        let mut header = vec![format!("With {actions}")];
        let (mut rows, mut ratios) = (Vec::new(), Vec::new());
        for (file, bison) in &bison {
            let path = match variant {
                Variant::Bare => corpus::path(file)?,
                _ => {
                    let grammar = corpus::grammar(file.trim_end_matches(".y"))?;
                    tools::write("sized.y", variant.for_anoa(&grammar))?
                }
            };
            let (steps, sizes): (Vec<_>, Vec<_>) = steps(&probe, &path)?.into_iter().unzip();
            let ratio = sizes.last().context("no steps")? / bison;
            header.splice(1.., steps);
            let figures = sizes.iter().chain([bison]).map(f64::to_string);
            rows.push(
                [file.clone()]
                    .into_iter()
                    .chain(figures)
                    .chain([report::figure(Some(ratio))])
                    .collect::<Vec<_>>(),
            );
            ratios.push(ratio);
        }
        let header: Vec<_> = header.iter().map(String::as_str).chain(["Bison", "Ratio"]).collect();
        report::table(&header, &rows)?;

        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let what = format!("Table bytes over Bison's, {actions}: geometric mean");
        let goal = if variant == Variant::Bare { Goal::AtMost(0.45) } else { Goal::Unset };
        bench.report.target(&what, Some(mean), goal);
    }
    Ok(())
}

/// Each grammar file of the corpus, and the size of Bison's tables for it.
fn bison_bytes() -> Result<Vec<(String, f64)>> {
    let figures = corpus::read("figures.tsv")?;
    let mut lines = figures.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let column =
        lines.next().and_then(|header| header.iter().position(|&name| name == "bison_table_bytes"));
    let rows = lines.map(|cells| Some((cells[0].into(), cells.get(column?)?.parse().ok()?)));
    rows.collect::<Option<_>>().context("figures.tsv lacks a `bison_table_bytes`")
}

/// Each step's name, and the bytes that are left after it.
fn steps(probe: &Path, grammar: &Path) -> Result<Vec<(String, f64)>> {
    let lines = tools::output(Command::new(probe).arg("sizes").arg(grammar))?;
    let steps = lines.lines().map(|line| {
        let (name, bytes) = line.split_once('\t')?;
        Some((name.into(), bytes.parse().ok()?))
    });
    steps
        .collect::<Option<_>>()
        .with_context(|| format!("expected steps and sizes, found {lines:?}"))
}
