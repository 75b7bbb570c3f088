//! A block and the symbols of its rule go in; an action comes out, with the routine that calls it.
//!
//! This is where a reference meets a type, and so where a missing type is an error.

use std::sync::Arc;

use indexmap::IndexSet;

use crate::containers::{BitSet, IdVec};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::findings::Findings;
use crate::grammar::resolved::Alternative;
use crate::grammar::{
    Action, ActionId, Block, Meaning, NonterminalId, Operand, Operation, Origin, Parameter,
    Routine, Symbol, Symbols, TokenId, TypeId,
};
use crate::syntax::code::{self, Kind};

const ERROR: Symbol = Symbol::Token(TokenId::ERROR);

const SPAN_INSTEAD: &str = "for its span, write `@` in place of `$`";

/// An action's title has so many of its rule's symbols.
const MOST_IN_A_TITLE: usize = 24;

const TYPE_A_GROUP: &str = "give a `%rule` its `-> Type`; in a group each alternative needs a value, an action like `{ $x }`, or one written `<Type>{ … }`";

pub(super) struct Actions<'f> {
    all: IdVec<ActionId, Action>,
    is_foreign: bool,
    /// The nonterminals whose missing type has been reported.
    untyped: BitSet<NonterminalId>,
    findings: &'f mut Findings,
}

/// The production that an action stands in.
#[derive(Clone, Copy)]
pub(super) struct Site<'s> {
    pub(super) lhs: NonterminalId,
    pub(super) alternative: &'s Alternative,
    pub(super) rhs: &'s [Symbol],
    /// In a `%rule`, an argument that has no value gives `()`.
    pub(super) is_generic: bool,
}

impl Site<'_> {
    fn title(self, symbols: &Symbols) -> String {
        let shown = &self.rhs[..self.rhs.len().min(MOST_IN_A_TITLE)];
        let rhs =
            if shown.is_empty() { "%empty".to_owned() } else { symbols.display_names(shown, " ") };
        let more = if shown.len() < self.rhs.len() { " ..." } else { "" };
        format!("{}: {rhs}{more}", symbols.nonterminals[self.lhs].display_name)
    }
}

impl<'f> Actions<'f> {
    pub(super) fn new(is_foreign: bool, findings: &'f mut Findings) -> Self {
        Self { all: IdVec::default(), is_foreign, untyped: BitSet::new(), findings }
    }

    pub(super) fn finish(self) -> IdVec<ActionId, Action> {
        self.all
    }

    /// The action at the end of a production, whose value has the type `ty`.
    pub(super) fn last(
        &mut self,
        symbols: &Symbols,
        block: &Arc<Block>,
        site: Site<'_>,
        ty: Option<TypeId>,
    ) -> Routine {
        if !site.is_generic {
            self.check_types(symbols, block, site.rhs, Symbol::Nonterminal(site.lhs), ty);
        }
        let mut parameters = parameters(block, |at| match site.rhs[at] {
            ERROR => Parameter::Error(at),
            symbol => Parameter::Value(at, symbols.type_of(symbol)),
        });
        let first_type = site.rhs.first().and_then(|&first| symbols.type_of(first));
        if block.says(Meaning::Result)
            && !block.says(Meaning::Value(0))
            && ty.is_some()
            && symbols.types.are_alike(first_type, ty)
        {
            parameters.insert(0, Parameter::Preset);
        }
        let (stem, title) = (site.alternative.stem.clone(), site.title(symbols));
        self.call(Action { block: Arc::clone(block), stem, title, parameters, ty }, site.rhs.len())
    }

    /// The routine of the mid-rule action at position `at`, and the first position that it reads.
    pub(super) fn mid_rule(
        &mut self,
        symbols: &Symbols,
        block: &Arc<Block>,
        site: Site<'_>,
        at: usize,
    ) -> (Routine, usize) {
        let (rhs, ty) = (site.rhs, symbols.type_of(site.rhs[at]));
        if !site.is_generic {
            self.check_types(symbols, block, rhs, rhs[at], ty);
        }
        let parameters = parameters(block, |index| match symbols.type_of(rhs[index]) {
            Some(ty) => Parameter::Place(index, ty),
            None if rhs[index] == ERROR => Parameter::Error(index),
            None => Parameter::Value(index, None),
        });
        let mut first_read = at;
        let operands = parameters.iter().map(|&parameter| match parameter {
            Parameter::Place(index, ty) => {
                first_read = first_read.min(index);
                let later = rhs[index + 1..at].iter();
                let above = later.filter(|&&other| symbols.type_of(other) == Some(ty)).count();
                Operand::EarlierValue { ty, above }
            }
            Parameter::Span(index) | Parameter::Error(index) => {
                first_read = first_read.min(index);
                Operand::EarlierSpan { above: at - 1 - index }
            }
            other => operand(other, 0),
        });
        let operands = operands.collect();
        let (stem, title) = (format!("{} mid", site.alternative.stem), site.title(symbols));
        let id = self.all.push(Action { block: Arc::clone(block), stem, title, parameters, ty });
        (Routine::of(Operation::Action(id), operands, ty), first_read)
    }

    /// A block that makes the value of `token`, whose span is the top one of the stack. `text` is the
    /// type of the `$text` that it reads.
    pub(super) fn token_value(
        &mut self,
        symbols: &Symbols,
        token: TokenId,
        directive: &str,
        block: &Arc<Block>,
        text: Option<TypeId>,
    ) -> Routine {
        let (made, token) = (Symbol::Token(token), &symbols.tokens[token]);
        self.check_types(symbols, block, &[], made, token.ty);
        let action = Action {
            block: Arc::clone(block),
            stem: format!("{directive} {}", token.identifier.as_ref().unwrap_or(&token.name)),
            title: format!("%{directive} {}", token.name),
            parameters: parameters(block, |at| Parameter::Value(at, text)),
            ty: token.ty,
        };
        Routine { inputs: vec![None], output: token.ty, ..self.call(action, 1) }
    }

    /// The routine that runs `action` as so many symbols are popped.
    fn call(&mut self, action: Action, length: usize) -> Routine {
        let operands = action.parameters.iter().map(|&one| operand(one, length)).collect();
        let ty = action.ty;
        Routine::of(Operation::Action(self.all.push(action)), operands, ty)
    }

    /// With no action a rule has the value of `$1`, or else its only value.
    pub(super) fn default(&mut self, symbols: &Symbols, site: Site<'_>) -> Routine {
        let lhs = &symbols.nonterminals[site.lhs];
        if lhs.ty.is_none() {
            return Routine::default();
        }
        let ty = symbols.types.plain_text(lhs.ty);
        let problem = match symbols.valued(site.rhs)[..] {
            [at] | [at @ 0, ..] => {
                self.check_count(symbols, site.rhs[at], site.alternative.elements[at].span, &ty);
                return Routine::passing(Operand::Symbol(at));
            }
            _ if self.is_foreign => return Routine::default(),
            [] => "nothing here has a value",
            _ => "several symbols have values, and the first is not one of them",
        };
        let only =
            site.rhs.first().filter(|_| site.rhs.len() == 1).and_then(|only| only.nonterminal());
        let help = match only.map(|id| &symbols.nonterminals[id]) {
            Some(only) if only.origin == Origin::Written => {
                format!("add an action, or declare `%type <{ty}> {}`", only.name)
            }
            _ => format!("add `{{ … }}` with a value of type `{ty}`"),
        };
        let message =
            format!("this rule needs an action: `{}` has the type `{ty}`", lhs.display_name);
        let error = Diagnostic::error(site.alternative.span, message);
        self.findings.report(error.here(problem).help(help));
        Routine::default()
    }

    /// Faults a list or an option of an item with no value, where one of values is `wanted`.
    fn check_count(&mut self, symbols: &Symbols, symbol: Symbol, span: Span, wanted: &str) {
        let Some(list) = symbol.nonterminal().map(|id| &symbols.nonterminals[id]) else { return };
        let found = symbols.types.text(list.ty);
        let is_count = list.origin == Origin::Generated && matches!(found, "usize" | "bool");
        if is_count && (wanted.starts_with("Vec<") || wanted.starts_with("Option<")) {
            let message = format!(
                "`{}` is a `{found}`, and its rule has the type `{wanted}`",
                list.display_name
            );
            let error = Diagnostic::error(span, message).here("what stands in it has no type");
            self.findings.report(error.help(TYPE_A_GROUP));
        }
    }

    /// Faults each value that `block` names or gives, and that has no type.
    fn check_types(
        &mut self,
        symbols: &Symbols,
        block: &Block,
        rhs: &[Symbol],
        made: Symbol,
        ty: Option<TypeId>,
    ) {
        for reference in &block.references {
            let symbol = match reference.meaning {
                Meaning::Value(at) if rhs.get(at).is_none_or(|&symbol| symbol == ERROR) => continue,
                Meaning::Value(at) if symbols.type_of(rhs[at]).is_none() => rhs[at],
                Meaning::Result if ty.is_none() => made,
                _ => continue,
            };
            let what = format!("`{}` has no value:", block.text_of(reference));
            self.report_untyped(symbols, symbol, block.span_of(reference), &what);
        }
        if ty.is_none() && !self.is_foreign && is_plain_value(block) {
            self.report_untyped(symbols, made, block.code.span, "this action has a value, but");
        }
    }

    /// A nonterminal's missing type is one mistake, however many actions trip over it.
    fn report_untyped(&mut self, symbols: &Symbols, symbol: Symbol, place: Span, what: &str) {
        if symbol.nonterminal().is_some_and(|id| !self.untyped.insert(id)) {
            return;
        }
        let name = symbols.display_name(symbol);
        let untyped = |name: &str| format!("`{name}` has no type");
        let (fault, help) = match symbol {
            Symbol::Token(TokenId::END) => {
                ("the end of input has none".to_owned(), SPAN_INSTEAD.to_owned())
            }
            Symbol::Token(TokenId::ERROR | TokenId::UNKNOWN) => {
                (format!("`{name}` has none"), SPAN_INSTEAD.to_owned())
            }
            Symbol::Token(token) => {
                let name = symbols.tokens[token].identifier.as_deref().unwrap_or(name);
                (
                    untyped(name),
                    format!("if the token carries a value, declare `%token <Type> {name}`"),
                )
            }
            Symbol::Nonterminal(id) => match symbols.nonterminals[id].origin {
                Origin::MidRule => (
                    "the mid-rule action has no type".to_owned(),
                    "put the type before its brace: `<Type>{ … }`".to_owned(),
                ),
                Origin::Written => (
                    untyped(name),
                    format!(
                        "declare `%type <Type> {name}`, or write `{name} -> Type:`; `_` for the type takes it from the symbols"
                    ),
                ),
                Origin::Generated | Origin::Inlined => (untyped(name), TYPE_A_GROUP.to_owned()),
            },
        };
        let mut error = Diagnostic::error(place, format!("{what} {fault}")).help(help);
        if symbol.nonterminal().is_some_and(|id| symbols.nonterminals[id].origin == Origin::Written)
        {
            error = error.declaring(format!("%type <_> {name}"));
        }
        self.findings.report(error);
    }
}

/// What a block reads: the values in their order, then the spans.
fn parameters(block: &Block, value: impl Fn(usize) -> Parameter) -> Vec<Parameter> {
    let mut meanings: IndexSet<Meaning> = block.references.iter().map(|one| one.meaning).collect();
    meanings.sort_by_key(|&meaning| if let Meaning::Value(at) = meaning { at } else { usize::MAX });
    let parameter = |meaning| match meaning {
        Meaning::Value(at) => Some(value(at)),
        Meaning::Span(at) => Some(Parameter::Span(at)),
        Meaning::WholeSpan => Some(Parameter::WholeSpan),
        _ => None,
    };
    meanings.into_iter().filter_map(parameter).collect()
}

fn operand(parameter: Parameter, length: usize) -> Operand {
    match parameter {
        Parameter::Value(_, None) => Operand::Unit,
        Parameter::Value(at, _) | Parameter::Place(at, _) => Operand::Symbol(at),
        Parameter::Preset => Operand::Symbol(0),
        Parameter::Span(first) | Parameter::Error(first) => Operand::Span { first, count: 1 },
        Parameter::WholeSpan => Operand::Span { first: 0, count: length },
    }
}

/// Whether the code is only values, literals, arithmetic and tuples, and so surely meant as a value.
fn is_plain_value(block: &Block) -> bool {
    let is_value = |at: usize| {
        let next = block.references.partition_point(|reference| reference.range.end <= at);
        block.references.get(next).is_some_and(|reference| {
            reference.range.contains(&at)
                && matches!(
                    reference.meaning,
                    Meaning::Value(_) | Meaning::Span(_) | Meaning::WholeSpan
                )
        })
    };
    let (mut has_value, mut could_be_called) = (false, false);
    for piece in code::significant(&block.code.text) {
        let is_operand = piece.kind == Kind::Literal
            || piece.text.starts_with(|first: char| first.is_ascii_digit())
            || is_value(piece.start);
        let is_glue = match piece.text {
            "(" => !could_be_called,
            other => matches!(other, "+" | "-" | "*" | "/" | "%" | "," | ")" | "Some"),
        };
        if !is_operand && !is_glue {
            return false;
        }
        has_value |= is_operand;
        could_be_called = is_operand || piece.text == ")";
    }
    has_value
}
