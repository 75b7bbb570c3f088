//! Recovery by yacc's `error` rules, step for step as Bison does it: pop to a state that shifts
//! `error`, drop tokens until one fits, and stay quiet for three tokens.

use alloc::collections::BTreeMap;
use core::mem::take;

use super::diagnosis::{diagnose, rejection};
use super::direct;
use super::driver::{Driver, Halt, Reduce};
use super::input::{Input, LexerError, Lookahead};
use super::probe::{Probe, Prober};
use super::report::{self, Report};
use super::shortcuts::Shortcuts;
use super::stack::{Position, Span};
use super::tables::{END, ERROR, UNKNOWN};
use super::trace::Event;
use super::values::{Language, Recovery};
use crate::SyntaxError;

/// How many tokens must be shifted after an error before another one is reported.
const QUIET_TOKENS: u8 = 3;

/// Parses to the end of the input if it can, and says whether it did.
pub(crate) fn recover<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    driver: Driver<'_, G, F, E>,
    input: &mut I,
    report: &mut Report<I::Error, E>,
) -> bool {
    let mut recovery = Yacc {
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
        shortcuts: Shortcuts::default(),
        cause: None,
    };
    let mut trouble = recovery.driver.start().err().map(Ok);
    loop {
        let span = match trouble.take().unwrap_or_else(|| recovery.parse_on()) {
            Ok(Halt::Unexpected { lookahead, before }) => recovery.unexpected(lookahead, before),
            Ok(Halt::Failed { error, span, blamed, lookahead }) => {
                recovery.failed(error, blamed, lookahead);
                Some(span)
            }
            Err(error) => {
                recovery.unreadable(error);
                Some(Span::default())
            }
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

struct Yacc<'m, G: Language, F, E, I: Input<G>> {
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
    shortcuts: Shortcuts<Probe>,
    /// The value of the next `error`, if the grammar names any.
    cause: Option<SyntaxError>,
}

impl<G: Language, E, F: Reduce<G, E>, I: Input<G>> Yacc<'_, G, F, E, I> {
    /// Parses until the next trouble: a token at a time while that must be, then at full speed.
    fn parse_on(&mut self) -> Result<Halt<G::Payload, E>, LexerError<I::Error>> {
        let has_lac = self.driver.language.recovery() == Recovery::Lac;
        while self.quiet > 0 || self.lookahead.is_some() || !self.shortcuts.is_empty() {
            let lookahead = self.take_lookahead()?;
            let is_end = lookahead.token == END;
            let here = Probe::new(self.driver.at);
            if has_lac && !self.prober().fits(&here, lookahead.token) {
                self.driver.greet_token();
                return Ok(Halt::Unexpected { lookahead, before: self.driver.at });
            }
            self.foresee(lookahead.token);
            self.driver.stack.was_cleared = false;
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
            self.quiet = self.quiet.saturating_sub(u8::from(!self.driver.stack.was_cleared));
        }
        self.forget_token();
        if has_lac {
            self.driver.run::<true, true, I>(self.input)
        } else {
            direct::run::<true, G, E, F, I>(&mut self.driver, self.input)
        }
    }

    fn prober(&mut self) -> Prober<'_> {
        Prober::new(self.driver.language, self.driver.stack, &mut self.shortcuts)
    }

    /// Forgets what is known of the slots that the driver is about to reduce for `token`.
    fn foresee(&mut self, token: usize) {
        if !self.shortcuts.is_empty() {
            let mut probe = Probe::new(self.driver.at);
            self.prober().feed(&mut probe, token);
            self.shortcuts.forget_above(probe.kept);
        }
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

    /// Each kind of trouble is reported, and gives the span of what it has taken away; or `None`
    /// if the parse cannot go on.
    fn unexpected(&mut self, lookahead: Lookahead<G::Payload>, before: Position) -> Option<Span> {
        self.driver.trace(Event::Refuse(lookahead.token, lookahead.span));
        let is_news = !self.is_unreadable && self.reported_at != Some(before);
        let is_reported = self.quiet == 0 && is_news && !self.report.is_full();
        let (probe, token) = (Probe::restored(self.driver.stack, before), lookahead.token);
        if is_reported || (G::NAMES_ERRORS && self.quiet < QUIET_TOKENS) {
            self.cause = Some(diagnose(&mut self.prober(), &probe, token, lookahead.span));
        } else if self.driver.language.recovery() == Recovery::Lac {
            // It leaves shortcuts, without which each such token could cost the whole depth.
            self.prober().fits(&probe, token);
        }
        if let Some(error) = self.cause.as_ref().filter(|_| is_reported) {
            self.report.add(error.clone().into());
            self.reported_at = Some(before);
        }
        if self.quiet < QUIET_TOKENS {
            self.lookahead = Some(lookahead);
            return Some(Span::default());
        }
        self.forget_token();
        (token != END).then(|| {
            self.driver.trace(Event::Drop(token, lookahead.span));
            lookahead.span
        })
    }

    fn failed(&mut self, error: Option<E>, span: Span, lookahead: Option<Lookahead<G::Payload>>) {
        // As with `YYERROR`, `$fail` has no message of its own.
        if error.is_some() {
            self.report.add(report::action_error(error, span));
        }
        self.rejected.get_or_insert(span);
        self.cause = G::NAMES_ERRORS.then(|| rejection(&self.prober(), span));
        self.lookahead = lookahead.or(self.lookahead.take());
    }

    fn unreadable(&mut self, error: LexerError<I::Error>) -> Span {
        let span = error.1;
        self.report.add(report::lexer_error(error));
        self.lookahead = Some(Lookahead::without_value(UNKNOWN, span));
        self.is_unreadable = true;
        if G::NAMES_ERRORS && self.quiet < QUIET_TOKENS {
            let here = Probe::new(self.driver.at);
            self.cause = Some(diagnose(&mut self.prober(), &here, UNKNOWN, span));
        }
        span
    }

    fn error_shift(&self, state: usize) -> Option<usize> {
        let tables = self.driver.language.tables();
        Some(tables.action(state, ERROR)).filter(|&code| tables.is_shift(code))
    }

    /// Pops to a state that shifts `error`. Gives that shift, and the span of all that is gone.
    fn land(&mut self, gone: Span) -> Option<(usize, Span)> {
        let top = self.driver.at.depth;
        let code = loop {
            match self.error_shift(self.driver.at.state) {
                Some(code) => break code,
                None if self.driver.at.depth == 0 => return None,
                None => self.driver.pop(),
            }
        };
        let Position { state, depth } = self.driver.at;
        self.shortcuts.forget_above(depth);
        let mut span = self.driver.stack.span(depth..top).to(gone);
        if self.landings.get(&state).is_some_and(|&least| least <= depth) {
            span = span.to(self.drop_token()?);
        }
        self.landings.insert(state, depth);
        Some((code, span))
    }

    /// Drops one token so as to get anywhere, unless the input has ended.
    fn drop_token(&mut self) -> Option<Span> {
        let (token, span) = match self.take_lookahead() {
            Ok(lookahead) if lookahead.token == END => return None,
            Ok(lookahead) => (lookahead.token, lookahead.span),
            Err(error) => (UNKNOWN, self.unreadable(error)),
        };
        self.driver.trace(Event::Drop(token, span));
        self.lookahead = None;
        self.forget_token();
        Some(span)
    }

    fn shift_error(&mut self, code: usize, span: Span) -> Result<(), Halt<G::Payload, E>> {
        (self.driver.stack.errok, self.driver.stack.clearin) = (false, false);
        self.foresee(ERROR);
        let step = self.driver.shift_error(code, span, self.cause.as_ref());
        self.quiet = if take(&mut self.driver.stack.errok) { 0 } else { QUIET_TOKENS };
        if take(&mut self.driver.stack.clearin)
            && let Some(cleared) = self.lookahead.take_if(|lookahead| lookahead.token != END)
        {
            self.driver.trace(Event::Drop(cleared.token, cleared.span));
        }
        step
    }
}
