//! A grammar goes in; one for the same language that is LL(1), or nearer to it, comes out.
//!
//! No method makes every grammar LL(1), so each step has a budget and leaves what it cannot mend.

mod draft;
mod left_corners;
mod left_factoring;
mod left_recursion;
mod print;
mod singular;

use anoa::internals::grammar::Grammar;
use draft::Draft;
pub(crate) use print::grammar_file;

/// The grammar after one step, or `None` if the step changed nothing.
pub(crate) struct Stage {
    pub(crate) title: &'static str,
    pub(crate) grammar: Option<Grammar>,
}

type Step = fn(&Grammar) -> Option<Grammar>;

const STEPS: [(&str, Step); 4] = [
    ("singular symbols substituted", singular::substitute),
    ("left recursion removed", left_recursion::remove),
    ("clashing left corners expanded and factored", left_corners::expand),
    ("left-factored", left_factoring::factor),
];

/// The result, and the way there. `useful` is `written` without its useless rules.
pub(crate) fn rewrite(written: &Grammar, useful: &Grammar) -> (Grammar, Vec<Stage>) {
    let mut grammar = Draft::new(useful).finish();
    let dropped = (useful.rules.len() < written.rules.len()).then(|| grammar.clone());
    let mut stages = vec![Stage { title: "unreachable symbols dropped", grammar: dropped }];
    for (title, step) in STEPS {
        let changed = step(&grammar);
        grammar = changed.clone().unwrap_or(grammar);
        stages.push(Stage { title, grammar: changed });
    }
    (grammar, stages)
}
