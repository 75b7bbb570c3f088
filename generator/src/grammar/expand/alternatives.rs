//! Turns the written alternatives into productions, with the groups and calls in them.

use super::actions::{Actions, Site};
use super::lists;
use super::productions::{Key, Production, Productions};
use super::typing::{self, Bindings, Inference, LONGEST_NAME_OR_TYPE};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::resolved::{Alternative, Element, Template, TemplateId, Term};
use crate::grammar::{
    AlternativeId, Nonterminal, NonterminalId, Operand, Operation, Origin, Resolved, Routine,
    Symbol, TypeId,
};
use crate::limits;
use crate::syntax::Text;

pub(super) struct Expander<'a, 'f> {
    resolved: &'a Resolved,
    productions: &'a mut Productions,
    actions: &'a mut Actions<'f>,
    inference: Inference<'a>,
    /// The calls whose productions are still to be made.
    calls: Vec<Call>,
    mid_rules: usize,
}

struct Call {
    id: NonterminalId,
    template: TemplateId,
    arguments: Vec<Symbol>,
    depth: usize,
}

/// What the parameters of a `%rule` stand for; empty outside one.
#[derive(Clone, Copy, Default)]
struct Scope<'s> {
    bindings: Bindings<'s>,
    arguments: &'s [Symbol],
    /// How many `%rule`s called one another to get here.
    depth: usize,
}

impl<'a, 'f> Expander<'a, 'f> {
    pub(super) fn new(
        resolved: &'a Resolved,
        productions: &'a mut Productions,
        actions: &'a mut Actions<'f>,
    ) -> Result<Self, Diagnostic> {
        let inference = Inference::run(resolved, &mut productions.symbols)?;
        Ok(Self { resolved, productions, actions, inference, calls: Vec::new(), mid_rules: 0 })
    }

    /// Calls are followed depth first, so that an endless expansion meets the nesting limit early.
    pub(super) fn expand_all(mut self) -> Result<(), Diagnostic> {
        for (lhs, alternatives) in &self.resolved.definitions {
            self.definition(*lhs, alternatives, Scope::default())?;
        }
        self.calls.reverse();
        while let Some(Call { id, template, arguments, depth }) = self.calls.pop() {
            let types = &self.productions.symbols.types_of(&arguments);
            for Template { parameters, alternatives, .. } in &self.resolved.templates[template] {
                let bindings = Bindings { parameters, types };
                self.definition(
                    id,
                    alternatives,
                    Scope { bindings, arguments: &arguments, depth },
                )?;
            }
        }
        Ok(())
    }

    fn definition(
        &mut self,
        lhs: NonterminalId,
        alternatives: &[AlternativeId],
        scope: Scope<'_>,
    ) -> Result<(), Diagnostic> {
        for &id in alternatives {
            let alternative = &self.resolved.alternatives[id];
            let rhs = self.symbols_of(&alternative.elements, scope)?;
            let (symbols, site) = (&self.productions.symbols, site(lhs, alternative, &rhs, scope));
            let Nonterminal { ty, infers_type, .. } = &symbols.nonterminals[lhs];
            let tuple = infers_type.then(|| symbols.valued(&rhs)).filter(|valued| valued.len() > 1);
            let routine = match (&alternative.action, tuple) {
                (Some(action), _) => self.actions.last(symbols, &action.block, site, *ty),
                (None, Some(valued)) => picking(&valued, *ty),
                (None, None) => self.actions.default(symbols, site),
            };
            self.add(lhs, id, &rhs, routine, scope)?;
        }
        Ok(())
    }

    /// Adds the production, after those of its mid-rule actions.
    fn add(
        &mut self,
        lhs: NonterminalId,
        id: AlternativeId,
        written: &[Symbol],
        routine: Routine,
        scope: Scope<'_>,
    ) -> Result<(), Diagnostic> {
        let alternative = &self.resolved.alternatives[id];
        let mut rhs = written.to_vec();
        for (at, Element { term, span, .. }) in alternative.elements.iter().enumerate() {
            if let (Term::MidRule(action), Symbol::Nonterminal(marker)) = (term, rhs[at]) {
                let site = site(lhs, alternative, written, scope);
                let (routine, first_read) =
                    self.actions.mid_rule(&self.productions.symbols, &action.block, site, at);
                // The action finds what it reads by counting down the stack, so that must not vary.
                for symbol in &mut rhs[first_read..at] {
                    *symbol = self.productions.pinned(*symbol)?;
                }
                let production = Production::at(*span, marker, &[], routine);
                self.productions.add(Production { alternative: Some(id), ..production })?;
            }
        }
        let mut stated = None;
        if let Some(element) = &alternative.precedence
            && let Symbol::Token(token) = self.symbol_of(element, scope)?
        {
            self.productions.symbols.tokens[token].lends_precedence = true;
            stated = Some((token, element.span));
        }
        let spans = alternative.elements.iter().map(|element| element.span).collect();
        let (span, nodes) = (alternative.span, self.resolved.nodes.as_ref());
        let marks = nodes.map(|nodes| nodes.marks(id, rhs.len())).unwrap_or_default();
        self.productions.add(Production {
            lhs,
            rhs,
            span,
            spans,
            stated,
            routine,
            alternative: Some(id),
            marks,
        })
    }

    fn symbols_of(
        &mut self,
        elements: &[Element],
        scope: Scope<'_>,
    ) -> Result<Vec<Symbol>, Diagnostic> {
        elements.iter().map(|element| self.symbol_of(element, scope)).collect()
    }

    /// Recursion goes as deep as terms nest, which the reader limits.
    fn symbol_of(&mut self, element: &Element, scope: Scope<'_>) -> Result<Symbol, Diagnostic> {
        let span = element.span;
        match &element.term {
            Term::Symbol(symbol) => Ok(*symbol),
            Term::Parameter(at) => Ok(scope.arguments[*at]),
            Term::MidRule(action) => {
                self.mid_rules += 1;
                let types = &mut self.productions.symbols.types;
                let ty =
                    action.ty.as_ref().and_then(|it| typing::of_written(types, it, scope.bindings));
                let marker =
                    Nonterminal::new(format!("$@{}", self.mid_rules), Origin::MidRule, span, ty);
                self.productions.symbols.add(marker).map(Symbol::Nonterminal)
            }
            Term::Repeat(inner, repeat) => {
                let item = self.symbol_of(inner, scope)?;
                lists::repeat(self.productions, item, *repeat, span)
            }
            Term::Group(alternatives) => self.group(alternatives, span, scope),
            Term::Standard(rule, arguments) => {
                let arguments = self.symbols_of(arguments, scope)?;
                lists::standard(self.productions, *rule, &arguments, span)
            }
            Term::Call(template, arguments) => {
                let arguments = self.symbols_of(arguments, scope)?;
                self.call(*template, arguments, span, scope.depth + 1)
            }
            Term::Unknown => unreachable!("a grammar with an unknown name is not expanded"),
        }
    }

    fn group(
        &mut self,
        ids: &[AlternativeId],
        span: Span,
        scope: Scope<'_>,
    ) -> Result<Symbol, Diagnostic> {
        let (mut sides, mut types, mut shape) = (Vec::new(), Vec::new(), Some(Vec::new()));
        for alternative in ids.iter().map(|&id| &self.resolved.alternatives[id]) {
            let rhs = self.symbols_of(&alternative.elements, scope)?;
            let symbols = &mut self.productions.symbols;
            let of_rhs = symbols.types_of(&rhs);
            let ty =
                typing::of_alternative(&mut symbols.types, alternative, &of_rhs, scope.bindings);
            let is_bare = alternative.precedence.is_none() && alternative.node.is_none();
            match (&mut shape, typing::picked(alternative, &of_rhs).filter(|_| is_bare)) {
                (Some(shape), Some(picked)) => shape.push((rhs.clone(), picked)),
                _ => shape = None,
            }
            types.push(ty.flatten());
            sides.push(rhs);
        }
        let (ty, symbols) = (typing::of_group(&types), &self.productions.symbols);
        let names: Vec<_> = sides.iter().map(|rhs| symbols.display_names(rhs, " ")).collect();
        let key = shape.map_or(Key::Unshared(symbols.nonterminals.len()), Key::Group);
        let group = self.productions.share(key, format!("({})", names.join(" | ")), span, ty)?;
        self.productions.inlines.insert(group.id);
        for ((&id, rhs), own_type) in ids.iter().zip(&sides).zip(types).filter(|_| group.is_new) {
            let (alternative, symbols) =
                (&self.resolved.alternatives[id], &self.productions.symbols);
            let picked = typing::picked(alternative, &symbols.types_of(rhs));
            let routine = match (&alternative.action, picked) {
                // One that picks, in a group with no value, is a mistake to report.
                (Some(action), picked) if picked.is_none() || ty.is_none() => {
                    let site = site(group.id, alternative, rhs, scope);
                    let ty = ty.or(own_type.filter(|_| picked.is_none()));
                    self.actions.last(symbols, &action.block, site, ty)
                }
                (_, Some(picked)) if ty.is_some() => picking(&picked, ty),
                _ => Routine::default(),
            };
            self.add(group.id, id, rhs, routine, scope)?;
        }
        Ok(Symbol::Nonterminal(group.id))
    }

    fn call(
        &mut self,
        template: TemplateId,
        arguments: Vec<Symbol>,
        span: Span,
        depth: usize,
    ) -> Result<Symbol, Diagnostic> {
        let definitions = &self.resolved.templates[template];
        let typed = definitions.iter().find(|one| one.ty.is_some()).unwrap_or(&definitions[0]);
        let types = self.productions.symbols.types_of(&arguments);
        let ty = self.inference.of_call(&mut self.productions.symbols, template, &types);
        let ty = ty.ok_or_else(|| typing::unknown(&typed.name.text, typed.name.span))?;
        let name = self.productions.call_name(&typed.name.text, &arguments);
        let longest = name.len().max(self.productions.symbols.types.text(ty).len());
        if depth > limits::NESTING || longest > LONGEST_NAME_OR_TYPE {
            let message = format!("the expansion of `{}` never ends", typed.name.text);
            return Err(Diagnostic::error(span, message)
                .here("the arguments grow with each call")
                .help("a `%rule` may call itself only with the same arguments"));
        }
        let shared =
            self.productions.share(Key::Call(template, arguments.clone()), name, span, ty)?;
        if definitions.iter().any(|definition| definition.is_inline) {
            self.productions.inlines.insert(shared.id);
        }
        if shared.is_new {
            let made = &mut self.productions.symbols.nonterminals[shared.id];
            made.description = typed.description;
            made.infers_type = typed.ty.as_ref().is_some_and(Text::is_placeholder);
            self.calls.push(Call { id: shared.id, template, arguments, depth });
        }
        Ok(Symbol::Nonterminal(shared.id))
    }
}

/// The one value at these positions, or a tuple of several.
fn picking(positions: &[usize], ty: Option<TypeId>) -> Routine {
    match *positions {
        [only] => Routine::passing(Operand::Symbol(only)),
        _ => Routine::of(
            Operation::Tuple,
            positions.iter().copied().map(Operand::Symbol).collect(),
            ty,
        ),
    }
}

fn site<'s>(
    lhs: NonterminalId,
    alternative: &'s Alternative,
    rhs: &'s [Symbol],
    scope: Scope<'_>,
) -> Site<'s> {
    Site { lhs, alternative, rhs, is_generic: scope.depth > 0 }
}
