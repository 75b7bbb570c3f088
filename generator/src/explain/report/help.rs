//! An explanation goes in; what to type comes out, or advice if no fix is known.

use super::spelling;
use crate::explain::clash::Class;
use crate::explain::diagnosis::{Edit, Explanation, Kind, Level, Ranked, place_of};
use crate::explain::search::Example;
use crate::explain::subject::Subject;
use crate::grammar::{Associativity, Grammar, NonterminalId, Symbol};

const MOST_EDITS: usize = 8;

/// The help lines of a report.
pub(super) fn lines(subject: &Subject, explanation: &Explanation) -> Vec<String> {
    let Explanation { kind, fix, .. } = explanation;
    let Some(fix) = fix else {
        return vec![advice(subject.grammar, explanation).to_owned()];
    };
    let purpose = match kind {
        Kind::MissingPrecedence => "to say which operator binds tighter",
        Kind::DanglingElse => "to say that the nearest construct is meant",
        Kind::Ambiguity => "if the shift is what you mean",
        Kind::IdenticalAlternatives => "to match this only once",
        Kind::EarlyAction | Kind::EarlyEmptyRule | Kind::Lookahead => "to put the choice off",
        Kind::Artefact(_) => "the grammar is not at fault",
    };
    let caveat =
        if fix.is_checked { "" } else { " (a guess: the grammar is too large to try it on)" };
    let text = match &instructions(subject.grammar, &fix.edits)[..] {
        [only] => format!("{purpose}{caveat}, {only}"),
        all => {
            let shown = all.iter().take(MOST_EDITS).map(|one| format!("\n- {one}"));
            let rest = (all.len() > MOST_EDITS)
                .then(|| format!("\n- and {} more such", all.len() - MOST_EDITS));
            format!("{purpose}{caveat}:{}", shown.chain(rest).collect::<String>())
        }
    };
    match kind {
        Kind::Ambiguity => vec![advice(subject.grammar, explanation).to_owned(), text],
        _ => vec![text],
    }
}

pub(super) fn instructions(grammar: &Grammar, edits: &[Edit]) -> Vec<String> {
    let levels = edits.iter().filter_map(|edit| match edit {
        Edit::Declare(level) => Some(level),
        _ => None,
    });
    // Beside lines that are there already, it matters where the new ones go.
    let has_others = grammar.tokens.iter().any(|token| token.precedence.is_some());
    let (before, after): (Vec<_>, Vec<_>) =
        levels.partition(|level| has_others && level.is_loosest);
    let places = [
        " before the other precedence lines",
        if has_others { " after the other precedence lines" } else { "" },
    ];
    let declarations = [before, after].into_iter().zip(places).filter_map(|(levels, place)| {
        let lines: Vec<_> = levels.iter().map(|level| line(grammar, level)).collect();
        match &lines[..] {
            [] => None,
            [only] => Some(format!("declare `{only}`{place}")),
            _ => Some(format!(
                "declare{place} (a later line binds tighter):{}",
                spelling::block(lines.into_iter(), usize::MAX)
            )),
        }
    });
    let others = edits.iter().filter_map(|edit| instruction(grammar, edit));
    declarations.chain(inlining(grammar, edits)).chain(others).collect()
}

fn inlining(grammar: &Grammar, edits: &[Edit]) -> Option<String> {
    let inlined: Vec<_> = (edits.iter())
        .filter_map(|edit| if let Edit::Inline(id) = *edit { Some(id) } else { None })
        .collect();
    let names: Vec<_> = inlined.iter().map(|&id| grammar.nonterminals[id].name.as_str()).collect();
    let declaration = format!("declare `%inline {}`", names.join(" "));
    Some(match optional_part(grammar, *inlined.first()?).filter(|_| inlined.len() == 1) {
        Some(part) => format!("{declaration}, or write `{part}?` in place of `{}`", names[0]),
        None => declaration,
    })
}

pub(super) fn line(grammar: &Grammar, level: &Level) -> String {
    let directive = match level.associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::None => "%nonassoc",
        Associativity::Unstated => "%precedence",
    };
    let names = level.members.iter().map(|member| match member {
        Ranked::Token(token) => grammar.tokens[*token].name.as_str(),
        Ranked::New(name) => name,
    });
    std::iter::once(directive).chain(names).collect::<Vec<_>>().join(" ")
}

fn instruction(grammar: &Grammar, edit: &Edit) -> Option<String> {
    let name = |id: &NonterminalId| &grammar.nonterminals[*id].name;
    Some(match edit {
        Edit::Declare(_) | Edit::Inline(_) => return None,
        Edit::Associate(token) => {
            format!(
                "write `%left` or `%right` in place of the `%precedence` of `{}`",
                grammar.tokens[*token].name
            )
        }
        Edit::Prec(rule, name) => {
            format!("add `%prec {name}` to `{}`", spelling::rule(grammar, *rule, None))
        }
        Edit::Optional(id) => format!(
            "remove the empty rule of `{0}`, and write `{0}?` wherever `{0}` is used",
            name(id)
        ),
        Edit::Repeat(list, symbols) => {
            format!("write `{}*` in place of `{}`", grouped(grammar, symbols), name(list))
        }
        Edit::Remove(rule) => {
            format!("remove the extra `{}`", spelling::rule(grammar, *rule, None))
        }
        Edit::DelayAction(action) => {
            let (rule, at) = place_of(grammar, *action)?;
            let next = spelling::symbol(grammar, *grammar.rules[rule].rhs.get(at + 1)?);
            format!("move the action past `{next}` in `{}`", spelling::rule(grammar, rule, None))
        }
        Edit::MergeAction(action) => {
            let (rule, _) = place_of(grammar, *action)?;
            format!("move the action to the end of `{}`", spelling::rule(grammar, rule, None))
        }
        Edit::Algorithm(algorithm) => {
            format!("and `%define lr.type {}` removes this", algorithm.keyword())
        }
    })
}

/// `x`, for `a: %empty | x`.
fn optional_part(grammar: &Grammar, nonterminal: NonterminalId) -> Option<String> {
    let &[first, second] = &grammar.nonterminals[nonterminal].rules[..] else { return None };
    match [first, second].map(|rule| &grammar.rules[rule].rhs[..]) {
        [[], part @ [_, ..]] | [part @ [_, ..], []] => Some(grouped(grammar, part)),
        _ => None,
    }
}

pub(super) fn grouped(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let text = spelling::symbols(grammar, symbols);
    if symbols.len() == 1 && !text.ends_with('+') { text } else { format!("({text})") }
}

fn advice(
    grammar: &Grammar,
    Explanation { kind, clashes, example, .. }: &Explanation,
) -> &'static str {
    let rule = &grammar.rules[clashes[0].rule];
    match (kind, clashes[0].class()) {
        (Kind::MissingPrecedence, _) => {
            "give the rule and the token a precedence, or give each level of operators its own nonterminal"
        }
        (Kind::DanglingElse, _) => "end the construct with a token of its own, such as `end`",
        (Kind::IdenticalAlternatives, _) => {
            "keep only one; `?`, `*`, groups and `%inline` can spell the same rule twice too"
        }
        (Kind::Ambiguity, _) if rule.rhs == [Symbol::Nonterminal(rule.lhs); 2] => {
            "let the rule recur on one side only, as in `list: list item`"
        }
        (Kind::Ambiguity, Class::ShiftReduce) => {
            "rule out one of the trees, perhaps with a separator or a closing token"
        }
        (Kind::Ambiguity, Class::ReduceReduce) => {
            "let only one of the rules match this, and tell the cases apart in an action"
        }
        _ if matches!(example, Example::Unreachable) => {
            "remove `%define lr.keep-unreachable-state`"
        }
        (Kind::EarlyAction, _) => "move the action past the token that tells the rules apart",
        (Kind::EarlyEmptyRule | Kind::Lookahead | Kind::Artefact(_), _) => {
            "let the inputs share their rules until they differ, or tell them apart in the lexer"
        }
    }
}
