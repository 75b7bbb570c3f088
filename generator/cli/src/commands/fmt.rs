//! `anoa fmt`: grammar files in the one style.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anoa::internals::diagnostic::Source;
use anoa::internals::output;
use anoa::internals::syntax::plain_file;
use clap::Args;

use super::console::{self, Failure, Outcome, is_standard_stream};
use crate::format::format_saved;

/// Format grammar files in place
#[derive(Args)]
#[command(after_help = "Example:\n  anoa fmt calc.y")]
pub(super) struct Fmt {
    /// The `.y` files; `-` goes from standard input to standard output
    #[arg(value_name = "FILE", required = true)]
    paths: Vec<PathBuf>,
    /// Change nothing, and fail if a file is not formatted
    #[arg(long)]
    check: bool,
}

impl Fmt {
    /// A bad file does not stop the others. The worst decides the exit status.
    pub(super) fn run(self) -> Outcome {
        let (mut failed_calls, mut has_errors) = (Vec::new(), false);
        for path in &self.paths {
            match self.format(path) {
                Ok(()) | Err(Failure::PipeClosed) => {}
                Err(Failure::Reported) => has_errors = true,
                Err(Failure::Call(message)) => failed_calls.push(message),
            }
        }
        if failed_calls.is_empty() {
            console::conclude(Ok(()), has_errors)
        } else {
            Err(Failure::Call(failed_calls.join("\nerror: ")))
        }
    }

    fn format(&self, path: &Path) -> Outcome {
        let cannot =
            |verb, cause| Failure::Call(format!("cannot {verb} `{}`: {cause}", path.display()));
        let saved = read(path).map_err(|cause| cannot("read", cause))?;
        let name = if is_standard_stream(path) { Path::new("<stdin>") } else { path };
        let source = Source::new(name, &saved);
        let formatted = format_saved(&source, &saved).map_err(|errors| {
            console::show_diagnostics(&errors, &source);
            Failure::Reported
        })?;
        if is_standard_stream(path) && !self.check {
            console::print(&formatted)
        } else if formatted == saved {
            Ok(())
        } else if self.check {
            console::complain(&format!("error: `{}` is not formatted\n", name.display()));
            Err(Failure::Reported)
        } else {
            replace(path, &formatted).map_err(|cause| cannot("write", cause))
        }
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if is_standard_stream(path) {
        Source::bytes(io::stdin())
    } else {
        Source::bytes(plain_file(path)?)
    }
}

/// A rename alone would replace a file that is read-only.
fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    if fs::metadata(path)?.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    output::write_if_changed(path, content)
}
