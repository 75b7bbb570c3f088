//! Tokens go in; the steps of their parse come out. It repairs, whatever `error` rules there are.

use alloc::vec::Vec;

use super::pieces::Token;
use super::shape::Shape;
use crate::Error;
use crate::v1::input::Lexed;
use crate::v1::machine::{Flow, Machine};
use crate::v1::messages::Messages;
use crate::v1::tables::{Cells, Tables};
use crate::v1::values::Language;

#[derive(Clone, Copy, Default)]
pub(super) enum Step {
    /// By the index of its piece.
    Shift(u32),
    /// A rule may name the end of input.
    #[default]
    ShiftEnd,
    /// By its column.
    Insert(u32),
    Reduce(u32),
}

/// The steps, whether they reach the end, and the errors.
pub(super) fn record<L>(
    shape: &Shape<'_>,
    state: usize,
    tokens: impl Iterator<Item = Lexed<Token, L>>,
) -> (Vec<Step>, bool, Vec<Error<L>>) {
    let tables = Tables {
        uninsertable: Cells::U8(&[]),
        keeps_spans: false,
        has_error_rules: false,
        has_clearin: false,
        ..shape.tables
    };
    let mut steps = Vec::new();
    let recorder = Recorder { tables, messages: &shape.messages, steps: &mut steps };
    let (whole, errors) = Machine::new(recorder, state).recover(
        tokens,
        |recorder, number, _| {
            recorder.steps.push(match number.checked_sub(tables.first_insert) {
                Some(column) => Step::Insert(column as u32),
                None => Step::Reduce(number as u32),
            });
            Ok(Flow::Done)
        },
        |_| (),
    );
    (steps, whole.is_some(), errors)
}

struct Recorder<'a> {
    tables: Tables<'a>,
    messages: &'a Messages<'a>,
    steps: &'a mut Vec<Step>,
}

impl Language for Recorder<'_> {
    type Token = Token;
    type Payload = Step;

    #[inline]
    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    #[inline]
    fn messages(&self) -> &Messages<'_> {
        self.messages
    }

    #[inline]
    fn split((column, piece): Token) -> (usize, Step) {
        (column, Step::Shift(piece))
    }

    #[inline]
    fn shift(&mut self, step: Step) {
        self.steps.push(step);
    }

    fn discard(&mut self, _: usize) {}

    fn clear(&mut self) {}
}
