//! A production goes in; its rules come out, each with its routine and its precedence.
//!
//! A tail is what the parser reduces or does not, so it must have the precedence of the whole
//! rule. Where that can come from before the tail, there is a copy of the tail for each that can.

use std::cell::OnceCell;

use indexmap::IndexMap;

use super::choices::Choices;
use super::draft::{Draft, Part, TailId};
use super::pack::Packer;
use super::precedence::{Claim, Judge};
use super::split::{Splitter, Tail};
use super::{beginnings, evaluate, followers};
use crate::containers::{BitSet, IdVec};
use crate::diagnostic::Diagnostic;
use crate::grammar::expand::Production;
use crate::grammar::{
    Deferred, DeferredId, NonterminalId, Operand, ProductionId, Rule, Symbol, TokenId,
};

pub(super) struct Inliner {
    choices: Choices,
    packer: Packer,
    tokens_count: bool,
    before_ranked: OnceCell<BitSet<NonterminalId>>,
}

/// Whether a claim is a `%prec`, and its token if that has a precedence.
type Telling = (bool, Option<TokenId>);

/// The tails of one production, and their copies so far.
struct Copies {
    tails: IdVec<TailId, Tail>,
    /// Each copy's nonterminal and the claim before it, by all that tells its precedences apart.
    made: IndexMap<(TailId, Option<Telling>), (NonterminalId, Option<Claim>)>,
    copied: BitSet<TailId>,
}

impl Inliner {
    pub(super) fn new(choices: Choices, tokens_count: bool) -> Self {
        Self { choices, packer: Packer::default(), tokens_count, before_ranked: OnceCell::new() }
    }

    pub(super) fn finish(self) -> (Choices, IdVec<DeferredId, Deferred>) {
        (self.choices, self.packer.deferred)
    }

    fn judge(&self) -> Judge<'_> {
        Judge { symbols: &self.choices.symbols, tokens_count: self.tokens_count }
    }

    pub(super) fn add_rules(
        &mut self,
        id: ProductionId,
        rules: &mut Vec<Rule>,
    ) -> Result<(), Diagnostic> {
        let production = &self.choices.productions[id];
        if production.rhs.iter().all(|&symbol| self.choices.of(symbol).is_none()) {
            let Production { lhs, rhs, span, spans, stated, routine, alternative, marks } =
                production.clone();
            let precedence = stated.map(|(token, _)| token).or(self.judge().last_token(&rhs));
            rules.push(Rule {
                lhs,
                rhs,
                span,
                spans,
                precedence,
                precedence_from: None,
                routine,
                alternative,
                inlined: Vec::new(),
                marks,
            });
            return Ok(());
        }
        let (lhs, span) = (production.lhs, production.span);
        let draft = self.choices.draft(id, None);
        let Self { choices, packer, .. } = self;
        let mut splitter = Splitter { choices, packer, span, tails: IdVec::default() };
        let drafts = splitter.finish(draft, 0)?;

        let mut copies =
            Copies { tails: splitter.tails, made: IndexMap::new(), copied: BitSet::new() };
        let own = self.rules(id, lhs, &drafts, None, &mut copies)?;
        let mut of_tails = Vec::new();
        while let Some((&(tail, _), &(copy, claim))) = copies.made.get_index(of_tails.len()) {
            let drafts = copies.tails[tail].drafts.clone();
            self.choices.budget.spend(drafts.iter().map(Vec::len).sum(), span)?;
            of_tails.push((tail, self.rules(id, copy, &drafts, claim, &mut copies)?));
        }
        of_tails.sort_by_key(|(tail, _)| *tail);
        rules.extend(of_tails.into_iter().flat_map(|(_, rules)| rules).chain(own));
        Ok(())
    }

    /// The rules of `lhs`, which is the production's own nonterminal or one of its tails.
    fn rules(
        &mut self,
        id: ProductionId,
        lhs: NonterminalId,
        drafts: &[Draft],
        earlier: Option<Claim>,
        copies: &mut Copies,
    ) -> Result<Vec<Rule>, Diagnostic> {
        let Production { lhs: owner, span, alternative, .. } = self.choices.productions[id];
        let span = if lhs == owner { span } else { self.choices.symbols.nonterminals[lhs].span };
        let mut rules = Vec::new();
        for draft in drafts {
            let claim = self.judge().claim(earlier, draft);
            let (mut rhs, mut spans, mut marks) = (Vec::new(), Vec::new(), Vec::new());
            for &part in draft {
                let (symbol, span) = match part {
                    Part::Symbol { symbol, span, .. } => (symbol, span),
                    Part::Tail(tail, _) => {
                        let copy = self.copy(tail, owner, claim, copies)?;
                        (Symbol::Nonterminal(copy), self.choices.symbols.nonterminals[copy].span)
                    }
                    Part::Mark(mark) => {
                        marks.push((rhs.len(), mark));
                        continue;
                    }
                    _ => continue,
                };
                rhs.push(symbol);
                spans.push(span);
            }
            let mut routine = evaluate::routine(draft, &self.choices, self.packer.span_type);
            if self.choices.symbols.nonterminals[lhs].ty.is_none() {
                routine.result = Operand::Unit;
            }
            routine.prune();
            let precedence = self.judge().token(claim, &rhs);
            let precedence_from = claim.map(|claim| self.choices.place_id(claim.place));
            rules.push(Rule {
                lhs,
                rhs,
                span,
                spans,
                precedence,
                precedence_from,
                routine,
                alternative,
                inlined: beginnings::inlined(draft, &self.choices),
                marks,
            });
        }
        Ok(rules)
    }

    /// The copy of a tail of `owner` that comes after `claim`.
    fn copy(
        &mut self,
        tail: TailId,
        owner: NonterminalId,
        claim: Option<Claim>,
        copies: &mut Copies,
    ) -> Result<NonterminalId, Diagnostic> {
        let judge = self.judge();
        let before_ranked = self.before_ranked.get_or_init(|| {
            followers::before_ranked(&self.choices.symbols, &self.choices.productions)
        });
        let telling = claim.filter(|claim| {
            (claim.is_stated || judge.is_ranked(claim.token))
                && before_ranked.contains(owner)
                && can_outlast(judge, *claim, tail, &copies.tails)
        });
        let key =
            telling.map(|one| (one.is_stated, Some(one.token).filter(|&id| judge.is_ranked(id))));
        if let Some(&(copy, _)) = copies.made.get(&(tail, key)) {
            return Ok(copy);
        }
        let (symbols, mut copy) = (&mut self.choices.symbols, copies.tails[tail].nonterminal);
        if !copies.copied.insert(tail) {
            copy = symbols.add(symbols.nonterminals[copy].clone())?;
        }
        copies.made.insert((tail, key), (copy, claim));
        Ok(copy)
    }
}

/// Whether a claim can still hold at the end of a tail, given what always stands in that.
fn can_outlast(judge: Judge<'_>, claim: Claim, tail: TailId, tails: &IdVec<TailId, Tail>) -> bool {
    let next = |&tail: &TailId| {
        tails[tail].whole.iter().find_map(|part| match *part {
            Part::Rest(inner, _) => Some(inner),
            _ => None,
        })
    };
    std::iter::successors(Some(tail), next).all(|tail| {
        judge.claim(Some(claim), &tails[tail].whole).is_some_and(|last| last.place == claim.place)
    })
}
