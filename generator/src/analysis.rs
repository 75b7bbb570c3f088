//! A grammar goes in; facts that hold whatever the parsing method come out: which nonterminals
//! are nullable, FIRST and FOLLOW, which derive themselves, and their shortest derivations.

mod cycles;
mod digraph;
mod first;
mod follow;
mod nullable;
mod shortest;
mod token_set;

pub use cycles::cycles;
pub use digraph::digraph;
pub use first::First;
pub use follow::follow;
pub use nullable::Nullable;
pub use shortest::ShortestDerivations;
pub use token_set::TokenSet;
