//! The command line goes in; one command runs, and an exit status comes out.

mod arguments;
mod check;
mod console;
mod fmt;
mod generate;
mod graph;
mod import;
mod lsp;
mod parse;
mod report;
mod rewrite;
mod sample;
mod sets;
mod states;
mod table;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::console::Failure;

/// A yacc for Rust: check a grammar, see how it is parsed, and generate its parser.
#[derive(Parser)]
#[command(name = "anoa", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Example:
  anoa check calc.y

Exit status: 0 when all is well, 1 when the grammar or a sentence has errors, and 2 for a wrong
call or a file that cannot be read or written.";

#[derive(Subcommand)]
enum Command {
    Check(check::Check),
    Parse(parse::Parse),
    Generate(generate::Generate),
    Sets(sets::SetsCommand),
    States(states::StatesCommand),
    Table(table::TableCommand),
    Graph(graph::GraphCommand),
    Rewrite(rewrite::Rewrite),
    Sample(sample::Sample),
    Report(report::ReportCommand),
    Import(import::Import),
    Fmt(fmt::Fmt),
    Lsp(lsp::Lsp),
}

pub fn run() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Check(command) => command.run(),
        Command::Parse(command) => command.run(),
        Command::Generate(command) => command.run(),
        Command::Import(command) => command.run(),
        Command::Lsp(command) => command.run(),
        Command::Sets(command) => command.run(),
        Command::States(command) => command.run(),
        Command::Table(command) => command.run(),
        Command::Graph(command) => command.run(),
        Command::Rewrite(command) => command.run(),
        Command::Sample(command) => command.run(),
        Command::Report(command) => command.run(),
        Command::Fmt(command) => command.run(),
    };
    match outcome {
        Ok(()) | Err(Failure::PipeClosed) => ExitCode::SUCCESS,
        Err(Failure::Reported) => ExitCode::FAILURE,
        Err(Failure::Call(message)) => {
            console::complain(&format!("error: {message}\n"));
            ExitCode::from(2)
        }
    }
}
