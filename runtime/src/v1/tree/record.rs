//! Tokens go in; the steps of their parse come out. It repairs, whatever `error` rules there are.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::pieces::Token;
use super::shape::Shape;
use crate::Error;
use crate::v1::input::Lexed;
use crate::v1::machine::{Flow, Machine};
use crate::v1::messages::Messages;
use crate::v1::tables::Tables;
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
pub(super) fn record<'a, L>(
    shape: impl Fn() -> &'a Shape<'a>,
    state: usize,
    tokens: impl Iterator<Item = Lexed<Token, L>>,
) -> (Vec<Step>, bool, Vec<Error<L>>) {
    let mut steps = Vec::new();
    let recorder = Recorder { shape, lifetime: PhantomData, steps: &mut steps };
    let (whole, errors) = Machine::new(recorder, state).recover(
        tokens,
        #[inline(always)]
        |recorder, number, _| {
            let step = match number.checked_sub(recorder.tables().first_insert) {
                Some(column) => Step::Insert(column as u32),
                None => Step::Reduce(number as u32),
            };
            recorder.steps.push(step);
            Ok(Flow::Done)
        },
        |_| (),
    );
    (steps, whole.is_some(), errors)
}

struct Recorder<'a, 's, F> {
    shape: F,
    lifetime: PhantomData<&'a ()>,
    steps: &'s mut Vec<Step>,
}

impl<'a, F: Fn() -> &'a Shape<'a>> Language for Recorder<'a, '_, F> {
    type Token = Token;
    type Payload = Step;
    const KEEPS_DAMAGE_LOCAL: bool = true;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        &(self.shape)().tables
    }

    #[inline(always)]
    fn messages(&self) -> &Messages<'_> {
        &(self.shape)().messages
    }

    #[inline(always)]
    fn split((column, piece): Token) -> (usize, Step) {
        (column, Step::Shift(piece))
    }

    #[inline(always)]
    fn shift(&mut self, step: Step) {
        self.steps.push(step);
    }

    fn discard(&mut self, _: usize) {}

    fn clear(&mut self) {}
}
