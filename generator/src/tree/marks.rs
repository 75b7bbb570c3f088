//! A reduction goes in; its symbols come out, with what happens to the tree between them.

use super::model::{Kind, Kinds};
use crate::grammar::{Grammar, Mark};
use crate::table::{Reduction, Work};

/// As the runtime's `Mark`, which its `Debug` form spells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Symbol,
    As(Kind),
    Open(Kind),
    Close,
    Reopen,
    Root(Kind),
}

pub fn steps(grammar: &Grammar, kinds: &Kinds, reduction: &Reduction) -> Vec<Step> {
    if let Work::Fallback(index) = reduction.work {
        return vec![Step::As(kinds.of_tokens[grammar.fallbacks[index].token])];
    }
    let mut steps = vec![Step::Symbol; reduction.length];
    for (inserted, &(position, mark)) in reduction.marks(grammar).iter().enumerate() {
        let step = match mark {
            Mark::Open(node) => Step::Open(kinds.of_node(node)),
            Mark::Close => Step::Close,
            Mark::Reopen => Step::Reopen,
            Mark::Root(node) => Step::Root(kinds.of_node(node)),
        };
        steps.insert(position + inserted, step);
    }
    steps
}
