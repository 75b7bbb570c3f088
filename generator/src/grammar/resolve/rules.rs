//! The written alternatives go in; they come out in the same shape, with their names resolved.

use std::sync::Arc;

use super::blocks::{self, Sight};
use super::names::Names;
use crate::containers::{BitSet, Id, IdVec};
use crate::diagnostic::{Diagnostic, Lint, Span, closest, counted};
use crate::grammar::resolved::{
    Action, Alternative, AlternativeId, Element, Standard, Template, TemplateId, Term,
};
use crate::grammar::{NonterminalId, Symbol, TokenOrigin};
use crate::syntax::{self, Definition, Mention, Spelling, Text};

#[derive(Default)]
pub(super) struct Rules {
    pub(super) definitions: Vec<(NonterminalId, Vec<AlternativeId>)>,
    pub(super) templates: IdVec<TemplateId, Vec<Template>>,
    pub(super) alternatives: IdVec<AlternativeId, Alternative>,
}

pub(super) fn resolve(names: &mut Names<'_>) -> Rules {
    let file = names.file;
    let mut counts = names.symbols.nonterminals.map(|_| 0);
    let templates = IdVec::filled(Vec::new(), names.templates.len());
    let mut resolver =
        Resolver { names, rules: Rules { templates, ..Rules::default() }, called: Vec::new() };
    for definition in file.definitions.iter().filter(|one| one.parameters.is_empty()) {
        if let Some(Symbol::Nonterminal(lhs)) = resolver.names.get(&definition.name.text) {
            let symbols = &resolver.names.symbols;
            let ty = symbols.types.text(symbols.nonterminals[lhs].ty).to_owned();
            let alternatives = resolver.definition(definition, Some(&ty), &mut counts[lhs]);
            resolver.rules.definitions.push((lhs, alternatives));
        }
    }
    resolver.templates();
    resolver.rules
}

struct Resolver<'n, 'a> {
    names: &'n mut Names<'a>,
    rules: Rules,
    /// The `%rule`s that were called, and may still have to be resolved.
    called: Vec<TemplateId>,
}

/// Where an alternative stands.
#[derive(Clone, Copy)]
struct Scope<'s> {
    /// Those of the `%rule` around it.
    parameters: &'s [Text],
    stem: &'s str,
}

impl Resolver<'_, '_> {
    /// Depth first from the first call, so that their literals become tokens in order of use.
    /// A `%rule` that nothing calls declares no token and has no faults.
    fn templates(&mut self) {
        self.called.reverse();
        let mut done = BitSet::new();
        while let Some(id) = self.called.pop() {
            if !done.insert(id) {
                continue;
            }
            let definitions = self.names.templates[id.index()].clone();
            let ty = definitions.iter().find_map(|one| one.ty.as_ref()).map(|ty| ty.text.trim());
            let mut count = 0;
            for definition in definitions {
                let alternatives = self.definition(definition, ty, &mut count);
                self.rules.templates[id].push(Template {
                    name: definition.name.clone(),
                    parameters: definition.parameters.clone(),
                    ty: definition.ty.clone(),
                    is_inline: definition.is_inline,
                    description: None,
                    alternatives,
                });
            }
        }
    }

    /// `count` is how many alternatives its nonterminal has so far.
    fn definition(
        &mut self,
        definition: &Definition,
        ty: Option<&str>,
        count: &mut usize,
    ) -> Vec<AlternativeId> {
        let head = Some(definition.label.as_ref().unwrap_or(&definition.name).text.as_str());
        let resolve = |alternative| {
            *count += 1;
            let stem = format!("{} {count}", definition.name.text);
            let scope = Scope { parameters: &definition.parameters, stem: &stem };
            self.alternative(alternative, Sight { head, ty, ..Sight::default() }, scope)
        };
        definition.alternatives.iter().map(resolve).collect()
    }

    fn alternative(
        &mut self,
        written: &syntax::Alternative,
        sight: Sight<'_>,
        scope: Scope<'_>,
    ) -> AlternativeId {
        let all = &written.elements[..];
        let elements = (0..all.len()).map(|at| self.element(&all[at], &all[..at], scope)).collect();
        let alternative = Alternative {
            stem: scope.stem.to_owned(),
            span: written.span,
            elements,
            action: written
                .action
                .as_ref()
                .map(|action| self.action(action, Sight { elements: all, ..sight })),
            precedence: written.precedence.as_ref().map(|mention| Element {
                term: self.precedence(mention, scope),
                label: None,
                span: mention.span,
            }),
            node: written.node.clone(),
        };
        self.rules.alternatives.push(alternative)
    }

    fn action(&mut self, syntax::Action { code, ty }: &syntax::Action, sight: Sight<'_>) -> Action {
        let sight = Sight { ty: sight.ty.or(ty.as_ref().map(|ty| ty.text.as_str())), ..sight };
        let block = blocks::action(code, sight, self.names.file, self.names.findings);
        Action { block: Arc::new(block), ty: ty.clone() }
    }

    /// Recursion goes as deep as terms nest, which the reader limits.
    fn element(
        &mut self,
        element: &syntax::Element,
        before: &[syntax::Element],
        scope: Scope<'_>,
    ) -> Element {
        let term = match &element.term {
            syntax::Term::Symbol(mention) => parameter(mention, scope)
                .unwrap_or_else(|| self.names.symbol(mention).map_or(Term::Unknown, Term::Symbol)),
            syntax::Term::MidRule(action) => {
                let head = element.label.as_ref().map(|label| label.text.as_str());
                Term::MidRule(
                    self.action(action, Sight { head, elements: before, ..Sight::default() }),
                )
            }
            syntax::Term::Repeat(inner, repeat) => {
                Term::Repeat(Box::new(self.element(inner, &[], scope)), *repeat)
            }
            syntax::Term::Group(alternatives) => {
                let stem = format!("{} group", scope.stem.trim_end_matches(" group"));
                let scope = Scope { stem: &stem, ..scope };
                let resolve = |one| self.alternative(one, Sight::default(), scope);
                Term::Group(alternatives.iter().map(resolve).collect())
            }
            syntax::Term::Call(name, arguments) => {
                let arguments = arguments.iter().map(|one| self.element(one, &[], scope)).collect();
                self.call(name, arguments, element.span).unwrap_or_else(|error| {
                    if !self.names.file.is_damaged {
                        self.names.findings.reject(error);
                    }
                    Term::Unknown
                })
            }
        };
        Element { term, label: element.label.clone(), span: element.span }
    }

    /// The author's own rule hides a standard one.
    fn call(
        &mut self,
        rule: &Text,
        arguments: Vec<Element>,
        span: Span,
    ) -> Result<Term, Diagnostic> {
        let (name, given) = (rule.text.as_str(), arguments.len());
        let check = |parameters: &[&str]| {
            if parameters.len() == given {
                return Ok(());
            }
            let takes = counted(parameters.len(), "argument");
            Err(Diagnostic::error(span, format!("`{name}` takes {takes}, not {given}"))
                .help(format!("write `{name}({})`", parameters.join(", "))))
        };
        let Some((index, _, definitions)) = self.names.templates.get_full(name) else {
            let standard =
                Standard::named(name).ok_or_else(|| self.unknown_rule(rule, &arguments, span))?;
            check(standard.parameters())?;
            return Ok(Term::Standard(standard, arguments));
        };
        for Definition { parameters, .. } in definitions {
            check(&parameters.iter().map(|name| name.text.as_str()).collect::<Vec<_>>())?;
        }
        self.called.push(TemplateId::new(index));
        Ok(Term::Call(TemplateId::new(index), arguments))
    }

    fn unknown_rule(
        &self,
        Text { text: name, span }: &Text,
        arguments: &[Element],
        call: Span,
    ) -> Diagnostic {
        let error = Diagnostic::error(*span, format!("no parameterised rule is called `{name}`"));
        if self.names.get(name).is_some() {
            return error
                .help(format!("for `{name}` and then a group, put a space before the `(`"))
                .replacing(*span, &format!("{name} "), "put a space before the `(`");
        }
        let repeats = [("option", '?'), ("ioption", '?'), ("list", '*'), ("nonempty_list", '+')];
        if let Some((_, mark)) = repeats.iter().find(|repeat| repeat.0 == name) {
            let error = error.help(format!("for `{name}(x)`, write `x{mark}`"));
            let [item] = arguments else { return error };
            let text = &self.names.source.text[item.span.range()];
            let is_group = matches!(item.term, Term::Group(_));
            let text = if is_group { format!("({text}){mark}") } else { format!("{text}{mark}") };
            return error.replacing(call, &text, format!("write `{text}`"));
        }
        let known = self.names.templates.keys().copied().chain(Standard::ALL.map(Standard::name));
        error.suggest(closest(name, known), format!("define it with `%rule {name}(…): … ;`"))
    }

    fn precedence(&mut self, mention: &Mention, scope: Scope<'_>) -> Term {
        if let Some(parameter) = parameter(mention, scope) {
            return parameter;
        }
        let names = &mut *self.names;
        // Bison takes an unknown name here for a token, so its grammars must pass.
        if let (Spelling::Name(name), None) = (&mention.spelling, names.find(mention)) {
            let ranked = names.symbols.tokens.iter().filter(|token| token.precedence.is_some());
            let suggestion = closest(name, ranked.filter_map(|token| token.identifier.as_deref()));
            let message = format!("`{name}` is not declared, so it gives no precedence");
            let warning = Diagnostic::warning(Lint::UselessPrecedence, mention.span, message)
                .suggest(suggestion, "declare it with `%precedence`, `%left` or `%right`");
            names.findings.report(warning);
            names.add_token(mention, TokenOrigin::Implied);
        }
        names
            .token(mention, "%prec")
            .map_or(Term::Unknown, |token| Term::Symbol(Symbol::Token(token)))
    }
}

fn parameter(mention: &Mention, scope: Scope<'_>) -> Option<Term> {
    scope.parameters.iter().position(|name| name.text == mention.text()).map(Term::Parameter)
}
