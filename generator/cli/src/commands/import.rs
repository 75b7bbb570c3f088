//! `anoa import`: a LALRPOP grammar as a `.y` file.

use std::path::PathBuf;

use clap::Args;

use super::arguments::{Format, Output, refuse};
use super::console::{self, Failure, Outcome};
use crate::import::import;

/// Translate a LALRPOP grammar
#[derive(Args)]
#[command(after_help = "Example:\n  anoa import src/calc.lalrpop -o src/calc.y")]
pub(super) struct Import {
    /// The `.lalrpop` file, or `-` for standard input
    #[arg(value_name = "GRAMMAR")]
    path: PathBuf,
    #[command(flatten)]
    output: Output,
    /// The features that `#[cfg]` takes to be on, with commas between them
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    features: Vec<String>,
}

impl Import {
    pub(super) fn run(self) -> Outcome {
        let source = console::read(&self.path).map_err(Failure::Call)?;
        let imported = import(&source, &self.features)
            .map_err(|error| refuse(vec![error], &source, Format::Text))?;
        console::show_diagnostics(&imported.warnings, &source);
        self.output.write(&imported.text, &source)
    }
}
