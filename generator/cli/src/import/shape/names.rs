//! Checks that each name is defined, and changes those that a `.y` file cannot have.

use anoa::internals::diagnostic::{Diagnostic, counted};
use anoa::internals::grammar::resolved::Standard;
use anoa::internals::syntax::code;
use indexmap::{IndexMap, IndexSet};

use crate::import::model::{Grammar, Symbol};
use crate::import::namer::Namer;

pub(super) fn check(grammar: &Grammar) -> Result<(), Diagnostic> {
    let terminals = grammar.conversions.iter().map(|one| &one.terminal);
    let terminals: IndexSet<_> =
        terminals.chain(grammar.matches.iter().flat_map(|one| &one.terminal)).collect();
    for rule in grammar.rules.values() {
        for alternative in &rule.alternatives {
            let is_local = |it: &&Symbol| rule.parameter(it).is_some() || terminals.contains(it);
            for symbol in alternative.symbols().filter(|it| !is_local(it)) {
                let Some(name) = symbol.name() else { continue };
                let given = symbol.children().len();
                let message = match grammar.rules.get(name).map(|it| it.parameters.len()) {
                    None => format!("no rule or terminal is called `{name}`"),
                    Some(count) if count == given => continue,
                    Some(count) => {
                        format!("`{name}` takes {}, not {given}", counted(count, "argument"))
                    }
                };
                return Err(Diagnostic::error(alternative.span, message));
            }
        }
    }
    if !grammar.rules.values().any(|rule| rule.is_public && rule.parameters.is_empty()) {
        return Err(Diagnostic::error(grammar.span, "the grammar has no `pub` rule"));
    }
    Ok(())
}

fn is_usable(name: &str) -> bool {
    name.starts_with(code::is_word_start)
        && name.chars().all(code::is_word_character)
        && !matches!(name, "error" | "YYEOF" | "YYerror" | "YYUNDEF")
        && Standard::named(name).is_none()
}

pub(super) fn respell(grammar: &mut Grammar) {
    let (mut names, mut changed) = (Namer::of(grammar), IndexMap::<String, String>::new());
    let mut change = |name: &mut String| {
        if !is_usable(name) {
            let fresh =
                || names.fresh(&crate::import::rust::camel_case(name.trim_start_matches("r#")));
            *name = changed.entry(name.clone()).or_insert_with(fresh).clone();
        }
    };
    let mut rules: Vec<_> = grammar.rules.drain(..).map(|(_, rule)| rule).collect();
    let mut symbols: Vec<_> = grammar.conversions.iter_mut().map(|one| &mut one.terminal).collect();
    symbols.extend(grammar.matches.iter_mut().flat_map(|one| &mut one.terminal));
    for rule in &mut rules {
        rule.parameters.iter_mut().chain([&mut rule.name]).for_each(&mut change);
        for alternative in &mut rule.alternatives {
            alternative.condition.iter_mut().for_each(|it| change(&mut it.parameter));
            symbols.extend(alternative.items.iter_mut().map(|item| &mut item.symbol));
        }
    }
    for symbol in symbols {
        symbol.rewrite(&mut |symbol| {
            if let Symbol::Name(name) | Symbol::Call(name, _) = symbol {
                change(name);
            }
        });
    }
    grammar.rules.extend(rules.into_iter().map(|rule| (rule.name.clone(), rule)));
}
