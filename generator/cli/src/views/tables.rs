//! A full, compact or predictive table goes in; a [`Sheet`] in the textbook's notation comes out.
//!
//! Compact rows keep the numbers that their states have in the full table.

use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Grammar, NonterminalId, TokenId};
use anoa::internals::lr::StateId;
use anoa::internals::table::{self, Compact, Entry, ReductionId, Table, Target, Work};

use super::sheet::{Row, Sheet};
use crate::algorithms::ll1::PredictiveTable;
use crate::notation::names::{in_order, own_nonterminals, used_tokens};

/// ACTION and GOTO. A conflict's cell has all its entries, first the one that the parser takes.
pub(crate) fn full(grammar: &Grammar, table: &Table) -> Sheet {
    let columns = Columns::new(grammar, false);
    let row = |(id, row): (StateId, &table::Row)| {
        let shifts = row.shifts().into_iter().map(|(token, to)| (token, format!("s{}", to.0)));
        let reduces = row.reduces.iter().flat_map(|(rule, tokens)| {
            tokens.iter().map(move |token| (token, format!("r{}", rule.0)))
        });
        let accept = row.accepts.then(|| (TokenId::END, "acc".to_owned()));
        let errors = row.forbidden.iter().map(|token| (token, "err".to_owned()));
        let losers = row.conflicts.iter().flat_map(|conflict| {
            let has_won = !conflict.has_shift && !row.forbidden.contains(conflict.token);
            let rules = conflict.rules.iter().skip(usize::from(has_won));
            rules.map(|rule| (conflict.token, format!("r{}", rule.0)))
        });
        let actions = shifts.chain(reduces).chain(accept).chain(errors).chain(losers);
        let gotos = row.state.gotos.iter().map(|&(lhs, to)| (columns.goto(lhs), to.0.to_string()));
        merged(id.0.to_string(), columns.actions(actions).chain(gotos))
    };
    let rows = table.rows.enumerate().map(row).collect();
    columns.sheet(grammar, rows)
}

pub(crate) fn compact(grammar: &Grammar, table: &Compact) -> Sheet {
    let columns = Columns::new(grammar, true);
    let number = |reduction: ReductionId| match table.reductions[reduction].work {
        Work::Rule(rule) => rule.0.to_string(),
        Work::Fallback(_) => "f".to_owned(),
    };
    let target = |target, shift: &str, reduce: &str| match target {
        Target::State(state) => format!("{shift}{}", table.rows[state].original.0),
        Target::Reduce(reduction) => format!("{reduce}{}", number(reduction)),
    };
    let text = |entry| match entry {
        Entry::Shift(to) => target(to, "s", "sr"),
        Entry::Reduce(reduction) => format!("r{}", number(reduction)),
        Entry::Accept => "acc".to_owned(),
        Entry::Error => "err".to_owned(),
    };
    let rows = table.rows.iter().map(|row| {
        let actions = table.entries(row).into_iter().map(|(token, entry)| (token, text(entry)));
        let default = row.default.map(|_| (columns.tokens.len(), text(row.default_entry())));
        // The gotos past the grammar's nonterminals repeat the shifts that keywords fall back to.
        let gotos =
            row.gotos.iter().filter(|goto| (goto.0.0 as usize) < grammar.nonterminals.len());
        let gotos = gotos.map(|&(lhs, to)| (columns.goto(lhs), target(to, "", "gr")));
        merged(row.original.0.to_string(), columns.actions(actions).chain(default).chain(gotos))
    });
    let rows = rows.collect();
    columns.sheet(grammar, rows)
}

/// For each nonterminal and token, the numbers of the rules to expand by.
pub(crate) fn predictive(grammar: &Grammar, table: &PredictiveTable) -> Sheet {
    let columns = Columns::new(grammar, false);
    let row = |nonterminal| {
        let cells = table.row(nonterminal).iter().map(|&(token, rule)| (token, rule.0.to_string()));
        merged(grammar.nonterminals[nonterminal].name.clone(), columns.actions(cells))
    };
    Sheet {
        corner: "nonterminal",
        columns: columns.token_names(grammar).collect(),
        groups: vec![("EXPAND", 0..columns.tokens.len())],
        rows: own_nonterminals(grammar).map(row).collect(),
    }
}

/// A row in which the entries of one column share a cell.
fn merged(label: String, entries: impl Iterator<Item = (usize, String)>) -> Row {
    let mut cells: Vec<_> = entries.collect();
    cells.sort_by_key(|cell| cell.0);
    cells.dedup_by(|later, first| {
        let is_shared = later.0 == first.0;
        if is_shared {
            first.1.extend(["/", &later.1]);
        }
        is_shared
    });
    Row { label, cells }
}

/// The tokens that the grammar uses, perhaps the default, and then the nonterminals.
struct Columns {
    tokens: Vec<TokenId>,
    of_token: IdVec<TokenId, Option<usize>>,
    first_goto: usize,
}

impl Columns {
    fn new(grammar: &Grammar, has_default: bool) -> Self {
        let tokens: Vec<_> = in_order(&used_tokens(grammar)).collect();
        let mut of_token = grammar.tokens.map(|_| None);
        tokens.iter().enumerate().for_each(|(column, &token)| of_token[token] = Some(column));
        Self { first_goto: tokens.len() + usize::from(has_default), tokens, of_token }
    }

    fn actions(
        &self,
        entries: impl Iterator<Item = (TokenId, String)>,
    ) -> impl Iterator<Item = (usize, String)> {
        entries.filter_map(|(token, text)| Some((self.of_token[token]?, text)))
    }

    /// `$accept` has no column.
    fn goto(&self, nonterminal: NonterminalId) -> usize {
        self.first_goto + nonterminal.0 as usize - 1
    }

    fn token_names(&self, grammar: &Grammar) -> impl Iterator<Item = String> {
        self.tokens.iter().map(|&token| grammar.tokens[token].name.clone())
    }

    fn sheet(&self, grammar: &Grammar, rows: Vec<Row>) -> Sheet {
        let default = self.tokens.len()..self.first_goto;
        let nonterminals =
            own_nonterminals(grammar).map(|id| grammar.nonterminals[id].name.clone());
        let columns: Vec<_> = (self.token_names(grammar))
            .chain(default.clone().map(|_| "default".to_owned()))
            .chain(nonterminals)
            .collect();
        let mut groups = vec![
            ("ACTION", 0..default.start),
            ("", default),
            ("GOTO", self.first_goto..columns.len()),
        ];
        groups.retain(|group| !group.1.is_empty());
        Sheet { corner: "state", columns, groups, rows }
    }
}
