//! The types that nobody wrote: those of lists, groups, calls, and rules declared `-> _`.

use indexmap::{IndexMap, IndexSet};

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::model::types::{OPTION, VEC};
use crate::grammar::resolved::{Alternative, Element, Standard, TemplateId, Term};
use crate::grammar::{AlternativeId, NonterminalId, Resolved, Symbol, Symbols, TypeId, Types};
use crate::limits;
use crate::syntax::{Repeat, Text, code};

/// Arguments that double at each call would fill the memory long before the nesting limit.
pub(super) const LONGEST_NAME_OR_TYPE: usize = 50_000;

/// Nothing for a symbol with no value.
type Type = Option<TypeId>;

pub(super) fn of_repeat(types: &mut Types, item: Type, repeat: Repeat, span: Span) -> Type {
    let (wrapper, otherwise) =
        if repeat == Repeat::Optional { (OPTION, "bool") } else { (VEC, "usize") };
    let text = item.map_or(otherwise.to_owned(), |_| format!("{wrapper}<{}>", types.text(item)));
    types.intern(&text, span)
}

/// What the parameters of a `%rule` stand for in its types; empty outside one.
#[derive(Clone, Copy, Default)]
pub(super) struct Bindings<'a> {
    pub(super) parameters: &'a [Text],
    pub(super) types: &'a [Type],
}

pub(super) fn of_written(types: &mut Types, written: &Text, bindings: Bindings<'_>) -> Type {
    let text = code::respell(&written.text, |name| {
        let at = bindings.parameters.iter().position(|parameter| parameter.text == name)?;
        Some(types.text(bindings.types[at]).to_owned())
    });
    types.intern(&text, written.span)
}

/// The symbols whose values make that of an alternative with no declared type, if they alone do:
/// all that have one, or those that its action picks.
pub(super) fn picked(alternative: &Alternative, rhs: &[Type]) -> Option<Vec<usize>> {
    match &alternative.action {
        None => Some((0..rhs.len()).filter(|&at| rhs[at].is_some()).collect()),
        Some(action) if action.ty.is_some() => None,
        Some(action) => action.block.picks().filter(|all| all.iter().all(|&at| rhs[at].is_some())),
    }
}

/// The type on its action, or else that of the one value picked, or a tuple of several. Nothing if
/// an action leaves it open.
pub(super) fn of_alternative(
    types: &mut Types,
    alternative: &Alternative,
    rhs: &[Type],
    bindings: Bindings<'_>,
) -> Option<Type> {
    let Some(picked) = picked(alternative, rhs) else {
        return Some(of_written(types, alternative.action.as_ref()?.ty.as_ref()?, bindings));
    };
    Some(match picked.iter().filter_map(|&at| rhs[at]).collect::<Vec<_>>()[..] {
        [only] => Some(only),
        ref all => types.tuple(all, alternative.span),
    })
}

/// Alternatives that do not all have a value make a group that has none.
pub(super) fn of_group(alternatives: &[Type]) -> Type {
    if alternatives.contains(&None) { None } else { alternatives[0] }
}

/// Works out types without making any nonterminal.
pub(super) struct Inference<'a> {
    resolved: &'a Resolved,
    /// The rules with `-> _` that have no type yet, and those of them that were asked about.
    open: IndexSet<NonterminalId>,
    awaited: Vec<NonterminalId>,
    /// Nothing for a call whose type is being worked out, or cannot be yet.
    calls: IndexMap<(TemplateId, Vec<Type>), Option<Type>>,
    depth: usize,
}

impl<'a> Inference<'a> {
    /// Gives each nonterminal declared `-> _` its type. A rule waits for those that it needs, so a
    /// chain of them takes no stack.
    pub(super) fn run(resolved: &'a Resolved, symbols: &mut Symbols) -> Result<Self, Diagnostic> {
        let alternatives = resolved.alternatives_of_each();
        let is_open =
            |&id: &NonterminalId| resolved.infers_type(id) && !alternatives[id].is_empty();
        let mut ready: Vec<_> = alternatives.ids().filter(is_open).collect();
        let open = ready.iter().copied().collect();
        let mut this =
            Self { resolved, open, awaited: Vec::new(), calls: IndexMap::new(), depth: 0 };
        let mut waiting = IndexMap::<_, IndexSet<_>>::new();
        while let Some(id) = ready.pop() {
            if !this.open.contains(&id) {
                continue;
            }
            this.calls.clear();
            if let Some(ty) = this.of_rule(symbols, &alternatives[id], Bindings::default()) {
                symbols.nonterminals[id].ty = ty;
                this.open.swap_remove(&id);
                ready.extend(waiting.swap_remove(&id).unwrap_or_default());
            }
            for other in this.awaited.drain(..) {
                waiting.entry(other).or_default().insert(id);
            }
        }
        this.calls.clear();
        // One that waits for no other is the cause, unless they wait in a circle.
        let is_waiting: IndexSet<_> = waiting.values().flatten().collect();
        match this.open.iter().min_by_key(|&&id| (is_waiting.contains(&id), id)) {
            Some(&id) => {
                Err(unknown(&symbols.nonterminals[id].name, symbols.nonterminals[id].span))
            }
            None => Ok(this),
        }
    }

    /// That of the first alternative that shows one.
    fn of_rule(
        &mut self,
        symbols: &mut Symbols,
        alternatives: &[AlternativeId],
        bindings: Bindings<'_>,
    ) -> Option<Type> {
        let mut has_no_value = true;
        for &id in alternatives {
            match self.of_alternative(symbols, id, bindings) {
                Some(Some(ty)) => return Some(Some(ty)),
                found => has_no_value &= found.is_some(),
            }
        }
        has_no_value.then_some(None)
    }

    fn of_alternative(
        &mut self,
        symbols: &mut Symbols,
        id: AlternativeId,
        bindings: Bindings<'_>,
    ) -> Option<Type> {
        let alternative = &self.resolved.alternatives[id];
        let picks = alternative.action.as_ref().map(|it| it.block.picks().unwrap_or_default());
        let mut rhs = Vec::new();
        for (at, element) in alternative.elements.iter().enumerate() {
            let matters = picks.as_ref().is_none_or(|picks| picks.contains(&at));
            rhs.push(if matters { self.of_element(symbols, element, bindings)? } else { None });
        }
        let ty = of_alternative(&mut symbols.types, alternative, &rhs, bindings)?;
        (symbols.types.text(ty).len() <= LONGEST_NAME_OR_TYPE).then_some(ty)
    }

    /// Terms and calls together recurse at most `4 * limits::NESTING` deep.
    fn of_element(
        &mut self,
        symbols: &mut Symbols,
        element: &Element,
        bindings: Bindings<'_>,
    ) -> Option<Type> {
        if self.depth > 4 * limits::NESTING {
            return None;
        }
        self.depth += 1;
        let ty = self.of_term(symbols, element, bindings);
        self.depth -= 1;
        ty
    }

    fn of_term(
        &mut self,
        symbols: &mut Symbols,
        Element { term, span, .. }: &Element,
        bindings: Bindings<'_>,
    ) -> Option<Type> {
        Some(match term {
            Term::Symbol(Symbol::Nonterminal(id)) if self.open.contains(id) => {
                self.awaited.push(*id);
                return None;
            }
            Term::Symbol(symbol) => symbols.type_of(*symbol),
            Term::Parameter(at) => bindings.types[*at],
            Term::MidRule(action) => {
                action.ty.as_ref().and_then(|ty| of_written(&mut symbols.types, ty, bindings))
            }
            Term::Repeat(inner, repeat) => {
                let item = self.of_element(symbols, inner, bindings)?;
                of_repeat(&mut symbols.types, item, *repeat, *span)
            }
            Term::Group(ids) => {
                let is_opaque = |&id: &AlternativeId| {
                    let action = self.resolved.alternatives[id].action.as_ref();
                    action.is_some_and(|it| it.ty.is_none() && it.block.picks().is_none())
                };
                if ids.iter().any(is_opaque) {
                    return Some(None);
                }
                let types = ids.iter().map(|&id| self.of_alternative(symbols, id, bindings));
                of_group(&types.collect::<Option<Vec<_>>>()?)
            }
            Term::Standard(rule, arguments) => {
                let item = self.of_element(symbols, &arguments[rule.item()], bindings)?;
                match rule {
                    Standard::Delimited | Standard::Preceded | Standard::Terminated => item,
                    _ => of_repeat(&mut symbols.types, item, Repeat::Star, *span),
                }
            }
            Term::Call(template, arguments) => {
                let types = arguments.iter().map(|one| self.of_element(symbols, one, bindings));
                let types: Vec<_> = types.collect::<Option<_>>()?;
                self.of_call(symbols, *template, &types)?
            }
            Term::Unknown => None,
        })
    }

    pub(super) fn of_call(
        &mut self,
        symbols: &mut Symbols,
        template: TemplateId,
        types: &[Type],
    ) -> Option<Type> {
        let definitions = &self.resolved.templates[template];
        let Some((typed, ty)) = definitions.iter().find_map(|it| Some((it, it.ty.as_ref()?)))
        else {
            return Some(None);
        };
        let bindings = Bindings { parameters: &typed.parameters, types };
        if !ty.is_placeholder() {
            return Some(of_written(&mut symbols.types, ty, bindings));
        }
        let key = (template, types.to_vec());
        if self.calls.contains_key(&key) || self.calls.len() > limits::SYMBOLS {
            return self.calls.get(&key).copied().flatten();
        }
        self.calls.insert(key.clone(), None);
        let ty = self.of_rule(symbols, &typed.alternatives, bindings);
        self.calls.insert(key, ty);
        ty
    }
}

pub(super) fn unknown(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("the type of `{name}` does not follow from its symbols"))
        .note("for that, one alternative must have no action, or one like `{ $x }` or `{ ($x, $y) }`, and must not lead back to the rule or grow without measure")
        .help("write the type in place of `_`")
}
