//! Tally, a small language.

mod lexer;
mod run;
mod tree;

anoa_runtime::include_parser!(tally);

use std::process::ExitCode;

use anoa_runtime::Excerpt;
use run::{Machine, Stop};

fn main() -> ExitCode {
    let text = std::env::args().nth(1).unwrap_or_default();
    let (program, errors) = tally::recover_text(&text);
    for error in &errors {
        eprintln!("{}", Excerpt::of(&text, error));
    }
    let Some(program) = program.filter(|_| errors.is_empty()) else {
        return ExitCode::FAILURE;
    };
    match Machine::default().run(&program) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Stop::Undefined(span)) => eprintln!("{}", Excerpt::new(&text, span, "undefined name")),
        Err(Stop::Output(error)) => eprintln!("error: {error}"),
    }
    ExitCode::FAILURE
}
