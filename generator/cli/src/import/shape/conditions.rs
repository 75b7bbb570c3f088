//! Macros with `if` go in; a rule for each choice that the grammar makes of them comes out.
//!
//! A *switch* is a parameter that a condition tests, or that is passed on to one. `Test<"all">`
//! becomes `TestAll`, and keeps only its other parameters.

use std::mem::take;

use anoa::internals::diagnostic::Diagnostic;
use indexmap::{IndexMap, IndexSet};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::import::model::{Condition, Grammar, Rule, Symbol};
use crate::import::namer::Namer;
use crate::import::rust::camel_case;

const MOST_COPIES: usize = 10_000;

/// Each by its macro and its place.
type Switches = IndexSet<(String, usize)>;

pub(super) fn write_out(grammar: &mut Grammar) -> Result<(), Diagnostic> {
    let switches = switches(grammar)?;
    let mut copier = Copier { names: Namer::of(grammar), wanted: IndexMap::new(), switches };
    let originals = take(&mut grammar.rules);
    let mut copies: IndexMap<&str, Vec<Rule>> =
        originals.keys().map(|it| (&**it, Vec::new())).collect();
    let switched: IndexSet<String> = copier.switches.iter().map(|one| one.0.clone()).collect();
    for rule in originals.values().filter(|rule| !switched.contains(&rule.name)) {
        copies[&*rule.name].push(copier.copy(rule, &rule.name, &[])?);
    }
    let mut done = 0;
    while let Some(((original, choice), name)) = copier.wanted.get_index(done) {
        let (rule, choice, name) = (&originals[original], choice.clone(), name.clone());
        if done == MOST_COPIES {
            let message = format!("the conditions call for more than {MOST_COPIES} rules");
            return Err(Diagnostic::error(rule.span, message));
        }
        copies[&*rule.name].push(copier.copy(rule, &name, &choice)?);
        done += 1;
    }
    for (name, made) in copies {
        if made.is_empty() {
            grammar.ending.absorb(originals[name].notes.clone());
            grammar
                .ending
                .before
                .push(format!("// Nothing called the conditional macro `{name}`."));
        }
        grammar.rules.extend(made.into_iter().map(|rule| (rule.name.clone(), rule)));
    }
    Ok(())
}

fn switches(grammar: &Grammar) -> Result<Switches, Diagnostic> {
    let mut all = Switches::new();
    for rule in grammar.rules.values() {
        for Condition { parameter, span, .. } in
            rule.alternatives.iter().flat_map(|it| &it.condition)
        {
            let error = || Diagnostic::error(*span, format!("`{parameter}` is not a parameter"));
            let at = rule.parameter(&Symbol::Name(parameter.clone())).ok_or_else(error)?;
            all.insert((rule.name.clone(), at));
        }
    }
    let mut done = 0;
    while let Some((callee, at)) = all.get_index(done).cloned() {
        for rule in grammar.rules.values().filter(|rule| !rule.parameters.is_empty()) {
            let calls =
                rule.symbols().filter(|it| matches!(it, Symbol::Call(name, _) if *name == callee));
            let passed = calls.filter_map(|call| rule.parameter(call.children()[at]));
            all.extend(passed.map(|at| (rule.name.clone(), at)));
        }
        done += 1;
    }
    Ok(all)
}

struct Copier {
    switches: Switches,
    names: Namer,
    /// The name for each macro with each choice: the switches' names and texts.
    wanted: IndexMap<(String, Vec<(usize, String)>), String>,
}

impl Copier {
    fn copy(
        &mut self,
        rule: &Rule,
        name: &str,
        choice: &[(usize, String)],
    ) -> Result<Rule, Diagnostic> {
        let chosen = |symbol: &Symbol| {
            choice.iter().find(|one| Some(one.0) == rule.parameter(symbol)).map(|one| &one.1)
        };
        let mut copy = Rule { name: name.to_owned(), alternatives: Vec::new(), ..rule.clone() };
        copy.parameters.retain(|parameter| chosen(&Symbol::Name(parameter.clone())).is_none());
        for mut alternative in rule.alternatives.iter().cloned() {
            if let Some(condition) = alternative.condition.take() {
                let text = chosen(&Symbol::Name(condition.parameter.clone())).map_or("", |it| it);
                if !holds(&condition, text)? {
                    continue;
                }
            }
            let mut is_sound = true;
            for item in &mut alternative.items {
                item.symbol.rewrite(&mut |symbol| match chosen(symbol) {
                    Some(text) => *symbol = Symbol::Literal(text.clone()),
                    None => is_sound &= self.redirect(symbol).is_some(),
                });
            }
            if !is_sound {
                let message = "a macro here tests an argument that is not a string";
                return Err(Diagnostic::error(alternative.span, message));
            }
            copy.alternatives.push(alternative);
        }
        Ok(copy)
    }

    /// Makes a call name its copy. Fails if a switch is given no literal.
    fn redirect(&mut self, symbol: &mut Symbol) -> Option<()> {
        let Symbol::Call(name, arguments) = symbol else { return Some(()) };
        let (mut choice, mut others) = (Vec::new(), Vec::new());
        for (at, argument) in arguments.iter().enumerate() {
            match (self.switches.contains(&(name.clone(), at)), argument) {
                (true, Symbol::Literal(text)) => choice.push((at, text.clone())),
                (true, _) => return None,
                (false, _) => others.push(argument.clone()),
            }
        }
        if !choice.is_empty() {
            let wanted = choice.iter().fold(name.clone(), |all, one| all + &camel_case(&one.1));
            let copy = self.wanted.entry((name.clone(), choice));
            let copy = copy.or_insert_with(|| self.names.fresh(&wanted)).clone();
            *symbol =
                if others.is_empty() { Symbol::Name(copy) } else { Symbol::Call(copy, others) };
        }
        Some(())
    }
}

fn holds(condition: &Condition, text: &str) -> Result<bool, Diagnostic> {
    let invalid = |_| Diagnostic::error(condition.span, "this pattern is not valid");
    let is_met = if condition.is_regex {
        let regex = PikeVM::new(&condition.text).map_err(invalid)?;
        regex.is_match(&mut regex.create_cache(), text)
    } else {
        condition.text == text
    };
    Ok(is_met != condition.is_negated)
}
