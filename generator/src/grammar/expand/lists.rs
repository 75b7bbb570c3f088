//! Expands `x?`, `x*`, `x+` and the standard parameterised rules.
//!
//! Lists are left recursive. What may be empty is a nonterminal to be inlined, so that no empty
//! rule makes the parser decide early.

use super::productions::{Key, Productions};
use super::typing;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::resolved::Standard;
use crate::grammar::{Operand, Operation, Routine, Symbol, TypeId};
use crate::syntax::Repeat;

const FIRST: Operand = Operand::Symbol(0);

pub(super) fn repeat(
    productions: &mut Productions,
    item: Symbol,
    repeat: Repeat,
    span: Span,
) -> Result<Symbol, Diagnostic> {
    let name = productions.symbols.display_name(item).to_owned();
    let list = |mark, repeat| List {
        key: Key::Repeat(item, repeat),
        name: format!("{name}{mark}"),
        item,
        span,
    };
    match repeat {
        Repeat::Optional => optional(productions, list('?', repeat)),
        Repeat::Plus => nonempty(productions, list('+', repeat), None),
        Repeat::Star => {
            let items = nonempty(productions, list('+', Repeat::Plus), None)?;
            maybe_empty(productions, list('*', repeat), items, None)
        }
    }
}

/// A standard rule, with as many arguments as it takes.
pub(super) fn standard(
    productions: &mut Productions,
    rule: Standard,
    arguments: &[Symbol],
    span: Span,
) -> Result<Symbol, Diagnostic> {
    let at = rule.item();
    let (separator, item) = (Some(arguments[0]), arguments[at]);
    let [own, items] = [rule, Standard::SeparatedNonemptyList].map(|rule| List {
        key: Key::Standard(rule, arguments.to_vec()),
        name: productions.call_name(rule.name(), arguments),
        item,
        span,
    });
    match rule {
        Standard::SeparatedNonemptyList => nonempty(productions, own, separator),
        Standard::SeparatedList | Standard::SeparatedTrailingList => {
            let items = nonempty(productions, items, separator)?;
            let trailing = separator.filter(|_| rule == Standard::SeparatedTrailingList);
            maybe_empty(productions, own, items, trailing)
        }
        Standard::Delimited | Standard::Preceded | Standard::Terminated => {
            let shared =
                productions.share(own.key, own.name, span, productions.symbols.type_of(item))?;
            let routine = Routine::passing(productions.symbols.value_of(arguments, at));
            productions.define_inline(shared, vec![(arguments.to_vec(), routine)])
        }
    }
}

/// A nonterminal for some number of one item.
struct List {
    key: Key,
    name: String,
    item: Symbol,
    span: Span,
}

fn optional(
    productions: &mut Productions,
    List { key, name, item, span }: List,
) -> Result<Symbol, Diagnostic> {
    let of_item = productions.symbols.type_of(item);
    let ty = typing::of_repeat(&mut productions.symbols.types, of_item, Repeat::Optional, span);
    let (absent, present) = match of_item {
        Some(_) => (
            Routine::of(Operation::None, Vec::new(), ty),
            Routine::of(Operation::Some, vec![FIRST], ty),
        ),
        None => (constant("false", ty), constant("true", ty)),
    };
    let shared = productions.share(key, name, span, ty)?;
    productions.define_inline(shared, vec![(Vec::new(), absent), (vec![item], present)])
}

fn nonempty(
    productions: &mut Productions,
    List { key, name, item, span }: List,
    separator: Option<Symbol>,
) -> Result<Symbol, Diagnostic> {
    let of_item = productions.symbols.type_of(item);
    let ty = typing::of_repeat(&mut productions.symbols.types, of_item, Repeat::Plus, span);
    let last = Operand::Symbol(1 + usize::from(separator.is_some()));
    let (first, next) = match of_item {
        Some(_) => (
            Routine::of(Operation::List, vec![FIRST], ty),
            Routine::of(Operation::Append, vec![FIRST, last], ty),
        ),
        None => (constant("1", ty), Routine::of(Operation::Increment, vec![FIRST], ty)),
    };
    let shared = productions.share(key, name, span, ty)?;
    let longer = [Symbol::Nonterminal(shared.id)].into_iter().chain(separator).chain([item]);
    productions.define(shared, vec![(vec![item], first), (longer.collect(), next)])
}

/// Nothing, or `items`, perhaps with a `trailing` separator.
fn maybe_empty(
    productions: &mut Productions,
    List { key, name, item, span }: List,
    items: Symbol,
    trailing: Option<Symbol>,
) -> Result<Symbol, Diagnostic> {
    let ty = productions.symbols.type_of(items);
    let empty = match productions.symbols.type_of(item) {
        Some(_) => Routine::of(Operation::List, Vec::new(), ty),
        None => constant("0", ty),
    };
    let mut all = vec![(Vec::new(), empty), (vec![items], Routine::passing(FIRST))];
    all.extend(trailing.map(|separator| (vec![items, separator], Routine::passing(FIRST))));
    let shared = productions.share(key, name, span, ty)?;
    productions.define_inline(shared, all)
}

fn constant(rust: &'static str, ty: Option<TypeId>) -> Routine {
    Routine::of(Operation::Constant(rust), Vec::new(), ty)
}
