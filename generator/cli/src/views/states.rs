//! A full table goes in; each state's items, actions and settled conflicts come out.

use std::collections::HashSet;

use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Associativity, Grammar, RuleId, Symbol};
use anoa::internals::lr::{Choice, Contest, ItemId, Settlement, StateId};
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::Row;
use serde_json::{Value, json};

use crate::algorithms::lookaheads::Lookaheads;
use crate::notation::layout::{GAP, column_width, fitted, padded, page_width, width, wrapped};
use crate::notation::names::item_text;
use crate::notation::names::{cited, token_names};

const MARGIN: usize = "  conflict  ".len();

pub(crate) struct States<'a> {
    pub(crate) analysis: &'a Analysis,
    pub(crate) lookaheads: Lookaheads<'a>,
    pub(crate) item_texts: IdVec<ItemId, String>,
    shows_closure: bool,
}

impl<'a> States<'a> {
    pub(crate) fn new(analysis: &'a Analysis, shows_closure: bool) -> Self {
        let Analysis { grammar, table, .. } = analysis;
        let item_texts = table
            .items
            .ids()
            .map(|item| item_text(grammar, table.items.rule(item), table.items.dot(item)))
            .collect();
        Self { analysis, lookaheads: Lookaheads::new(analysis), item_texts, shows_closure }
    }

    /// The kernel, and the rest of the closure if that is wanted.
    pub(crate) fn items(&self, state: StateId) -> (&'a [ItemId], Vec<ItemId>) {
        let table = &self.analysis.table;
        let kernel = &table.rows[state].state.kernel;
        let rest = self.shows_closure.then(|| table.items.closure(kernel).split_off(kernel.len()));
        (kernel, rest.unwrap_or_default())
    }

    /// `{ '+' $end }`, cut short to about so many columns.
    pub(crate) fn braced_lookaheads(&self, state: StateId, item: ItemId, room: usize) -> Vec<&str> {
        let Some(set) = self.lookaheads.of(state, item) else { return Vec::new() };
        let names = fitted(token_names(&self.analysis.grammar, set), room.saturating_sub(4));
        [vec!["{"], names, vec!["}"]].concat()
    }

    /// Each item gets one line, unless `in_full` asks for all its lookaheads.
    pub(crate) fn text(&self, state: StateId, in_full: bool) -> String {
        let Analysis { grammar, table, .. } = self.analysis;
        let (kernel, closure) = self.items(state);
        let column =
            column_width(kernel.iter().chain(&closure).map(|&item| &self.item_texts[item]));
        let mut text = format!("state {}\n", state.0);
        for (title, items) in [("kernel", kernel), ("closure", &closure)] {
            for (index, &item) in items.iter().enumerate() {
                let margin = margin(if index == 0 { title } else { "" });
                let lead = format!("{margin}{}{GAP}", padded(&self.item_texts[item], column));
                let room = page_width().saturating_sub(width(&lead));
                let lookaheads =
                    self.braced_lookaheads(state, item, if in_full { usize::MAX } else { room });
                text += &if room >= 24 {
                    wrapped(&lead, lookaheads)
                } else {
                    wrapped(&margin, self.item_texts[item].split(' ').chain(lookaheads))
                };
            }
        }

        let row = &table.rows[state];
        let shifts = row.shifts().into_iter().map(|(token, to)| (Symbol::Token(token), to));
        let gotos = row.state.gotos.iter().map(|&(lhs, to)| (Symbol::Nonterminal(lhs), to));
        text += &transitions(grammar, "shift", &shifts.collect::<Vec<_>>());
        text += &transitions(grammar, "goto", &gotos.collect::<Vec<_>>());
        for (rule, tokens) in &row.reduces {
            let by = format!("by {} on", cited(grammar, *rule));
            text += &wrapped(&margin("reduce"), by.split(' ').chain(token_names(grammar, tokens)));
        }
        if row.accepts {
            text += &wrapped(&margin("accept"), ["on $end"]);
        }
        for (title, decision) in decisions(grammar, row) {
            text += &wrapped(&margin(title), decision.split(' '));
        }
        text
    }

    /// The closure's items for one nonterminal have the same lookaheads, which only the first lists.
    pub(crate) fn json(&self, state: StateId) -> Value {
        let Analysis { grammar, table, .. } = self.analysis;
        let (row, items) = (&table.rows[state], &table.items);
        let mut listed = HashSet::new();
        let mut object = |&item: &ItemId| {
            let (rule, dot) = (items.rule(item), items.dot(item));
            let mut object = json!({ "item": self.item_texts[item], "rule": rule.0, "dot": dot });
            let is_new =
                dot > 0 || listed.insert(grammar.rules[rule].lhs) || items.next(item).is_none();
            if let Some(set) = self.lookaheads.of(state, item).filter(|_| is_new) {
                object["lookaheads"] = token_names(grammar, set).collect();
            }
            object
        };
        let (kernel, closure) = self.items(state);
        let transitions = row.transitions().map(|(symbol, to)| (grammar.name(symbol), to.0));
        let reductions = row.reduces.iter().map(|(rule, tokens)| {
            json!({ "rule": rule.0, "on": token_names(grammar, tokens).collect::<Value>() })
        });
        let settled = row.settlements.iter().map(|settlement| settled(grammar, settlement));
        let conflicts = row.conflicts.iter().map(|contest| conflict(grammar, row, contest));
        Value::from_iter([
            ("state", Value::from(state.0)),
            ("kernel", kernel.iter().map(&mut object).collect()),
            ("closure", closure.iter().map(&mut object).collect()),
            ("transitions", transitions.collect()),
            ("reductions", reductions.collect()),
            ("accepts", row.accepts.into()),
            ("settled", settled.collect()),
            ("conflicts", conflicts.collect()),
        ])
    }
}

/// How each choice between actions was made: "settled" by precedence, or left as a "conflict".
pub(crate) fn decisions(
    grammar: &Grammar,
    row: &Row,
) -> impl Iterator<Item = (&'static str, String)> {
    let by_precedence = row.settlements.iter().map(|one| ("settled", settled(grammar, one)));
    by_precedence.chain(row.conflicts.iter().map(|one| ("conflict", conflict(grammar, row, one))))
}

fn settled(grammar: &Grammar, settlement: &Settlement) -> String {
    let (token, number) = (&grammar.tokens[settlement.token], settlement.rule.0);
    let of_rule = grammar.rules[settlement.rule].precedence.map(|id| &grammar.tokens[id].name);
    let (name, of_rule) = (&token.name, of_rule.unwrap_or(&token.name));
    let reason = match (token.precedence.map(|level| level.associativity), settlement.choice) {
        (_, Choice::Shift) if !settlement.by_associativity => {
            format!("{name} binds tighter than {of_rule}")
        }
        _ if !settlement.by_associativity => format!("{of_rule} binds tighter than {name}"),
        (Some(Associativity::Left), _) => format!("{name} is %left"),
        (Some(Associativity::Right), _) => format!("{name} is %right"),
        _ => format!("{name} is %nonassoc"),
    };
    match settlement.choice {
        Choice::Shift => format!("on {name}, shift wins over reduce by {number}: {reason}"),
        Choice::Reduce(_) => format!("on {name}, reduce by {number} wins over shift: {reason}"),
        Choice::Error => format!("on {name}, neither shift nor reduce by {number}: {reason}"),
    }
}

fn conflict(grammar: &Grammar, row: &Row, contest: &Contest) -> String {
    let name = &grammar.tokens[contest.token].name;
    let reduce = |rules: &[RuleId]| {
        let numbers: Vec<_> = rules.iter().map(|rule| rule.0.to_string()).collect();
        format!("reduce by {}", numbers.join(" or "))
    };
    let (winner, losers, reason) = match contest.rules.split_at(1) {
        _ if contest.has_shift => {
            ("shift".to_owned(), &contest.rules[..], "yacc prefers the shift")
        }
        _ if row.forbidden.contains(contest.token) => {
            ("an error".to_owned(), &contest.rules[..], "the token is %nonassoc")
        }
        (first, others) => (reduce(first), others, "yacc prefers the earlier rule"),
    };
    format!("on {name}, {winner} wins over {}: {reason}", reduce(losers))
}

fn margin(title: &str) -> String {
    padded(&format!("  {title}"), MARGIN)
}

fn transitions(grammar: &Grammar, title: &str, all: &[(Symbol, StateId)]) -> String {
    let word = |(index, &(symbol, to)): (usize, &(Symbol, StateId))| {
        let comma = if index + 1 < all.len() { "," } else { "" };
        format!("{} → {}{comma}", grammar.name(symbol), to.0)
    };
    if all.is_empty() {
        String::new()
    } else {
        wrapped(&margin(title), all.iter().enumerate().map(word))
    }
}
