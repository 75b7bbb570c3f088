//! The LR loop: lookaheads go in, reductions run, and a [`Halt`] says why it stopped.
//!
//! Everything here is inlined into its caller, so that the position stays in registers and a
//! generated parser's tables fold into the code.

use core::marker::PhantomData;

use super::input::{Input, LexerError, Lookahead};
use super::probe;
use super::stack::{Context, Position, Span, Stack, put};
use super::tables::END;
use super::values::{Flow, Language};

/// Runs the code of one reduction. It is a closure so that it can hold the parse parameters.
pub(crate) trait Reduce<G, E>: FnMut(&mut G, usize, Context<'_>) -> Result<Flow, E> {}

impl<G, E, F: FnMut(&mut G, usize, Context<'_>) -> Result<Flow, E>> Reduce<G, E> for F {}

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
    actions: &'m mut F,
    error: PhantomData<E>,
}

type Step<G, E> = Result<(), Halt<<G as Language>::Payload, E>>;

impl<'m, G: Language, E, F: Reduce<G, E>> Driver<'m, G, F, E> {
    #[inline(always)]
    pub(crate) fn new(
        at: Position,
        stack: &'m mut Stack,
        language: &'m mut G,
        actions: &'m mut F,
    ) -> Self {
        Self { at, stack, language, actions, error: PhantomData }
    }

    /// Parses until something stops it.
    ///
    /// A `WARY` driver makes no reduction for a lookahead that will not be shifted, so that a
    /// syntax error leaves the stack as repair needs it.
    #[inline(always)]
    pub(crate) fn run<const WARY: bool, I: Input<G>>(
        &mut self,
        input: &mut I,
    ) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
        let mut step = Self::run_from::<WARY, I>(
            &mut self.at,
            self.stack,
            self.language,
            self.actions,
            input,
        )?;
        // Rules may name the end, so it can be shifted before it is accepted.
        loop {
            step = match step {
                Ok(()) => self.step::<WARY>(input.end()),
                Err(halt) => return Ok(halt),
            };
        }
    }

    /// Separate arguments tell the compiler that none of them overlaps another.
    #[inline(never)]
    fn run_from<const WARY: bool, I: Input<G>>(
        at: &mut Position,
        stack: &mut Stack,
        language: &mut G,
        actions: &mut F,
        input: &mut I,
    ) -> Result<Step<G, E>, LexerError<I::Error>> {
        let mut driver = Driver::new(*at, stack, language, actions);
        let outcome = input.try_each(
            #[inline(always)]
            |lookahead| driver.feed::<WARY>(lookahead),
        );
        *at = driver.at;
        outcome
    }

    /// Takes one token, out of line: for all but the main loop.
    #[inline(never)]
    pub(crate) fn step<const WARY: bool>(
        &mut self,
        lookahead: Lookahead<G::Payload>,
    ) -> Step<G, E> {
        self.feed::<WARY>(lookahead)
    }

    /// Makes the reductions that the start state needs no lookahead for.
    #[inline(always)]
    pub(crate) fn start(&mut self) -> Step<G, E> {
        match self.language.tables().reduction_after(self.at.state) {
            Some(reduction) => self.reduce_out_of_line(reduction),
            None => Ok(()),
        }
    }

    /// Takes a token that repair made up, with the value that `%insert` gives it.
    pub(crate) fn insert(&mut self, token: usize, span: Span) -> Step<G, E> {
        let code = loop {
            let code = self.language.tables().action(self.at.state, token);
            match self.language.tables().reduction_before(code) {
                Some(reduction) => self.reduce_out_of_line(reduction)?,
                None => break code,
            }
        };
        self.push(span)?;
        let maker = self.language.tables().first_insert + token;
        let context = Context { stack: self.stack, depth: self.at.depth };
        match (self.actions)(self.language, maker, context) {
            Ok(Flow::Done) => self.enter_out_of_line(code),
            failure => Err(self.abandon(1, failure.err())),
        }
    }

    /// Shifts `error`, for which the state has this code.
    pub(crate) fn shift_error(&mut self, code: usize, span: Span) -> Step<G, E> {
        self.push(span)?;
        self.enter_out_of_line(code)
    }

    /// Reduces as the lookahead asks, shifts it, and reduces as far as needs no other.
    #[inline(always)]
    fn feed<const WARY: bool>(&mut self, lookahead: Lookahead<G::Payload>) -> Step<G, E> {
        let before = self.at;
        self.stack.overwritten.clear();
        if self.language.tables().has_clearin {
            self.stack.clearin = false;
        }
        let mut code = self.language.tables().action(self.at.state, lookahead.token);
        if WARY
            && !self.language.tables().is_shift(code)
            && !probe::fits(self.language.tables(), self.stack, self.at, lookahead.token, code)
        {
            return Err(Halt::Unexpected { lookahead, before });
        }
        while !self.language.tables().is_shift(code) {
            let Some(reduction) = self.language.tables().reduction_before(code) else {
                let accepted = code == self.language.tables().accept;
                return Err(if accepted {
                    Halt::Accepted
                } else {
                    Halt::Unexpected { lookahead, before }
                });
            };
            match self.reduce(reduction, before.depth) {
                Ok(()) => {}
                Err(Halt::Failed { error, span, blamed, .. }) => {
                    return Err(Halt::Failed { error, span, blamed, lookahead: Some(lookahead) });
                }
                Err(_) => return Err(Halt::TooDeep(lookahead.span)),
            }
            if self.language.tables().has_clearin && self.stack.clearin && lookahead.token != END {
                return Ok(());
            }
            code = self.language.tables().action(self.at.state, lookahead.token);
        }
        self.push(lookahead.span)?;
        self.language.shift(lookahead.payload);
        self.at.state = code;
        match self.language.tables().reduction_after(code) {
            Some(reduction) => self.reduce(reduction, 0).map_err(|halt| match halt {
                Halt::TooDeep(_) => Halt::TooDeep(lookahead.span),
                other => other,
            }),
            None => Ok(()),
        }
    }

    fn enter_out_of_line(&mut self, code: usize) -> Step<G, E> {
        self.at.state = code;
        self.start()
    }

    #[inline(never)]
    fn reduce_out_of_line(&mut self, reduction: usize) -> Step<G, E> {
        self.reduce(reduction, 0)
    }

    /// Makes a reduction, and all that follow from it without a lookahead. Slots below `kept`
    /// that it overwrites are noted, since a syntax error will want their old states.
    #[inline(always)]
    fn reduce(&mut self, mut reduction: usize, kept: usize) -> Step<G, E> {
        loop {
            let length = self.language.tables().lengths.at(reduction);
            let depth = self.at.depth;
            let first = depth - length;
            // In a large grammar the jump to the action is mostly mispredicted. The goto's loads
            // can overlap that if they come first; in a small one they would only crowd the registers.
            let is_large = self.language.tables().has_packed_gotos();
            let early = if is_large { self.goto(first, reduction) } else { 0 };
            match (self.actions)(self.language, reduction, Context { stack: self.stack, depth }) {
                Ok(Flow::Done) => {}
                failure => return Err(self.abandon(length, failure.err())),
            }
            let code = if is_large { early } else { self.goto(first, reduction) };
            if length == 0 {
                if depth < kept {
                    self.stack.overwritten.push((depth, self.stack.states.at(depth)));
                }
                self.push(self.span(depth..depth))?;
            } else if self.language.tables().keeps_spans && length > 1 {
                self.stack.spans[first] = self.stack.span(first..depth);
            }
            self.at = Position { state: code, depth: first + 1 };
            match self.language.tables().reduction_after(self.at.state) {
                Some(next) => reduction = next,
                None => return Ok(()),
            }
        }
    }

    /// The code for the nonterminal of a reduction whose symbols start in slot `first`.
    #[inline(always)]
    fn goto(&self, first: usize, reduction: usize) -> usize {
        let under =
            if first == self.at.depth { self.at.state } else { self.stack.states.at(first) };
        self.language.tables().goto(under, reduction)
    }

    /// Puts a symbol on top of the current state.
    #[inline(always)]
    fn push(&mut self, span: Span) -> Step<G, E> {
        let Position { state, depth } = self.at;
        if !self.stack.states.set(depth, state, self.language.tables().max_depth) {
            return Err(Halt::TooDeep(span));
        }

        if self.language.tables().keeps_spans {
            put(&mut self.stack.spans, depth, span);
        }
        self.at.depth = depth + 1;
        Ok(())
    }

    /// Takes the symbols of a failed action off the stack. The action has taken their values.
    #[inline(always)]
    fn abandon(&mut self, length: usize, error: Option<E>) -> Halt<G::Payload, E> {
        let first = self.at.depth - length;
        let span = self.span(first..self.at.depth);
        if length > 0 {
            self.at = Position { state: self.stack.states.at(first), depth: first };
        }
        Halt::Failed {
            error,
            span,
            blamed: self.stack.blamed.take().unwrap_or(span),
            lookahead: None,
        }
    }

    /// The span of some slots, if the grammar keeps spans.
    #[inline(always)]
    pub(crate) fn span(&self, slots: core::ops::Range<usize>) -> Span {
        if self.language.tables().keeps_spans { self.stack.span(slots) } else { Span::default() }
    }
}
