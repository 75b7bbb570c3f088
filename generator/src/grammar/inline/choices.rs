//! What can stand in the place of each inlined nonterminal, and how many rules that makes.

use indexmap::{IndexMap, IndexSet};

use super::draft::{Draft, Part};
use crate::containers::{BitSet, Id, IdVec, strongly_connected};
use crate::diagnostic::{Change, Diagnostic, Span};
use crate::grammar::budget::Budget;
use crate::grammar::expand::Production;
use crate::grammar::{
    Action, ActionId, NonterminalId, Operand, Origin, Place, PlaceId, ProductionId, Symbol, Symbols,
};

/// A rule with more combinations than this is split, and a tail takes at least so many.
const MOST_COMBINATIONS: usize = 64;
const COMBINATIONS_IN_A_TAIL: usize = 8;

pub(super) struct Choices {
    pub(super) symbols: Symbols,
    pub(super) productions: IdVec<ProductionId, Production>,
    pub(super) actions: IdVec<ActionId, Action>,
    pub(super) places: IndexSet<Place>,
    pub(super) budget: Budget,
    /// For each inlined nonterminal that the author named, and for its twin, its id as written.
    pub(super) written: IndexMap<NonterminalId, NonterminalId>,
    /// Nothing for a nonterminal that stays one.
    inlines: IdVec<NonterminalId, Option<Inline>>,
}

#[derive(Clone)]
pub(super) struct Inline {
    pub(super) productions: Vec<ProductionId>,
    /// It is higher than that of each one that stands in it.
    pub(super) height: usize,
    /// How many rules it makes of one.
    pub(super) combinations: usize,
    /// Whether some part of it is too much for one rule, so that a tail must start inside it.
    pub(super) is_large: bool,
    pub(super) runs_actions: bool,
}

impl Choices {
    pub(super) fn new(
        mut symbols: Symbols,
        productions: IdVec<ProductionId, Production>,
        inlines: &BitSet<NonterminalId>,
        actions: IdVec<ActionId, Action>,
    ) -> Result<Self, Diagnostic> {
        let written =
            inlines.iter().filter(|&id| symbols.nonterminals[id].origin == Origin::Written);
        let written = written.map(|id| (id, id)).collect();
        let mut own = symbols.nonterminals.map(|_| Vec::new());
        let mut uses = symbols.nonterminals.map(|_| Vec::new());
        for (id, production) in productions.enumerate() {
            own[production.lhs].push(id);
            let nonterminals = production.rhs.iter().filter_map(|symbol| symbol.nonterminal());
            for used in nonterminals.filter(|&used| inlines.contains(used)) {
                uses[production.lhs].push(used);
                symbols.nonterminals[used].origin = Origin::Inlined;
            }
        }
        let mut choices = Self {
            inlines: symbols.nonterminals.map(|_| None),
            symbols,
            productions,
            actions,
            places: IndexSet::new(),
            budget: Budget::default(),
            written,
        };
        for (height, component) in strongly_connected(&uses).into_iter().enumerate() {
            let id = component.iter().copied().min().unwrap_or(NonterminalId::ACCEPT);
            if component.len() > 1 || uses[id].contains(&id) {
                let recursive = &choices.symbols.nonterminals[id];
                let message =
                    format!("`{}` is recursive, so it cannot be inlined", recursive.display_name);
                let (help, change) = ("remove its `%inline`", Change::RemoveInline(recursive.span));
                return Err(Diagnostic::error(recursive.span, message)
                    .help(help)
                    .remedy(help, change));
            }
            if inlines.contains(id) {
                choices.inlines[id] = Some(choices.measure(std::mem::take(&mut own[id]), height));
            }
        }
        Ok(choices)
    }

    fn measure(&self, productions: Vec<ProductionId>, height: usize) -> Inline {
        let mut inline =
            Inline { productions, height, combinations: 0, is_large: false, runs_actions: false };
        for Production { rhs, routine, .. } in
            inline.productions.iter().map(|&id| &self.productions[id])
        {
            let inner = || rhs.iter().filter_map(|&symbol| self.of(symbol));
            let counts: Vec<_> = inner().map(|inner| inner.combinations).collect();
            inline.combinations = inline.combinations.saturating_add(product(&counts));
            inline.is_large |= tail_start(&counts).is_some() || inner().any(|one| one.is_large);
            inline.runs_actions |=
                routine.actions().next().is_some() || inner().any(|one| one.runs_actions);
        }
        inline
    }

    pub(super) fn of(&self, symbol: Symbol) -> Option<&Inline> {
        self.inlines.get(symbol.nonterminal()?.index())?.as_ref()
    }

    /// Has a new nonterminal inlined.
    pub(super) fn add(&mut self, id: NonterminalId, inline: Inline) {
        while self.inlines.len() <= id.index() {
            self.inlines.push(None);
        }
        self.inlines[id] = Some(inline);
    }

    pub(super) fn place_id(&mut self, place: Place) -> PlaceId {
        PlaceId::new(self.places.insert_full(place).0)
    }

    /// A production, as a rule of its own or in the place of the symbol at `outer`.
    pub(super) fn draft(&mut self, id: ProductionId, outer: Option<(Span, Place)>) -> Draft {
        let within = outer.map(|(_, place)| self.place_id(place));
        let Production { rhs, spans, stated, routine, marks, .. } = &self.productions[id];
        let place = |position, span| Place { within, production: id, position, span };
        let symbols = rhs.iter().zip(spans).enumerate().map(|(at, (&symbol, &own))| Part::Symbol {
            symbol,
            span: outer.map_or(own, |(span, _)| span),
            place: place(at, own),
        });
        let stated = stated.map(|(token, span)| Part::Stated(token, place(rhs.len(), span)));
        // A long chain of rules such as `a: b` should cost nothing.
        let only_passes = matches!(rhs[..], [only] if routine.steps.is_empty()
            && (routine.result == Operand::Symbol(0) || self.symbols.type_of(only).is_none()));
        let mut draft: Draft =
            symbols.chain(stated).chain((!only_passes).then_some(Part::End(id))).collect();
        marks.iter().rev().for_each(|&(position, mark)| draft.insert(position, Part::Mark(mark)));
        draft
    }

    /// Whether its routine needs the spans of its symbols, for itself or for an error.
    pub(super) fn needs_spans(&self, id: ProductionId) -> bool {
        let routine = &self.productions[id].routine;
        routine.reads_spans()
            || routine.actions().any(|action| self.actions[action].block.can_fail())
    }
}

pub(super) fn product(counts: &[usize]) -> usize {
    counts.iter().copied().fold(1, usize::saturating_mul)
}

/// Where a tail should start in a rule whose parts have so many choices each, if it needs one and
/// gains by it.
pub(super) fn tail_start(counts: &[usize]) -> Option<usize> {
    if product(counts) <= MOST_COMBINATIONS {
        return None;
    }
    let mut taken = 1_usize;
    let at = counts.iter().rposition(|&count| {
        taken = taken.saturating_mul(count);
        taken >= COMBINATIONS_IN_A_TAIL
    })?;
    (product(&counts[..at]) > 1).then_some(at)
}
