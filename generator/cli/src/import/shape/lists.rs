//! Finds the rules that spell out one of Anoa's standard lists, such as `Comma<T>`.
//!
//! Both the symbols and the action must be of a known form. In the forms, `V` is the list and `E`
//! the odd item.

use anoa::internals::grammar::resolved::Standard;
use anoa::internals::syntax::code;

use crate::import::model::{Alternative, Grammar, Item, Rule, Symbol, selected};

const APPENDS: [&str; 3] = [
    "V.push(E)V",
    "V.into_iter().chain(Some(E)).collect()",
    "V.into_iter().chain(once(E)).collect()",
];
const APPENDS_IF_THERE: [&str; 6] = [
    "matchE None=>V Some(E)=>V.push(E)V",
    "matchE Some(E)=>V.push(E)V None=>V",
    "ifletSome(E)=E V.push(E)V",
    "V.extend(E)V",
    "V.into_iter().chain(E).collect()",
    "V.into_iter().chain(E.into_iter()).collect()",
];
const PREPENDS: [&str; 2] = ["V.insert(0E)V", "once(E).chain(V).collect()"];

/// Says whether there were any.
pub(in crate::import) fn use_standard_lists(grammar: &mut Grammar) -> bool {
    let mut has_any = false;
    for rule in grammar.rules.values_mut() {
        let is_vec = rule.ty.as_ref().is_some_and(|ty| ty.starts_with("Vec<"));
        let Some((list, separator, item)) = recognise(rule).filter(|_| is_vec) else { continue };
        let symbol = Symbol::List(list.name(), Box::new([separator.clone(), item.clone()]));
        let mut alternative = Alternative::of(symbol, rule.span);
        for old in rule.alternatives.drain(..) {
            alternative.notes.absorb(old.notes);
        }
        rule.alternatives.push(alternative);
        has_any = true;
    }
    has_any
}

/// The list, its separator and its item.
fn recognise(rule: &Rule) -> Option<(Standard, &Symbol, &Symbol)> {
    let nonempty = Standard::SeparatedNonemptyList;
    let (list, separator, item) = match &rule.alternatives[..] {
        [only] => match &only.items[..] {
            [most, last] if repeated(most, 0).is_some() => {
                let [item, separator] = repeated(most, 0)?;
                if last.symbol == Symbol::Repeat(Box::new(item.clone()), '?') {
                    does(only, most, last, &APPENDS_IF_THERE)?;
                    (Standard::SeparatedTrailingList, separator, item)
                } else {
                    does(only, most, last, &APPENDS).filter(|()| last.symbol == *item)?;
                    (nonempty, separator, item)
                }
            }
            [first, rest] => {
                let [separator, item] = repeated(rest, 1)?;
                does(only, rest, first, &PREPENDS).filter(|()| first.symbol == *item)?;
                (nonempty, separator, item)
            }
            _ => return None,
        },
        [one, other] => {
            let (first, next) = if one.items.len() == 1 { (one, other) } else { (other, one) };
            let ([only], [most, separator, last]) = (&first.items[..], &next.items[..]) else {
                return None;
            };
            does(first, only, only, &["vec![E]"])?;
            does(next, most, last, &APPENDS)?;
            let is_list = most.symbol == rule.mention(&rule.name) && only.symbol == last.symbol;
            is_list.then_some((nonempty, &separator.symbol, &last.symbol))?
        }
        _ => return None,
    };
    let is_itself = |symbol: &Symbol| symbol.walk().any(|it| it.name() == Some(&rule.name));
    (!separator.is_void() && !is_itself(separator)).then_some((list, separator, item))
}

/// The two symbols of `(a b)*`, if the one `at` this place is the group's value.
fn repeated(item: &Item, at: usize) -> Option<[&Symbol; 2]> {
    let Symbol::Repeat(group, '*') = &item.symbol else { return None };
    let Symbol::Group(items) = &**group else { return None };
    let [first, second] = &items[..] else { return None };
    (selected(items) == [at]).then_some([&first.symbol, &second.symbol])
}

/// Whether the action has one of these `forms`.
fn does(alternative: &Alternative, list: &Item, odd: &Item, forms: &[&str]) -> Option<()> {
    let action = alternative.action.as_ref().filter(|action| !action.is_fallible)?;
    let (mut lists, mut odds) = (vec![list.binding.name()?], vec![odd.binding.name()?]);
    let is_noise =
        |text: &&str| matches!(*text, "{" | "}" | ";" | "," | ":" | "std" | "core" | "iter");
    let words: Vec<_> =
        code::significant(&action.code).map(|it| it.text).filter(|it| !is_noise(it)).collect();
    let (mut outline, mut rest) = (String::new(), &words[..]);
    while let [word, after @ ..] = rest {
        match rest {
            ["let", "mut", new, "=", old, after @ ..] if lists.contains(old) => {
                lists.push(new);
                rest = after;
                continue;
            }
            ["Some", "(", new, ")", "=", ..] => odds.push(new),
            _ => {}
        }
        outline += match *word {
            _ if odds.contains(word) => "E",
            _ if lists.contains(word) => "V",
            "E" | "V" => return None,
            other => other,
        };
        rest = after;
    }
    forms.iter().any(|form| form.replace(' ', "") == outline).then_some(())
}
