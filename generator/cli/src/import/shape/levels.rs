//! A rule with `#[precedence]` goes in; a rule for each of its levels comes out.
//!
//! `%left` would be shorter, but it ranks a token in the whole grammar, and lets a loose prefix
//! operator follow a tight one. The levels are exactly what LALRPOP parses.

use std::collections::BTreeMap;
use std::mem::take;

use anoa::internals::diagnostic::Diagnostic;

use crate::import::model::{Alternative, Grammar, Rule, Side, Symbol};
use crate::import::namer::Namer;

pub(super) fn write_out(grammar: &mut Grammar) -> Result<(), Diagnostic> {
    let mut names = Namer::of(grammar);
    for (_, rule) in take(&mut grammar.rules) {
        let is_ranked = rule.alternatives.iter().any(|it| it.level.is_some() || it.side.is_some());
        let rules = if is_ranked { levels(rule, &mut names)? } else { vec![rule] };
        grammar.rules.extend(rules.into_iter().map(|rule| (rule.name.clone(), rule)));
    }
    Ok(())
}

/// The loosest first, which keeps the name.
fn levels(mut rule: Rule, names: &mut Namer) -> Result<Vec<Rule>, Diagnostic> {
    let (mut ranked, mut last) = (BTreeMap::<u32, Vec<_>>::new(), None);
    for alternative in take(&mut rule.alternatives) {
        let (level, side) = (alternative.level.map(|level| (level, Side::All)).or(last))
            .ok_or_else(|| Diagnostic::error(alternative.span, "this needs a `#[precedence]`"))?;
        let side = alternative.side.unwrap_or(side);
        ranked.entry(level).or_default().push((side, alternative));
        last = Some((level, side));
    }
    let (whole, count) = (rule.mention(&rule.name), ranked.len());
    let mut rules = Vec::<Rule>::new();
    for (level, alternatives) in ranked {
        let mut made = rule.clone();
        if rules.len() + 1 < count {
            made.name = names.fresh(&format!("{}{level}", rule.name));
            (made.is_public, made.notes, made.ending) = Default::default();
        }
        let own = rule.mention(&made.name);
        let tighter = rules.last().map(|it| rule.mention(&it.name));
        for (side, mut alternative) in alternatives {
            let error =
                Diagnostic::error(alternative.span, "the first level can have no `#[assoc]`");
            let other = if side == Side::All { &own } else { tighter.as_ref().ok_or(error)? };
            let count = alternative.symbols().filter(|it| **it == whole).count();
            let mut operands = (0..count).map(|at| match side {
                Side::Left if at == 0 => &own,
                Side::Right if at + 1 == count => &own,
                _ => other,
            });
            for item in &mut alternative.items {
                item.symbol.rewrite(&mut |symbol| {
                    if *symbol == whole {
                        *symbol = operands.next().unwrap_or(other).clone();
                    }
                });
            }
            made.alternatives.push(alternative);
        }
        made.alternatives
            .extend(tighter.map(|tighter: Symbol| Alternative::of(tighter, rule.span)));
        rules.push(made);
    }
    rules.reverse();
    Ok(rules)
}
