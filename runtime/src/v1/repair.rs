//! Recovery for grammars without `error` rules: at each error, find a repair, report it, and
//! parse the repaired input.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::driver::{Driver, Halt, Reduce};
use super::input::{Input, Lookahead};
use super::probe::{Probe, Prober, Shortcuts, Verdict};
use super::repair_search::{Repair, Search};
use super::report::{self, Report};
use super::stack::Span;
use super::tables::{END, UNKNOWN};
use super::values::Language;
use crate::{Edit, Error};

/// Searches are paid for in steps, from savings that start full and that each token adds to.
/// So the time for all of them is linear in the input, and the same input gets the same repairs.
const MOST_SAVINGS: usize = 400_000;
const STEPS_EARNED_BY_A_TOKEN: usize = 64;

/// How many tokens after an error are read to compare repairs, and how many to break a tie.
const HORIZON: usize = 128;
const FAR_HORIZON: usize = 2048;

/// Parses to the end of the input if it can, and says whether it did.
pub(crate) fn recover<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    mut driver: Driver<'_, G, F, E>,
    input: &mut I,
    report: &mut Report<I::Error, E>,
) -> bool {
    let first = match driver.start().map_or_else(Ok, |()| driver.run::<true, I>(input)) {
        Ok(Halt::Unexpected { lookahead, .. }) => Queued { lookahead, error: None },
        Err((error, span)) => Queued::unreadable(error, span),
        Ok(last) => return report.conclude(&driver, last),
    };
    let tables = driver.language.tables();
    let mut insertable: Vec<usize> = tables.real_tokens().collect();
    let uninsertable: Vec<usize> = tables.uninsertable.iter().collect();
    insertable.retain(|token| uninsertable.binary_search(token).is_err());
    let mut mender = Mender {
        driver,
        input,
        report,
        queue: VecDeque::from([first]),
        shortcuts: Shortcuts::default(),
        insertable,
        savings: MOST_SAVINGS,
    };
    match mender.parse_on() {
        Some(last) => mender.report.conclude(&mender.driver, last),
        None => false,
    }
}

/// A token that was read ahead. A lexer's error is an unknown token.
struct Queued<P, L> {
    lookahead: Lookahead<P>,
    error: Option<L>,
}

impl<P: Default, L> Queued<P, L> {
    fn unreadable(error: L, span: Span) -> Self {
        Self { lookahead: Lookahead::without_value(UNKNOWN, span), error: Some(error) }
    }
}

/// A parser from its first error on.
struct Mender<'m, G: Language, F, E, I: Input<G>> {
    driver: Driver<'m, G, F, E>,
    input: &'m mut I,
    report: &'m mut Report<I::Error, E>,
    queue: VecDeque<Queued<G::Payload, I::Error>>,
    shortcuts: Shortcuts,
    insertable: Vec<usize>,
    savings: usize,
}

impl<G: Language, E, F: Reduce<G, E>, I: Input<G>> Mender<'_, G, F, E, I> {
    /// Parses and mends until the driver halts, or until an error cannot be mended.
    fn parse_on(&mut self) -> Option<Halt<G::Payload, E>> {
        loop {
            let token = self.peek().token;
            if self.admit(token) {
                let next = self.take().lookahead;
                if let Err(halt) = self.driver.step::<false>(next) {
                    return Some(halt);
                }
                continue;
            }
            let at = Span::empty(self.peek().span.start);
            for token in self.mend()? {
                self.admit(token);
                if let Err(halt) = self.driver.insert(token, at) {
                    return Some(halt);
                }
            }
        }
    }

    fn read(&mut self) -> Queued<G::Payload, I::Error> {
        match self.input.next() {
            Ok(lookahead) => Queued { lookahead, error: None },
            Err((error, span)) => Queued::unreadable(error, span),
        }
    }

    fn peek(&mut self) -> &Lookahead<G::Payload> {
        if self.queue.is_empty() {
            let next = self.read();
            self.queue.push_back(next);
        }
        &self.queue[0].lookahead
    }

    fn take(&mut self) -> Queued<G::Payload, I::Error> {
        self.savings = MOST_SAVINGS.min(self.savings + STEPS_EARNED_BY_A_TOKEN);
        self.queue.pop_front().unwrap_or_else(|| self.read())
    }

    /// Whether `token` fits here. If so the driver is about to take it, which outdates what is
    /// known of the slots that it will reduce.
    fn admit(&mut self, token: usize) -> bool {
        let mut probe = Probe::new(self.driver.at);
        let mut prober =
            Prober::new(self.driver.language.tables(), self.driver.stack, &mut self.shortcuts);
        let fits = prober.feed(&mut probe, token) != Verdict::Refused;
        if fits {
            self.shortcuts.forget_above(probe.kept);
        }
        fits
    }

    /// Reports the error at the next token, and takes out the tokens that must go. Gives the
    /// tokens to insert, or `None` if the input ends here and cannot be finished.
    fn mend(&mut self) -> Option<Vec<usize>> {
        let reported = self.report_next();
        let found = self.search();
        let mut edits = Vec::new();
        match &found {
            Some(Repair { deleted, inserted, .. }) => {
                for _ in 0..*deleted {
                    let (token, span) = self.delete();
                    let token = self.driver.language.tables().kind(token);
                    edits.push(Edit::Delete { token, span: span.range() });
                }
                let tables = self.driver.language.tables();
                edits.extend(
                    inserted.iter().map(|&token| Edit::Insert { token: tables.kind(token) }),
                );
            }
            None if self.peek().token == END => return None,
            None => edits.push(self.skip()),
        }
        if let Some(Error::Syntax { repair, .. }) = reported.map(|at| &mut self.report.errors[at]) {
            *repair = edits;
        }
        Some(found.unwrap_or_default().inserted)
    }

    /// Reports the next token as a syntax error, and gives the error's index. A lexer's error is
    /// left for `delete` to report.
    fn report_next(&mut self) -> Option<usize> {
        let Queued { lookahead, error } = &self.queue[0];
        if error.is_some() || self.report.is_full() {
            return None;
        }
        let tables = self.driver.language.tables();
        let mut prober = Prober::new(tables, self.driver.stack, &mut self.shortcuts);
        self.report.add(Error::Syntax {
            span: lookahead.span.range(),
            found: tables.kind(lookahead.token),
            expected: prober.expected(&Probe::new(self.driver.at)),
            repair: Vec::new(),
        });
        Some(self.report.errors.len() - 1)
    }

    fn search(&mut self) -> Option<Repair> {
        match self.search_within(HORIZON) {
            Some(near) if near.is_tied && self.savings > MOST_SAVINGS / 2 => {
                self.search_within(FAR_HORIZON).or(Some(near))
            }
            found => found,
        }
    }

    fn search_within(&mut self, horizon: usize) -> Option<Repair> {
        while self.queue.len() < horizon
            && self.queue.back().is_none_or(|last| last.lookahead.token != END)
        {
            let next = self.read();
            self.queue.push_back(next);
        }
        let ahead: Vec<usize> =
            self.queue.iter().take(horizon).map(|queued| queued.lookahead.token).collect();
        let here = Probe::new(self.driver.at);
        let mut prober =
            Prober::new(self.driver.language.tables(), self.driver.stack, &mut self.shortcuts);
        // One hopeless error must not use up what the next ones need, but the last has no next.
        let budget = self.savings / 2;
        let found = Search::new(&mut prober, here.clone(), &self.insertable, budget)
            .cheapest(&ahead)
            .or_else(|| {
                let budget = if ahead[0] == END { MOST_SAVINGS } else { budget / 4 };
                Search::new(&mut prober, here, &self.insertable, budget).completion(&ahead)
            });
        self.savings = self.savings.saturating_sub(prober.steps);
        found
    }

    fn delete(&mut self) -> (usize, Span) {
        let Queued { lookahead, error } = self.take();
        if let Some(error) = error {
            self.report.add(report::lexer_error((error, lookahead.span)));
        }
        (lookahead.token, lookahead.span)
    }

    /// Passes over tokens up to one that fits, or the end.
    fn skip(&mut self) -> Edit {
        let (mut count, mut span) = (1, self.delete().1);
        loop {
            let token = self.peek().token;
            if token == END || self.admit(token) {
                return Edit::Skip { count, span: span.range() };
            }
            count += 1;
            span.end = self.delete().1.end;
        }
    }
}
