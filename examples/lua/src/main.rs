//! Lua files in; their syntax errors, and on request their trees, out.

use std::{
    env,
    fmt::Display,
    fs,
    io::{self, BufWriter, Write},
    path::Path,
    process::ExitCode,
};

const USAGE: &str = "\
Usage: example-lua [--tree] FILE...

Checks the syntax of Lua 5.4 files, and reports every error.
Exits with 1 if there was one, and with 2 if a file cannot be read.

  --tree  Print the tree of each correct file, with spans in bytes";

/// The exit status is the worst of these that came up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine,
    SyntaxError,
    Trouble,
}

fn main() -> ExitCode {
    ExitCode::from(run() as u8)
}

fn run() -> Status {
    let (options, paths): (Vec<_>, Vec<_>) =
        env::args_os().skip(1).partition(|argument| argument.as_encoded_bytes().starts_with(b"-"));
    let show_tree = !options.is_empty();
    match options.iter().find(|&option| option != "--tree") {
        Some(option) if option == "--help" || option == "-h" => print(format_args!("{USAGE}\n")),
        Some(option) => trouble(format_args!("unknown option {}\n\n{USAGE}", option.display())),
        None => {
            let statuses = paths.iter().map(|path| check(path.as_ref(), show_tree));
            statuses.max().unwrap_or_else(|| trouble(format_args!("no file given\n\n{USAGE}")))
        }
    }
}

fn check(path: &Path, show_tree: bool) -> Status {
    let name = path.to_string_lossy();
    let source = match fs::read(path) {
        Ok(source) => source,
        Err(error) => return trouble(format_args!("cannot read {name}: {error}")),
    };
    match example_lua::parse(&source) {
        Ok(tree) if show_tree => print(format_args!("{name}: {tree}")),
        Ok(_) => Status::Fine,
        Err(errors) => {
            for error in errors {
                complain(error.excerpt(&source).file(&name));
            }
            Status::SyntaxError
        }
    }
}

fn print(text: impl Display) -> Status {
    let mut stdout = BufWriter::new(io::stdout().lock());
    match write!(stdout, "{text}").and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => trouble(error),
        _ => Status::Fine,
    }
}

fn trouble(message: impl Display) -> Status {
    complain(format_args!("error: {message}"));
    Status::Trouble
}

/// Unlike `eprintln!`, does not panic when standard error is closed.
fn complain(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
