//! Shift/reduce clashes go in; the precedence declarations that would settle them come out.

use indexmap::{IndexMap, IndexSet};

use super::cause::{is_token_class, operator_items};
use super::edit::{Edit, Level, Ranked, siblings, stated_precedence};
use crate::explain::clash::Clash;
use crate::explain::subject::Subject;
use crate::grammar::{Associativity, Grammar, Origin, RuleId, Symbol, TokenId};

/// Operators that most languages rank alike, the loosest first. Others get their place after these.
const CUSTOMARY: [(Associativity, &[&str]); 11] = [
    (Associativity::Right, &["=", ":=", "+=", "-=", "*=", "/=", "assign"]),
    (Associativity::Right, &["?", ":"]),
    (Associativity::Left, &["||", "or"]),
    (Associativity::Left, &["&&", "and"]),
    (
        Associativity::Left,
        &["==", "!=", "<>", "<", ">", "<=", ">=", "eq", "ne", "lt", "gt", "le", "ge"],
    ),
    (Associativity::Left, &["|"]),
    (Associativity::Left, &["&"]),
    (Associativity::Left, &["<<", ">>"]),
    (Associativity::Left, &["+", "-", "plus", "minus"]),
    (Associativity::Left, &["*", "/", "%", "times", "star", "slash", "mul", "div", "mod"]),
    (Associativity::Right, &["^", "**", "pow"]),
];

/// The lines of a fix for operators, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Line {
    /// `if a then b`, whose last operand goes as far as it can.
    Opening,
    Customary(usize),
    OtherInfix,
    Prefix,
    Postfix,
}

/// Ranks all the operators in these clashes that have no precedence yet. If it `may_inline`, a
/// rule like `e: e op e` becomes one for each operator.
pub(super) fn for_operators(
    subject: &Subject,
    clashes: &[Clash],
    may_inline: bool,
) -> Option<Vec<Edit>> {
    let grammar = subject.grammar;
    let mut lines = IndexMap::<TokenId, Line>::new();
    let mut classes = IndexSet::new();
    let mut associated = IndexMap::new();
    for &clash in clashes {
        if !lines.contains_key(&clash.token) {
            let infix = infix_line(grammar, clash.token);
            let is_infix = operator_items(subject, clash).any(|item| match subject.rest(item) {
                [_, .., Symbol::Nonterminal(_)] => true,
                // `e '+' NUM` is a sum, but `e '.' NAME` binds like a postfix operator.
                rest => rest.len() > 1 && infix != Line::OtherInfix,
            });
            lines.insert(clash.token, if is_infix { infix } else { Line::Postfix });
        }
        let level = |token: Option<TokenId>| Some(grammar.tokens[token?].precedence?.level);
        if let Some(level) = level(Some(clash.token))
            .filter(|&own| Some(own) == level(grammar.rules[clash.rule].precedence))
        {
            associated.entry(level).or_insert(Edit::Associate(clash.token));
        }
    }

    let mut marked = IndexMap::new();
    let mut names = IndexSet::new();
    for id in clashes.iter().map(|clash| clash.rule).collect::<IndexSet<_>>() {
        let rule = &grammar.rules[id];
        let (first, last) = (rule.rhs[0], rule.rhs[rule.rhs.len() - 1]);
        let line = match rule.rhs.len() {
            _ if first == last => {
                first_token(&rule.rhs).map_or(Line::OtherInfix, |token| infix_line(grammar, token))
            }
            2 => Line::Prefix,
            _ => Line::Opening,
        };
        let class =
            rule.rhs[rule.rhs.len() - 2].nonterminal().filter(|&id| is_token_class(grammar, id));
        match (rule.precedence, class) {
            (Some(token), _) if grammar.tokens[token].precedence.is_some() => {}
            // Unary minus binds tighter than the binary one, so it needs a level of its own.
            (Some(token), _)
                if line != Line::Prefix
                    || !lines.contains_key(&token)
                    || !takes_new_name(grammar, id) =>
            {
                lines.entry(token).or_insert(line);
            }
            (None, Some(class)) if may_inline && !grammar.settings.no_default_precedence => {
                classes.insert(class);
                for token in subject.first[class].iter() {
                    lines.entry(token).or_insert(line);
                }
            }
            _ if takes_new_name(grammar, id) => {
                let name =
                    new_name(grammar, if line == Line::Prefix { "UNARY" } else { "OPERATION" });
                names.insert((
                    if line == Line::Prefix { line } else { Line::OtherInfix },
                    name.clone(),
                ));
                marked.entry(rule.span).or_insert(Edit::Prec(id, name));
            }
            _ => return None,
        }
    }

    let mut members = IndexMap::<Line, Vec<Ranked>>::new();
    lines.sort_keys();
    for (token, line) in
        lines.into_iter().filter(|&(token, _)| grammar.tokens[token].precedence.is_none())
    {
        members.entry(line).or_default().push(ranked(grammar, token)?);
    }
    names
        .into_iter()
        .for_each(|(line, name)| members.entry(line).or_default().push(Ranked::New(name)));
    members.sort_keys();
    let declarations = members.into_iter().map(|(line, members)| {
        let associativity = match line {
            Line::Customary(at) => CUSTOMARY[at].0,
            Line::OtherInfix | Line::Postfix => Associativity::Left,
            Line::Opening | Line::Prefix => Associativity::Right,
        };
        Edit::Declare(Level { associativity, members, is_loosest: false })
    });
    let inlines = classes.into_iter().map(Edit::Inline);
    Some(
        declarations
            .chain(associated.into_values())
            .chain(marked.into_values())
            .chain(inlines)
            .collect(),
    )
}

/// Ranks the rule below the tokens, which says in the grammar what yacc's rule does anyway.
pub(super) fn for_shift(grammar: &Grammar, clashes: &[Clash]) -> Option<Vec<Edit>> {
    let level = |members, is_loosest| {
        Edit::Declare(Level { associativity: Associativity::Unstated, members, is_loosest })
    };
    let is_unranked = |&token: &TokenId| grammar.tokens[token].precedence.is_none();
    let (mut edits, rule) = (Vec::new(), clashes[0].rule);
    let own = grammar.rules[rule].precedence;
    if own.as_ref().is_none_or(is_unranked) {
        if takes_new_name(grammar, rule) {
            let name = new_name(grammar, &name_for_shorter(grammar, clashes));
            edits.extend([level(vec![Ranked::New(name.clone())], true), Edit::Prec(rule, name)]);
        } else {
            let own = own.filter(|&own| clashes.iter().all(|clash| clash.token != own))?;
            edits.push(level(vec![ranked(grammar, own)?], true));
        }
    }
    let tokens: IndexSet<_> = clashes.iter().map(|clash| clash.token).filter(is_unranked).collect();
    let members: Vec<_> =
        tokens.into_iter().map(|token| ranked(grammar, token)).collect::<Option<_>>()?;
    edits.extend((!members.is_empty()).then(|| level(members, false)));
    Some(edits)
}

/// `NO_ELSE` for a rule that loses to one keyword, else a name like `SHORT_STMT`.
fn name_for_shorter(grammar: &Grammar, clashes: &[Clash]) -> String {
    let Clash { token, rule, .. } = clashes[0];
    let word = grammar.tokens[token].name.trim_matches(['"', '\'']);
    let is_word = word.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    if is_word && clashes.iter().all(|clash| clash.token == token) {
        return format!("NO_{}", word.to_uppercase());
    }
    format!("SHORT_{}", grammar.nonterminals[grammar.rules[rule].lhs].name.to_uppercase())
}

fn first_token(symbols: &[Symbol]) -> Option<TokenId> {
    symbols.iter().find_map(|symbol| symbol.token())
}

fn infix_line(grammar: &Grammar, token: TokenId) -> Line {
    let name = grammar.tokens[token].name.trim_matches(['"', '\'']).to_lowercase();
    let customary = CUSTOMARY.iter().position(|(_, names)| names.contains(&name.as_str()));
    customary.map_or(Line::OtherInfix, Line::Customary)
}

/// Whether the rule is one that the author wrote, and has no `%prec` or level to lose.
fn takes_new_name(grammar: &Grammar, rule: RuleId) -> bool {
    let is_free = |rule: RuleId| {
        let rule = &grammar.rules[rule];
        stated_precedence(grammar, rule).is_none()
            && rule.precedence.is_none_or(|token| grammar.tokens[token].precedence.is_none())
    };
    grammar.nonterminals[grammar.rules[rule].lhs].origin == Origin::Written
        && siblings(grammar, rule).all(is_free)
}

/// The token, unless it is the end of input and the grammar has no name for that.
fn ranked(grammar: &Grammar, token: TokenId) -> Option<Ranked> {
    (!grammar.tokens[token].name.starts_with('$')).then_some(Ranked::Token(token))
}

fn new_name(grammar: &Grammar, wish: &str) -> String {
    let mut name = wish.to_owned();
    while grammar.tokens.iter().any(|token| token.identifier.as_ref() == Some(&name))
        || grammar.nonterminals.iter().any(|nonterminal| nonterminal.name == name)
    {
        name.push('_');
    }
    name
}
