//! Anoa's generator as a program, which the harness builds in either profile.
//!
//! - `generate GRAMMAR OUTPUT` writes the parser, and prints the process's peak memory in KiB where
//!   the system tells it.
//! - `sizes GRAMMAR` prints each step of compaction, a tab, and the bytes of the tables after it.

use std::io::{self, Write};
use std::{env, error::Error, fs, path::Path};

use anoa::internals::{
    diagnostic::Source,
    explain::Detail,
    pipeline::{self, Analysis, Options},
    syntax::Reading,
    table::{Compact, Packed, STEPS},
};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [verb, grammar, output] if verb == "generate" => generate(grammar, output),
        [verb, grammar] if verb == "sizes" => sizes(grammar),
        _ => Err("usage: anoa-probe generate GRAMMAR OUTPUT | sizes GRAMMAR".into()),
    }
}

fn generate(grammar: &str, output: &str) -> Outcome {
    fs::write(output, anoa::Builder::new(grammar).generate()?)?;
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    Ok(writeln!(io::stdout(), "{}", peak.unwrap_or_default())?)
}

fn sizes(grammar: &str) -> Outcome {
    let options = Options {
        reading: Reading::Rust,
        algorithm: None,
        detail: Detail::CountsOnly,
        deny_warnings: false,
    };
    let (analysis, _) = pipeline::analyse(&Source::open(Path::new(grammar))?, options);
    let Analysis { grammar, table, .. } = analysis.ok_or("the grammar has no table")?;

    let mut out = io::stdout();
    let cells = table.rows.len() * (grammar.tokens.len() + grammar.nonterminals.len());
    writeln!(out, "dense, two bytes a cell\t{}", 2 * cells)?;
    let mut compact = Compact::new(&grammar, &table);
    writeln!(out, "packed\t{}", Packed::new(&grammar, &compact).bytes())?;
    for step in STEPS {
        compact = (step.apply)(compact, &grammar);
        writeln!(out, "{}\t{}", step.name, Packed::new(&grammar, &compact).bytes())?;
    }
    Ok(())
}
