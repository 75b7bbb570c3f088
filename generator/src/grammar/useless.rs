//! Drops the nonterminals and rules that no sentence can use, and warns of them and of unused
//! tokens.

use super::{Grammar, NonterminalId, Origin, Recovery, Rule, Symbol, TokenId, TokenOrigin};
use crate::containers::{BitSet, IdVec};
use crate::diagnostic::{Diagnostic, Lint};

/// The grammar without its useless parts, unless a start symbol is one of them.
pub fn remove_useless(grammar: Grammar) -> (Option<Grammar>, Vec<Diagnostic>) {
    let productive = grammar.deriving(|_| true);
    let barren = grammar.starts.iter().filter(|&&start| !productive.contains(start));
    let errors: Vec<_> = barren.map(|&start| derives_nothing(&grammar, start)).collect();
    if !errors.is_empty() {
        return (None, errors);
    }
    let is_productive = |rule: &Rule| rule.nonterminals().all(|used| productive.contains(used));
    let useful = reachable(&grammar, is_productive);

    // What only an unproductive rule reaches is not a fault of its own.
    let reached = reachable(&grammar, |_| true);
    let written = |is_faulty: &dyn Fn(NonterminalId) -> bool| -> Vec<_> {
        let faulty = grammar
            .nonterminals
            .enumerate()
            .filter(|&(id, found)| found.origin == Origin::Written && is_faulty(id));
        faulty.map(|(_, found)| (found.span, found.name.clone())).collect()
    };
    let unreached = written(&|id| !reached.contains(id));
    let unproductive = written(&|id| reached.contains(id) && !productive.contains(id));
    let warnings = [
        unused_tokens(&grammar),
        unused_recovery(&grammar),
        Diagnostic::warning_for_all(Lint::UnreachableNonterminal, &unreached, "nonterminal", ["is unreachable", "are unreachable"])
            .map(|warning| warning.help("use it in a rule that the start symbol leads to, or remove it")),
        Diagnostic::warning_for_all(Lint::UnproductiveNonterminal, &unproductive, "nonterminal", ["derives no sentence", "derive no sentence"])
            .map(|warning| warning.help("add an alternative that ends the recursion; until then, rules that use it are dropped")),
    ];
    let kept = |rule: &Rule| useful.contains(rule.lhs) && is_productive(rule);
    (Some(retain(grammar, &useful, kept)), warnings.into_iter().flatten().collect())
}

fn reachable(grammar: &Grammar, may_use: impl Fn(&Rule) -> bool) -> BitSet<NonterminalId> {
    let mut reached = BitSet::from_iter([NonterminalId::ACCEPT]);
    let mut unvisited = vec![NonterminalId::ACCEPT];
    while let Some(nonterminal) = unvisited.pop() {
        let rules =
            grammar.nonterminals[nonterminal].rules.iter().map(|&rule| &grammar.rules[rule]);
        unvisited.extend(
            rules
                .filter(|rule| may_use(rule))
                .flat_map(Rule::nonterminals)
                .filter(|&used| reached.insert(used)),
        );
    }
    reached
}

fn retain(
    mut grammar: Grammar,
    useful: &BitSet<NonterminalId>,
    kept: impl Fn(&Rule) -> bool,
) -> Grammar {
    let mut renamed =
        IdVec::<NonterminalId, _>::filled(NonterminalId::ACCEPT, grammar.nonterminals.len());
    let old = std::mem::take(&mut grammar.nonterminals);
    for (id, nonterminal) in old.ids().zip(old).filter(|&(id, _)| useful.contains(id)) {
        renamed[id] = grammar.nonterminals.push(nonterminal);
    }
    grammar.rules = std::mem::take(&mut grammar.rules).into_iter().filter(kept).collect();
    for rule in grammar.rules.iter_mut() {
        rule.lhs = renamed[rule.lhs];
        for symbol in &mut rule.rhs {
            if let Symbol::Nonterminal(id) = symbol {
                *id = renamed[*id];
            }
        }
    }
    grammar.starts.iter_mut().for_each(|start| *start = renamed[*start]);
    grammar.index_rules();
    grammar
}

fn derives_nothing(grammar: &Grammar, start: NonterminalId) -> Diagnostic {
    let start = &grammar.nonterminals[start];
    Diagnostic::error(start.span, format!("the start symbol `{}` derives no sentence", start.name))
        .help("every way through its rules recurses for ever: add an alternative that ends")
}

fn unused_recovery(Grammar { settings, tokens, .. }: &Grammar) -> Option<Diagnostic> {
    (settings.recovery == Recovery::Nearest && !tokens[TokenId::ERROR].is_used).then(|| {
        let message = "`parse.recovery` has no effect: no rule has `error`";
        Diagnostic::warning(Lint::IgnoredDirective, settings.recovery_span, message)
            .help("add an alternative such as `item: error`; without one, `recover` repairs")
    })
}

fn unused_tokens(grammar: &Grammar) -> Option<Diagnostic> {
    let unused: Vec<_> = (grammar.tokens.iter())
        .filter(|token| {
            token.origin == TokenOrigin::Declared && !token.is_used && !token.lends_precedence
        })
        .map(|token| (token.span, token.identifier.clone().unwrap_or_else(|| token.name.clone())))
        .collect();
    Diagnostic::warning_for_all(
        Lint::UnusedToken,
        &unused,
        "token",
        ["is never used", "are never used"],
    )
    .map(|warning| warning.help("use it in a rule, remove it, or write `%allow unused-token`"))
}
