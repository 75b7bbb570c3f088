//! A parser from its first error on: it reads ahead, and tries each token before it takes it.

use alloc::collections::VecDeque;

use super::diagnosis::diagnose;
use super::driver::{Driver, Halt, Reduce};
use super::input::{Input, LexerError, Lookahead};
use super::probe::{Probe, Prober, Verdict};
use super::report::{self, Report};
use super::shortcuts::Shortcuts;
use super::stack::Span;
use super::tables::{END, UNKNOWN};
use super::trace::Event;
use super::values::Language;
use crate::SyntaxError;

/// A token that was read ahead. A lexer's error is an unknown token.
struct Queued<P, L> {
    lookahead: Lookahead<P>,
    error: Option<L>,
}

impl<P: Default, L> From<Result<Lookahead<P>, LexerError<L>>> for Queued<P, L> {
    fn from(read: Result<Lookahead<P>, LexerError<L>>) -> Self {
        match read {
            Ok(lookahead) => Self { lookahead, error: None },
            Err((error, span)) => {
                Self { lookahead: Lookahead::without_value(UNKNOWN, span), error: Some(error) }
            }
        }
    }
}

pub(crate) struct Lookout<'m, G: Language, F, E, I: Input<G>> {
    pub(crate) driver: Driver<'m, G, F, E>,
    pub(crate) input: &'m mut I,
    pub(crate) report: &'m mut Report<I::Error, E>,
    pub(crate) shortcuts: Shortcuts<Probe>,
    /// How many tokens have left the queue.
    pub(crate) taken: usize,
    queue: VecDeque<Queued<G::Payload, I::Error>>,
}

impl<'m, G: Language, E, F: Reduce<G, E>, I: Input<G>> Lookout<'m, G, F, E, I> {
    pub(crate) fn new(
        driver: Driver<'m, G, F, E>,
        input: &'m mut I,
        report: &'m mut Report<I::Error, E>,
    ) -> Self {
        let (shortcuts, queue) = (Shortcuts::default(), VecDeque::new());
        Self { driver, input, report, shortcuts, taken: 0, queue }
    }

    pub(crate) fn prober(&mut self) -> Prober<'_> {
        Prober::new(self.driver.language, self.driver.stack, &mut self.shortcuts)
    }

    pub(crate) fn here(&self) -> Probe {
        Probe::new(self.driver.at)
    }

    pub(crate) fn has_read_ahead(&self) -> bool {
        !self.queue.is_empty()
    }

    /// Makes a token that the driver has read the next one again.
    pub(crate) fn put_back(&mut self, read: Result<Lookahead<G::Payload>, LexerError<I::Error>>) {
        self.queue.push_front(read.into());
    }

    /// The token after so many others, and its span. Past the end it is the end.
    pub(crate) fn peek(&mut self, ahead: usize) -> (usize, Span) {
        while self.queue.len() <= ahead
            && self.queue.back().is_none_or(|last| last.lookahead.token != END)
        {
            self.queue.push_back(self.input.next().into());
        }
        let Lookahead { token, span, .. } = self.queue[ahead.min(self.queue.len() - 1)].lookahead;
        (token, span)
    }

    /// Takes the next token out of the input, and reports it if it is a lexer's error.
    pub(crate) fn take(&mut self) -> Lookahead<G::Payload> {
        self.taken += 1;
        let Queued { lookahead, error } =
            self.queue.pop_front().unwrap_or_else(|| self.input.next().into());
        if let Some(error) = error {
            self.report.add(report::lexer_error((error, lookahead.span)));
        }
        lookahead
    }

    /// Passes over the next token.
    pub(crate) fn delete(&mut self) -> Lookahead<G::Payload> {
        let next = self.take();
        self.driver.trace(Event::Drop(next.token, next.span));
        next
    }

    /// Tells any tracer that the next token does not fit.
    pub(crate) fn trace_refusal(&mut self) {
        let (token, span) = self.peek(0);
        self.driver.trace(Event::Refuse(token, span));
    }

    /// Takes the next token out of the queue, as the driver would have halted at it.
    pub(crate) fn refuse(&mut self) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
        match self.queue.pop_front().unwrap_or_else(|| self.input.next().into()) {
            Queued { lookahead, error: Some(error) } => Err((error, lookahead.span)),
            Queued { lookahead, .. } => Ok(Halt::Unexpected { lookahead, before: self.driver.at }),
        }
    }

    /// Whether `token` fits here. If so the driver is about to take it, which outdates what is
    /// known of the slots that it will reduce.
    pub(crate) fn admit(&mut self, token: usize) -> bool {
        let mut probe = self.here();
        let fits = self.prober().feed(&mut probe, token) != Verdict::Refused;
        if fits {
            self.shortcuts.forget_above(probe.kept);
        }
        fits
    }

    /// Whether the next token should be reported. A lexer's error is left for `take`.
    pub(crate) fn is_news(&self) -> bool {
        !self.report.is_full() && self.queue.front().is_none_or(|next| next.error.is_none())
    }

    /// The error that the next token is.
    pub(crate) fn diagnose(&mut self) -> SyntaxError {
        let ((found, span), here) = (self.peek(0), self.here());
        diagnose(&mut self.prober(), &here, found, span)
    }

    /// Passes over tokens up to one that fits, or the end. Gives their count and their span.
    pub(crate) fn skip(&mut self) -> (usize, Span) {
        let (mut count, mut span) = (1, self.delete().span);
        loop {
            let (token, _) = self.peek(0);
            if token == END || self.admit(token) {
                return (count, span);
            }
            count += 1;
            span.end = self.delete().span.end;
        }
    }
}
