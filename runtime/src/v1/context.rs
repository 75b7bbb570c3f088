//! What the code of a reduction sees of the parser: its actions' questions, and the ways to end.

use core::ops::Range;

use super::stack::{Position, Span, Stack};
use super::tables::Tables;
use crate::SyntaxError;

/// The code for a nonterminal, from the state under it.
type Goto = fn(usize) -> usize;

/// A parser in the middle of a reduction, with the rule's symbols still on its stack.
pub struct Context<'a> {
    pub(crate) stack: &'a mut Stack,
    pub(crate) depth: usize,
}

/// What an action can ask.
impl Context<'_> {
    /// The span of `count` symbols, the first of which is `back` symbols from the top.
    #[inline]
    pub fn at(&self, back: usize, count: usize) -> Span {
        let first = self.depth - back;
        self.stack.span(first..first + count)
    }

    #[inline]
    pub fn span(&self, back: usize, count: usize) -> Range<usize> {
        self.at(back, count).range()
    }

    /// The value of the `error` that has this span. By the time that an inlined action runs, its
    /// symbols may have left the stack, but their spans have been handed on.
    pub fn error(&self, span: Span) -> SyntaxError {
        let errors = &self.stack.errors;
        let found = errors.iter().rfind(|error| error.1 == span).or(errors.last());
        found.expect("an `error` was shifted").2.clone()
    }

    /// Gives the failure that is on its way this span, and not its whole rule's.
    #[cold]
    pub fn blame(&mut self, span: Span) {
        self.stack.blamed = Some(span);
    }

    /// `$errok`: report the next syntax error, however soon it comes.
    #[inline]
    pub fn errok(&mut self) {
        self.stack.errok = true;
    }

    /// `$clearin`: drop the lookahead, if there is one.
    #[inline]
    pub fn clearin(&mut self) {
        self.stack.clearin = true;
    }
}

/// How a reduction ends. Generated code passes constants, so each of these folds into a few
/// instructions, with its `goto` in line.
impl Context<'_> {
    /// Puts a nonterminal in the place of one symbol or more. It gets the first one's span.
    #[inline]
    pub fn reduce(self, length: usize, goto: Goto) -> Position {
        let first = self.depth - length;
        Position { state: goto(self.stack.state(first)), depth: first + 1 }
    }

    /// The same for two or more, and it gets the span of them all.
    #[inline]
    pub fn reduce_spans(self, length: usize, goto: Goto) -> Position {
        self.stack.join_spans(self.depth - length..self.depth);
        self.reduce(length, goto)
    }

    /// Pushes the nonterminal of an empty rule.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reduce_empty(self, tables: &Tables<'_>, goto: Goto) -> Position {
        let Self { stack, depth } = self;
        let at = Position { state: stack.top, depth };
        let span = if tables.keeps_spans { stack.span(depth..depth) } else { Span::default() };
        if depth < stack.before.depth {
            stack.overwritten.push(depth, stack.states.get(depth));
        }
        if stack.push(tables, at, span, false) {
            Position { state: goto(at.state), depth: depth + 1 }
        } else {
            Position { state: Position::TOO_DEEP, depth }
        }
    }

    /// Takes the symbols of a failed action off the stack. The action has taken their values.
    #[cold]
    pub fn abandon(self, length: usize) -> Position {
        let Self { stack, depth } = self;
        let first = depth - length;
        stack.failed = stack.span(first..depth);
        if length > 0 {
            stack.top = stack.state(first);
        }
        Position { state: Position::FAILED, depth: first }
    }

    /// Ends the making of an `%insert` value, which moves nothing. Its state means only success.
    #[inline]
    pub fn stay(self) -> Position {
        Position { state: 0, depth: self.depth }
    }
}
