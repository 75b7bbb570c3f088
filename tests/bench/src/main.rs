//! Measures Anoa beside its peers, and prints the figures as Markdown.

mod actions;
mod chart;
mod child;
mod corpus;
mod grammar;
mod race;
mod report;
mod sections;
mod sentences;
mod tools;

use std::{fs, io, io::Write, path::PathBuf, process::ExitCode};

use anyhow::{Context, Result, bail};

use crate::{
    race::{Only, Race},
    report::Report,
    sections::SECTIONS,
};

const USAGE: &str = "\
usage: anoa-bench [SECTION…] [--rounds N] [--only CONTENDER] [--chart FILE]

  --rounds N        run each contender N times, and take its best
  --only CONTENDER  run only the contenders whose names start with this, for a profiler
  --chart FILE      draw the parsers' speeds as SVG

Sections, all by default:";

/// What a section needs: the options, and the report to add to.
struct Bench {
    rounds: Option<usize>,
    only: Only,
    report: Report,
}

impl Bench {
    /// An empty race, of `rounds` rounds unless the options say otherwise.
    fn race<'a>(&self, rounds: usize) -> Race<'a> {
        Race::new(self.rounds.unwrap_or(rounds), self.only.clone())
    }
}

fn main() -> ExitCode {
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match run() {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run() -> Result<()> {
    let names: Vec<_> = SECTIONS.iter().map(|section| section.name).collect();
    let usage = format!("{USAGE} {}", names.join(" "));
    let mut args = pico_args::Arguments::from_env();
    if args.contains(["-h", "--help"]) {
        return Ok(writeln!(io::stdout(), "{usage}")?);
    }
    let chart: Option<PathBuf> = args.opt_value_from_str("--chart")?;
    let mut bench = Bench {
        rounds: args.opt_value_from_str("--rounds")?,
        only: Only(args.opt_value_from_str("--only")?.unwrap_or_default()),
        report: Report::default(),
    };
    let chosen = args.finish();
    if let Some(unknown) = chosen.iter().find(|arg| !names.iter().any(|name| arg == name)) {
        bail!("unknown argument {unknown:?}\n\n{usage}");
    }
    if cfg!(debug_assertions) {
        bail!("the figures of a debug build mean nothing: run with --release");
    }

    report::paragraph(&format!("# Benchmark\n\n{}.", tools::versions().join(", ")))?;
    for section in SECTIONS {
        if !chosen.is_empty() && !chosen.iter().any(|arg| arg == section.name) {
            continue;
        }
        report::paragraph(&format!("## {}", section.title))?;
        if section.needs_corpus && !corpus::is_present() {
            report::paragraph("Skipped: `ANOA_SHARED` is not set.")?;
        } else {
            (section.run)(&mut bench).with_context(|| format!("in section {}", section.name))?;
        }
    }
    bench.report.print_targets()?;
    if let Some(path) = chart {
        let svg = chart::draw(&bench.report.headlines)?;
        fs::write(&path, svg).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
