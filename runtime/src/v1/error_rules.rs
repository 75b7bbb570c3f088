//! Recovery by yacc's `error` rules, step for step as Bison does it: pop to a state that shifts
//! `error`, drop tokens until one fits, and stay quiet for three tokens.

use alloc::collections::BTreeMap;
use core::mem::take;

use super::direct;
use super::driver::{Driver, Halt, Reduce};
use super::input::{Input, LexerError, Lookahead};
use super::report::{self, Report};
use super::stack::{Position, Span};
use super::tables::{END, ERROR, UNKNOWN};
use super::values::Language;

/// How many tokens must be shifted after an error before another one is reported.
const QUIET_TOKENS: u8 = 3;

/// Parses to the end of the input if it can, and says whether it did.
pub(crate) fn recover<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    driver: Driver<'_, G, F, E>,
    input: &mut I,
    report: &mut Report<I::Error, E>,
) -> bool {
    let mut recovery = Recovery {
        driver,
        input,
        report,
        lookahead: None,
        is_unreadable: false,
        reported_at: None,
        quiet: 0,
        has_ended: false,
        rejected: None,
        landings: BTreeMap::new(),
    };
    let mut trouble = recovery.driver.start().err().map(Ok);
    loop {
        let span = match trouble.take().unwrap_or_else(|| recovery.parse_on()) {
            Ok(Halt::Unexpected { lookahead, before }) => recovery.unexpected(lookahead, before),
            Ok(Halt::Failed { error, span, blamed, lookahead }) => {
                recovery.failed(error, blamed, lookahead);
                Some(span)
            }
            Err(error) => Some(recovery.unreadable(error)),
            Ok(last) => return recovery.report.conclude(&recovery.driver, last),
        };
        let Some((code, span)) = span.and_then(|span| recovery.land(span)) else {
            if let (Some(span), []) = (recovery.rejected, &recovery.report.errors[..]) {
                recovery.report.add(report::action_error(None, span));
            }
            return false;
        };
        trouble = recovery.shift_error(code, span).err().map(Ok);
    }
}

struct Recovery<'m, G: Language, F, E, I: Input<G>> {
    driver: Driver<'m, G, F, E>,
    input: &'m mut I,
    report: &'m mut Report<I::Error, E>,
    /// A token that was read and is still to be shifted.
    lookahead: Option<Lookahead<G::Payload>>,
    /// Whether that token is a lexer's error, which needs no second message.
    is_unreadable: bool,
    /// Where it was last reported. After `$errok` it can be again, but not in the same words.
    reported_at: Option<Position>,
    /// Bison's `yyerrstatus`: how many more tokens to stay quiet for.
    quiet: u8,
    has_ended: bool,
    /// Where an action first failed: the error of a parse that fails with no other.
    rejected: Option<Span>,
    /// The states where `error` was shifted since a token was last read, each with its least
    /// depth. To land on one again, no lower, would go round for ever, as Bison does.
    landings: BTreeMap<usize, usize>,
}

impl<G: Language, E, F: Reduce<G, E>, I: Input<G>> Recovery<'_, G, F, E, I> {
    /// Parses until the next trouble: a token at a time while quiet, then at full speed.
    fn parse_on(&mut self) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
        while self.quiet > 0 || self.lookahead.is_some() {
            let lookahead = self.take_lookahead()?;
            let is_end = lookahead.token == END;
            let step = self.driver.step::<false>(lookahead);
            if take(&mut self.driver.stack.errok) {
                self.quiet = 0;
            }
            match step {
                Err(halt) => return Ok(halt),
                // Shifting the end uses up no input, so it must not end the watch for loops.
                Ok(()) if is_end => self.lookahead = Some(self.input.next()?),
                Ok(()) => {}
            }
            self.quiet = self.quiet.saturating_sub(1);
        }
        self.forget_token();
        direct::run(&mut self.driver, self.input)
    }

    fn take_lookahead(&mut self) -> Result<Lookahead<G::Payload>, LexerError<I::Error>> {
        if let Some(lookahead) = self.lookahead.take() {
            return Ok(lookahead);
        }
        let next = self.input.next();
        // To read the end again is to get no further.
        let is_end = next.as_ref().is_ok_and(|lookahead| lookahead.token == END);
        if !core::mem::replace(&mut self.has_ended, is_end) {
            self.forget_token();
        }
        next
    }

    fn forget_token(&mut self) {
        self.landings.clear();
        (self.is_unreadable, self.reported_at) = (false, None);
    }

    /// Each kind of trouble is reported, and gives the span at which `error` starts; or `None`
    /// if the parse cannot go on.
    fn unexpected(&mut self, lookahead: Lookahead<G::Payload>, before: Position) -> Option<Span> {
        let is_news = !self.is_unreadable && self.reported_at != Some(before);
        if self.quiet == 0 && is_news && !self.report.is_full() {
            let (tables, stack) = (self.driver.language.tables(), &*self.driver.stack);
            self.report.add(report::syntax_error(tables, stack, &lookahead, before));
            self.reported_at = Some(before);
        }
        let span = lookahead.span;
        if self.quiet < QUIET_TOKENS {
            self.lookahead = Some(lookahead);
        } else if lookahead.token == END {
            return None;
        } else {
            self.forget_token();
        }
        Some(span)
    }

    fn failed(&mut self, error: Option<E>, span: Span, lookahead: Option<Lookahead<G::Payload>>) {
        // As with `YYERROR`, `$fail` has no message of its own.
        if error.is_some() {
            self.report.add(report::action_error(error, span));
        }
        self.rejected.get_or_insert(span);
        self.lookahead = lookahead.or(self.lookahead.take());
    }

    fn unreadable(&mut self, error: LexerError<I::Error>) -> Span {
        let span = error.1;
        self.report.add(report::lexer_error(error));
        self.lookahead = Some(Lookahead::without_value(UNKNOWN, span));
        self.is_unreadable = true;
        span
    }

    fn error_shift(&self, state: usize) -> Option<usize> {
        let tables = self.driver.language.tables();
        Some(tables.action(state, ERROR)).filter(|&code| tables.is_shift(code))
    }

    /// Pops to a state that shifts `error`. Gives that shift, and `span` widened by what was popped.
    fn land(&mut self, mut span: Span) -> Option<(usize, Span)> {
        let top = self.driver.at.depth;
        let code = loop {
            let Position { state, depth } = self.driver.at;
            if let Some(code) = self.error_shift(state) {
                break code;
            }
            let depth = depth.checked_sub(1)?;
            let values = self.driver.language.tables().value_stacks.get(state);
            self.driver.language.discard(values.unwrap_or(0));
            self.driver.at = Position { state: self.driver.stack.state(depth), depth };
        };
        let Position { state, depth } = self.driver.at;
        let popped = self.driver.stack.span(depth..top);
        if popped.start != popped.end {
            span.start = popped.start;
        }
        if self.landings.get(&state).is_some_and(|&least| least <= depth) {
            span.end = self.drop_token()?.end;
        }
        self.landings.insert(state, depth);
        Some((code, span))
    }

    /// Drops one token so as to get anywhere, unless the input has ended.
    fn drop_token(&mut self) -> Option<Span> {
        let span = match self.take_lookahead() {
            Ok(lookahead) if lookahead.token == END => return None,
            Ok(lookahead) => lookahead.span,
            Err(error) => self.unreadable(error),
        };
        self.lookahead = None;
        self.forget_token();
        Some(span)
    }

    fn shift_error(&mut self, code: usize, span: Span) -> Result<(), Halt<G::Payload, E>> {
        (self.driver.stack.errok, self.driver.stack.clearin) = (false, false);
        let step = self.driver.shift_error(code, span);
        self.quiet = if take(&mut self.driver.stack.errok) { 0 } else { QUIET_TOKENS };
        if take(&mut self.driver.stack.clearin) {
            self.lookahead.take_if(|lookahead| lookahead.token != END);
        }
        step
    }
}
