//! The generated side of a parser: its tokens, and one stack of values for each type.

use alloc::vec::Vec;

use super::tables::Tables;

const FIRST_BYTES: usize = 1024;

/// A grammar, and the values of the symbols that are on its parser's stack.
pub trait Language {
    /// The lexer's token.
    type Token;
    /// What a token carries, on its way to a value stack. The default is no value.
    type Payload: Default;

    /// Without any, the driver need not prepare for them.
    const HAS_EMPTY_RULES: bool = true;
    /// Whether the main loop is to use [`Self::with_action`].
    const STATES_ARE_CODE: bool = false;

    fn tables(&self) -> &Tables<'_>;

    /// Calls `obey` with a cell of ACTION. Where states are code this is a `match`, and each of
    /// its arms gets a copy of `obey` in which the cell is a constant.
    fn with_action<R>(_state: usize, _token: usize, _obey: impl FnOnce(usize) -> R) -> R {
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
