//! The generated side of a parser: its tokens, and one stack of values for each type.

use alloc::vec::Vec;

use super::messages::Messages;
use super::tables::Tables;
use super::tracer::Tracer;

const FIRST_BYTES: usize = 1024;

/// A grammar, and the values of the symbols that are on its parser's stack.
pub trait Language {
    /// The lexer's token.
    type Token;
    /// What a token carries, on its way to a value stack. The default is no value.
    type Payload: Default;

    /// Without any, the driver need not prepare for them.
    const HAS_EMPTY_RULES: bool = true;
    /// Whether the main loop is [`Self::run_states`].
    const STATES_ARE_CODE: bool = false;
    /// Whether an action takes the value of `error`.
    const NAMES_ERRORS: bool = false;
    /// Whether it has a [`Self::tracer`].
    const TRACES: bool = false;
    /// Whether repair would rather report several errors than take tokens out of their statements.
    const KEEPS_DAMAGE_LOCAL: bool = false;

    fn tables(&self) -> &Tables<'_>;

    #[inline(always)]
    fn messages(&self) -> &Messages<'_> {
        &Messages::NONE
    }

    #[inline(always)]
    fn recovery(&self) -> Recovery {
        Recovery::Yacc
    }

    #[inline(always)]
    fn tracer(&mut self) -> Option<&mut Tracer> {
        None
    }

    /// The main loop, where states are code. The macro `states!` writes it.
    fn run_states<R: Run<Self>>(_run: &mut R) -> Result<Exit<Self::Payload>, R::Error> {
        unreachable!("the states are not code")
    }

    /// Takes a token apart into its column of the tables and its value.
    fn split(token: Self::Token) -> (usize, Self::Payload);

    /// Pushes a token's value on the stack of its type.
    fn shift(&mut self, payload: Self::Payload);

    /// Drops the top of the value stack with this number, counted from 1; nothing for 0.
    fn discard(&mut self, stack: usize);

    /// Drops every value.
    fn clear(&mut self);
}

/// How `error` rules are used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    Yacc,
    /// The same, with no reduction for a token that will not be shifted: Bison's `parse.lac full`.
    Lac,
    Nearest,
}

/// A parser at work, as states that are code see it.
pub trait Run<G: Language + ?Sized> {
    type Error;

    fn state(&self) -> usize;

    /// The next token, or `None` at the end.
    fn read(&mut self) -> Result<Option<G::Token>, Self::Error>;

    /// The same as a column and a payload, for tokens that are not plain variants.
    fn read_split(&mut self) -> Result<Option<(usize, G::Payload)>, Self::Error>;

    /// False if an action has said `$clearin` since then.
    fn keeps_token(&self) -> bool;

    /// Shifts that token, unless the stack is full.
    fn shift(&mut self, code: usize) -> bool;

    /// Pushes the value of the token that was shifted.
    fn keep_value(&mut self, token: Option<(usize, G::Payload)>);

    fn reduce(&mut self, reduction: usize);
}

/// Why states that are code gave the work back.
pub enum Exit<P> {
    Accepted,
    /// A shift or a reduction could not go on, and no token is waiting.
    Stopped,
    /// The tables must deal with this token, or with the end.
    Holding(Option<(usize, P)>),
}

impl<P> Exit<P> {
    /// In line, `split` would give each token a branch of its own in every state.
    #[cold]
    #[inline(never)]
    pub fn holding<T>(token: Option<T>, split: impl FnOnce(T) -> (usize, P)) -> Self {
        Self::Holding(token.map(split))
    }
}

/// The values of one type.
#[derive(Debug)]
pub struct Values<T>(Vec<T>);

impl<T> Values<T> {
    #[inline]
    #[expect(clippy::new_without_default, reason = "only generated code makes one")]
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub fn push(&mut self, value: T) {
        if self.0.len() < self.0.capacity() { self.0.push(value) } else { self.grow(value) }
    }

    /// The first allocation is enough for most parses, and small enough to be a quick one.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, value: T) {
        if self.0.is_empty() {
            self.0 = Vec::with_capacity((FIRST_BYTES / size_of::<T>().max(1)).clamp(1, 32));
        }
        self.0.push(value);
    }

    #[inline]
    pub fn pop(&mut self) -> T {
        match self.0.pop() {
            Some(value) => value,
            None => out_of_step(),
        }
    }

    #[inline]
    pub fn discard(&mut self) {
        self.pop();
    }

    /// The last `N` values, for a mid-rule action.
    #[inline]
    pub fn top<const N: usize>(&mut self) -> &mut [T; N] {
        self.0.last_chunk_mut().unwrap_or_else(|| out_of_step())
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// An empty stack in the same allocation, if `U` is `T` under other lifetimes: `collect`
    /// works in place when the layouts agree.
    pub fn recycle<U>(mut self) -> Values<U> {
        self.0.clear();
        Values(self.0.into_iter().map(|_| out_of_step()).collect())
    }
}

#[cold]
fn out_of_step() -> ! {
    panic!("the value stacks do not match the tables: generate the parser again")
}
