//! Lets the symbols in a tail hand their values and spans up to the rule that they came from.
//!
//! A tail is reduced before its rule, so it must run no action, or that would run out of turn. An
//! inlined nonterminal with actions gets a *twin* there, which has the same productions but only
//! notes which was taken, and with what. The rule resumes from that note.

use indexmap::IndexMap;

use super::choices::{Choices, Inline};
use super::draft::{Part, Slot};
use super::evaluate;
use crate::containers::{BitSet, IdVec};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::expand::Production;
use crate::grammar::model::types::SPAN;
use crate::grammar::{
    Deferred, DeferredId, Nonterminal, NonterminalId, Operand, Operation, Origin, Routine, Symbol,
    TypeId,
};

#[derive(Default)]
pub(super) struct Packer {
    pub(super) deferred: IdVec<DeferredId, Deferred>,
    pub(super) span_type: Option<TypeId>,
    twins: IndexMap<NonterminalId, (NonterminalId, DeferredId)>,
}

/// Some symbols as one tuple.
pub(super) struct Pack {
    /// The symbols, with twins in the place of those that have actions.
    pub(super) rhs: Vec<Symbol>,
    pub(super) ty: Option<TypeId>,
    pub(super) routine: Routine,
    /// An `Unpack`, and a `Field` for each symbol.
    pub(super) parts: Vec<Part>,
}

impl Packer {
    pub(super) fn pack(
        &mut self,
        choices: &mut Choices,
        symbols: &[Symbol],
        keeps_spans: bool,
        span: Span,
    ) -> Result<Pack, Diagnostic> {
        for id in self.lacking_twins(choices, symbols) {
            self.add_twin(choices, id)?;
        }
        self.pack_with_twins(choices, symbols, keeps_spans, span)
    }

    /// Those in or under `symbols` that need a twin and have none, the innermost first.
    fn lacking_twins(&self, choices: &Choices, symbols: &[Symbol]) -> Vec<NonterminalId> {
        let (mut found, mut seen, mut unread) = (Vec::new(), BitSet::new(), symbols.to_vec());
        while let Some(symbol) = unread.pop() {
            if let (Symbol::Nonterminal(id), Some(inline)) = (symbol, choices.of(symbol))
                && inline.runs_actions
                && !self.twins.contains_key(&id)
                && seen.insert(id)
            {
                found.push((inline.height, id));
                unread
                    .extend(inline.productions.iter().flat_map(|&id| &choices.productions[id].rhs));
            }
        }
        found.sort_unstable();
        found.into_iter().map(|(_, id)| id).collect()
    }

    fn add_twin(&mut self, choices: &mut Choices, id: NonterminalId) -> Result<(), Diagnostic> {
        let Some(inline) = choices.of(Symbol::Nonterminal(id)).cloned() else { return Ok(()) };
        let Nonterminal { name, span, ty: output, .. } = choices.symbols.nonterminals[id].clone();
        let mut packs = Vec::new();
        for &production in &inline.productions {
            let (rhs, keeps_spans) =
                (choices.productions[production].rhs.clone(), choices.needs_spans(production));
            packs.push(self.pack_with_twins(choices, &rhs, keeps_spans, span)?);
        }
        let types = &mut choices.symbols.types;
        let (of, variants) = (packs.len(), packs.iter().map(|pack| types.text(pack.ty)));
        let input = types
            .intern(&format!("__OneOf{of}<{}>", variants.collect::<Vec<_>>().join(", ")), span);
        let twin =
            choices.symbols.add(Nonterminal::new(name.clone(), Origin::Inlined, span, input))?;

        choices.symbols.nonterminals[twin].description =
            choices.symbols.nonterminals[id].description;
        choices.written.extend(choices.written.get(&id).map(|&written| (twin, written)));

        let (mut productions, mut routines) = (Vec::new(), Vec::new());
        for (alternative, (&original, pack)) in inline.productions.iter().zip(packs).enumerate() {
            let Pack { rhs, ty, mut routine, mut parts } = pack;
            parts.push(Part::End(original));
            let mut resumed = evaluate::resumed(&parts, choices, self.span_type);
            resumed.prune();
            routines.push(Routine { inputs: vec![ty], output, ..resumed });

            routine.result =
                routine.add(Operation::Defer { alternative, of }, vec![routine.result], input);
            let production =
                Production { lhs: twin, rhs, routine, ..choices.productions[original].clone() };
            productions.push(choices.productions.push(production));
        }
        choices.add(twin, Inline { productions, runs_actions: false, ..inline });
        self.twins
            .insert(id, (twin, self.deferred.push(Deferred { name, input, output, routines })));
        Ok(())
    }

    fn pack_with_twins(
        &mut self,
        choices: &mut Choices,
        symbols: &[Symbol],
        keeps_spans: bool,
        span: Span,
    ) -> Result<Pack, Diagnostic> {
        let span_type = keeps_spans.then(|| choices.symbols.types.intern(SPAN, span)).flatten();
        self.span_type = self.span_type.or(span_type);
        let (mut operands, mut types) = (Vec::new(), Vec::new());
        let mut field = |operand: Operand, ty: Option<TypeId>| {
            let slot = Slot { index: types.len(), ty: ty? };
            operands.push(operand);
            types.push(slot.ty);
            Some(slot)
        };

        let span_before = field(Operand::Span { first: 0, count: 0 }, span_type);
        let (mut rhs, mut parts) = (Vec::new(), vec![Part::Unpack { span_before }]);
        for (at, &written) in symbols.iter().enumerate() {
            let twin = written.nonterminal().and_then(|id| self.twins.get(&id));
            let symbol = twin.map_or(written, |twin| Symbol::Nonterminal(twin.0));
            rhs.push(symbol);
            parts.push(Part::Field {
                value: field(Operand::Symbol(at), choices.symbols.type_of(symbol)),
                span: field(Operand::Span { first: at, count: 1 }, span_type),
                deferred: twin.map(|twin| (twin.1, choices.symbols.type_of(written))),
            });
        }
        let ty = choices.symbols.types.tuple(&types, span);
        // Twins of twins can double a type's text at each level.
        choices.budget.spend(choices.symbols.types.text(ty).len() / 16, span)?;
        let routine =
            ty.map_or_else(Routine::default, |_| Routine::of(Operation::Tuple, operands, ty));
        Ok(Pack { rhs, ty, routine, parts })
    }
}
