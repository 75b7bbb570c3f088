//! What all commands read and write with: files, standard streams, colour and diagnostics.

use std::env;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use anoa::internals::diagnostic::{Colour, Diagnostic, Severity, Source, render};
use anoa::internals::output;
use serde_json::{Value, json};

/// Why a command stops early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The grammar or a sentence has errors, which have been shown.
    Reported,
    /// The call was wrong, or a file could not be read or written.
    Call(String),
    /// Nobody reads the output any more.
    PipeClosed,
}

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The file however it was saved, or why it cannot be read.
pub(crate) fn read(path: &Path) -> Result<Source, String> {
    let source = if is_standard_stream(path) {
        Source::read("<stdin>", io::stdin())
    } else {
        Source::open(path)
    };
    source.map_err(|cause| format!("cannot read `{}`: {cause}", path.display()))
}

pub(crate) fn print(text: &(impl AsRef<[u8]> + ?Sized)) -> Outcome {
    let mut out = io::stdout().lock();
    out.write_all(text.as_ref()).and_then(|()| out.flush()).map_err(|cause| match cause.kind() {
        ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::Call(format!("cannot write to standard output: {cause}")),
    })
}

pub(crate) fn print_json(value: &Value) -> Outcome {
    print(&format!("{value}\n"))
}

/// Writes to the file if there is one, whole or not at all, and never over the grammar.
pub(crate) fn write(text: &str, file: Option<&Path>, grammar: &Source) -> Outcome {
    let Some(file) = file.filter(|file| !is_standard_stream(file)) else {
        return print(text);
    };
    if grammar.parts().any(|part| output::is_same_file(file, part.path)) {
        return Err(Failure::Call(format!(
            "the output would overwrite the grammar, `{}`",
            file.display()
        )));
    }
    output::write_if_changed(file, text)
        .map_err(|cause| Failure::Call(format!("cannot write `{}`: {cause}", file.display())))
}

/// A command's result stands even if nobody read all of its output.
pub(crate) fn conclude(printed: Outcome, has_errors: bool) -> Outcome {
    match printed {
        Ok(()) | Err(Failure::PipeClosed) if has_errors => Err(Failure::Reported),
        other => other,
    }
}

/// Writes to standard error. If that fails, there is nobody left to tell.
pub(crate) fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub(crate) fn show_diagnostics(diagnostics: &[Diagnostic], grammar: &Source) {
    let is_unwanted = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    let colour =
        if io::stderr().is_terminal() && !is_unwanted { Colour::Ansi } else { Colour::Plain };
    complain(&render(diagnostics, grammar, colour));
}

pub(crate) fn diagnostics_json(diagnostics: &[Diagnostic], grammar: &Source) -> Value {
    let one = |diagnostic: &Diagnostic| {
        let (line, column) = diagnostic.position(grammar);
        json!({
            "severity": match diagnostic.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "note",
            },
            "message": diagnostic.message,
            "file": diagnostic.path(grammar).to_string_lossy(),
            "line": line,
            "column": column,
            "lint": diagnostic.lint.map(|lint| lint.name()),
            "rendered": render(std::slice::from_ref(diagnostic), grammar, Colour::Plain).trim_end(),
        })
    };
    diagnostics.iter().map(one).collect()
}
