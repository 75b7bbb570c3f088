//! A calculator: expressions in, from the arguments, a pipe or a prompt; their values out.
//!
//! `calc.y` is the grammar, and `calculator.rs` calls the parser that `build.rs` makes of it.

mod builtins;
mod calculator;
mod evaluation;
mod fault;
mod lexer;
mod line;
mod number;
mod session;

anoa_runtime::include_parser!(calc);

use std::{
    env,
    ffi::OsString,
    io::{self, IsTerminal, Write},
    process::ExitCode,
};

use session::Session;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let mut session = Session::default();

    // No option parser: any other argument that starts with a minus is an expression.
    let outcome = if arguments.iter().any(|argument| argument == "--help" || argument == "-h") {
        io::stdout().write_all(include_bytes!("help.txt"))
    } else if !arguments.is_empty() {
        session.run_lines(arguments.join(" ".as_ref()).as_encoded_bytes())
    } else if io::stdin().is_terminal() {
        session.run_prompt()
    } else {
        session.run_lines(io::stdin().lock())
    };

    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            // If standard error fails too, the status is all that is left to tell.
            let _ = writeln!(io::stderr(), "error: {error}");
            ExitCode::FAILURE
        }
        _ if session.failed() => ExitCode::FAILURE,
        _ => ExitCode::SUCCESS,
    }
}
