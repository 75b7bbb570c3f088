//! A grammar goes in; a `.y` file of its bare rules comes out.

use anoa::internals::analysis::TokenSet;
use anoa::internals::grammar::{Grammar, NonterminalId, Symbol, TokenId};

use crate::notation::layout::{page_width, width, wrapped};
use crate::notation::names::own_nonterminals;

pub(crate) fn grammar_file(grammar: &Grammar) -> String {
    let rules = own_nonterminals(grammar).map(|id| definition(grammar, id));
    declarations(grammar) + "%%\n" + &rules.collect::<String>()
}

fn declarations(grammar: &Grammar) -> String {
    let rules = grammar.rules.iter().filter(|rule| rule.lhs != NonterminalId::ACCEPT);
    let mut used: TokenSet =
        rules.flat_map(|rule| &rule.rhs).filter_map(|symbol| symbol.token()).collect();
    used.extend(grammar.fallbacks.iter().flat_map(|one| [one.keyword, one.token]));
    let named = (used.iter().filter(|&id| id > TokenId::UNKNOWN))
        .filter_map(|id| Some((grammar.tokens[id].identifier.as_ref()?, &grammar.tokens[id].name)));
    let (aliased, plain): (Vec<_>, Vec<_>) = named.partition(|(_, name)| name.starts_with('"'));

    let mut text = String::new();
    if !plain.is_empty() {
        text += &wrapped("%token ", plain.iter().map(|names| names.1));
    }
    text.extend(aliased.iter().map(|(identifier, alias)| format!("%token {identifier} {alias}\n")));
    let name = |token| spelling(grammar, Symbol::Token(token));
    for group in grammar.fallbacks.chunk_by(|a, b| a.token == b.token) {
        let keywords = group.iter().map(|one| name(one.keyword));
        text += &wrapped(&format!("%fallback {} ", name(group[0].token)), keywords);
    }
    if grammar.starts != [NonterminalId(1)] {
        text +=
            &wrapped("%start ", grammar.starts.iter().map(|&id| &grammar.nonterminals[id].name));
    }
    text
}

/// On one line if that fits, else an alternative to a line.
fn definition(grammar: &Grammar, id: NonterminalId) -> String {
    let nonterminal = &grammar.nonterminals[id];
    let alternatives = nonterminal.rules.iter().map(|&rule| match &grammar.rules[rule].rhs[..] {
        [] => vec!["%empty"],
        symbols => symbols.iter().map(|&symbol| spelling(grammar, symbol)).collect(),
    });
    let alternatives: Vec<Vec<&str>> = alternatives.collect();
    let line = format!("{}: {} ;", nonterminal.name, alternatives.join(&"|").join(" "));
    if width(&line) <= page_width() {
        return line + "\n";
    }
    let leads = ["  : "].into_iter().chain(std::iter::repeat("  | "));
    let lines: String =
        leads.zip(&alternatives).map(|(lead, words)| wrapped(lead, words)).collect();
    format!("{}\n{lines}  ;\n", nonterminal.name)
}

fn spelling(grammar: &Grammar, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Token(TokenId::END) => "YYEOF",
        Symbol::Token(TokenId::UNKNOWN) => "YYUNDEF",
        _ => grammar.name(symbol),
    }
}
