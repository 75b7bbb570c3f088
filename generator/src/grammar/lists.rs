//! Lowers `x?`, `x*`, `x+` and the standard parameterised rules.
//!
//! Lists are left recursive. What may be empty is a nonterminal to be inlined, so that no empty
//! rule makes the parser decide early.

use super::lowering::Lowering;
use super::{NonterminalId, Operand, Operation, Routine, Symbol, TypeId};
use crate::diagnostic::Span;
use crate::syntax::Repeat;

/// Each standard rule and its parameters.
pub(super) const STANDARD: [(&str, &[&str]); 6] = [
    ("separated_list", &["separator", "item"]),
    ("separated_nonempty_list", &["separator", "item"]),
    ("separated_trailing_list", &["separator", "item"]),
    ("delimited", &["open", "item", "close"]),
    ("preceded", &["before", "item"]),
    ("terminated", &["item", "after"]),
];

/// Spelled in full, since the author may have types of the same names, or no `std`.
const OPTION: &str = "::core::option::Option";
const VEC: &str = "::anoa_runtime::v1::Vec";

impl Lowering<'_> {
    /// Whether two types are spelled alike, taking the `Vec` and `Option` of a repeat for the
    /// author's.
    pub(super) fn are_alike(&self, a: Option<TypeId>, b: Option<TypeId>) -> bool {
        let plain =
            |ty| self.type_text(ty).replace(OPTION, "Option").replace(VEC, "Vec").replace(' ', "");
        a == b || plain(a) == plain(b)
    }

    pub(super) fn repeat(&mut self, item: Symbol, repeat: Repeat, span: Span) -> Symbol {
        if self.is_undefined(item) {
            return item;
        }
        let name = self.grammar.name(item).to_owned();
        match repeat {
            Repeat::Optional => self.optional(format!("{name}?"), item, span),
            Repeat::Plus => self.nonempty_list(format!("{name}+"), None, item, span),
            Repeat::Star => {
                let nonempty = self.nonempty_list(format!("{name}+"), None, item, span);
                self.maybe_empty_list(format!("{name}*"), nonempty, item, span, |_, _| {})
            }
        }
    }

    /// One of the [`STANDARD`] rules, with as many arguments as it takes.
    pub(super) fn standard(
        &mut self,
        rule: &str,
        name: String,
        arguments: &[Symbol],
        span: Span,
    ) -> Symbol {
        if !rule.starts_with("separated") {
            let kept = usize::from(rule != "terminated");
            return self.shared(name, span, self.grammar.type_of(arguments[kept]), |this, id| {
                this.inlines.insert(id);
                this.add_rule(
                    id,
                    arguments,
                    span,
                    Routine::passing(this.value_of(arguments, kept)),
                );
            });
        }
        let (separator, item) = (arguments[0], arguments[1]);
        let mut nonempty_name = self.call_name("separated_nonempty_list", arguments);
        if self.templates.contains_key("separated_nonempty_list") {
            nonempty_name.insert_str(0, "standard.");
        }
        let nonempty = self.nonempty_list(nonempty_name, Some(separator), item, span);
        if rule == "separated_nonempty_list" {
            return nonempty;
        }
        self.maybe_empty_list(name, nonempty, item, span, |this, id| {
            if rule == "separated_trailing_list" {
                this.add_rule(
                    id,
                    &[nonempty, separator],
                    span,
                    Routine::passing(Operand::Symbol(0)),
                );
            }
        })
    }

    fn optional(&mut self, name: String, item: Symbol, span: Span) -> Symbol {
        let ty = self.wrapped_type(OPTION, item, "bool", span);
        let (absent, present) = match self.grammar.type_of(item) {
            Some(_) => (
                constant("::core::option::Option::None", ty),
                Routine::of(Operation::Some, vec![Operand::Symbol(0)], ty),
            ),
            None => (constant("false", ty), constant("true", ty)),
        };
        self.shared(name, span, ty, |this, id| {
            this.inlines.insert(id);
            this.add_rule(id, &[], span, absent);
            this.add_rule(id, &[item], span, present);
        })
    }

    fn nonempty_list(
        &mut self,
        name: String,
        separator: Option<Symbol>,
        item: Symbol,
        span: Span,
    ) -> Symbol {
        let ty = self.wrapped_type(VEC, item, "usize", span);
        let (so_far, last) =
            (Operand::Symbol(0), Operand::Symbol(1 + usize::from(separator.is_some())));
        let (first, next) = match self.grammar.type_of(item) {
            Some(_) => (
                Routine::of(Operation::List, vec![Operand::Symbol(0)], ty),
                Routine::of(Operation::Append, vec![so_far, last], ty),
            ),
            None => (constant("1", ty), Routine::of(Operation::Increment, vec![so_far], ty)),
        };
        self.shared(name, span, ty, |this, id| {
            let longer: Vec<_> =
                [Symbol::Nonterminal(id)].into_iter().chain(separator).chain([item]).collect();
            this.add_rule(id, &[item], span, first);
            this.add_rule(id, &longer, span, next);
        })
    }

    fn maybe_empty_list(
        &mut self,
        name: String,
        nonempty: Symbol,
        item: Symbol,
        span: Span,
        add_more: impl FnOnce(&mut Self, NonterminalId),
    ) -> Symbol {
        let ty = self.grammar.type_of(nonempty);
        let empty = match self.grammar.type_of(item) {
            Some(_) => Routine::of(Operation::List, Vec::new(), ty),
            None => constant("0", ty),
        };
        self.shared(name, span, ty, |this, id| {
            this.inlines.insert(id);
            this.add_rule(id, &[], span, empty);
            this.add_rule(id, &[nonempty], span, Routine::passing(Operand::Symbol(0)));
            add_more(this, id);
        })
    }

    /// `wrapper<T>` for an item of type `T`, and `otherwise` for an item with no value.
    fn wrapped_type(
        &mut self,
        wrapper: &str,
        item: Symbol,
        otherwise: &str,
        span: Span,
    ) -> Option<TypeId> {
        match self.grammar.type_of(item) {
            None => self.intern_type(otherwise, span),
            ty => self.intern_type(&format!("{wrapper}<{}>", self.type_text(ty)), span),
        }
    }
}

fn constant(rust: &'static str, ty: Option<TypeId>) -> Routine {
    Routine::of(Operation::Constant(rust), Vec::new(), ty)
}
