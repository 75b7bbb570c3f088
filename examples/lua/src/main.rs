//! Lua files in; their syntax errors, and on request their trees, out.

use std::{
    env,
    fmt::Display,
    fs,
    io::{self, BufWriter, Write},
    path::Path,
    process::ExitCode,
};

use example_lua::{Error, rename_global, syntax};

const USAGE: &str = "\
Usage: example-lua [--tree | --syntax] FILE...
       example-lua --rename OLD NEW FILE

Checks the syntax of Lua 5.4 files, and reports every error.
Exits with 1 if there was one, and with 2 if a file cannot be read.

  --tree    Print the tree of each correct file, with spans in bytes
  --syntax  Print the lossless tree of each file, correct or not
  --rename  Print the file with a global renamed, and all else as it was";

#[derive(Clone, Copy)]
enum Task<'a> {
    Check,
    Tree,
    Syntax,
    Rename(&'a str, &'a str),
}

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
    let names: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
    let (mut task, mut paths) = (Task::Check, &paths[..]);
    for option in options {
        match (&*option.to_string_lossy(), &names[..]) {
            ("--help" | "-h", _) => return print(format_args!("{USAGE}\n")),
            ("--tree", _) => task = Task::Tree,
            ("--syntax", _) => task = Task::Syntax,
            ("--rename", [old, new, _]) => {
                (task, paths) = (Task::Rename(old, new), &paths[paths.len() - 1..]);
            }
            ("--rename", _) => {
                return trouble(format_args!("--rename takes two names and a file\n\n{USAGE}"));
            }
            (option, _) => return trouble(format_args!("unknown option {option}\n\n{USAGE}")),
        }
    }
    if let Task::Rename(old, new) = task
        && let Err(errors) = rename_global("", old, new)
    {
        return trouble(&errors[0].message);
    }
    let statuses = paths.iter().map(|path| work_on(path.as_ref(), task));
    statuses.max().unwrap_or_else(|| trouble(format_args!("no file given\n\n{USAGE}")))
}

fn work_on(path: &Path, task: Task<'_>) -> Status {
    let name = path.to_string_lossy();
    let source = match fs::read(path) {
        Ok(source) => source,
        Err(error) => return trouble(format_args!("cannot read {name}: {error}")),
    };
    let report = |errors: Vec<Error>| {
        errors.iter().for_each(|error| complain(error.excerpt(&source).file(&name)));
        if errors.is_empty() { Status::Fine } else { Status::SyntaxError }
    };
    match (task, str::from_utf8(&source)) {
        (Task::Check, _) => example_lua::parse(&source).map_or_else(report, |_| Status::Fine),
        (Task::Tree, _) => example_lua::parse(&source)
            .map_or_else(report, |tree| print(format_args!("{name}: {tree}"))),
        (Task::Syntax, Ok(text)) => {
            let (root, errors) = syntax::parse(text);
            print(format_args!("{root:#?}")).max(report(errors))
        }
        (Task::Rename(old, new), Ok(text)) => {
            rename_global(text, old, new).map_or_else(report, print)
        }
        (_, Err(error)) => {
            trouble(format_args!("a lossless tree holds UTF-8, and {name} has an {error}"))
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
