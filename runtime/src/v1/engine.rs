//! The ways to run a parser: all at once, with recovery, or a token at a time.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use super::context::Context;
use super::driver::{Driver, Halt, Reducer};
use super::input::{Item, Lookahead, Tokens};
use super::probe::{Probe, Prober};
use super::report::{self, Report};
use super::shortcuts::Shortcuts;
use super::stack::{Position, Span, Stack};
use super::tables::END;
use super::trace::{Event, trace};
use super::values::{Language, Recovery};
use super::{direct, error_rules, nearest, repair};
use crate::{Error, Step, TokenKind};

/// A parser's stacks, kept from one input to the next.
///
/// Each method takes `reduce`, which makes the reduction of some number: it runs its code, and ends
/// with one of the ways of [`Context`]. Those that finish take `value`, which pops the start symbol's.
pub struct Engine<G> {
    language: G,
    stack: Stack,
    start: usize,
    /// How far `push` has come.
    at: Position,
    last_end: usize,
    has_ended: bool,
    /// True while actions may run. If one panics, it stays so, and the next call starts anew.
    is_busy: bool,
}

impl<G: Language> Engine<G> {
    #[inline]
    pub fn new(language: G, start: usize) -> Self {
        Self::with_stack(language, Stack::default(), start)
    }

    #[inline]
    fn with_stack(language: G, stack: Stack, start: usize) -> Self {
        let at = Position { state: start, depth: 0 };
        Self { language, stack, start, at, last_end: 0, has_ended: false, is_busy: false }
    }

    /// Parses an input, and stops at its first error.
    #[inline]
    pub fn parse<T, L, E, Form, Other>(
        &mut self,
        tokens: impl IntoIterator<Item: Item<G::Token, Form, Other, Error = L>>,
        reduce: impl FnMut(&mut G, usize, Context<'_>, &mut Option<E>) -> Position,
        value: impl FnOnce(&mut G) -> T,
    ) -> Result<T, Error<L, E>> {
        self.reset();
        self.begin(false);
        let mut input = Tokens::<_, (Form, Other)>::new(tokens.into_iter());
        let mut reducer = Reducer::new(reduce);
        let mut driver = Driver::new(self.at, &mut self.stack, &mut self.language, &mut reducer);
        match driver
            .start()
            .map_or_else(Ok, |()| direct::run::<false, G, E, _, _>(&mut driver, &mut input))
        {
            Ok(halt) => self.conclude(halt, value),
            Err(error) => {
                self.reset();
                Err(report::lexer_error(error))
            }
        }
    }

    /// Parses an input to its end if it can, by `error` rules or else by repair.
    pub fn recover<T, L, E, Form, Other>(
        &mut self,
        tokens: impl IntoIterator<Item: Item<G::Token, Form, Other, Error = L>>,
        reduce: impl FnMut(&mut G, usize, Context<'_>, &mut Option<E>) -> Position,
        value: impl FnOnce(&mut G) -> T,
    ) -> (Option<T>, Vec<Error<L, E>>) {
        self.reset();
        self.begin(true);
        let mut input = Tokens::<_, (Form, Other)>::new(tokens.into_iter());
        let mut report = Report { errors: Vec::new() };
        let way = self.language.tables().has_error_rules.then(|| self.language.recovery());
        let mut reducer = Reducer::new(reduce);
        let driver = Driver::new(self.at, &mut self.stack, &mut self.language, &mut reducer);
        let finished = match way {
            None => repair::recover(driver, &mut input, &mut report),
            Some(Recovery::Nearest) => nearest::recover(driver, &mut input, &mut report),
            Some(_) => error_rules::recover(driver, &mut input, &mut report),
        };
        let value = finished.then(|| value(&mut self.language));
        self.stack.errors.clear();
        self.reset();
        (value, report.errors)
    }

    /// Takes one token. Once a token has ended the input, the others are ignored, as in `parse`.
    pub fn push<E>(
        &mut self,
        token: G::Token,
        span: Range<usize>,
        reduce: impl FnMut(&mut G, usize, Context<'_>, &mut Option<E>) -> Position,
    ) -> Result<(), Error<Infallible, E>> {
        self.begin(true);
        let (token, payload) = G::split(token);
        self.has_ended |= token == END;
        if self.has_ended {
            self.is_busy = false;
            return Ok(());
        }
        self.last_end = span.end;
        let mut reducer = Reducer::new(reduce);
        let mut driver = Driver::new(self.at, &mut self.stack, &mut self.language, &mut reducer);
        let lookahead = Lookahead { token, payload, span: span.into() };
        match driver.start().and_then(|()| driver.step::<false>(lookahead)) {
            Ok(()) => {
                (self.at, self.is_busy) = (driver.at, false);
                Ok(())
            }
            Err(halt) => self.conclude(halt, |_| ()),
        }
    }

    /// Ends the input that `push` was given.
    pub fn finish<T, E>(
        &mut self,
        reduce: impl FnMut(&mut G, usize, Context<'_>, &mut Option<E>) -> Position,
        value: impl FnOnce(&mut G) -> T,
    ) -> Result<T, Error<Infallible, E>> {
        self.begin(true);
        let span = Span::empty(self.last_end);
        let mut reducer = Reducer::new(reduce);
        let mut driver = Driver::new(self.at, &mut self.stack, &mut self.language, &mut reducer);
        // Rules may name the end, so it can be shifted before it is accepted.
        loop {
            if let Err(halt) = driver.step::<false>(Lookahead::without_value(END, span)) {
                return self.conclude(halt, value);
            }
        }
    }

    /// Exactly the tokens that may come after those pushed so far.
    pub fn expected(&self) -> alloc::vec::IntoIter<TokenKind> {
        let at = if self.is_busy { Position { state: self.start, depth: 0 } } else { self.at };
        let shortcuts = &mut Shortcuts::default();
        let mut expected =
            Prober::new(&self.language, &self.stack, shortcuts).expected(&Probe::new(at));
        expected.retain(|kind| kind.is_end() || !self.has_ended || self.is_busy);
        expected.into_iter()
    }

    /// Has `callback` told of each step, if the grammar asks for that.
    pub fn trace(&mut self, callback: impl FnMut(Step) + Send + Sync + 'static) {
        if let Some(tracer) = self.language.tracer() {
            tracer.callback = Some(Box::new(callback));
        }
    }

    /// A new parser in this one's allocations.
    pub fn recycle<H: Language>(self, convert: impl FnOnce(G) -> H) -> Engine<H> {
        Engine::with_stack(convert(self.language), self.stack, self.start)
    }

    #[inline]
    fn conclude<T, L, E>(
        &mut self,
        halt: Halt<G::Payload, E>,
        value: impl FnOnce(&mut G) -> T,
    ) -> Result<T, Error<L, E>> {
        if let Halt::Unexpected { lookahead, before } = &halt {
            let event = Event::Refuse(lookahead.token, lookahead.span);
            trace(&mut self.language, &self.stack, *before, event);
        }
        let outcome = halt.into_outcome(&self.language, &self.stack);
        let outcome = outcome.map(|()| value(&mut self.language));
        self.reset();
        outcome
    }

    /// Starts on a call that runs actions, and that `marks` the spans of tokens or does not.
    #[inline]
    fn begin(&mut self, marks: bool) {
        if self.is_busy {
            self.reset();
        }
        self.is_busy = true;
        self.stack.marks_tokens = marks && self.language.messages().has_openers();
    }

    #[inline]
    fn reset(&mut self) {
        self.language.clear();
        self.stack.overwritten.clear();
        self.at = Position { state: self.start, depth: 0 };
        (self.last_end, self.has_ended, self.is_busy) = (0, false, false);
    }
}
