//! The table encoding, and the lookups on it.
//!
//! ACTION and GOTO hold *codes*, in ranges that follow one another:
//!
//! | Codes below | Mean |
//! |---|---|
//! | `waiting_states` | go to that state, which needs a lookahead |
//! | `states` | go to that state, whose only action is an empty reduction |
//! | `first_reduce` | go and at once make reduction `code - states`: a shift-reduce or goto-reduce |
//! | `accept` | make reduction `code - reduce_offset`, and keep the lookahead |
//!
//! The code `accept` accepts, and the one after it is a syntax error.

pub(crate) use crate::token_kind::END;

/// The columns that every grammar has after the end: `error`, and any token that it does not know.
pub(crate) const ERROR: usize = 1;
pub(crate) const UNKNOWN: usize = 2;

/// An array in the narrowest integers that fit. Generated tables are constants, so the choice of
/// width costs them nothing at run time.
#[derive(Clone, Copy, Debug)]
pub enum Cells<'a> {
    U8(&'a [u8]),
    U16(&'a [u16]),
    U32(&'a [u32]),
}

impl Cells<'_> {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<usize> {
        match *self {
            Self::U8(cells) if index < cells.len() => Some(cells[index] as usize),
            Self::U16(cells) if index < cells.len() => Some(cells[index] as usize),
            Self::U32(cells) if index < cells.len() => Some(cells[index] as usize),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn at(&self, index: usize) -> usize {
        match *self {
            Self::U8(cells) => cells[index] as usize,
            Self::U16(cells) => cells[index] as usize,
            Self::U32(cells) => cells[index] as usize,
        }
    }

    /// For cells that are in ascending order.
    pub(crate) fn contains(&self, value: usize) -> bool {
        match *self {
            Self::U8(cells) => cells.binary_search_by_key(&value, |&it| it.into()).is_ok(),
            Self::U16(cells) => cells.binary_search_by_key(&value, |&it| it.into()).is_ok(),
            Self::U32(cells) => cells.binary_search_by_key(&value, |&it| it as usize).is_ok(),
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        (0..).map_while(|index| self.get(index))
    }
}

/// A table of codes.
#[derive(Clone, Copy, Debug)]
pub enum Matrix<'a> {
    /// Every cell, row after row.
    Dense { width: usize, cells: Cells<'a> },
    /// Sparse rows laid over one another. A row's entry for `column` is `cells[base + column]` if
    /// `checks` has `column` there. Else it is the entry of the row's parent, for the first rows,
    /// which have one; else the row's default.
    Comb {
        bases: Cells<'a>,
        parent_bases: Cells<'a>,
        defaults: Cells<'a>,
        checks: Cells<'a>,
        cells: Cells<'a>,
    },
}

impl Matrix<'_> {
    #[inline(always)]
    fn at(&self, row: usize, column: usize) -> usize {
        match self {
            Self::Dense { width, cells } => cells.at(row * width + column),
            Self::Comb { bases, parent_bases, defaults, .. } => {
                if let Some(code) = self.listed(bases.at(row), column) {
                    code
                } else if let Some(base) = parent_bases.get(row)
                    && let Some(code) = self.listed(base, column)
                {
                    code
                } else {
                    defaults.at(row)
                }
            }
        }
    }

    /// The cell of the row that starts at `base`, unless the row leaves that to its default.
    #[inline(always)]
    pub fn listed(&self, base: usize, column: usize) -> Option<usize> {
        match self {
            Self::Dense { cells, .. } => cells.get(base + column),
            Self::Comb { checks, cells, .. } if checks.get(base + column) == Some(column) => {
                cells.get(base + column)
            }
            Self::Comb { .. } => None,
        }
    }

    /// The code of a row that has the same in every column.
    #[inline(always)]
    fn uniform(&self, row: usize) -> usize {
        match self {
            Self::Dense { width, cells } => cells.at(row * width),
            Self::Comb { defaults, .. } => defaults.at(row),
        }
    }
}

/// All that the driver knows of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    pub waiting_states: usize,
    pub states: usize,
    pub first_reduce: usize,
    pub reduce_offset: usize,
    pub accept: usize,
    /// A row for each state, and a column for each token.
    pub actions: Matrix<'a>,
    /// A row for each nonterminal, and a column for each state.
    pub gotos: Matrix<'a>,
    /// For each reduction, how many symbols it pops and which nonterminal it pushes.
    pub lengths: Cells<'a>,
    pub nonterminals: Cells<'a>,
    /// For each state, the value stack of the symbol that leads to it, counted from 1; 0 for none.
    /// Empty unless `error` rules can pop values.
    pub value_stacks: Cells<'a>,
    /// The tokens that repair may not insert, since it could not make their values.
    pub uninsertable: Cells<'a>,
    /// The reduction number that makes the `%insert` value of token 0, of token 1, and so on.
    pub first_insert: usize,
    pub token_names: &'static [&'static str],
    pub max_depth: usize,
    /// Whether anything reads the spans of symbols.
    pub keeps_spans: bool,
    pub has_error_rules: bool,
    pub has_clearin: bool,
}

impl Tables<'_> {
    #[inline(always)]
    pub(crate) fn action(&self, state: usize, token: usize) -> usize {
        self.actions.at(state, token)
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: usize, reduction: usize) -> usize {
        self.gotos.at(self.nonterminals.at(reduction), state)
    }

    #[inline(always)]
    pub(crate) fn is_shift(&self, code: usize) -> bool {
        code < self.first_reduce
    }

    /// The reduction that an ACTION code asks for before its lookahead can be shifted.
    #[inline(always)]
    pub(crate) fn reduction_before(&self, code: usize) -> Option<usize> {
        if code >= self.first_reduce && code < self.accept {
            Some(code - self.reduce_offset)
        } else {
            None
        }
    }

    /// The reduction that follows, whatever comes next, on a shift or goto with this code.
    #[inline(always)]
    pub(crate) fn reduction_after(&self, code: usize) -> Option<usize> {
        if code < self.waiting_states {
            None
        } else if code >= self.states || self.waiting_states == self.states {
            Some(code - self.states)
        } else {
            Some(self.actions.uniform(code) - self.reduce_offset)
        }
    }

    /// The tokens that a lexer can give, in the grammar's order.
    pub(crate) fn real_tokens(&self) -> core::ops::Range<usize> {
        UNKNOWN + 1..self.token_names.len()
    }
}
