//! Recovery for grammars without `error` rules: at each error, find a repair, report it, and
//! parse the repaired input.

use alloc::vec::Vec;
use core::mem::take;

use super::diagnosis::is_advisable;
use super::driver::{Driver, Halt, Reduce};
use super::input::Input;
use super::lookout::Lookout;
use super::repair_search::{Repair, Search};
use super::report::Report;
use super::stack::Span;
use super::tables::END;
use super::values::Language;
use crate::{Edit, Error};

/// Searches are paid for in steps, from savings that start full and that each token adds to.
/// So the time for all of them is linear in the input, and the same input gets the same repairs.
const MOST_SAVINGS: usize = 400_000;
const STEPS_EARNED_BY_A_TOKEN: usize = 64;

/// How many tokens after an error are read to compare repairs, and how many to break a tie.
const HORIZON: usize = 128;
const FAR_HORIZON: usize = 2048;
/// A detour is taken if it gets so many tokens further than the cheapest repair.
const LEAST_GAIN: usize = 8;
/// A repair of more edits than this is likely to be for two mistakes that lie close together.
const MOST_LOCAL_EDITS: usize = 2;

/// Nobody could have closed what a repair opened.
const AFTERMATH: &str = "the input cannot end here, perhaps because of an earlier error";

/// Parses to the end of the input if it can, and says whether it did.
pub(crate) fn recover<G: Language, E, F: Reduce<G, E>, I: Input<G>>(
    mut driver: Driver<'_, G, F, E>,
    input: &mut I,
    report: &mut Report<I::Error, E>,
) -> bool {
    let first = match driver.start().map_or_else(Ok, |()| driver.run::<true, true, I>(input)) {
        Ok(Halt::Unexpected { lookahead, .. }) => Ok(lookahead),
        Err(error) => Err(error),
        Ok(last) => return report.conclude(&driver, last),
    };
    let insertable = insertable(driver.language);
    let mut parser = Lookout::new(driver, input, report);
    parser.put_back(first);
    let mut mender =
        Mender { parser, insertable, savings: MOST_SAVINGS, detour_savings: MOST_SAVINGS };
    let last = mender.parse_on();
    last.is_some_and(|last| mender.parser.report.conclude(&mender.parser.driver, last))
}

/// Of tokens that lead to the same stack the search takes the first, so a name comes before the
/// keywords that fall back to it.
fn insertable(language: &impl Language) -> Vec<usize> {
    let tables = language.tables();
    let mut names: Vec<usize> = language.messages().fallbacks().map(|(_, name)| name).collect();
    names.dedup();
    let mut tokens: Vec<usize> =
        tables.real_tokens().filter(|&token| !tables.uninsertable.contains(token)).collect();
    tokens.sort_by_key(|token| !names.contains(token));
    tokens
}

struct Mender<'m, G: Language, F, E, I: Input<G>> {
    parser: Lookout<'m, G, F, E, I>,
    insertable: Vec<usize>,
    savings: usize,
    /// Detours are paid for apart, so that they take nothing from the search that every error needs.
    detour_savings: usize,
}

impl<G: Language, E, F: Reduce<G, E>, I: Input<G>> Mender<'_, G, F, E, I> {
    /// Parses and mends until the driver halts, or until an error cannot be mended.
    fn parse_on(&mut self) -> Option<Halt<G::Payload, E>> {
        loop {
            let (token, span) = self.parser.peek(0);
            if self.parser.admit(token) {
                let next = self.parser.take();
                if let Err(halt) = self.parser.driver.step::<false>(next) {
                    return Some(halt);
                }
                continue;
            }
            for token in self.mend()? {
                self.parser.admit(token);
                if let Err(halt) = self.parser.driver.insert(token, Span::empty(span.start)) {
                    return Some(halt);
                }
            }
        }
    }

    /// Reports the error at the next token, and takes out the tokens that must go. Gives the
    /// tokens to insert, or `None` if the input ends here and cannot be finished.
    fn mend(&mut self) -> Option<Vec<usize>> {
        self.parser.trace_refusal();
        let reported = self.parser.is_news().then(|| {
            let mut error = self.parser.diagnose();
            let is_first = self.parser.report.errors.is_empty();
            if error.notes.is_opener_unseen && error.found.is_end() && !is_first {
                error.notes.text = Some(AFTERMATH);
            }
            self.parser.report.add(error.into());
            self.parser.report.errors.len() - 1
        });
        let (mut found, here) = (self.search(), self.parser.here());
        let (mut edits, mut is_advised, mut is_stuck) = (Vec::new(), false, false);
        match &found {
            Some(Repair { deleted, inserted, has_rival, .. }) => {
                for _ in 0..*deleted {
                    let next = self.parser.delete();
                    let token = self.parser.prober().kind(next.token);
                    edits.push(Edit::Delete { token, span: next.span.range() });
                }
                let prober = &mut self.parser.prober();
                is_advised = reported.is_some()
                    && (*deleted == 0 || !has_rival)
                    && is_advisable(prober, here, inserted, *has_rival);
            }
            None if self.parser.peek(0).0 == END => return None,
            None => {
                let (count, span) = self.parser.skip();
                edits.push(Edit::Skip { count, span: span.range() });
                // To have skipped to the end is no second mistake.
                if self.parser.peek(0).0 == END && !self.parser.admit(END) {
                    found = self.search();
                    is_stuck = found.is_none();
                }
            }
        }
        let (inserted, prober) = (found.unwrap_or_default().inserted, self.parser.prober());
        edits.extend(inserted.iter().map(|&token| Edit::Insert { token: prober.kind(token) }));
        let error = reported.map(|at| &mut self.parser.report.errors[at]);
        if let Some(Error::Syntax { repair, notes, .. }) = error {
            *repair = edits;
            notes.is_repair_advisable = is_advised && notes.text.is_none();
        }
        (!is_stuck).then_some(inserted)
    }

    fn search(&mut self) -> Option<Repair> {
        let earned = take(&mut self.parser.taken).saturating_mul(STEPS_EARNED_BY_A_TOKEN);
        for savings in [&mut self.savings, &mut self.detour_savings] {
            *savings = MOST_SAVINGS.min(savings.saturating_add(earned));
        }
        match self.search_within(HORIZON) {
            Some(near) if near.is_tied && self.savings > MOST_SAVINGS / 2 => {
                self.search_within(FAR_HORIZON).or(Some(near))
            }
            found => found,
        }
    }

    fn search_within(&mut self, horizon: usize) -> Option<Repair> {
        let mut ahead = Vec::new();
        while ahead.len() < horizon && ahead.last() != Some(&END) {
            ahead.push(self.parser.peek(ahead.len()).0);
        }
        let here = self.parser.here();
        let mut prober = self.parser.prober();
        // One hopeless error must not use up what the next ones need, but the last has no next.
        let budget = self.savings / 2;
        let found = Search::new(&mut prober, here.clone(), &self.insertable, budget)
            .cheapest(&ahead)
            .or_else(|| {
                let budget = if ahead[0] == END { MOST_SAVINGS } else { budget / 4 };
                Search::new(&mut prober, here.clone(), &self.insertable, budget).completion(&ahead)
            });
        let is_sweeping =
            found.as_ref().is_none_or(|it| it.deleted + it.inserted.len() > MOST_LOCAL_EDITS);
        let patch = (G::KEEPS_DAMAGE_LOCAL && is_sweeping && ahead[0] != END).then(|| {
            Search::new(&mut prober, here.clone(), &self.insertable, budget).patch(&ahead)
        });
        let found = patch.flatten().or(found);
        self.savings = self.savings.saturating_sub(take(&mut prober.steps));

        let wanted = found.as_ref().map_or(0, |repair| repair.reach + LEAST_GAIN);
        if wanted > ahead.len() || self.detour_savings < MOST_SAVINGS / 4 {
            return found;
        }
        let detour =
            Search::new(&mut prober, here, &self.insertable, MOST_SAVINGS / 4).detour(&ahead);
        self.detour_savings = self.detour_savings.saturating_sub(prober.steps);
        detour.filter(|detour| detour.reach >= wanted).or(found)
    }
}
