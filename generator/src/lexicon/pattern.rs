//! One pattern goes in; its syntax tree comes out, unless a lexer cannot match it as it is written.

use regex_automata::nfa::thompson::NFA;
use regex_syntax::ast::{self, AssertionKind, Ast, Flag, FlagsItemKind, GroupKind, RepetitionKind};
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::Translator;

use super::automaton::config;
use super::leaves::{Leaf, Origin};
use crate::diagnostic::{Diagnostic, Span};

pub(super) fn parse(leaf: &Leaf) -> Result<Hir, Diagnostic> {
    let place = |inner: &ast::Span| match leaf.origin {
        Origin::Literal(_) => leaf.span,
        Origin::Rule(_) => {
            Span::new(leaf.span.start + inner.start.offset, leaf.span.start + inner.end.offset)
        }
    };
    let invalid = |inner: ast::Span, why: String| {
        let error = Diagnostic::error(place(&inner), format!("this pattern is not valid: {why}"));
        match leaf.regex[..inner.start.offset].chars().last() {
            Some('{') => {
                error.help(r"for the brace itself, write `\{`; no pattern can name another")
            }
            _ => error,
        }
    };
    let tree = ast::parse::Parser::new().parse(&leaf.regex);
    let tree = tree.map_err(|error| invalid(*error.span(), error.kind().to_string()))?;
    let pattern = Translator::new().translate(&leaf.regex, &tree);
    let pattern = pattern.map_err(|error| invalid(*error.span(), error.kind().to_string()))?;

    let found = ast::visit(&tree, Oddities::default()).unwrap_or_else(|never| match never {});
    let properties = pattern.properties();
    let at = |inner: Option<ast::Span>| inner.as_ref().map_or(leaf.span, place);
    let error = if found.lazy.is_some() {
        Diagnostic::error(
            at(found.lazy),
            "a lexer takes the longest match, so no repetition can be lazy",
        )
        .help(r"say what cannot come inside; for `/* … */`, that is `/\*([^*]|\*+[^*/])*\*+/`")
    } else if looks_back(&pattern) && properties.minimum_len() != Some(0) {
        Diagnostic::error(at(found.assertion), "a pattern cannot look at the text before it")
            .help("remove this: a match always starts where the last one ended")
            .removing(found.assertion.as_ref().map(place))
    } else if properties.look_set().contains_word_unicode() {
        Diagnostic::error(
            at(found.boundary),
            "a pattern cannot test for the boundary of a Unicode word",
        )
        .help(r"remove it, since the longest match wins; or write `(?-u:\b)` for ASCII")
        .removing(found.boundary.as_ref().map(place))
    } else if properties.minimum_len() == Some(0) {
        let what = if matches!(leaf.origin, Origin::Rule(_)) { "pattern" } else { "literal" };
        let error = Diagnostic::error(leaf.span, format!("this {what} matches the empty text"))
            .help("a token takes one character at least: write `+` for `*`, and let a rule say what is optional");
        match &tree {
            Ast::Repetition(whole) if whole.op.kind == RepetitionKind::ZeroOrMore => {
                error.replacing(place(&whole.op.span), "+", "write `+` for `*`")
            }
            _ => error,
        }
    } else {
        return Ok(pattern);
    };
    Err(error)
}

/// Whether an assertion can come before the first character, if only where an optional one is absent.
pub fn looks_back(pattern: &Hir) -> bool {
    let compiled = || NFA::compiler().configure(config(false)).build_from_hir(pattern).ok();
    !pattern.properties().look_set().is_empty()
        && compiled().is_some_and(|nfa| !nfa.look_set_prefix_any().is_empty())
}

/// Where each of these first stands.
#[derive(Default)]
struct Oddities {
    lazy: Option<ast::Span>,
    assertion: Option<ast::Span>,
    boundary: Option<ast::Span>,
}

impl ast::Visitor for Oddities {
    type Output = Self;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Self, Self::Err> {
        Ok(self)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), Self::Err> {
        let swaps_greed = |flags: &ast::Flags| {
            let item =
                flags.items.iter().find(|it| it.kind == FlagsItemKind::Flag(Flag::SwapGreed));
            item.map(|item| item.span)
        };
        match tree {
            Ast::Repetition(repetition) if !repetition.greedy => {
                self.lazy = self.lazy.or(Some(repetition.op.span));
            }
            Ast::Flags(set) => self.lazy = self.lazy.or(swaps_greed(&set.flags)),
            Ast::Group(group) => {
                if let GroupKind::NonCapturing(flags) = &group.kind {
                    self.lazy = self.lazy.or(swaps_greed(flags));
                }
            }
            Ast::Assertion(assertion) => {
                use AssertionKind::{EndLine, EndText, StartLine, StartText};
                self.assertion.get_or_insert(assertion.span);
                if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                    self.boundary.get_or_insert(assertion.span);
                }
            }
            _ => {}
        }
        Ok(())
    }
}
