//! The generated side of a parser: its tokens, and one stack of values for each type.

use alloc::vec::Vec;

use super::tables::Tables;

/// A grammar, and the values of the symbols that are on its parser's stack.
pub trait Language {
    /// The lexer's token.
    type Token;
    /// What a token carries, on its way to a value stack. The default is no value.
    type Payload: Default;

    fn tables(&self) -> &Tables<'_>;

    /// Takes a token apart into its column of the tables and its value.
    fn split(token: Self::Token) -> (usize, Self::Payload);

    /// Pushes a token's value on the stack of its type.
    fn shift(&mut self, payload: Self::Payload);

    /// Drops the top of the value stack with this number, counted from 1; nothing for 0.
    fn discard(&mut self, stack: usize);

    /// Drops every value.
    fn clear(&mut self);
}

/// How a reduction's code ended, unless with an `Err`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// It popped the values of its symbols, and pushed its own.
    Done,
    /// It popped the values of its symbols, and said `$fail`.
    Fail,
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
