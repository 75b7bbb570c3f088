//! A grammar goes in; the rules to expand by, for each nonterminal and token, come out.

use anoa::internals::containers::IdVec;
use anoa::internals::grammar::{Grammar, NonterminalId, RuleId, TokenId};

use crate::algorithms::sets::Sets;

pub(crate) struct PredictiveTable {
    pub(crate) sets: Sets,
    /// Each row is sorted by token. Of a cell's rules, the parser takes the first: the earliest
    /// that can begin with the token, so that an `else` joins the nearest `if`.
    rows: IdVec<NonterminalId, Vec<(TokenId, RuleId)>>,
}

impl PredictiveTable {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let sets = Sets::new(grammar);
        let mut rows = grammar.nonterminals.map(|nonterminal| {
            let mut entries = Vec::new();
            for &id in &nonterminal.rules {
                let rule = &grammar.rules[id];
                let (first, all) = (sets.first_of(&rule.rhs), sets.predicting(rule));
                entries.extend(all.iter().map(|token| (token, !first.contains(token), id)));
            }
            entries.sort_unstable();
            entries.into_iter().map(|(token, _, rule)| (token, rule)).collect::<Vec<_>>()
        });
        // The caller chooses among the start symbols, so their rules are no conflict.
        rows[NonterminalId::ACCEPT].clear();
        Self { sets, rows }
    }

    pub(crate) fn row(&self, nonterminal: NonterminalId) -> &[(TokenId, RuleId)] {
        &self.rows[nonterminal]
    }

    pub(super) fn rule(&self, nonterminal: NonterminalId, token: TokenId) -> Option<RuleId> {
        let row = self.row(nonterminal);
        let entry = row.get(row.partition_point(|entry| entry.0 < token))?;
        (entry.0 == token).then_some(entry.1)
    }

    /// The cells that hold more than one rule.
    pub(super) fn crowded_cells(&self) -> impl Iterator<Item = &[(TokenId, RuleId)]> {
        let cells = self.rows.iter().flat_map(|row| row.chunk_by(|a, b| a.0 == b.0));
        cells.filter(|cell| cell.len() > 1)
    }

    pub(crate) fn conflict_count(&self) -> usize {
        self.crowded_cells().count()
    }
}
