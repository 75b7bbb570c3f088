//! Runs the runtime's own driver on packed tables that are in memory, with no generated code.

use std::convert::Infallible;
use std::fmt::Display;

use anoa::internals::containers::Id;
use anoa::internals::grammar::{self, Grammar, RuleId, TokenId};
use anoa::internals::messages::Messages;
use anoa::internals::table::{self, Array, Packed, Work};
use anoa_runtime::v1::{
    self, Cells, Context, Flow, Language, Machine, Matrix, Recovery, RepairText, Tables,
};
use anoa_runtime::{Edit, Error, TokenKind, UnrecognisedInput};

use crate::algorithms::scanner::Lexeme;

pub struct Interpreter<'a> {
    packed: &'a Packed,
    pub tables: Tables<'a>,
    pub messages: v1::Messages<'a>,
    pub recovery: Recovery,
    /// The index of the start symbol.
    pub start: usize,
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
    /// The index of the token that opened the construct, if that is known.
    pub opener: Option<usize>,
    /// The runtime's own, to show under its source line, if spans were kept.
    pub error: Option<Error<UnrecognisedInput>>,
}

/// So many tokens were taken out at the error, and these put in their place.
#[derive(Debug, PartialEq, Eq)]
pub struct Repair {
    pub deleted: usize,
    pub inserted: Vec<TokenId>,
    pub text: String,
}

impl<'a> Interpreter<'a> {
    /// The runtime's errors hold their words for good, so these are leaked: make few interpreters.
    pub fn new(grammar: &Grammar, packed: &'a Packed) -> Self {
        let recovery = match grammar.settings.recovery {
            grammar::Recovery::Nearest => Recovery::Nearest,
            grammar::Recovery::Yacc if grammar.settings.has_lac => Recovery::Lac,
            grammar::Recovery::Yacc => Recovery::Yacc,
        };
        let tables =
            Tables { keeps_spans: recovery == Recovery::Nearest, ..tables(grammar, packed) };
        Self { packed, tables, messages: v1::Messages::NONE, recovery, start: 0 }
    }

    pub fn with_messages(self, messages: &'a Messages) -> Self {
        let messages = v1::Messages {
            notes: cells(&messages.notes),
            entries: cells(&messages.entries),
            distances: cells(&messages.distances),
            keywords: cells(&messages.keywords),
            openers: cells(&messages.openers),
            closers: cells(&messages.closers),
            terminators: cells(&messages.terminators),
            fallbacks: cells(&messages.fallbacks),
            claims: cells(&messages.claims),
            texts: leaked(messages.texts.iter()),
            descriptions: messages.descriptions,
        };
        Self { messages, ..self }
    }

    pub fn parse(&self, tokens: &[TokenId]) -> Verdict {
        self.run(&numbered(tokens), false)
    }

    pub fn recover(&self, tokens: &[TokenId]) -> Verdict {
        self.run(&numbered(tokens), true)
    }

    pub fn run(&self, lexemes: &[Lexeme], recovers: bool) -> Verdict {
        let items = lexemes.iter().map(|(token, span)| (token.ok_or(()), span.clone()));
        let mut reductions = Vec::new();
        let (value, errors) = if recovers {
            self.machine().recover(items, self.recorder(&mut reductions), |_| ())
        } else {
            let outcome = self.machine().parse(items, self.recorder(&mut reductions), |_| ());
            (outcome.as_ref().ok().copied(), Vec::from_iter(outcome.err()))
        };
        Verdict { reductions, finished: value.is_some(), errors: self.rejections(errors, lexemes) }
    }

    pub fn rejections(
        &self,
        errors: Vec<Error<UnrecognisedInput>>,
        lexemes: &[Lexeme],
    ) -> Vec<Rejection> {
        let one = |error| {
            let plain = rejection(&error, lexemes);
            Rejection { error: self.tables.keeps_spans.then_some(error), ..plain }
        };
        errors.into_iter().map(one).collect()
    }

    /// As `parse`, but a token at a time.
    pub fn push_all(&self, tokens: &[TokenId]) -> Verdict {
        let (mut reductions, mut machine) = (Vec::new(), self.machine());
        let outcome = (tokens.iter().zip(0..))
            .try_for_each(|(&token, at)| {
                machine.push(token, at..at + 1, self.recorder(&mut reductions))
            })
            .and_then(|()| machine.finish(self.recorder(&mut reductions), |_| ()));
        let errors = outcome.as_ref().err().map(|error| rejection(error, &numbered(tokens)));
        Verdict { reductions, finished: outcome.is_ok(), errors: Vec::from_iter(errors) }
    }

    fn machine(&self) -> Machine<Valueless<'_>> {
        Machine::new(Valueless(self), self.packed.starts[self.start])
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
struct Valueless<'a>(&'a Interpreter<'a>);

impl Language for Valueless<'_> {
    type Token = TokenId;
    type Payload = ();

    fn tables(&self) -> &Tables<'_> {
        &self.0.tables
    }

    fn messages(&self) -> &v1::Messages<'_> {
        &self.0.messages
    }

    fn recovery(&self) -> Recovery {
        self.0.recovery
    }

    fn split(token: TokenId) -> (usize, ()) {
        (token.index(), ())
    }

    fn shift(&mut self, (): ()) {}

    fn discard(&mut self, _: usize) {}

    fn clear(&mut self) {}
}

fn leaked<'t>(texts: impl Iterator<Item = &'t String>) -> &'static [&'static str] {
    texts.map(|text| &*text.clone().leak()).collect::<Vec<_>>().leak()
}

fn tables<'a>(grammar: &Grammar, packed: &'a Packed) -> Tables<'a> {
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
        token_names: leaked(grammar.tokens.iter().map(|token| &token.label)),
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

/// Each token's span is its index.
fn numbered(tokens: &[TokenId]) -> Vec<Lexeme> {
    tokens.iter().zip(0..).map(|(&token, at)| (Some(token), at..at + 1)).collect()
}

fn rejection<L: Display>(error: &Error<L>, lexemes: &[Lexeme]) -> Rejection {
    let index = |start: usize| lexemes.partition_point(|lexeme| lexeme.1.start < start);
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
        at: index(error.span().start),
        error: None,
        expected: expected.iter().copied().map(token).collect(),
        message: error.to_string(),
        opener: error.opener().map(|opener| index(opener.span().start)),
        repair: (!edits.is_empty()).then_some(repair),
    }
}
