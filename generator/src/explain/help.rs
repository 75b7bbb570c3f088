//! An explanation goes in; what to type comes out, or advice if no fix is known.

use super::{Class, Edit, Example, Explanation, Kind, Level, Ranked, Subject, spelling};
use crate::diagnostic::and_list;
use crate::grammar::{Associativity, Grammar, NonterminalId, Symbol};

const MOST_EDITS: usize = 8;

/// The help lines of a report.
pub(super) fn fix(subject: &Subject, explanation: &Explanation) -> Vec<String> {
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
    let caveat = if fix.is_checked { "" } else { " (not tried, as the grammar is large)" };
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

fn instructions(grammar: &Grammar, edits: &[Edit]) -> Vec<String> {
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
    let mut all: Vec<_> =
        declarations.chain(edits.iter().filter_map(|edit| instruction(grammar, edit))).collect();
    all.dedup();
    all
}

fn line(grammar: &Grammar, level: &Level) -> String {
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
        Edit::Declare(_) => return None,
        Edit::Associate(token) => {
            format!(
                "write `%left` or `%right` in place of the `%precedence` of `{}`",
                grammar.tokens[*token].name
            )
        }
        Edit::Prec(rule, name) => {
            format!("add `%prec {name}` to `{}`", spelling::rule(grammar, *rule, None))
        }
        Edit::Inline(id) => match optional_part(grammar, *id) {
            Some(part) => {
                format!("declare `%inline {0}`, or write `{part}?` in place of `{0}`", name(id))
            }
            None => format!("declare `%inline {}`", name(id)),
        },
        Edit::Repeat(list, symbols) => {
            format!("write `{}*` in place of `{}`", grouped(grammar, symbols), name(list))
        }
        Edit::Remove(rule) => {
            format!("remove the extra `{}`", spelling::rule(grammar, *rule, None))
        }
        Edit::DelayAction(action) => {
            format!("move the action after {}", followers(grammar, *action))
        }
        Edit::MergeAction(action) => {
            let owner = grammar
                .rules
                .enumerate()
                .find(|(_, rule)| rule.rhs.contains(&Symbol::Nonterminal(*action)))?;
            format!("move the action to the end of `{}`", spelling::rule(grammar, owner.0, None))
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
        [[], part] | [part, []] => Some(grouped(grammar, part)),
        _ => None,
    }
}

fn grouped(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let text = spelling::symbols(grammar, symbols);
    if symbols.len() == 1 && !text.ends_with('+') { text } else { format!("({text})") }
}

fn followers(grammar: &Grammar, action: NonterminalId) -> String {
    let pairs = grammar.rules.iter().flat_map(|rule| rule.rhs.windows(2));
    let next =
        pairs.filter(|pair| pair[0] == Symbol::Nonterminal(action)).map(|pair| pair[1]).take(1);
    and_list(
        next.map(|symbol| format!("the `{}` that follows it", spelling::symbol(grammar, symbol))),
    )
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
            "once `?`, `*`, groups and `%inline` are spelled out, the same rule is there twice; keep one"
        }
        (Kind::Ambiguity, _) if rule.rhs == [Symbol::Nonterminal(rule.lhs); 2] => {
            "let the rule recur on one side only, as in `list: list item`"
        }
        (Kind::Ambiguity, Class::ShiftReduce) => {
            "change the rules so that only one of the trees is possible, as a separator or a closing token would"
        }
        (Kind::Ambiguity, Class::ReduceReduce) => {
            "let only one of the rules match this, and tell the cases apart in an action"
        }
        _ if matches!(example, Example::Unreachable) => {
            "remove `%define lr.keep-unreachable-state`"
        }
        (Kind::EarlyAction, _) => "move the action past the token that tells the rules apart",
        (Kind::EarlyEmptyRule, _) => {
            "remove the empty rule, and mark its nonterminal with `?` where it is used"
        }
        (Kind::Lookahead | Kind::Artefact(_), _) => {
            "let both inputs use the same rules up to where they differ, or have the lexer tell them apart"
        }
    }
}
