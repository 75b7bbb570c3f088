//! Turns the written alternatives into rules. Each mid-rule action and group gets a nonterminal of
//! its own; `lists` and `templates` do the same for repeats and calls.

use super::actions::Site;
use super::lowering::Lowering;
use super::{
    NonterminalId, Operand, Operation, Origin, Routine, Rule, Symbol, TokenId, TokenOrigin, TypeId,
};
use crate::diagnostic::{Diagnostic, Lint, Span, closest};
use crate::syntax::{
    Action, Alternative, Definition, Element, Mention, Spelling, Term, Text, code,
};

/// What the parameters of a `%rule` stand for; empty outside one.
#[derive(Default)]
pub(super) struct Scope<'f> {
    pub(super) arguments: Vec<(&'f str, Symbol)>,
    /// How many `%rule`s called one another to get here.
    pub(super) depth: usize,
}

impl Scope<'_> {
    pub(super) fn get(&self, name: &str) -> Option<Symbol> {
        self.arguments.iter().find(|argument| argument.0 == name).map(|argument| argument.1)
    }
}

impl<'f> Lowering<'f> {
    pub(super) fn expand_definitions(&mut self) {
        for definition in
            self.file.definitions.iter().filter(|definition| definition.parameters.is_empty())
        {
            if let Symbol::Nonterminal(lhs) = self.symbols[&definition.name.text] {
                self.expand_definition(lhs, definition, &Scope::default());
            }
        }
        self.expand_instances();
    }

    pub(super) fn expand_definition(
        &mut self,
        lhs: NonterminalId,
        definition: &'f Definition,
        scope: &Scope<'f>,
    ) {
        let head = definition.label.as_ref().unwrap_or(&definition.name);
        for alternative in &definition.alternatives {
            if !self.is_within_limits() {
                return;
            }
            let rhs = self.symbols_of(alternative, scope);
            let site = Site::new(lhs, Some(&head.text), alternative, &rhs, scope);
            let routine = match &alternative.action {
                Some(action) => self.action(&action.code, &site),
                None => self.default_action(&site),
            };
            self.add_alternative(&site, routine);
        }
    }

    fn symbols_of(&mut self, alternative: &'f Alternative, scope: &Scope<'f>) -> Vec<Symbol> {
        alternative.elements.iter().map(|element| self.symbol_of(element, scope)).collect()
    }

    /// Recursion goes as deep as terms nest, which the reader limits.
    pub(super) fn symbol_of(&mut self, element: &'f Element, scope: &Scope<'f>) -> Symbol {
        match &element.term {
            Term::Symbol(mention) => self.resolve_in(mention, scope),
            Term::MidRule(action) => {
                self.mid_rules += 1;
                let ty = self.type_in(action.ty.as_ref(), scope);
                let name = format!("$@{}", self.mid_rules);
                Symbol::Nonterminal(self.add_nonterminal(name, Origin::MidRule, element.span, ty))
            }
            Term::Repeat(inner, repeat) => {
                let item = self.symbol_of(inner, scope);
                self.repeat(item, *repeat, element.span)
            }
            Term::Group(alternatives) => self.group(alternatives, element.span, scope),
            Term::Call(name, arguments) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|argument| self.symbol_of(argument, scope)).collect();
                self.call(name, &arguments, element.span, scope)
            }
        }
    }

    fn resolve_in(&mut self, mention: &Mention, scope: &Scope<'f>) -> Symbol {
        scope.get(mention.text()).unwrap_or_else(|| self.resolve(mention))
    }

    /// A written type, in which a parameter's name stands for its argument's type.
    pub(super) fn type_in(&mut self, ty: Option<&Text>, scope: &Scope<'f>) -> Option<TypeId> {
        let Text { text, span } = ty?;
        let argument_type =
            |name: &str| Some(self.type_text(self.grammar.type_of(scope.get(name)?)).to_owned());
        let text = code::respell(text, argument_type);
        self.intern_type(&text, *span)
    }

    /// Adds the rule, after those of its mid-rule actions.
    fn add_alternative(&mut self, site: &Site<'_, 'f>, routine: Routine) {
        let Site { lhs, alternative, scope, .. } = *site;
        let mut rhs = site.rhs.to_vec();
        for (at, element) in alternative.elements.iter().enumerate() {
            if let (Term::MidRule(Action { code, .. }), Symbol::Nonterminal(marker)) =
                (&element.term, rhs[at])
            {
                let (routine, first_read) = self.mid_rule_action(code, site, at);
                // The action finds what it reads by counting down the stack, so that must not vary.
                rhs[first_read..at]
                    .iter_mut()
                    .for_each(|symbol| *symbol = self.not_inline(*symbol));
                self.add_rule(marker, &[], element.span, routine);
            }
        }
        let precedence = alternative
            .precedence
            .as_ref()
            .and_then(|mention| self.precedence_token(mention, scope));
        let spans = alternative.elements.iter().map(|element| element.span).collect();
        self.add_draft(Rule { lhs, rhs, span: alternative.span, spans, precedence, routine });
    }

    fn precedence_token(&mut self, mention: &Mention, scope: &Scope<'f>) -> Option<TokenId> {
        let is_new_name =
            matches!(mention.spelling, Spelling::Name(_)) && self.find(mention).is_none();
        let token = match scope.get(mention.text()) {
            Some(argument) => argument.token()?,
            // Bison takes an unknown name here for a token, so its grammars must pass.
            None if is_new_name => {
                let ranked = self.grammar.tokens.iter().filter(|token| token.precedence.is_some());
                let suggestion =
                    closest(mention.text(), ranked.filter_map(|token| token.identifier.as_deref()));
                let message =
                    format!("`{}` is not declared, so it gives no precedence", mention.text());
                let warning = Diagnostic::warning(Lint::UselessPrecedence, mention.span, message);
                self.report(
                    warning
                        .suggest(suggestion, "declare it with `%precedence`, `%left` or `%right`"),
                );
                self.add_token(mention, TokenOrigin::Implied)
            }
            None => self.resolve_token(mention, "%prec")?,
        };
        self.grammar.tokens[token].lends_precedence = true;
        Some(token)
    }

    /// `symbol`, or if it is to be inlined, a real nonterminal that it is inlined into.
    fn not_inline(&mut self, symbol: Symbol) -> Symbol {
        let Some(inline) = symbol.nonterminal().filter(|&id| self.inlines.contains(id)) else {
            return symbol;
        };
        let original = self.grammar.nonterminals[inline].clone();
        self.shared(format!("%noinline {}", inline.0), original.span, original.ty, |this, id| {
            this.grammar.nonterminals[id].name = original.name;
            let value = this.value_of(&[symbol], 0);
            this.add_rule(id, &[symbol], original.span, Routine::passing(value));
        })
    }

    /// The generated nonterminal with this name. If it is new, `define` gives it its rules.
    pub(super) fn shared(
        &mut self,
        name: String,
        span: Span,
        ty: Option<TypeId>,
        define: impl FnOnce(&mut Self, NonterminalId),
    ) -> Symbol {
        if let Some(&known) = self.generated.get(&name) {
            return Symbol::Nonterminal(known);
        }
        let id = self.add_nonterminal(name.clone(), Origin::Generated, span, ty);
        self.generated.insert(name, id);
        define(self, id);
        Symbol::Nonterminal(id)
    }

    pub(super) fn value_of(&self, rhs: &[Symbol], at: usize) -> Operand {
        self.grammar.type_of(rhs[at]).map_or(Operand::Unit, |_| Operand::Symbol(at))
    }

    /// The positions of the symbols that have values.
    pub(super) fn valued(&self, rhs: &[Symbol]) -> Vec<usize> {
        (0..rhs.len()).filter(|&at| self.grammar.type_of(rhs[at]).is_some()).collect()
    }

    fn group(&mut self, alternatives: &'f [Alternative], span: Span, scope: &Scope<'f>) -> Symbol {
        let sides: Vec<_> =
            alternatives.iter().map(|alternative| self.symbols_of(alternative, scope)).collect();
        if let Some(&undefined) = sides.iter().flatten().find(|&&symbol| self.is_undefined(symbol))
        {
            return undefined;
        }
        let types: Vec<_> = alternatives
            .iter()
            .zip(&sides)
            .map(|(one, rhs)| self.group_type(one, rhs, scope))
            .collect();
        // Alternatives that do not all have a value make a group that has none.
        let ty = if types.contains(&None) { None } else { types[0] };
        let names: Vec<_> = sides.iter().map(|rhs| self.grammar.names(rhs)).collect();
        let name = format!("({})", names.join(" | "));
        let is_plain =
            alternatives.iter().all(|one| one.action.is_none() && one.precedence.is_none());
        // One with code of its own is never shared.
        let name =
            if is_plain { name } else { format!("{name}@{}", self.grammar.nonterminals.len()) };
        self.shared(name, span, ty, |this, id| {
            this.inlines.insert(id);
            for (alternative, rhs) in alternatives.iter().zip(&sides) {
                let site = Site::new(id, None, alternative, rhs, scope);
                let routine = match (&alternative.action, &this.valued(rhs)[..]) {
                    (Some(action), _) => this.action(&action.code, &site),
                    _ if ty.is_none() => Routine::default(),
                    (None, &[only]) => Routine::passing(Operand::Symbol(only)),
                    (None, all) => Routine::of(
                        Operation::Tuple,
                        all.iter().copied().map(Operand::Symbol).collect(),
                        ty,
                    ),
                };
                this.add_alternative(&site, routine);
            }
        })
    }

    /// That of its action if it has one, else that of its only value, or a tuple of several.
    fn group_type(
        &mut self,
        alternative: &Alternative,
        rhs: &[Symbol],
        scope: &Scope<'f>,
    ) -> Option<TypeId> {
        if let Some(action) = &alternative.action {
            return self.type_in(action.ty.as_ref(), scope);
        }
        let types: Vec<_> = rhs.iter().filter_map(|&symbol| self.grammar.type_of(symbol)).collect();
        match types[..] {
            [only] => Some(only),
            _ => self.tuple_type(&types, alternative.span),
        }
    }

    pub(super) fn tuple_type(&mut self, fields: &[TypeId], span: Span) -> Option<TypeId> {
        let texts: Vec<_> = fields.iter().map(|&field| self.type_text(Some(field))).collect();
        let comma = if fields.len() == 1 { "," } else { "" };
        self.intern_type(&format!("({}{comma})", texts.join(", ")), span)
    }

    /// With no action a rule has the value of `$1`, or else its only value.
    fn default_action(&mut self, site: &Site<'_, 'f>) -> Routine {
        let Some(ty) = self.grammar.nonterminals[site.lhs].ty else {
            return Routine::default();
        };
        let problem = match self.valued(site.rhs)[..] {
            [at] | [at @ 0, ..] => return Routine::passing(Operand::Symbol(at)),
            _ if self.file.is_foreign
                || site.rhs.iter().any(|&symbol| self.is_undefined(symbol)) =>
            {
                None
            }
            [] => Some("nothing here has a value"),
            _ => Some("several symbols have values, and the first is not one of them"),
        };
        if let Some(problem) = problem {
            let (name, ty) = (&self.grammar.nonterminals[site.lhs].name, self.type_text(Some(ty)));
            let message = format!("this rule needs an action: `{name}` has the type `{ty}`");
            let help = match site.rhs {
                [Symbol::Nonterminal(only)]
                    if self.grammar.nonterminals[*only].origin == Origin::Written =>
                {
                    format!(
                        "add an action, or declare `%type <{ty}> {}`",
                        self.grammar.nonterminals[*only].name
                    )
                }
                _ => format!("add `{{ … }}` with a value of type `{ty}`"),
            };
            self.report(Diagnostic::error(site.alternative.span, message).here(problem).help(help));
        }
        Routine::default()
    }
}
