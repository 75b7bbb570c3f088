//! A draft goes in; finished drafts come out, with nothing left in them to inline.
//!
//! A rule with many optional parts must not become a rule for each combination. So its end moves
//! into a nonterminal of its own, again and again: `a? b? c? d?` becomes `a? b? tail?` with
//! `tail: c | d | c d`. A tail is never empty, and ends where the whole rule ends, so the parser
//! decides nothing earlier than it would have.

use super::choices::{Choices, product, tail_start};
use super::draft::{Draft, Part, TailId};
use super::pack::{Pack, Packer};
use crate::containers::IdVec;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::expand::Production;
use crate::grammar::{Nonterminal, NonterminalId, Origin, Symbol};
use crate::limits;

pub(super) struct Tail {
    pub(super) nonterminal: NonterminalId,
    /// The draft that it was cut off as.
    pub(super) whole: Draft,
    pub(super) drafts: Vec<Draft>,
    /// The ways in which it is nothing, which stay in the rule that it came from.
    empty: Vec<Draft>,
}

/// Works on one production that stays a rule.
pub(super) struct Splitter<'a> {
    pub(super) choices: &'a mut Choices,
    pub(super) packer: &'a mut Packer,
    pub(super) span: Span,
    /// Each after those that stand in it.
    pub(super) tails: IdVec<TailId, Tail>,
}

/// What a draft needs next, at which of its parts.
enum Cut {
    /// A nonterminal that a tail must start inside of, so its productions take its place first.
    Open(usize),
    Split(usize),
}

impl Splitter<'_> {
    /// It recurses for each tail. `splits` counts those that led here, and has a limit.
    pub(super) fn finish(&mut self, draft: Draft, splits: usize) -> Result<Vec<Draft>, Diagnostic> {
        let (mut pending, mut finished) = (vec![(draft, splits)], Vec::new());
        while let Some((draft, splits)) = pending.pop() {
            match self.next_cut(&draft) {
                None => self.add_combinations(draft, &mut finished)?,
                Some(Cut::Open(at)) => {
                    for choice in self.choices_for(draft[at]).unwrap_or_default().iter().rev() {
                        self.choices.budget.spend(draft.len() + choice.len(), self.span)?;
                        pending.push(([&draft[..at], choice, &draft[at + 1..]].concat(), splits));
                    }
                }
                Some(Cut::Split(_)) if splits == limits::NESTING => {
                    let limit = 2 * limits::NESTING;
                    return Err(Diagnostic::too_large(
                        self.span,
                        limit,
                        "optional parts in a rule",
                    ));
                }
                Some(Cut::Split(at)) => {
                    pending.push((self.split(draft, at, splits + 1)?, splits + 1));
                }
            }
        }
        Ok(finished)
    }

    fn next_cut(&self, draft: &[Part]) -> Option<Cut> {
        let inline = |part: &Part| self.choices.of(part.symbol()?);
        let count = |part: &Part| match *part {
            Part::Rest(tail, _) => self.tails[tail].empty.len() + 1,
            _ => inline(part).map_or(1, |inline| inline.combinations),
        };
        let counts: Vec<usize> = draft.iter().map(count).collect();
        let Some(at) = draft.iter().rposition(|part| inline(part).is_some_and(|one| one.is_large))
        else {
            return tail_start(&counts).map(Cut::Split);
        };
        // Each production gets a copy of what comes before, so that had better have no choices.
        let is_cheap = inline(&draft[at])?.productions.len() == 1 || product(&counts[..at]) <= 1;
        Some(if is_cheap { Cut::Open(at) } else { Cut::Split(at) })
    }

    /// Moves the symbols from part `at` on into a tail. What is to be done with them stays.
    fn split(&mut self, mut draft: Draft, at: usize, splits: usize) -> Result<Draft, Diagnostic> {
        let moved = draft.split_off(at);
        let symbols: Vec<Symbol> = moved.iter().filter_map(|part| part.symbol()).collect();
        let span = match moved[0] {
            Part::Symbol { span, .. } => span.to(self.span),
            _ => self.span,
        };
        let keeps_spans =
            moved.iter().any(|part| matches!(*part, Part::End(id) if self.choices.needs_spans(id)));
        let Pack { rhs, ty, routine, parts } =
            self.packer.pack(self.choices, &symbols, keeps_spans, span)?;
        let name = format!("({})", self.choices.symbols.display_names(&symbols, " "));
        let nonterminal =
            self.choices.symbols.add(Nonterminal::new(name, Origin::Generated, span, ty))?;

        let (mut twins, mut fields) = (rhs.iter().copied(), parts.into_iter());
        let (mut whole, mut staying) = (Draft::new(), Draft::from_iter(fields.next()));
        for mut part in moved {
            if let Some(twin) = part.symbol().and_then(|_| twins.next()) {
                if let Part::Symbol { symbol, .. } = &mut part {
                    *symbol = twin;
                }
                staying.extend(fields.next());
            }
            let moves = part.symbol().is_some() || matches!(part, Part::Stated(..) | Part::Mark(_));
            if moves { whole.push(part) } else { staying.push(part) }
        }
        whole.push(Part::End(self.choices.productions.push(Production::at(
            span,
            nonterminal,
            &rhs,
            routine,
        ))));

        let is_empty = |draft: &Draft| draft.iter().all(|part| part.symbol().is_none());
        let (empty, drafts) = self.finish(whole.clone(), splits)?.into_iter().partition(is_empty);
        let tail = self.tails.push(Tail { nonterminal, whole, drafts, empty });
        draft.push(Part::Rest(tail, nonterminal));
        draft.append(&mut staying);
        Ok(draft)
    }

    /// The leftmost choice changes slowest.
    fn add_combinations(
        &mut self,
        mut draft: Draft,
        finished: &mut Vec<Draft>,
    ) -> Result<(), Diagnostic> {
        draft.reverse();
        // What is done, and what is still to be read, from its end.
        let mut pending = vec![(Draft::new(), draft)];
        'drafts: while let Some((mut done, mut unread)) = pending.pop() {
            while let Some(part) = unread.pop() {
                let Some(choices) = self.choices_for(part) else {
                    done.push(part);
                    continue;
                };
                let Some((first, others)) = choices.split_first() else { continue 'drafts };
                for other in others.iter().rev() {
                    self.choices
                        .budget
                        .spend(done.len() + unread.len() + other.len(), self.span)?;
                    pending.push((
                        done.clone(),
                        unread.iter().chain(other.iter().rev()).copied().collect(),
                    ));
                }
                self.choices.budget.spend(first.len(), self.span)?;
                unread.extend(first.iter().rev());
            }
            finished.push(done);
        }
        Ok(())
    }

    /// What can stand for `part`, unless it stands for itself.
    fn choices_for(&mut self, part: Part) -> Option<Vec<Draft>> {
        match part {
            Part::Symbol { symbol, span, place } => {
                let productions = self.choices.of(symbol)?.productions.clone();
                Some(
                    productions
                        .into_iter()
                        .map(|id| self.choices.draft(id, Some((span, place))))
                        .collect(),
                )
            }
            Part::Rest(tail, nonterminal) => {
                let empty = self.tails[tail].empty.iter().cloned();
                Some(empty.chain([vec![Part::Tail(tail, nonterminal)]]).collect())
            }
            _ => None,
        }
    }
}
