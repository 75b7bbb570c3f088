//! What all contenders share: tokens, values, and inputs drawn from a fixed seed.

pub mod arithmetic;
pub mod json;

/// The deepest nesting in any input. It bounds all recursion over inputs and their trees.
const MAX_DEPTH: usize = 12;

/// A generator that gives the same numbers in every run.
pub fn seeded() -> fastrand::Rng {
    fastrand::Rng::with_seed(1)
}
