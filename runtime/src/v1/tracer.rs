//! The callback of a parser that can be traced, and the words for its steps.

use alloc::boxed::Box;

use crate::Step;

pub struct Tracer {
    /// The rule of each reduction, and the symbol that leads to each state.
    pub(crate) rules: &'static [&'static str],
    pub(crate) symbols: &'static [&'static str],
    pub(crate) callback: Option<Box<dyn FnMut(Step) + Send + Sync>>,
}

impl Tracer {
    pub fn new(rules: &'static [&'static str], symbols: &'static [&'static str]) -> Self {
        Self { rules, symbols, callback: None }
    }
}
