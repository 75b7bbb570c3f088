//! A syntax tree goes in; a [`Grammar`] of numbered symbols and plain rules comes out.
//!
//! [`lower`] runs the passes, each from one plain type to the next:
//!
//! | Pass | Gives | In which |
//! |---|---|---|
//! | `resolve` | [`Resolved`] | the rules are as the author wrote them, and each name is a number |
//! | `nodes` | [`Nodes`] | each alternative of a `%tree` grammar knows the node that it makes |
//! | `expand` | `Expanded` | each mid-rule action, group, repeat and call is a nonterminal |
//! | `inline` | `Plain` | what is inlined stands in its place, and each rule has its precedence |
//! | `number` | [`Grammar`] | the rules have Bison's numbers |
//! | `variants` | [`Grammar`] | each token knows its variant of the token type |
//!
//! [`remove_useless`] then drops what no sentence can use.

mod budget;
mod expand;
mod findings;
mod inline;
mod model;
mod nodes;
mod number;
mod passes;
mod resolve;
mod useless;
mod variant_names;
mod variants;

pub use model::block::{Block, Meaning, Reference};
pub use model::code::{Action, Code, Deferred, Parameter};
pub use model::host::{Host, Lexer, OwnLexer, Pattern, TextRule, Yield};
pub use model::nodes::{Mark, NodeId, Nodes, Role};
pub use model::resolved::{self, AlternativeId, Resolved};
pub use model::routine::{ActionId, DeferredId, Operand, Operation, Routine, Step};
pub use model::rules::{Fallback, Grammar, Inlined, Place, PlaceId, ProductionId, Rule};
pub use model::symbols::{
    DescriptionId, Nonterminal, NonterminalId, Origin, Precedence, RuleId, Symbol, Symbols, Token,
    TokenId, TokenOrigin,
};
pub use model::types::{TypeId, Types};
pub use passes::lower;
pub use useless::remove_useless;
pub use variant_names::variant_for_literal;
pub(crate) use variant_names::variant_for_name;
pub(crate) use variants::default_variant;

pub use crate::syntax::{Algorithm, Associativity, Backend, DefaultReductions, Recovery, Settings};
