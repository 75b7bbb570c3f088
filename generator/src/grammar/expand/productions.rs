//! The result of expansion, and the way in which nonterminals and productions are added to it.

use indexmap::IndexMap;

use crate::containers::{BitSet, IdVec};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::budget::Budget;
use crate::grammar::resolved::{Standard, TemplateId};
use crate::grammar::{
    Action, ActionId, AlternativeId, Fallback, Mark, Nonterminal, NonterminalId, Origin,
    ProductionId, Resolved, Routine, Symbol, Symbols, TokenId, TypeId,
};

use crate::syntax::Repeat;

#[derive(Debug, Default)]
pub(in crate::grammar) struct Expanded {
    pub(in crate::grammar) symbols: Symbols,
    /// In the order of Bison's rules: a mid-rule action just before its rule.
    pub(in crate::grammar) productions: IdVec<ProductionId, Production>,
    pub(in crate::grammar) inlines: BitSet<NonterminalId>,
    pub(in crate::grammar) actions: IdVec<ActionId, Action>,
    pub(in crate::grammar) fallbacks: Vec<Fallback>,
}

#[derive(Clone, Debug)]
pub(in crate::grammar) struct Production {
    pub(in crate::grammar) lhs: NonterminalId,
    pub(in crate::grammar) rhs: Vec<Symbol>,
    pub(in crate::grammar) span: Span,
    pub(in crate::grammar) spans: Vec<Span>,
    /// The token after `%prec`.
    pub(in crate::grammar) stated: Option<(TokenId, Span)>,
    pub(in crate::grammar) routine: Routine,
    pub(in crate::grammar) alternative: Option<AlternativeId>,
    pub(in crate::grammar) marks: Vec<(usize, Mark)>,
}

impl Production {
    /// One that the author did not spell out; all of it stands at `span`.
    pub(in crate::grammar) fn at(
        span: Span,
        lhs: NonterminalId,
        rhs: &[Symbol],
        routine: Routine,
    ) -> Self {
        let spans = vec![span; rhs.len()];
        Self {
            lhs,
            rhs: rhs.to_vec(),
            span,
            spans,
            stated: None,
            routine,
            alternative: None,
            marks: Vec::new(),
        }
    }
}

/// What a generated nonterminal stands for.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Key {
    Repeat(Symbol, Repeat),
    Standard(Standard, Vec<Symbol>),
    Call(TemplateId, Vec<Symbol>),
    /// Each alternative, and the values that it picks.
    Group(Vec<(Vec<Symbol>, Vec<usize>)>),
    /// A group with code, a `%prec` or a `%node` of its own, which is never shared.
    Unshared(usize),
    /// What would be inlined, had a mid-rule action not named it.
    Pinned(NonterminalId),
}

pub(super) struct Productions {
    pub(super) symbols: Symbols,
    pub(super) inlines: BitSet<NonterminalId>,
    all: IdVec<ProductionId, Production>,
    generated: IndexMap<Key, NonterminalId>,
    budget: Budget,
}

/// A generated nonterminal, and whether it is still to be given its productions.
pub(super) struct Shared {
    pub(super) id: NonterminalId,
    pub(super) is_new: bool,
}

impl Productions {
    pub(super) fn new(resolved: &Resolved) -> Self {
        Self {
            symbols: resolved.symbols.clone(),
            inlines: resolved.inlines.clone(),
            all: IdVec::default(),
            generated: IndexMap::new(),
            budget: Budget::default(),
        }
    }

    pub(super) fn finish(self) -> Expanded {
        let Self { symbols, inlines, all, .. } = self;
        Expanded { symbols, productions: all, inlines, ..Expanded::default() }
    }

    pub(super) fn add(&mut self, production: Production) -> Result<(), Diagnostic> {
        let size = 1 + production.rhs.len() + production.routine.steps.len();
        self.budget.spend(size, production.span)?;
        self.all.push(production);
        Ok(())
    }

    pub(super) fn share(
        &mut self,
        key: Key,
        name: String,
        span: Span,
        ty: Option<TypeId>,
    ) -> Result<Shared, Diagnostic> {
        if let Some(&id) = self.generated.get(&key) {
            return Ok(Shared { id, is_new: false });
        }
        let id = self.symbols.add(Nonterminal::new(name, Origin::Generated, span, ty))?;
        self.generated.insert(key, id);
        Ok(Shared { id, is_new: true })
    }

    /// Gives a nonterminal these productions, if it is new.
    pub(super) fn define(
        &mut self,
        Shared { id, is_new }: Shared,
        productions: Vec<(Vec<Symbol>, Routine)>,
    ) -> Result<Symbol, Diagnostic> {
        let span = self.symbols.nonterminals[id].span;
        for (rhs, routine) in productions.into_iter().filter(|_| is_new) {
            self.add(Production::at(span, id, &rhs, routine))?;
        }
        Ok(Symbol::Nonterminal(id))
    }

    /// The same for one that is to be inlined.
    pub(super) fn define_inline(
        &mut self,
        shared: Shared,
        productions: Vec<(Vec<Symbol>, Routine)>,
    ) -> Result<Symbol, Diagnostic> {
        self.inlines.insert(shared.id);
        self.define(shared, productions)
    }

    /// `symbol`, or if it is to be inlined, a real nonterminal that it is inlined into.
    pub(super) fn pinned(&mut self, symbol: Symbol) -> Result<Symbol, Diagnostic> {
        let Some(inline) = symbol.nonterminal().filter(|&id| self.inlines.contains(id)) else {
            return Ok(symbol);
        };
        let Nonterminal { name, span, ty, .. } = self.symbols.nonterminals[inline].clone();
        let shared = self.share(Key::Pinned(inline), name, span, ty)?;
        let routine = Routine::passing(self.symbols.value_of(&[symbol], 0));
        self.define(shared, vec![(vec![symbol], routine)])
    }

    /// `rule(a, b)`.
    pub(super) fn call_name(&self, rule: &str, arguments: &[Symbol]) -> String {
        format!("{rule}({})", self.symbols.display_names(arguments, ", "))
    }
}
