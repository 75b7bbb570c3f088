//! Recovery by `error` rules under `parse.recovery nearest`: each mistake is reported, `error`
//! stands for the smallest stretch round it, and the end of input closes what is open.

use super::diagnosis::rejection;
use super::driver::{Driver, Halt, Reduce};
use super::input::{Input, LexerError};
use super::lookout::Lookout;
use super::report::{self, Report};
use super::stack::Span;
use super::stretch::{self, Stretch, closing_token};
use super::tables::{END, ERROR};
use super::values::Language;
use crate::SyntaxError;

/// At the end of input, a parser makes so many moves for each symbol on its stack before it gives up.
const CLOSING_MOVES: usize = 8;

type Trouble<G, E, L> = Result<Halt<<G as Language>::Payload, E>, LexerError<L>>;
/// `None` if the parse cannot go on.
type Mended<G, E> = Option<Result<(), Halt<<G as Language>::Payload, E>>>;

/// Parses to the end of the input if it can, and says whether it did.
pub(crate) fn recover<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    driver: Driver<'_, G, F, E>,
    input: &mut I,
    report: &mut Report<I::Error, E>,
) -> bool {
    let parser = Lookout::new(driver, input, report);
    let mut nearest =
        Nearest { parser, cause: None, is_mended: false, ceiling: usize::MAX, moves_left: None };
    let mut step = nearest.parser.driver.start();
    loop {
        let mended = match step.map_or_else(Ok, |()| nearest.parse_on()) {
            Ok(Halt::Unexpected { lookahead, .. }) => {
                nearest.parser.put_back(Ok(lookahead));
                nearest.unexpected()
            }
            Err(error) => {
                nearest.parser.put_back(Err(error));
                nearest.unexpected()
            }
            Ok(Halt::Failed { error, span, blamed, lookahead }) => {
                nearest.parser.report.add(report::action_error(error, blamed));
                lookahead.into_iter().for_each(|token| nearest.parser.put_back(Ok(token)));
                nearest.failed(span, blamed)
            }
            Ok(last) => return nearest.parser.report.conclude(&nearest.parser.driver, last),
        };
        match mended {
            Some(next) => step = next,
            None => return false,
        }
    }
}

struct Nearest<'m, G: Language, F, E, I: Input<G>> {
    parser: Lookout<'m, G, F, E, I>,
    /// The value of the next `error`, if the grammar names any.
    cause: Option<SyntaxError>,
    /// True from an error until a token is shifted. To fail before that is no new mistake.
    is_mended: bool,
    /// The depth at which `error` was shifted, until a token is. To land no lower would be a loop.
    ceiling: usize,
    moves_left: Option<usize>,
}

impl<G: Language, E, F: Reduce<G, E>, I: Input<G>> Nearest<'_, G, F, E, I> {
    /// Parses until the next trouble: a token at a time while that must be, then at full speed.
    fn parse_on(&mut self) -> Trouble<G, E, I::Error> {
        while self.parser.has_read_ahead() || !self.parser.shortcuts.is_empty() {
            let (token, _) = self.parser.peek(0);
            if !self.parser.admit(token) {
                return self.parser.refuse();
            }
            let next = self.parser.take();
            let step = self.parser.driver.step::<false>(next);
            if token != END && !matches!(step, Err(Halt::Failed { lookahead: Some(_), .. })) {
                (self.is_mended, self.ceiling) = (false, usize::MAX);
            }
            if let Err(halt) = step {
                return Ok(halt);
            }
        }
        self.parser.shortcuts.barren = 0;
        self.parser.driver.run::<true, true, I>(self.parser.input)
    }

    fn unexpected(&mut self) -> Mended<G, E> {
        self.parser.trace_refusal();
        let (token, span) = self.parser.peek(0);
        if !core::mem::replace(&mut self.is_mended, true) {
            let is_news = self.parser.is_news();
            self.cause = (is_news || G::NAMES_ERRORS).then(|| self.parser.diagnose());
            let news = self.cause.as_ref().filter(|_| is_news).cloned();
            news.into_iter().for_each(|error| self.parser.report.add(error.into()));
        }
        if token == END {
            self.spend_move()?;
            let here = self.parser.here();
            if let Some(closer) = closing_token(&mut self.parser.prober(), &here) {
                self.ceiling = usize::MAX;
                return Some(self.insert(closer, span));
            }
        }
        let (stretch, here) =
            (stretch::find(&mut self.parser, None, self.ceiling), self.parser.here());
        // What comes after a whole input must not make an error of it all.
        let takes_all = stretch.as_ref().is_some_and(|stretch| {
            (stretch.depth, self.parser.peek(stretch.dropped).0) == (0, END)
                && here.depth() > 0
                && self.parser.prober().fits(&here, END)
        });
        if let Some(stretch) = stretch.filter(|_| !takes_all) {
            return Some(self.land(stretch));
        }
        // No `error` rule is of any use here.
        (token != END).then(|| {
            self.parser.skip();
            self.ceiling = usize::MAX;
            Ok(())
        })
    }

    fn failed(&mut self, span: Span, blamed: Span) -> Mended<G, E> {
        self.parser.shortcuts.forget_above(self.parser.driver.at.depth);
        self.cause = G::NAMES_ERRORS.then(|| rejection(&self.parser.prober(), blamed));
        self.is_mended = true;
        if self.parser.peek(0).0 == END {
            self.spend_move()?;
        }
        let stretch = stretch::find(&mut self.parser, Some(span), self.ceiling)?;
        Some(self.land(stretch))
    }

    /// The end is never used up, so only this bounds what is done at it.
    fn spend_move(&mut self) -> Option<()> {
        let allowed = CLOSING_MOVES * (self.parser.driver.at.depth + 1);
        let left = self.moves_left.get_or_insert(allowed);
        *left = left.checked_sub(1)?;
        Some(())
    }

    fn land(&mut self, stretch: Stretch) -> Result<(), Halt<G::Payload, E>> {
        let Stretch { depth, dropped, bridge, span, .. } = stretch;
        self.parser.shortcuts.forget_above(depth);
        while self.parser.driver.at.depth > depth {
            self.parser.driver.pop();
        }
        (0..dropped).for_each(|_| drop(self.parser.delete()));
        self.ceiling = depth;

        self.parser.admit(ERROR);
        let code = self.parser.driver.reduce_for(ERROR)?;
        self.parser.driver.shift_error(code, span, self.cause.as_ref())?;
        bridge.into_iter().try_for_each(|token| self.insert(token, span))
    }

    /// Makes up a token, which lies at the end of `after`.
    fn insert(&mut self, token: usize, after: Span) -> Result<(), Halt<G::Payload, E>> {
        self.parser.admit(token);
        self.parser.driver.insert(token, Span::empty(after.end))
    }
}
