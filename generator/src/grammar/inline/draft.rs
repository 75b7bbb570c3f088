//! A rule on its way: its symbols, with marks between them for what is to happen there.

use crate::containers::define_id;
use crate::diagnostic::Span;
use crate::grammar::{
    DeferredId, Mark, NonterminalId, Place, ProductionId, Symbol, TokenId, TypeId,
};

define_id! {
    /// The end of a rule that was split.
    TailId
}

/// The parts are in postfix order, which is the order in which the actions run.
pub(super) type Draft = Vec<Part>;

#[derive(Clone, Copy, Debug)]
pub(super) enum Part {
    /// A symbol, which may be one to inline. It stands at `span` in the rule's own alternative.
    Symbol { symbol: Symbol, span: Span, place: Place },
    /// A `%prec`, at the end of its production.
    Stated(TokenId, Place),
    /// Where a node of a tree opens or closes.
    Mark(Mark),
    /// The end of a production, whose routine makes one value of the last few.
    End(ProductionId),
    /// The symbols that moved into a tail. They are that tail, or nothing.
    Rest(TailId, NonterminalId),
    /// The tail itself.
    Tail(TailId, NonterminalId),
    /// Takes the last value, a tuple, for the `Field`s after it.
    Unpack { span_before: Option<Slot> },
    /// A symbol that moved into a tail, from that tuple.
    Field {
        value: Option<Slot>,
        span: Option<Slot>,
        deferred: Option<(DeferredId, Option<TypeId>)>,
    },
}

/// A field of a tuple.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub(super) index: usize,
    pub(super) ty: TypeId,
}

impl Part {
    /// What it puts on the parser's stack, or may.
    pub(super) fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Symbol { symbol, .. } => Some(symbol),
            Self::Rest(_, tail) | Self::Tail(_, tail) => Some(Symbol::Nonterminal(tail)),
            _ => None,
        }
    }
}
