//! A grammar in a form that is easy to change: just the alternatives of each nonterminal.

use std::collections::{HashMap, HashSet};

use anoa::internals::containers::IdVec;
use anoa::internals::diagnostic::Span;
use anoa::internals::grammar::{
    Grammar, Nonterminal, NonterminalId, Origin, Rule, RuleId, Symbol, remove_useless,
};

pub(super) type Alternative = Vec<Symbol>;

pub(super) struct Draft<'g> {
    pub(super) source: &'g Grammar,
    pub(super) alternatives: IdVec<NonterminalId, Vec<Alternative>>,
    /// For each nonterminal, the source's nonterminal that it came from, and what its name adds.
    lineage: IdVec<NonterminalId, (NonterminalId, &'static str)>,
}

impl<'g> Draft<'g> {
    pub(super) fn new(source: &'g Grammar) -> Self {
        let rhs = |&rule: &RuleId| source.rules[rule].rhs.clone();
        Self {
            source,
            alternatives: source.nonterminals.map(|one| one.rules.iter().map(rhs).collect()),
            lineage: source.nonterminals.ids().map(|id| (id, "")).collect(),
        }
    }

    /// A new nonterminal, which is named for `parent` and printed after it.
    pub(super) fn add(
        &mut self,
        parent: NonterminalId,
        suffix: &'static str,
        alternatives: Vec<Alternative>,
    ) -> NonterminalId {
        self.lineage.push((self.lineage[parent].0, suffix));
        self.alternatives.push(alternatives)
    }

    /// The nonterminal's alternatives, with `corner` replaced by its own wherever it stands first.
    /// Those symbols are taken from the budget; if it is too small, there is no result.
    pub(super) fn with_corner_expanded(
        &self,
        nonterminal: NonterminalId,
        corner: NonterminalId,
        budget: &mut usize,
    ) -> Option<Vec<Alternative>> {
        let mut expanded = Vec::new();
        for alternative in &self.alternatives[nonterminal] {
            let (heads, rest) = match alternative.strip_prefix(&[Symbol::Nonterminal(corner)]) {
                Some(rest) => (&self.alternatives[corner][..], rest),
                None => (std::slice::from_ref(alternative), &[][..]),
            };
            for head in heads {
                *budget = budget.checked_sub(head.len() + rest.len() + 1)?;
                expanded.push([head, rest].concat());
            }
        }
        Some(distinct(expanded))
    }

    /// The grammar, without what has become useless.
    pub(super) fn finish(self) -> Grammar {
        let mut order: Vec<NonterminalId> = self.lineage.ids().collect();
        order.sort_by_key(|&id| self.lineage[id].0);
        let mut renamed = self.lineage.map(|_| NonterminalId::ACCEPT);
        (0..).zip(&order).for_each(|(place, &id)| renamed[id] = NonterminalId(place));

        let mut grammar = Grammar {
            tokens: self.source.tokens.clone(),
            starts: self.source.starts.iter().map(|&start| renamed[start]).collect(),
            fallbacks: self.source.fallbacks.clone(),
            ..Grammar::default()
        };
        let mut rules = Vec::new();
        for &id in &order {
            let lhs = grammar.nonterminals.push(self.nonterminal(id));
            rules.extend(self.alternatives[id].iter().map(|rhs| rule(lhs, rhs, &renamed)));
        }
        // Only one rule of `$accept` comes before the others, so that they count from 1.
        rules[1..].rotate_left(grammar.starts.len() - 1);
        for rule in rules {
            let lhs = rule.lhs;
            grammar.nonterminals[lhs].rules.push(grammar.rules.push(rule));
        }
        let mut grammar = remove_useless(grammar).0.expect("rewriting keeps the language");
        name_generated(&mut grammar);
        grammar
    }

    fn nonterminal(&self, id: NonterminalId) -> Nonterminal {
        let (ancestor, suffix) = self.lineage[id];
        let Nonterminal { name, origin, span, .. } = &self.source.nonterminals[ancestor];
        let origin = if suffix.is_empty() { *origin } else { Origin::Generated };
        Nonterminal::new(format!("{name}{suffix}"), origin, *span, None)
    }
}

/// The alternatives without those that repeat an earlier one.
pub(super) fn distinct(alternatives: impl IntoIterator<Item = Alternative>) -> Vec<Alternative> {
    indexmap::IndexSet::<Alternative>::from_iter(alternatives).into_iter().collect()
}

fn rule(lhs: NonterminalId, rhs: &[Symbol], renamed: &IdVec<NonterminalId, NonterminalId>) -> Rule {
    let rename = |&symbol: &Symbol| {
        symbol.nonterminal().map_or(symbol, |id| Symbol::Nonterminal(renamed[id]))
    };
    Rule::bare(lhs, rhs.iter().map(rename).collect(), Span::default())
}

/// Gives each nonterminal that the author did not name an identifier that nothing else has.
fn name_generated(grammar: &mut Grammar) {
    let written = grammar.nonterminals.iter().filter(|one| one.origin == Origin::Written);
    let mut taken: HashSet<String> = (written.map(|one| one.name.clone()))
        .chain(grammar.tokens.iter().filter_map(|token| token.identifier.clone()))
        .chain(["error", "YYEOF", "YYerror", "YYUNDEF"].map(String::from))
        .collect();
    let mut uses = HashMap::<String, usize>::new();
    for one in grammar.nonterminals.iter_mut().skip(1).filter(|one| one.origin != Origin::Written) {
        let stem = identifier(&one.name);
        let count = uses.entry(stem.clone()).or_default();
        one.origin = Origin::Written;
        one.name = loop {
            *count += 1;
            let name = if *count == 1 { stem.clone() } else { format!("{stem}{count}") };
            if taken.insert(name.clone()) {
                break name;
            }
        };
        one.display_name.clone_from(&one.name);
    }
}

/// `expr_plus` for `expr+`, and `group_expr` for `(',' expr)`.
fn identifier(name: &str) -> String {
    let spelled = name.replace('+', " plus ").replace('*', " star ").replace('?', " opt ");
    let words = spelled.split(|letter: char| !letter.is_ascii_alphanumeric());
    let kind = match name.chars().next() {
        Some('$' | '@') => "action",
        Some('(') => "group",
        Some(letter) if letter.is_ascii_alphabetic() => "",
        _ => "part",
    };
    [kind].into_iter().chain(words).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}
