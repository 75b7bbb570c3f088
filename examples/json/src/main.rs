//! A JSON file in; the document formatted, or its errors, out.

use std::{
    env,
    ffi::{OsStr, OsString},
    fmt::Display,
    fs,
    io::{self, BufWriter, Read, Write},
    process::ExitCode,
};

const USAGE: &str = "\
Usage: example-json FILE

Prints the JSON document in FILE formatted; `-` is standard input.
Exits with 1 if the document has errors, and 2 if it cannot be read.";

fn main() -> ExitCode {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [option] if option == "--help" || option == "-h" => print(USAGE),
        [path] => format_file(path),
        _ => Err(io::Error::other(format!("expected one file\n\n{USAGE}"))),
    };
    outcome.unwrap_or_else(|error| {
        complain(format_args!("error: {error}"));
        ExitCode::from(2)
    })
}

fn format_file(path: &OsStr) -> io::Result<ExitCode> {
    let name = path.to_string_lossy();
    let source =
        read(path).map_err(|error| io::Error::other(format!("cannot read {name}: {error}")))?;
    match example_json::parse(&source) {
        Ok(value) => print(value),
        Err(errors) => {
            for error in errors {
                complain(error.excerpt(&source).file(&name));
            }
            Ok(ExitCode::FAILURE)
        }
    }
}

fn read(path: &OsStr) -> io::Result<Vec<u8>> {
    if path != "-" {
        return fs::read(path);
    }
    let mut source = Vec::new();
    io::stdin().read_to_end(&mut source)?;
    Ok(source)
}

fn print(text: impl Display) -> io::Result<ExitCode> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    match writeln!(stdout, "{text}").and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(ExitCode::SUCCESS),
    }
}

/// Unlike `eprintln!`, does not panic when standard error is closed.
fn complain(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
