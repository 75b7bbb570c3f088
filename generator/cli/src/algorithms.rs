//! What the workbench works out about a grammar or a sentence, beyond what a build needs.

pub mod catalogue;
pub(crate) mod classes;
pub(crate) mod earley;
pub mod interpreter;
pub(crate) mod ll1;
pub(crate) mod lookaheads;
pub mod lossless;
pub(crate) mod refusal;
pub(crate) mod rewrite;
pub(crate) mod sampler;
pub mod scanner;
pub(crate) mod sets;
pub(crate) mod shift_reduce;
pub(crate) mod text;
