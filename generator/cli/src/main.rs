//! The `anoa` command.

fn main() -> std::process::ExitCode {
    anoa_cli::run()
}
