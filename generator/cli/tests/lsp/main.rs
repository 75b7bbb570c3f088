//! Tests of `anoa lsp`, by a client that speaks to the real process.

mod client;
mod features;
mod fixes;
mod neovim;
mod protocol;
