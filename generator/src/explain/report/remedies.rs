//! An explanation's fix goes in; the changes to the grammar's text come out.

use super::help::{grouped, instructions, line};
use crate::diagnostic::{Change, Remedy};
use crate::explain::diagnosis::{Edit, Fix};
use crate::grammar::{Grammar, NonterminalId};

pub(super) fn remedy(grammar: &Grammar, fix: &Fix) -> Remedy {
    // Of two ways, the changes take the first.
    let all = instructions(grammar, &fix.edits);
    let words =
        Vec::from_iter(all.iter().flat_map(|one| one.split(", or write").next())).join("; ");
    let words: Vec<_> = words.trim_start_matches("and ").split_whitespace().collect();
    let changes = fix.edits.iter().flat_map(|edit| changes(grammar, edit));
    Remedy { title: words.join(" "), changes: changes.collect() }
}

fn changes(grammar: &Grammar, edit: &Edit) -> Vec<Change> {
    let name = |id: NonterminalId| grammar.nonterminals[id].name.clone();
    let change = match *edit {
        Edit::Declare(ref level) => {
            Change::Rank { line: line(grammar, level), is_loosest: level.is_loosest }
        }
        Edit::Associate(token) => {
            let precedence = grammar.tokens[token].precedence;
            return Vec::from_iter(precedence.map(|it| Change::Redeclare(it.span, "%left")));
        }
        Edit::Prec(rule, ref token) => Change::Prec(grammar.rules[rule].span, token.clone()),
        Edit::Inline(id) => Change::Declare(format!("%inline {}", name(id))),
        Edit::Repeat(id, ref symbols) => Change::Substitute {
            name: name(id),
            text: grouped(grammar, symbols) + "*",
            keeps_rules: false,
        },
        Edit::Optional(id) => {
            let rules = grammar.nonterminals[id].rules.iter().map(|&rule| &grammar.rules[rule]);
            let empty = rules
                .filter(|rule| rule.rhs.is_empty())
                .map(|it| Change::RemoveAlternative(it.span));
            let uses =
                Change::Substitute { name: name(id), text: name(id) + "?", keeps_rules: true };
            return empty.chain([uses]).collect();
        }
        Edit::Remove(rule) => Change::RemoveAlternative(grammar.rules[rule].span),
        Edit::DelayAction(id) => Change::DelayAction(grammar.nonterminals[id].span),
        Edit::MergeAction(id) => Change::MergeAction(grammar.nonterminals[id].span),
        Edit::Algorithm(algorithm) => {
            Change::Set { directive: "%define lr.type", value: algorithm.keyword().to_owned() }
        }
    };
    vec![change]
}
