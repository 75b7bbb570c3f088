//! How often Anoa's parsers allocate and how much they hold, as `bin/heap.rs` counts it.

use std::process::Command;

use anyhow::Result;

use super::TENFOLD;
use crate::{
    Bench,
    report::{self, Goal},
    tools::{self, Package, Profile},
};

pub fn memory(bench: &mut Bench) -> Result<()> {
    let heap = Package::member("anoa-bench", Profile::Release)?.build_program("heap")?;
    let measure = |work: &str, size: usize| {
        let line = tools::output(Command::new(&heap).args([work, &size.to_string()]))?;
        anyhow::Ok(tools::numbers::<2>(&line)?.map(|number| number as f64))
    };

    const PARSES: usize = 1000;
    let mut rows = Vec::new();
    for (what, work) in [
        ("A new parse", "new"),
        ("A reused `Parser`", "reused"),
        ("A recycled `Parser`", "recycled"),
    ] {
        let [allocations, _] = measure(work, PARSES)?;
        rows.push([what.into(), allocations.to_string()]);
        if work != "new" {
            bench.report.target(
                &format!("{what}: allocations"),
                Some(allocations),
                Goal::AtMost(0.0),
            );
        }
    }
    report::table(&[&format!("{PARSES} short inputs"), "Allocations"], &rows)?;

    let mut rows = Vec::new();
    for (what, work, size, unit, limit) in [
        ("A left-recursive list", "list", 1_000_000, "tokens", 1.0),
        ("JSON, with its tree", "json", 1_000_000, "bytes", TENFOLD),
        // Unclosed parentheses may deepen the stack, so garbage gets some slack.
        ("Garbage, `error` rules", "rule", 10_000, "tokens", 2.0),
        ("Garbage, repair", "repair", 10_000, "tokens", 2.0),
    ] {
        let ([_, once], [_, tenfold]) = (measure(work, size)?, measure(work, 10 * size)?);
        let growth = Some(tenfold.max(1.0) / once.max(1.0));
        bench.report.target(
            &format!("{what}: growth in memory, tenfold input"),
            growth,
            Goal::AtMost(limit),
        );
        rows.push([
            format!("{what}, {size} {unit}"),
            once.to_string(),
            tenfold.to_string(),
            report::figure(growth),
        ]);
    }
    report::table(&["Peak bytes on the heap", "Once", "Tenfold", "Growth"], &rows)
}
