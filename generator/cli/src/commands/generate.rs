//! `anoa generate`: the parser's source, for those who check it in.

use std::io::ErrorKind;
use std::path::Path;

use anoa::internals::pipeline;
use clap::Args;

use super::arguments::{Format, GrammarFile, Output, refuse};
use super::console::{self, Failure, Outcome};

/// Write a grammar's parser, as a build script would
#[derive(Args)]
#[command(
    after_help = "Examples:\n  anoa generate calc.y -o src/calc.rs\n  anoa generate calc.y -o src/calc.rs --check"
)]
pub(super) struct Generate {
    #[command(flatten)]
    grammar: GrammarFile,
    #[command(flatten)]
    output: Output,
    /// Write nothing, and fail if the file is not up to date
    #[arg(long, requires = "file")]
    check: bool,
    /// How to print the errors of a grammar that has no parser
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Make an error of each warning that the grammar does not `%allow`
    #[arg(long)]
    deny_warnings: bool,
}

impl Generate {
    pub(super) fn run(self) -> Outcome {
        let source = self.grammar.read()?;
        let (generated, diagnostics) = pipeline::generate(&source, self.deny_warnings);
        let Some(generated) = generated else {
            return Err(refuse(diagnostics, &source, self.format));
        };
        console::show_diagnostics(&diagnostics, &source);
        match self.output.file.as_deref() {
            Some(file) if self.check => self.compare(file, &generated.rust),
            file => console::write(&generated.rust, file, &source),
        }
    }

    /// Line ends may differ, since Git changes them on checkout.
    fn compare(&self, file: &Path, rust: &str) -> Outcome {
        let fault = match std::fs::read(file) {
            Ok(old) if String::from_utf8_lossy(&old).lines().eq(rust.lines()) => return Ok(()),
            Ok(_) => "is out of date",
            Err(cause) if cause.kind() == ErrorKind::NotFound => "does not exist",
            Err(cause) => {
                return Err(Failure::Call(format!("cannot read `{}`: {cause}", file.display())));
            }
        };
        let (grammar, file) = (self.grammar.path.display(), file.display());
        console::complain(&format!(
            "error: `{file}` {fault}: run `anoa generate {grammar} -o {file}`\n"
        ));
        Err(Failure::Reported)
    }
}
