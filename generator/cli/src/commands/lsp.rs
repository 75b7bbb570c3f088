//! `anoa lsp`: the language server.

use clap::Args;

use super::console::{Failure, Outcome};
use crate::lsp::serve;

/// Run the language server on standard input and output
#[derive(Args)]
#[command(after_help = "Example, as an editor's command:\n  anoa lsp")]
pub(super) struct Lsp {
    /// Changes nothing; some editors pass it
    #[arg(long)]
    stdio: bool,
}

impl Lsp {
    pub(super) fn run(self) -> Outcome {
        match serve() {
            Ok(true) => Ok(()),
            // The protocol asks for this status after an `exit` with no `shutdown`.
            Ok(false) => Err(Failure::Reported),
            Err(cause) => Err(Failure::Call(format!("cannot talk to the editor: {cause}"))),
        }
    }
}
