//! Keeps what a pass makes within the limit, since a few lines can stand for countless rules.

use crate::diagnostic::{Diagnostic, Span};
use crate::limits;

#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    /// Counts so many more symbols and steps, for the rule at `span`.
    pub(super) fn spend(&mut self, size: usize, span: Span) -> Result<(), Diagnostic> {
        self.spent += size;
        if self.spent <= limits::RULE_SYMBOLS {
            return Ok(());
        }
        Err(Diagnostic::too_large(
            span,
            limits::RULE_SYMBOLS,
            "symbols in all rules, once expanded",
        ))
    }
}
