//! A clash goes in; an [`Example`] of it comes out: two trees for one input if `unify` finds them,
//! else two inputs with a shared `prefix`.

mod example;
mod finder;
mod frontier;
mod graph;
mod prefix;
mod shortest;
mod tree;
mod unify;

pub use example::{Example, Reading};
pub(super) use finder::Finder;
pub use tree::{Node, NodeId, Tree};
