//! A written grammar goes in; its file comes out, for the program in `compiled.rs`.

use super::written::{
    Action, Alternative, Associativity, Grammar, List, Mention, RuleKind, Symbol, Token,
};

const PROLOGUE: &str = "%{ use crate::{Token, Value, note}; %}
%token-type { Token }
%parse-param { log: &mut Vec<String> }
%allow two-precedences useless-precedence
";

pub fn file(grammar: &Grammar) -> String {
    let mut file = format!("{PROLOGUE}%start {}\n", rule_name(grammar.start()));
    for &token in &grammar.tokens {
        let (name, number) = (token_name(token), token.number);
        let (ty, value) = if token.has_value { ("<Value> ", "$$") } else { ("", "_") };
        file += &format!("%token {ty}{name} %pattern {name} {{ Token({number}, {value}) }}\n");
    }
    for (level, associativity) in grammar.levels.iter().enumerate() {
        let directive = match associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
        };
        let tokens = grammar.tokens.iter().copied().filter(|token| token.level == Some(level));
        file += &format!("{directive} LEVEL{level} {}\n", joined(tokens.map(token_name), " "));
    }
    file += "%%\n";
    for (index, rule) in grammar.rules.iter().enumerate() {
        let name = rule_name(index);
        let head = match rule.kind {
            RuleKind::Plain | RuleKind::Expression => name,
            RuleKind::Inline => format!("%inline {name}"),
            RuleKind::Template { parameters } => {
                format!("%rule {}", call(&name, (0..parameters).map(parameter_name)))
            }
        };
        let alternatives = joined(rule.alternatives.iter().map(alternative), "\n  | ");
        file += &format!("{head} -> Value\n  : {alternatives}\n  ;\n");
    }
    file
}

pub fn token_name(token: Token) -> String {
    format!("T{}", token.number)
}

pub fn rule_name(index: usize) -> String {
    format!("r{index}")
}

fn parameter_name(index: usize) -> String {
    format!("p{index}")
}

fn alternative(alternative: &Alternative) -> String {
    let mut words: Vec<_> = alternative.symbols.iter().map(symbol).collect();
    if words.is_empty() {
        words.push("%empty".to_owned());
    }
    words.extend(alternative.stated_level.map(|level| format!("%prec LEVEL{level}")));
    words.extend(alternative.action.as_ref().map(action));
    words.join(" ")
}

fn symbol(written: &Symbol) -> String {
    match written {
        Symbol::Token(token) => token_name(*token),
        Symbol::Rule(rule, arguments) if arguments.is_empty() => rule_name(*rule),
        Symbol::Rule(rule, arguments) => call(&rule_name(*rule), arguments.iter().map(symbol)),
        Symbol::Parameter(index) => parameter_name(*index),
        Symbol::Group(all) => format!("({})", joined(all.iter().map(alternative), " | ")),
        Symbol::Optional(inner) => symbol(inner) + "?",
        Symbol::List(list, item) => match list.separator() {
            None => symbol(item) + list_name(*list),
            Some(separator) => call(list_name(*list), [token_name(separator), symbol(item)]),
        },
        Symbol::Enclosed(open, inner, close) => {
            let arguments = [open.map(token_name), Some(symbol(inner)), close.map(token_name)];
            call(enclosure_name(*open, *close), arguments.into_iter().flatten())
        }
        Symbol::MidRule(written) => action(written),
    }
}

pub fn list_name(list: List) -> &'static str {
    match list {
        List::Star => "*",
        List::Plus => "+",
        List::Separated(_) => "separated_list",
        List::SeparatedNonempty(_) => "separated_nonempty_list",
        List::SeparatedTrailing(_) => "separated_trailing_list",
    }
}

pub fn enclosure_name(open: Option<Token>, close: Option<Token>) -> &'static str {
    match (open, close) {
        (Some(_), Some(_)) => "delimited",
        (Some(_), None) => "preceded",
        (None, _) => "terminated",
    }
}

fn action(action: &Action) -> String {
    let mentions = action.mentions.iter().map(|mention| match mention {
        Mention::Value(at) => format!("&${}", at + 1),
        Mention::Span(at) => format!("&@{}", at + 1),
        Mention::WholeSpan => "&@$".to_owned(),
    });
    let note = format!("note(log, {}, &[{}])", action.number, joined(mentions, ", "));
    if action.has_value { format!("<Value>{{ {note} }}") } else { format!("{{ {note}; }}") }
}

fn call(name: &str, arguments: impl IntoIterator<Item = String>) -> String {
    format!("{name}({})", joined(arguments, ", "))
}

fn joined(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    Vec::from_iter(parts).join(separator)
}
