//! Runs the runtime's own driver on packed tables that are in memory, with no generated code.

use std::convert::Infallible;

use anoa::internals::containers::Id;
use anoa::internals::grammar::{Grammar, RuleId, TokenId};
use anoa::internals::table::{self, Array, Packed, Work};
use anoa_runtime::v1::{self, Cells, Context, Flow, Language, Machine, Matrix, RepairText, Tables};
use anoa_runtime::{Edit, Error, TokenKind};

pub struct Interpreter<'a> {
    packed: &'a Packed,
    tables: Tables<'a>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Verdict {
    pub reductions: Vec<RuleId>,
    pub errors: Vec<Rejection>,
    /// Whether the parser got to accept.
    pub finished: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The index of the token, or the sentence's length for its end.
    pub at: usize,
    pub expected: Vec<TokenId>,
    pub message: String,
    pub repair: Option<Repair>,
}

/// So many tokens were taken out at the error, and these put in their place.
#[derive(Debug, PartialEq, Eq)]
pub struct Repair {
    pub deleted: usize,
    pub inserted: Vec<TokenId>,
    pub text: String,
}

impl<'a> Interpreter<'a> {
    pub fn new(grammar: &Grammar, packed: &'a Packed) -> Self {
        Self { packed, tables: tables(grammar, packed) }
    }

    pub fn parse(&self, tokens: &[TokenId]) -> Verdict {
        let mut reductions = Vec::new();
        let outcome =
            self.machine().parse(tokens.iter().copied(), self.recorder(&mut reductions), |_| ());
        Verdict {
            reductions,
            finished: outcome.is_ok(),
            errors: outcome.err().iter().map(rejection).collect(),
        }
    }

    pub fn recover(&self, tokens: &[TokenId]) -> Verdict {
        let mut reductions = Vec::new();
        let (value, errors) =
            self.machine().recover(tokens.iter().copied(), self.recorder(&mut reductions), |_| ());
        Verdict {
            reductions,
            finished: value.is_some(),
            errors: errors.iter().map(rejection).collect(),
        }
    }

    /// As `parse`, but a token at a time.
    pub fn push_all(&self, tokens: &[TokenId]) -> Verdict {
        let (mut reductions, mut machine) = (Vec::new(), self.machine());
        let mut tokens = tokens.iter().enumerate();
        let outcome = tokens
            .try_for_each(|(at, &token)| {
                machine.push(token, at..at + 1, self.recorder(&mut reductions))
            })
            .and_then(|()| machine.finish(self.recorder(&mut reductions), |_| ()));
        Verdict {
            reductions,
            finished: outcome.is_ok(),
            errors: outcome.err().iter().map(rejection).collect(),
        }
    }

    fn machine(&self) -> Machine<Valueless<'_>> {
        Machine::new(Valueless(&self.tables), self.packed.starts[0])
    }

    fn recorder(
        &self,
        reductions: &mut Vec<RuleId>,
    ) -> impl FnMut(&mut Valueless<'_>, usize, Context<'_>) -> Result<Flow, Infallible> {
        |_, number, _| {
            if let Some(Work::Rule(rule)) =
                self.packed.reductions.get(number).map(|reduction| reduction.work)
            {
                reductions.push(rule);
            }
            Ok(Flow::Done)
        }
    }
}

/// A grammar whose symbols have no values.
struct Valueless<'a>(&'a Tables<'a>);

impl Language for Valueless<'_> {
    type Token = TokenId;
    type Payload = ();

    fn tables(&self) -> &Tables<'_> {
        self.0
    }

    fn split(token: TokenId) -> (usize, ()) {
        (token.index(), ())
    }

    fn shift(&mut self, (): ()) {}

    fn discard(&mut self, _: usize) {}

    fn clear(&mut self) {}
}

/// The runtime's errors hold token names for good, so these are leaked: call this seldom.
pub fn tables<'a>(grammar: &Grammar, packed: &'a Packed) -> Tables<'a> {
    let names = grammar.tokens.iter().map(|token| &*token.label.clone().leak());
    Tables {
        waiting_states: packed.waiting_states,
        states: packed.states,
        first_reduce: packed.first_reduce,
        reduce_offset: packed.reduce_offset,
        accept: packed.accept,
        actions: matrix(&packed.actions),
        gotos: matrix(&packed.gotos),
        lengths: cells(&packed.lengths),
        nonterminals: cells(&packed.nonterminals),
        value_stacks: cells(&packed.value_stacks),
        // A C grammar has types, and no way to say `%insert`.
        uninsertable: if grammar.code.is_foreign {
            Cells::U8(&[])
        } else {
            cells(&packed.uninsertable)
        },
        first_insert: packed.reductions.len(),
        token_names: names.collect::<Vec<_>>().leak(),
        max_depth: packed.max_depth,
        keeps_spans: false,
        has_error_rules: packed.has_error_rules,
        has_clearin: false,
    }
}

fn cells(array: &Array) -> Cells<'_> {
    Cells::U32(&array.0)
}

fn matrix(matrix: &table::Matrix) -> Matrix<'_> {
    match matrix {
        table::Matrix::Dense { width, cells: all } => {
            Matrix::Dense { width: *width, cells: cells(all) }
        }
        table::Matrix::Comb { bases, parent_bases, defaults, checks, cells: all } => Matrix::Comb {
            bases: cells(bases),
            parent_bases: cells(parent_bases),
            defaults: cells(defaults),
            checks: cells(checks),
            cells: cells(all),
        },
    }
}

fn token(kind: TokenKind) -> TokenId {
    TokenId::new(v1::column(kind))
}

fn rejection(error: &Error) -> Rejection {
    let (expected, edits) = match error {
        Error::Syntax { expected, repair, .. } => (&expected[..], &repair[..]),
        _ => (&[][..], &[][..]),
    };
    let mut repair =
        Repair { deleted: 0, inserted: Vec::new(), text: RepairText(edits).to_string() };
    for edit in edits {
        match *edit {
            Edit::Insert { token: kind, .. } => repair.inserted.push(token(kind)),
            Edit::Skip { count, .. } => repair.deleted += count,
            _ => repair.deleted += 1,
        }
    }
    Rejection {
        at: error.span().start,
        expected: expected.iter().copied().map(token).collect(),
        message: error.to_string(),
        repair: (!edits.is_empty()).then_some(repair),
    }
}
