//! A predictive table goes in; its conflicts come out, each with its cause.

use anoa::internals::analysis::{Nullable, TokenSet};
use anoa::internals::containers::{IdVec, strongly_connected};
use anoa::internals::diagnostic::{Diagnostic, and_list};
use anoa::internals::grammar::{Grammar, NonterminalId, Rule, RuleId, TokenId};
use indexmap::IndexMap;
use serde_json::{Value, json};

use super::table::PredictiveTable;
use crate::notation::names::token_names;

const MOST_RULES_SHOWN: usize = 6;

/// The cells of one row that hold the same rules for the same cause.
pub(crate) struct Conflict {
    rules: Vec<RuleId>,
    tokens: TokenSet,
    cause: Cause,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    LeftRecursion(RuleId),
    /// Two rules start with the same symbol.
    CommonPrefix,
    /// They start with different symbols, which can begin with the same token.
    FirstFirst,
    /// This rule can be empty, and the token can follow it.
    FirstFollow(RuleId),
}

/// Which nonterminals can stand first in what others derive.
pub(crate) struct LeftCorners {
    /// The nonterminals that are left corners of one another, each group after its own corners.
    pub(crate) groups: Vec<Vec<NonterminalId>>,
    pub(crate) group_of: IdVec<NonterminalId, usize>,
}

impl LeftCorners {
    pub(crate) fn new(grammar: &Grammar, nullable: &Nullable) -> Self {
        let mut corners = grammar.nonterminals.map(|_| Vec::new());
        for rule in grammar.rules.iter() {
            let leading = nullable.leading(&rule.rhs).iter();
            corners[rule.lhs].extend(leading.filter_map(|symbol| symbol.nonterminal()));
        }
        let groups = strongly_connected(&corners);
        let mut group_of = grammar.nonterminals.map(|_| 0);
        for (index, group) in groups.iter().enumerate() {
            group.iter().for_each(|&member| group_of[member] = index);
        }
        Self { groups, group_of }
    }

    /// The positions in the rule from which its own nonterminal can come first.
    pub(crate) fn recursions(
        &self,
        rule: &Rule,
        nullable: &Nullable,
    ) -> impl Iterator<Item = usize> {
        let leading = 0..nullable.leading(&rule.rhs).len();
        leading.filter(|&at| {
            let corner = rule.rhs[at].nonterminal();
            corner.is_some_and(|corner| self.group_of[corner] == self.group_of[rule.lhs])
        })
    }
}

impl Cause {
    fn of(
        grammar: &Grammar,
        table: &PredictiveTable,
        corners: &LeftCorners,
        rules: &[RuleId],
        token: TokenId,
    ) -> Self {
        let find = |is_it: &dyn Fn(&Rule) -> bool| {
            rules.iter().copied().find(|&rule| is_it(&grammar.rules[rule]))
        };
        let mut heads: Vec<_> =
            rules.iter().filter_map(|&rule| grammar.rules[rule].rhs.first()).collect();
        heads.sort_unstable();
        if let Some(rule) =
            find(&|rule| corners.recursions(rule, &table.sets.nullable).next().is_some())
        {
            Self::LeftRecursion(rule)
        } else if heads.windows(2).any(|pair| pair[0] == pair[1]) {
            Self::CommonPrefix
        } else {
            let empty = find(&|rule| !table.sets.first_of(&rule.rhs).contains(token));
            empty.map_or(Self::FirstFirst, Self::FirstFollow)
        }
    }
}

impl Conflict {
    pub(crate) fn all(grammar: &Grammar, table: &PredictiveTable) -> Vec<Self> {
        let corners = LeftCorners::new(grammar, &table.sets.nullable);
        let mut found = IndexMap::<_, TokenSet>::new();
        for cell in table.crowded_cells() {
            let mut rules: Vec<RuleId> = cell.iter().map(|entry| entry.1).collect();
            rules.sort_unstable();
            let cause = Cause::of(grammar, table, &corners, &rules, cell[0].0);
            found.entry((rules, cause)).or_default().insert(cell[0].0);
        }
        found.into_iter().map(|((rules, cause), tokens)| Self { rules, tokens, cause }).collect()
    }

    pub(crate) fn is_left_recursion(&self) -> bool {
        matches!(self.cause, Cause::LeftRecursion(_))
    }

    fn cause_name(&self) -> &'static str {
        match self.cause {
            Cause::LeftRecursion(_) => "left recursion",
            Cause::CommonPrefix => "common prefix",
            Cause::FirstFirst => "FIRST/FIRST",
            Cause::FirstFollow(_) => "FIRST/FOLLOW",
        }
    }

    fn nonterminal<'g>(&self, grammar: &'g Grammar) -> &'g str {
        &grammar.nonterminals[grammar.rules[self.rules[0]].lhs].name
    }

    /// The cause, the cells and the reason, in one sentence.
    pub(crate) fn summary(&self, grammar: &Grammar) -> String {
        format!("{}: {}; {}", self.cause_name(), self.choice(grammar), self.explanation(grammar))
    }

    fn choice(&self, grammar: &Grammar) -> String {
        let tokens = and_list(token_names(grammar, &self.tokens).map(String::from));
        let rules = and_list(self.rules.iter().map(|rule| rule.0.to_string()));
        format!("on {tokens}, `{}` has rules {rules}", self.nonterminal(grammar))
    }

    fn explanation(&self, grammar: &Grammar) -> String {
        let name = self.nonterminal(grammar);
        match self.cause {
            Cause::LeftRecursion(rule) => {
                format!("`{}` can begin with `{name}` again", grammar.rule_text(rule))
            }
            Cause::CommonPrefix => "they start with the same symbol".to_owned(),
            Cause::FirstFirst => "their first symbols can begin with the same token".to_owned(),
            Cause::FirstFollow(rule) => {
                format!("`{}` can be empty, and that can follow `{name}`", grammar.rule_text(rule))
            }
        }
    }

    pub(crate) fn json(&self, grammar: &Grammar) -> Value {
        json!({
            "nonterminal": self.nonterminal(grammar),
            "tokens": token_names(grammar, &self.tokens).collect::<Value>(),
            "rules": self.rules.iter().map(|rule| rule.0).collect::<Value>(),
            "cause": self.cause_name(),
        })
    }

    pub(crate) fn diagnostic(&self, grammar: &Grammar) -> Diagnostic {
        let message = format!("LL(1) conflict ({}): {}", self.cause_name(), self.choice(grammar));
        let place = |rule: &RuleId| (grammar.rules[*rule].span, format!("rule {}", rule.0));
        let mut error = Diagnostic::error(grammar.rules[self.rules[0]].span, message);
        error.labels = self.rules.iter().take(MOST_RULES_SHOWN).map(place).collect();
        error.note(self.explanation(grammar)).help(match self.cause {
            Cause::LeftRecursion(_) => "`anoa rewrite` turns left recursion into right recursion",
            Cause::CommonPrefix => "`anoa rewrite` factors the prefix out",
            Cause::FirstFirst => "`anoa rewrite` tries to expand those symbols and factor the result",
            Cause::FirstFollow(_) => "one token does not show whether the part is there: end it with a token of its own, or use an LR table",
        })
    }
}
