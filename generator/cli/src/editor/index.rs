//! A grammar's lexemes and tree go in; each place that names something comes out.

use std::collections::BTreeMap;

use anoa::internals::diagnostic::Span;
use anoa::internals::emit::stand_as_fields;
use anoa::internals::grammar::{Block, Meaning, Reference};
use anoa::internals::syntax::lexer::{Kind, Lexeme, lex};
use anoa::internals::syntax::sigils::{self, sigils};
use anoa::internals::syntax::{Alternative, Definition, Element, File, Literal, Term, Text, code};
use indexmap::IndexMap;

use super::layout::Layout;

/// The directives whose names and literals are symbols. Those of the first kind declare them.
const DECLARING: [&str; 3] = ["%token", "%term", "%regex"];
const NAMING: &str = "%avoid_insert %binary %describe %destructor %epp %expect-unused %fallback \
    %implicit_tokens %inline %insert %left %nonassoc %nterm %pattern %precedence %printer %right \
    %rule %start %type";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// By its name, or else by its literal.
    Symbol(String),
    /// A label or a parameter, by where it is defined.
    Local(Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Definition,
    Use,
    /// A literal, which renaming leaves alone.
    Literal,
    /// The `name` of `$name`; in `Point { $name }` it is a field's too.
    Value {
        is_field: bool,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Occurrence {
    pub(super) span: Span,
    pub(super) target: Target,
    pub(super) role: Role,
}

/// A `$2` or an `@2`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Numbered {
    pub(super) span: Span,
    pub(super) number: usize,
    /// The symbol that it means, and the alternative of that.
    pub(super) element: Span,
    pub(super) alternative: Span,
}

#[derive(Default)]
pub(super) struct Index {
    /// By their starts.
    pub(super) occurrences: BTreeMap<usize, Occurrence>,
    pub(super) numbered: Vec<Numbered>,
    /// The alternative that each label is known in, and the symbol that it is on.
    pub(super) labels: IndexMap<Span, (Span, Span)>,
}

impl Index {
    /// `texts` are those of the lexer's variants, each with its variant.
    pub(super) fn new(layout: &Layout<'_>, file: &File, texts: IndexMap<String, String>) -> Self {
        let mut builder =
            Builder { index: Self::default(), file, layout, aliases: IndexMap::new(), texts };
        for entry in file.declarations.iter().flat_map(|declaration| &declaration.entries) {
            let alias = entry.alias.as_ref().map(|alias| (&*alias.0.quoted, entry.symbol.text()));
            builder.aliases.extend(alias);
        }
        file.definitions.iter().for_each(|definition| builder.definition(definition));
        layout.items().for_each(|item| builder.item(item));
        builder.index
    }

    /// A cursor just behind a name is on it too.
    pub(super) fn at(&self, offset: usize) -> Option<&Occurrence> {
        let is_sigil = |one: &&Occurrence| matches!(one.role, Role::Value { .. });
        let before = self.occurrences.range(..=offset).next_back().map(|one| one.1);
        (self.occurrences.get(&(offset + 1)).filter(is_sigil))
            .or(before.filter(|one| offset <= one.span.end))
    }

    pub(super) fn numbered_at(&self, offset: usize) -> Option<&Numbered> {
        self.numbered.iter().find(|one| (one.span.start..=one.span.end).contains(&offset))
    }

    pub(super) fn of<'i>(&'i self, target: &'i Target) -> impl Iterator<Item = &'i Occurrence> {
        self.occurrences.values().filter(move |one| one.target == *target)
    }
}

struct Builder<'a> {
    index: Index,
    file: &'a File,
    layout: &'a Layout<'a>,
    aliases: IndexMap<&'a str, &'a str>,
    texts: IndexMap<String, String>,
}

/// A name that actions can use, and what it stands for.
type Known<'a> = (Option<&'a str>, Target);

impl Builder<'_> {
    /// What the tree says of a place is there first, and stays.
    fn add(&mut self, span: Span, target: Target, role: Role) {
        self.index.occurrences.entry(span.start).or_insert(Occurrence { span, target, role });
    }

    fn item(&mut self, item: std::ops::Range<usize>) {
        let (layout, head) = (self.layout, self.layout.text(item.start));
        if head == "%message" && layout.kind(item.start + 1) == Kind::Code {
            let Span { start, end } = layout.lexemes[item.start + 1].span;
            let (inside, _) = lex(&layout.source.text[..end - 1], start + 1, self.file.dialect);
            return inside.into_iter().for_each(|lexeme| self.symbol(lexeme, Role::Use));
        }
        let declares = DECLARING.contains(&head);
        if layout.kind(item.start) == Kind::Directive
            && !declares
            && !NAMING.split(' ').any(|it| it == head)
        {
            return;
        }
        let count = if matches!(head, "%describe" | "%epp") { 2 } else { item.len() };
        for at in item.take(count).filter(|&at| at == 0 || layout.text(at - 1) != "%node") {
            self.symbol(layout.lexemes[at], if declares { Role::Definition } else { Role::Use });
        }
    }

    fn symbol(&mut self, Lexeme { kind, span }: Lexeme, role: Role) {
        let text = &self.layout.source.text[span.range()];
        if kind == Kind::Name && text != "_" {
            self.add(span, Target::Symbol(text.to_owned()), role);
        } else if let Some(literal) =
            (kind == Kind::Literal).then(|| Literal::parse(text).ok()).flatten()
        {
            let name = self.aliases.get(&*literal.quoted).map(|name| (*name).to_owned());
            let name = name.or_else(|| self.texts.get(&literal.value).cloned());
            // To a grammar's own lexer, `'+'` and `"+"` are one token.
            let is_by_text = !self.file.text_rules.is_empty();
            let literal = if is_by_text { Literal::of_text(&literal.value) } else { literal };
            self.add(span, Target::Symbol(name.unwrap_or(literal.quoted)), Role::Literal);
        }
    }

    fn definition(&mut self, definition: &Definition) {
        let Definition { name, label, parameters, ty, alternatives, .. } = definition;
        let symbol = Target::Symbol(name.text.clone());
        self.add(name.span, symbol.clone(), Role::Definition);
        parameters
            .iter()
            .for_each(|one| self.add(one.span, Target::Local(one.span), Role::Definition));
        self.ty(ty.as_ref(), parameters);
        let whole = self.layout.span(self.layout.item(name.span.start));
        let head = match label {
            Some(label) => (Some(&*label.text), self.label(label, whole, name.span)),
            None => (Some(&*name.text), symbol),
        };
        alternatives.iter().for_each(|one| self.alternative(one, Some(&head), parameters));
    }

    fn label(&mut self, label: &Text, scope: Span, element: Span) -> Target {
        let inside = &self.layout.source.text[label.span.range()];
        let start = label.span.start + inside.len() - inside.trim_start().len();
        let span = Span::new(start, start + label.text.len());
        self.add(span, Target::Local(span), Role::Definition);
        self.index.labels.insert(span, (scope, element));
        Target::Local(span)
    }

    /// In a type, a parameter stands for its argument's.
    fn ty(&mut self, ty: Option<&Text>, parameters: &[Text]) {
        let Some(Text { text, span }) = ty.filter(|_| !parameters.is_empty()) else { return };
        for word in code::significant(text).filter(|word| !text[..word.start].ends_with("::")) {
            self.parameter(
                word.text,
                Span::new(span.start + word.start, span.start + word.end()),
                parameters,
            );
        }
    }

    fn parameter(&mut self, name: &str, span: Span, parameters: &[Text]) {
        if let Some(parameter) = parameters.iter().find(|one| one.text == name) {
            self.add(span, Target::Local(parameter.span), Role::Use);
        }
    }

    /// It recurses as deep as terms nest, which the reader limits.
    fn alternative(
        &mut self,
        alternative: &Alternative,
        head: Option<&Known<'_>>,
        parameters: &[Text],
    ) {
        let mut known: Vec<Known<'_>> = Vec::new();
        let end = self.layout.alternative(self.layout.at(alternative.span.start));
        let scope = alternative.span.to(self.layout.span(end));
        for element in &alternative.elements {
            let name = element.name();
            let parameter = parameters.iter().find(|one| Some(&*one.text) == name);
            let target = match (&element.label, parameter) {
                (Some(label), _) => self.label(label, scope, element.span),
                (None, Some(parameter)) => Target::Local(parameter.span),
                (None, None) => Target::Symbol(name.unwrap_or_default().to_owned()),
            };
            known.push((name, target));
            self.element(element, parameters);
            if let Term::MidRule(action) = &element.term {
                self.action(&action.code, alternative, &known);
            }
        }
        alternative.precedence.iter().for_each(|it| self.parameter(it.text(), it.span, parameters));
        if let Some(action) = &alternative.action {
            known.extend(head.cloned());
            self.ty(action.ty.as_ref(), parameters);
            self.action(&action.code, alternative, &known);
        }
    }

    fn element(&mut self, element: &Element, parameters: &[Text]) {
        match &element.term {
            Term::Symbol(mention) => self.parameter(mention.text(), mention.span, parameters),
            Term::MidRule(action) => self.ty(action.ty.as_ref(), parameters),
            Term::Repeat(inner, _) => self.element(inner, parameters),
            Term::Group(all) => all.iter().for_each(|one| self.alternative(one, None, parameters)),
            Term::Call(_, all) => all.iter().for_each(|one| self.element(one, parameters)),
        }
    }

    fn action(&mut self, code: &Text, alternative: &Alternative, known: &[Known<'_>]) {
        let sigils = sigils(&code.text, self.file.dialect);
        let references =
            sigils.iter().map(|it| Reference { range: it.range.clone(), meaning: Meaning::Result });
        let block =
            Block { code: code.clone(), references: references.collect(), returns_result: false };
        let are_fields = if self.file.is_foreign { Vec::new() } else { stand_as_fields(&block) };
        for (at, sigil) in sigils.iter().enumerate() {
            let (target, end) = sigil.past_tag(&code.text);
            let span = Span::new(code.span.start + sigil.range.start, code.span.start + end);
            match target {
                sigils::Target::Position(number) if number <= alternative.elements.len() => {
                    let element = alternative.elements[number - 1].span;
                    self.index.numbered.push(Numbered {
                        span,
                        number,
                        element,
                        alternative: alternative.span,
                    });
                }
                sigils::Target::Name(name) => {
                    let Some((_, target)) = known.iter().find(|one| one.0 == Some(name)) else {
                        continue;
                    };
                    let end = span.end - usize::from(code.text[..end].ends_with(']'));
                    let role = Role::Value { is_field: are_fields.get(at) == Some(&true) };
                    self.add(Span::new(end - name.len(), end), target.clone(), role);
                }
                _ => {}
            }
        }
    }
}
