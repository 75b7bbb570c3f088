//! An action and its rule go in; plain Rust comes out, with the operands that it reads.

use indexmap::IndexMap;

use super::expand::Scope;
use super::lowering::Lowering;
use super::references::{Reference, Target, references};
use super::{
    Action, CONTEXT, NonterminalId, Operand, Operation, Origin, Parameter, RESULT, Routine, Symbol,
    TypeId,
};
use crate::diagnostic::{Diagnostic, Span, closest, counted};
use crate::syntax::code::{self, Kind};
use crate::syntax::{Alternative, Element, Spelling, Term, Text};

/// The rule that an action stands in.
pub(super) struct Site<'a, 'f> {
    pub(super) lhs: NonterminalId,
    /// The name that stands for `$$`.
    head: Option<&'a str>,
    pub(super) alternative: &'f Alternative,
    pub(super) rhs: &'a [Symbol],
    pub(super) scope: &'a Scope<'f>,
}

impl<'a, 'f> Site<'a, 'f> {
    pub(super) fn new(
        lhs: NonterminalId,
        head: Option<&'a str>,
        alternative: &'f Alternative,
        rhs: &'a [Symbol],
        scope: &'a Scope<'f>,
    ) -> Self {
        Self { lhs, head, alternative, rhs, scope }
    }
}

/// What an action can refer to.
pub(super) struct View<'a> {
    /// The symbol whose value it makes.
    pub(super) made: Symbol,
    pub(super) head: Option<&'a str>,
    /// The symbols before it, and how they were written.
    pub(super) symbols: &'a [Symbol],
    pub(super) elements: &'a [Element],
    /// How many symbols its reduction pops.
    pub(super) length: usize,
    pub(super) title: String,
    /// In a `%rule`, an argument that has no value gives `()`.
    pub(super) is_generic: bool,
}

impl View<'_> {
    fn is_mid_rule(&self) -> bool {
        self.length < self.symbols.len()
    }
}

/// An action as it is being rewritten.
#[derive(Default)]
struct Rewrite {
    action: Action,
    /// The variable for the value of each position and for each span, in order of first use.
    variables: IndexMap<Operand, (String, Parameter)>,
}

impl<'f> Lowering<'f> {
    pub(super) fn action(&mut self, code: &Text, site: &Site<'_, 'f>) -> Routine {
        let view = self.view(site, site.rhs.len());
        self.rewrite(code, &view)
    }

    /// The routine of the mid-rule action at position `at`, and the first position that it reads.
    pub(super) fn mid_rule_action(
        &mut self,
        code: &Text,
        site: &Site<'_, 'f>,
        at: usize,
    ) -> (Routine, usize) {
        let head = site.alternative.elements[at].label.as_ref().map(|label| label.text.as_str());
        let view = View { made: site.rhs[at], head, length: 0, ..self.view(site, at) };
        let mut routine = self.rewrite(code, &view);
        let read = routine.operands().filter_map(|operand| match operand {
            Operand::Symbol(first) | Operand::Span { first, count: 1 } => Some(first),
            _ => None,
        });
        let first_read = read.min().unwrap_or(at);
        routine.replace_operands(|operand| match operand {
            Operand::Symbol(index) => {
                self.grammar.type_of(site.rhs[index]).map_or(Operand::Unit, |ty| {
                    let later = site.rhs[index + 1..at].iter();
                    Operand::EarlierValue {
                        ty,
                        above: later
                            .filter(|&&other| self.grammar.type_of(other) == Some(ty))
                            .count(),
                    }
                })
            }
            Operand::Span { first, count: 1 } => Operand::EarlierSpan { above: at - 1 - first },
            other => other,
        });
        (routine, first_read)
    }

    fn view<'a>(&self, site: &Site<'a, 'f>, before: usize) -> View<'a>
    where
        'f: 'a,
    {
        const MOST_IN_A_TITLE: usize = 24;
        let made = Symbol::Nonterminal(site.lhs);
        let shown = &site.rhs[..site.rhs.len().min(MOST_IN_A_TITLE)];
        let rhs = if shown.is_empty() { "%empty".to_owned() } else { self.grammar.names(shown) };
        let more = if shown.len() < site.rhs.len() { " ..." } else { "" };
        View {
            made,
            head: site.head,
            symbols: &site.rhs[..before],
            elements: &site.alternative.elements[..before],
            length: before,
            title: format!("{}: {rhs}{more}", self.grammar.name(made)),
            is_generic: site.scope.depth > 0,
        }
    }

    pub(super) fn rewrite(&mut self, Text { text, span }: &Text, view: &View<'_>) -> Routine {
        let ty = self.grammar.type_of(view.made);
        let found = references(text, self.file.dialect);
        let mut rewrite = Rewrite::default();
        let (mut body, mut copied) = (String::new(), 0);
        for reference in &found {
            let place =
                Span::new(span.start + reference.range.start, span.start + reference.range.end);
            let written = &text[reference.range.clone()];
            // Of another language's references, only a number can be known to be wrong.
            let is_beyond =
                matches!(reference.target, Target::Position(at) if at > view.symbols.len());
            if self.file.is_foreign && !is_beyond {
                continue;
            }
            match self.replacement(reference, written, place, view, &mut rewrite) {
                Ok(replacement) => {
                    body.extend([&text[copied..reference.range.start], &replacement]);
                    copied = reference.range.end;
                }
                Err(error) => self.report(error),
            }
        }
        body.push_str(&text[copied..]);
        if ty.is_none() && !self.file.is_foreign && !view.is_generic && is_plain_value(&body) {
            self.report_untyped(view.made, *span, "this action has a value, but");
        }

        let Rewrite { mut action, mut variables } = rewrite;
        let first_type = view.symbols.first().and_then(|&first| self.grammar.type_of(first));
        if action.assigns_result
            && !view.is_mid_rule()
            && ty.is_some()
            && self.are_alike(first_type, ty)
        {
            variables
                .entry(Operand::Symbol(0))
                .or_insert((RESULT.to_owned(), Parameter::Value(ty)));
        }
        variables.sort_by_cached_key(|operand, _| match *operand {
            Operand::Symbol(at) => at,
            _ => usize::MAX,
        });
        let operands = variables.iter().map(|(&operand, variable)| match variable.1 {
            Parameter::Value(None) => Operand::Unit,
            _ => operand,
        });
        let operands = operands.collect();
        action.parameters = variables.into_values().collect();
        (action.body, action.title, action.ty) =
            (Text { text: body, span: *span }, view.title.clone(), ty);
        Routine::of(Operation::Action(self.grammar.code.actions.push(action)), operands, ty)
    }

    /// The Rust that stands in for one reference.
    fn replacement(
        &mut self,
        reference: &Reference<'_>,
        written: &str,
        place: Span,
        view: &View<'_>,
        rewrite: &mut Rewrite,
    ) -> Result<String, Diagnostic> {
        let is_labelled = |name| view.elements.iter().any(|element| name_of(element) == Some(name));
        match (written, &mut rewrite.action) {
            _ if is_labelled(&written[1..]) => {}
            ("$errok", Action { uses_errok: flag, .. })
            | ("$clearin", Action { uses_clearin: flag, .. }) => {
                *flag = true;
                return Ok(format!("{CONTEXT}.{}()", &written[1..]));
            }
            ("$fail", action) => {
                action.uses_fail = true;
                return Ok("return __rt::fail()".to_owned());
            }
            _ => {}
        }
        let position = position(reference.target, written, place, view)?;
        if reference.is_span {
            let (first, count) = position.map_or((0, view.length), |at| (at, 1));
            let name = position.map_or("_at_all".to_owned(), |at| format!("_at_{}", at + 1));
            let (name, _) = rewrite
                .variables
                .entry(Operand::Span { first, count })
                .or_insert((name, Parameter::Span));
            return Ok(format!("{name}.clone()"));
        }
        let symbol = position.map_or(view.made, |at| view.symbols[at]);
        let ty = self.grammar.type_of(symbol);
        if ty.is_none() && !view.is_generic && !self.is_undefined(symbol) {
            self.report_untyped(symbol, place, &format!("`{written}` has no value:"));
        }
        let Some(at) = position else {
            rewrite.action.assigns_result = true;
            return Ok(RESULT.to_owned());
        };
        let is_plain_name = written[1..].chars().all(code::is_word_character);
        let name =
            if is_plain_name { format!("_{}", &written[1..]) } else { format!("_{}", at + 1) };
        let (name, kind) =
            rewrite.variables.entry(Operand::Symbol(at)).or_insert((name, parameter(ty, view)));
        Ok(if matches!(kind, Parameter::Place(_)) { format!("(*{name})") } else { name.clone() })
    }

    /// A nonterminal's missing type is one mistake, however many actions trip over it.
    fn report_untyped(&mut self, symbol: Symbol, place: Span, what: &str) {
        if symbol.nonterminal().is_some_and(|id| !self.untyped.insert(id)) {
            return;
        }
        let name = self.grammar.name(symbol);
        let origin = symbol.nonterminal().map(|id| self.grammar.nonterminals[id].origin);
        let (subject, help) = match (symbol, origin) {
            (_, Some(Origin::MidRule)) => (
                "the mid-rule action".to_owned(),
                "put the type before its brace: `<Type>{ … }`".to_owned(),
            ),
            (_, Some(Origin::Written)) => (
                format!("`{name}`"),
                format!("declare `%type <Type> {name}`, or write `{name} -> Type:`"),
            ),
            (Symbol::Token(token), _) => {
                let name = self.grammar.tokens[token].identifier.as_deref().unwrap_or(name);
                (
                    format!("`{name}`"),
                    format!("if the token carries a value, declare `%token <Type> {name}`"),
                )
            }
            _ => (
                format!("`{name}`"),
                "give a `%rule` its `-> Type`; in a group each alternative needs a value, or an action written `<Type>{ … }`"
                    .to_owned(),
            ),
        };
        self.report(Diagnostic::error(place, format!("{what} {subject} has no type")).help(help));
    }
}

fn parameter(ty: Option<TypeId>, view: &View<'_>) -> Parameter {
    match ty {
        Some(ty) if view.is_mid_rule() => Parameter::Place(ty),
        _ => Parameter::Value(ty),
    }
}

/// The position, from 0, that a reference means; `None` for the symbol that is being made.
fn position(
    target: Target<'_>,
    written: &str,
    place: Span,
    view: &View<'_>,
) -> Result<Option<usize>, Diagnostic> {
    let error = |message: String| Diagnostic::error(place, message);
    match target {
        Target::Result => Ok(None),
        Target::Position(number) if number <= view.symbols.len() => Ok(Some(number - 1)),
        Target::Position(_) => Err(error(format!("`{written}` is out of range"))
            .here(format!("this action comes after {}", counted(view.symbols.len(), "symbol")))
            .help("symbols count from 1, and a mid-rule action or a group counts as one")),
        Target::Name(name) => {
            let elements =
                view.elements.iter().enumerate().map(|(at, element)| (name_of(element), Some(at)));
            let known = elements.chain([(view.head, None)]);
            match known.clone().filter(|known| known.0 == Some(name)).collect::<Vec<_>>()[..] {
                [(_, position)] => Ok(position),
                [] => Err(error(format!("`{written}` names no symbol before this action"))
                    .suggest(
                        closest(
                            name,
                            known.filter_map(|known| known.0).chain(["errok", "clearin", "fail"]),
                        ),
                        format!(
                            "label one, as in `symbol[{name}]`; a label in a group is known only there"
                        ),
                    )),
                _ => Err(error(format!("`{written}` could mean several symbols")).help(format!(
                    "label the one that you mean, as in `{name}[left]`, and write `$left`"
                ))),
            }
        }
        Target::Under => Err(error(format!(
            "`{written}` reaches under its rule, where no type is known"
        ))
        .help(
            "pass the value through a `%parse-param`, or return it to the rule that has both parts",
        )),
        Target::Tagged => Err(error("`$<…>` chooses a member of a C union".to_owned())
            .help("write `$1` or `$$`, and give a mid-rule action its type as `<Type>{ … }`")),
        Target::Malformed => {
            Err(error("this `$` refers to nothing".to_owned()).help("write `$1`, `$name` or `$$`"))
        }
    }
}

/// Its label, or else the name of its symbol.
fn name_of(mut element: &Element) -> Option<&str> {
    if let Some(label) = &element.label {
        return Some(&label.text);
    }
    while let Term::Repeat(inner, _) = &element.term {
        element = inner;
    }
    match &element.term {
        Term::Symbol(mention) if matches!(mention.spelling, Spelling::Name(_)) => {
            Some(mention.text())
        }
        _ => None,
    }
}

/// Whether the code is only values, literals and arithmetic, and so surely meant as a value.
fn is_plain_value(body: &str) -> bool {
    let mut pieces = code::significant(body).peekable();
    pieces.peek().is_some()
        && pieces.all(|piece| match piece.kind {
            Kind::Word => {
                piece.text.trim_start_matches('_').starts_with(|first: char| first.is_ascii_digit())
            }
            Kind::Mark => "+-*/%".contains(piece.text),
            _ => piece.kind == Kind::Literal,
        })
}
