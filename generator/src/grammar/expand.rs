//! A resolved grammar goes in; productions come out, each a plain row of symbols with a routine.
//!
//! Each mid-rule action, group, repeat and call becomes a nonterminal, and equal uses share one.
//! Nothing is inlined yet.

mod actions;
mod alternatives;
mod lists;
mod productions;
mod typing;

pub(super) use self::productions::{Expanded, Production};

use self::actions::Actions;
use self::alternatives::Expander;
use self::productions::Productions;
use super::findings::Findings;
use super::{Fallback, Operand, Resolved, Routine};
use crate::diagnostic::Diagnostic;

pub(super) fn expand(resolved: &Resolved, findings: &mut Findings) -> Result<Expanded, Diagnostic> {
    let mut productions = Productions::new(resolved);
    let mut actions = Actions::new(resolved.is_foreign, findings);
    Expander::new(resolved, &mut productions, &mut actions)?.expand_all()?;

    let mut expanded = productions.finish();
    let symbols = &mut expanded.symbols;
    for (token, block) in &resolved.inserts {
        let routine = actions.token_value(symbols, *token, "insert", block, None);
        symbols.tokens[*token].insert = Some(routine);
    }
    for fallback in &resolved.fallbacks {
        let token = fallback.token;
        let text =
            fallback.reads_text.then(|| symbols.types.keyword_text(symbols.tokens[token].span));
        let routine = match (&fallback.value, text.flatten()) {
            (Some(block), text) => actions.token_value(symbols, token, "fallback", block, text),
            (None, Some(_)) => {
                Routine { output: symbols.tokens[token].ty, ..Routine::passing(Operand::Symbol(0)) }
            }
            (None, None) => Routine::default(),
        };
        for &keyword in &fallback.keywords {
            let inputs = vec![text.flatten().or(symbols.tokens[keyword].ty)];
            let routine = Routine { inputs, ..routine.clone() };
            expanded.fallbacks.push(Fallback { keyword, token, routine });
        }
    }
    Ok(Expanded { actions: actions.finish(), ..expanded })
}
