//! The LR loop: lookaheads go in, reductions run, and a [`Halt`] says why it stopped.
//!
//! Everything here is inlined into its caller, so that the position stays in registers and a
//! generated parser's tables fold into the code.

use core::mem::replace;

use super::context::Context;
use super::input::{Input, LexerError, Lookahead};
use super::probe;
use super::slots::unlikely;
use super::stack::{Position, Span, Stack};
use super::tables::{END, ERROR};
use super::trace::{Event, trace};
use super::values::Language;
use crate::SyntaxError;

/// Makes one reduction. It is a closure so that it can hold the parse parameters.
pub(crate) trait Reduce<G, E>:
    FnMut(&mut G, usize, Context<'_>, &mut Option<E>) -> Position
{
}

impl<G, E, F: FnMut(&mut G, usize, Context<'_>, &mut Option<E>) -> Position> Reduce<G, E> for F {}

/// That closure, and where it leaves an action's error. A `Result` would not fit in registers.
pub(crate) struct Reducer<F, E> {
    reduce: F,
    error: Option<E>,
}

impl<F, E> Reducer<F, E> {
    #[inline(always)]
    pub(crate) fn new(reduce: F) -> Self {
        Self { reduce, error: None }
    }
}

/// Why the driver cannot take the next token.
pub(crate) enum Halt<P, E> {
    Accepted,
    /// A syntax error. `before` is the position at which the lookahead came.
    Unexpected {
        lookahead: Lookahead<P>,
        before: Position,
    },
    /// An action gave an error, or said `$fail`. Its rule's symbols are off the stack.
    Failed {
        error: Option<E>,
        /// The span of those symbols, and that of the action, which is less if it is inlined.
        span: Span,
        blamed: Span,
        lookahead: Option<Lookahead<P>>,
    },
    TooDeep(Span),
}

/// A parser at work.
pub(crate) struct Driver<'m, G, F, E> {
    pub(crate) at: Position,
    pub(crate) stack: &'m mut Stack,
    pub(crate) language: &'m mut G,
    pub(crate) reducer: &'m mut Reducer<F, E>,
}

type Step<G, E> = Result<(), Halt<<G as Language>::Payload, E>>;

impl<'m, G: Language, E, F: Reduce<G, E>> Driver<'m, G, F, E> {
    #[inline(always)]
    pub(crate) fn new(
        at: Position,
        stack: &'m mut Stack,
        language: &'m mut G,
        reducer: &'m mut Reducer<F, E>,
    ) -> Self {
        Self { at, stack, language, reducer }
    }

    #[inline(always)]
    pub(crate) fn trace(&mut self, event: Event) {
        trace(self.language, self.stack, self.at, event);
    }

    /// Parses until something stops it.
    ///
    /// A `WARY` driver makes no reduction for a lookahead that will not be shifted, so that a
    /// syntax error leaves the stack as repair needs it. One that `MARKS` notes each token's span, so
    /// that an error can say where its construct opened.
    #[inline(always)]
    pub(crate) fn run<const WARY: bool, const MARKS: bool, I: Input<G>>(
        &mut self,
        input: &mut I,
    ) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
        let Self { at, stack, language, reducer } = self;
        Self::run_from::<WARY, MARKS, I>(at, stack, language, reducer, input)
    }

    /// Separate arguments tell the compiler that none of them overlaps another.
    #[inline(never)]
    fn run_from<const WARY: bool, const MARKS: bool, I: Input<G>>(
        at: &mut Position,
        stack: &mut Stack,
        language: &mut G,
        reducer: &mut Reducer<F, E>,
        input: &mut I,
    ) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
        let marks = MARKS && language.messages().has_openers();
        let mut driver = Driver::new(*at, stack, language, reducer);
        let outcome = input.in_locals(
            #[inline(always)]
            |input| {
                while let Some(lookahead) = input.read()? {
                    if let Err(halt) = driver.feed::<WARY>(lookahead, marks) {
                        return Ok(Some(halt));
                    }
                }
                Ok(None)
            },
        );
        // The end has a loop of its own: as one more token, it would keep the compiler from making
        // a table of `split`. Rules may name it, so it can be shifted before it is accepted.
        let outcome = match outcome {
            Some(Ok(Some(halt))) => Ok(halt),
            Some(Err(error)) => Err(error),
            Some(Ok(None)) | None => loop {
                if let Err(halt) = driver.feed::<WARY>(input.end(), marks) {
                    break Ok(halt);
                }
            },
        };
        *at = driver.at;
        outcome
    }

    /// Takes one token, out of line: for all but the main loop.
    #[inline(never)]
    pub(crate) fn step<const WARY: bool>(
        &mut self,
        lookahead: Lookahead<G::Payload>,
    ) -> Step<G, E> {
        self.feed::<WARY>(lookahead, self.stack.marks_tokens)
    }

    /// Goes on with a token for which some reductions have been made.
    #[cold]
    #[inline(never)]
    pub(crate) fn resume(&mut self, lookahead: Lookahead<G::Payload>) -> Step<G, E> {
        if !self.settle() {
            return Err(self.halt(lookahead.span, Some(lookahead)));
        }
        if self.is_told_to_clear() && lookahead.token != END {
            return Ok(());
        }
        let code = self.language.tables().action(self.at.state, lookahead.token);
        self.obey(code, lookahead, self.stack.marks_tokens)
    }

    /// Makes the reductions that the current state needs no lookahead for.
    #[inline(always)]
    pub(crate) fn start(&mut self) -> Step<G, E> {
        match self.language.tables().reduction_after(self.at.state) {
            Some(reduction) => self.reduce_out_of_line(reduction),
            None => Ok(()),
        }
    }

    /// Makes the reductions that come before a token that fits, and gives the code of its shift.
    pub(crate) fn reduce_for(&mut self, token: usize) -> Result<usize, Halt<G::Payload, E>> {
        loop {
            let code = self.language.tables().action(self.at.state, token);
            match self.language.tables().reduction_before(code) {
                Some(reduction) => self.reduce_out_of_line(reduction)?,
                None => return Ok(code),
            }
        }
    }

    /// Takes a token that recovery made up, with the value that `%insert` gives it.
    pub(crate) fn insert(&mut self, token: usize, span: Span) -> Step<G, E> {
        let code = self.reduce_for(token)?;
        self.trace(Event::Insert(token, span));
        if !self.shift(code, span, self.stack.marks_tokens) {
            return Err(Halt::TooDeep(span));
        }
        self.reduce(self.language.tables().first_insert + token);
        if self.at.state == Position::FAILED {
            return Err(self.halt(span, None));
        }
        self.at.state = code;
        self.start()
    }

    /// Shifts `error`, for which the state has this code.
    pub(crate) fn shift_error(
        &mut self,
        code: usize,
        span: Span,
        value: Option<&SyntaxError>,
    ) -> Step<G, E> {
        if let Some(value) = value.filter(|_| G::NAMES_ERRORS) {
            let (errors, slot) = (&mut self.stack.errors, self.at.depth);
            errors.truncate(errors.partition_point(|error| error.0 < slot));
            errors.push((slot, span, value.clone()));
        }
        self.trace(Event::Shift(ERROR, span));
        if self.shift(code, span, false) { self.start() } else { Err(Halt::TooDeep(span)) }
    }

    /// Takes the top symbol off the stack, and drops its value.
    pub(crate) fn pop(&mut self) {
        self.trace(Event::Pop);
        let values = self.language.tables().value_stacks.get(self.at.state);
        self.language.discard(values.unwrap_or(0));
        let depth = self.at.depth - 1;
        self.at = Position { state: self.stack.state(depth), depth };
    }

    /// Reduces as the lookahead asks, shifts it, and reduces as far as needs no other.
    #[inline(always)]
    fn feed<const WARY: bool>(
        &mut self,
        lookahead: Lookahead<G::Payload>,
        marks: bool,
    ) -> Step<G, E> {
        self.greet_token();
        let (tables, token) = (self.language.tables(), lookahead.token);
        let code = tables.action(self.at.state, token);
        if WARY && !tables.is_shift(code) && !probe::fits(tables, self.stack, self.at, token, code)
        {
            return Err(Halt::Unexpected { lookahead, before: self.at });
        }
        self.obey(code, lookahead, marks)
    }

    /// Notes where the parser stands as a lookahead comes, for a syntax error to look back to.
    #[inline(always)]
    pub(crate) fn greet_token(&mut self) {
        self.stack.before = self.at;
        if G::HAS_EMPTY_RULES {
            self.stack.overwritten.clear();
        }
        if self.language.tables().has_clearin {
            self.stack.clearin = false;
        }
    }

    #[inline(always)]
    pub(crate) fn is_told_to_clear(&self) -> bool {
        self.language.tables().has_clearin && self.stack.clearin
    }

    /// The rest of [`Self::feed`], from the lookahead's `code` in the current state.
    #[inline(always)]
    fn obey(
        &mut self,
        mut code: usize,
        lookahead: Lookahead<G::Payload>,
        marks: bool,
    ) -> Step<G, E> {
        while !self.language.tables().is_shift(code) {
            let Some(reduction) = self.language.tables().reduction_before(code) else {
                return Err(if code == self.language.tables().accept {
                    self.trace(Event::Accept);
                    Halt::Accepted
                } else {
                    Halt::Unexpected { lookahead, before: self.stack.before }
                });
            };
            self.reduce(reduction);
            if !self.settle() {
                return Err(self.halt(lookahead.span, Some(lookahead)));
            }
            if self.is_told_to_clear() && lookahead.token != END {
                self.stack.was_cleared = true;
                self.trace(Event::Drop(lookahead.token, lookahead.span));
                return Ok(());
            }
            code = self.language.tables().action(self.at.state, lookahead.token);
        }
        self.trace(Event::Shift(lookahead.token, lookahead.span));
        if !self.shift(code, lookahead.span, marks) {
            return Err(Halt::TooDeep(lookahead.span));
        }
        self.language.shift(lookahead.payload);
        if self.settle() { Ok(()) } else { Err(self.halt(lookahead.span, None)) }
    }

    /// Puts a symbol on top of the current state and goes to `code`, unless the stack is full.
    #[inline(always)]
    pub(crate) fn shift(&mut self, code: usize, span: Span, marks: bool) -> bool {
        let fits = self.stack.push(self.language.tables(), self.at, span, marks);
        if fits {
            self.at = Position { state: code, depth: self.at.depth + 1 };
        }
        fits
    }

    #[inline(always)]
    pub(crate) fn reduce(&mut self, reduction: usize) {
        self.trace(Event::Reduce(reduction));
        if G::HAS_EMPTY_RULES {
            self.stack.top = self.at.state;
        }
        let Reducer { reduce, error } = self.reducer;
        let context = Context { stack: self.stack, depth: self.at.depth };
        self.at = reduce(self.language, reduction, context, error);
    }

    #[inline(never)]
    fn reduce_out_of_line(&mut self, reduction: usize) -> Step<G, E> {
        self.reduce(reduction);
        if self.settle() {
            return Ok(());
        }
        Err(self.halt(self.stack.span(self.at.depth..self.at.depth), None))
    }

    /// Makes the reductions that need no lookahead. False if one could not go on, these or the last.
    #[inline(always)]
    fn settle(&mut self) -> bool {
        while let Some(reduction) = self.language.tables().reduction_after(self.at.state) {
            if !self.language.tables().is_shift(self.at.state) {
                unlikely();
                return false;
            }
            self.reduce(reduction);
        }
        true
    }

    /// Why a reduction could not go on. `span` is what to fault if the stack is full.
    #[inline(always)]
    pub(crate) fn halt(
        &mut self,
        span: Span,
        lookahead: Option<Lookahead<G::Payload>>,
    ) -> Halt<G::Payload, E> {
        if replace(&mut self.at.state, self.stack.top) == Position::TOO_DEEP {
            return Halt::TooDeep(span);
        }
        self.trace(Event::Fail);
        let span = self.stack.failed;
        let blamed = self.stack.blamed.take().unwrap_or(span);
        Halt::Failed { error: self.reducer.error.take(), span, blamed, lookahead }
    }
}
