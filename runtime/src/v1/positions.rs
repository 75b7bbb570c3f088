//! Tokens whose positions have a type of their own go in; the same with offsets come out.

use core::ops::Range;

/// What a lexer yields to a parser with a `%position-type`.
#[diagnostic::on_unimplemented(
    message = "this parser cannot read items of type `{Self}`",
    note = "it takes `(Result<Token, L>, Range<P>)`, `(Token, Range<P>)`, `(P, Token, P)` or \
            `Result<(P, Token, P), L>`, where `P` is its `%position-type`, `{P}`"
)]
pub trait Placed<P> {
    type WithOffsets;

    fn with_offsets(self, offset: impl Fn(P) -> usize) -> Self::WithOffsets;
}

impl<T, P> Placed<P> for (T, Range<P>) {
    type WithOffsets = (T, Range<usize>);

    #[inline(always)]
    fn with_offsets(self, offset: impl Fn(P) -> usize) -> Self::WithOffsets {
        (self.0, offset(self.1.start)..offset(self.1.end))
    }
}

impl<T, P> Placed<P> for (P, T, P) {
    type WithOffsets = (usize, T, usize);

    #[inline(always)]
    fn with_offsets(self, offset: impl Fn(P) -> usize) -> Self::WithOffsets {
        (offset(self.0), self.1, offset(self.2))
    }
}

impl<T, P, L> Placed<P> for Result<(P, T, P), L> {
    type WithOffsets = Result<(usize, T, usize), L>;

    #[inline(always)]
    fn with_offsets(self, offset: impl Fn(P) -> usize) -> Self::WithOffsets {
        self.map(|triple| triple.with_offsets(offset))
    }
}

#[inline(always)]
pub fn with_offsets<P, I: IntoIterator<Item: Placed<P>>>(
    tokens: I,
    offset: impl Fn(P) -> usize + Copy,
) -> impl Iterator<Item = <I::Item as Placed<P>>::WithOffsets> {
    tokens.into_iter().map(move |item| item.with_offsets(offset))
}

/// Each offset that goes back is 0, or was a position before. So only a negative one fails.
#[inline(always)]
pub fn convert<A, B: TryFrom<A>>(from: A) -> B {
    B::try_from(from).ok().expect("a `%position-type` converts to `usize` and back")
}

/// Gives a closure its types.
#[inline(always)]
pub fn apply<A, B>(value: A, function: impl FnOnce(A) -> B) -> B {
    function(value)
}
