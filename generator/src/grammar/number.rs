//! Plain rules go in; the grammar comes out, with its rules in Bison's order.

use std::sync::Arc;

use indexmap::IndexMap;

use super::inline::Plain;
use super::{
    Code, Grammar, Nonterminal, NonterminalId, Operation, Origin, Resolved, Routine, Rule, Symbol,
    Symbols, TokenId,
};
use crate::diagnostic::Diagnostic;
use crate::limits;

/// The order is: the first `$accept`, the author's rules, the generated ones, any other `$accept`.
pub(super) fn number(plain: Plain, resolved: Resolved) -> Result<Grammar, Diagnostic> {
    let Plain { mut symbols, mut rules, places, actions, deferred, fallbacks } = plain;
    rules.sort_by_key(|rule| symbols.nonterminals[rule.lhs].origin == Origin::Generated);
    let mut accepts = resolved.starts.iter().map(|&start| {
        let rhs = vec![Symbol::Nonterminal(start), Symbol::Token(TokenId::END)];
        let precedence = Some(TokenId::END).filter(|_| !resolved.settings.no_default_precedence);
        Rule {
            precedence,
            ..Rule::bare(NonterminalId::ACCEPT, rhs, symbols.nonterminals[start].span)
        }
    });
    let mut rules: Vec<Rule> = accepts.next().into_iter().chain(rules).chain(accepts).collect();
    if let Some(excess) = rules.get(limits::RULES + 1) {
        return Err(Diagnostic::too_large(excess.span, limits::RULES, "rules"));
    }

    // Only now, so that no rule sees the value: a keyword in one just has it popped.
    for fallback in &fallbacks {
        let keyword = &mut symbols.tokens[fallback.keyword];
        if let (None, text @ Some(_)) = (keyword.ty, fallback.routine.inputs[0]) {
            let empty = Routine::of(Operation::Constant("\"\""), Vec::new(), text);
            keyword.insert = Some(Routine { inputs: vec![None], output: text, ..empty });
            (keyword.ty, keyword.carries_text) = (text, true);
        }
    }
    for rule in &mut rules {
        rule.routine.inputs = rule.rhs.iter().map(|&symbol| symbols.type_of(symbol)).collect();
        rule.routine.output = symbols.nonterminals[rule.lhs].ty;
    }
    let in_rules = rules.iter().flat_map(|rule| &rule.rhs).filter_map(|symbol| symbol.token());
    for token in in_rules.chain(fallbacks.iter().map(|fallback| fallback.keyword)) {
        symbols.tokens[token].is_used = true;
    }
    let Symbols { tokens, mut nonterminals, types } = symbols;
    tell_apart(&mut nonterminals);

    let lexer_path = resolved.host.lexer.as_ref().map(|lexer| lexer.path.clone());
    let mut grammar = Grammar {
        tokens,
        nonterminals,
        rules: rules.into_iter().collect(),
        starts: resolved.starts.clone(),
        fallbacks,
        settings: resolved.settings.clone(),
        code: Code { is_foreign: resolved.is_foreign, types, actions, deferred, lexer_path },
        places,
        written: Arc::new(resolved),
    };
    grammar.index_rules();
    Ok(grammar)
}

/// Numbers the generated nonterminals that are written alike, such as lists of two groups that
/// differ only in their actions.
fn tell_apart(nonterminals: &mut [Nonterminal]) {
    let mut counts = IndexMap::<&str, usize>::new();
    for one in nonterminals.iter_mut().filter(|one| one.origin == Origin::Generated) {
        let count = counts.entry(&one.display_name).or_default();
        *count += 1;
        if *count > 1 {
            one.name = format!("{}#{count}", one.name);
        }
    }
}
