//! The forms of iterator that a parser takes go in; one form of lookahead comes out.

use core::convert::Infallible;
use core::fmt::Display;
use core::ops::Range;

use super::lexer_error::NoOther;
use super::stack::Span;
use super::tables::END;
use super::values::Language;
use crate::UnrecognisedInput;

/// What a lexer yields. `Form` is inferred; it lets these impls stand side by side. `Other` is
/// an error type to take though it is not `Display`.
#[diagnostic::on_unimplemented(
    message = "this parser cannot read items of type `{Self}`",
    note = "it takes `(Result<Token, L>, Range<usize>)`, `(Token, Range<usize>)`, \
            `Result<(usize, Token, usize), L>`, `(usize, Token, usize)`, `Result<Token, L>` or \
            `Token`, where `Token` is `{Token}`",
    note = "the lexer's error `L` must be `()`, implement `Display`, or be that of the enum that `%logos` read",
    note = "for a logos lexer, pass `lexer.spanned()`"
)]
pub trait Item<Token, Form, Other = NoOther> {
    type Error;

    /// The token or the lexer's error, and its span. `end` is where the item before it ended.
    fn read(self, end: usize) -> (Result<Token, Self::Error>, Range<usize>);
}

pub struct Bare;
pub struct BareFallible;
pub struct Spanned;
pub struct Fallible;
pub struct FallibleWithUnit;
pub struct FallibleWithOther;
pub struct Verbatim;

impl<T, O> Item<T, Bare, O> for T {
    type Error = Infallible;

    #[inline(always)]
    fn read(self, end: usize) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self), end..end + 1)
    }
}

impl<T, O> Item<T, Spanned, O> for (T, Range<usize>) {
    type Error = Infallible;

    #[inline(always)]
    fn read(self, _: usize) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, O> Item<T, Spanned, O> for (usize, T, usize) {
    type Error = Infallible;

    #[inline(always)]
    fn read(self, _: usize) -> (Result<T, Infallible>, Range<usize>) {
        (Ok(self.1), self.0..self.2)
    }
}

impl<T, L: Display, O> Item<T, BareFallible, O> for Result<T, L> {
    type Error = L;

    #[inline(always)]
    fn read(self, end: usize) -> (Result<T, L>, Range<usize>) {
        (self, end..end + 1)
    }
}

impl<T, L: Display, O> Item<T, Fallible, O> for (Result<T, L>, Range<usize>) {
    type Error = L;

    #[inline(always)]
    fn read(self, _: usize) -> Self {
        self
    }
}

impl<T, O> Item<T, FallibleWithUnit, O> for (Result<T, ()>, Range<usize>) {
    type Error = UnrecognisedInput;

    #[inline(always)]
    fn read(self, _: usize) -> (Result<T, UnrecognisedInput>, Range<usize>) {
        (self.0.map_err(|()| UnrecognisedInput), self.1)
    }
}

impl<T, L: Display, O> Item<T, Fallible, O> for Result<(usize, T, usize), L> {
    type Error = L;

    #[inline(always)]
    fn read(self, end: usize) -> (Result<T, L>, Range<usize>) {
        Item::<T, FallibleWithOther, L>::read(self, end)
    }
}

impl<T, O> Item<T, FallibleWithUnit, O> for Result<(usize, T, usize), ()> {
    type Error = UnrecognisedInput;

    #[inline(always)]
    fn read(self, end: usize) -> (Result<T, UnrecognisedInput>, Range<usize>) {
        Item::<T, Fallible>::read(self.map_err(|()| UnrecognisedInput), end)
    }
}

impl<T, L> Item<T, FallibleWithOther, L> for (Result<T, L>, Range<usize>) {
    type Error = L;

    #[inline(always)]
    fn read(self, _: usize) -> Self {
        self
    }
}

impl<T, L> Item<T, FallibleWithOther, L> for Result<(usize, T, usize), L> {
    type Error = L;

    #[inline(always)]
    fn read(self, end: usize) -> (Result<T, L>, Range<usize>) {
        match self {
            Ok((start, token, end)) => (Ok(token), start..end),
            Err(error) => (Err(error), end..end),
        }
    }
}

/// An item whose error is passed on as it is, whatever its type.
pub struct Lexed<T, L>(pub (Result<T, L>, Range<usize>));

impl<T, L, O> Item<T, Verbatim, O> for Lexed<T, L> {
    type Error = L;

    #[inline(always)]
    fn read(self, _: usize) -> (Result<T, L>, Range<usize>) {
        self.0
    }
}

/// The length of the byte-order mark at the start of a text, if it has one.
#[inline]
pub fn mark_length(text: &(impl AsRef<[u8]> + ?Sized)) -> usize {
    const MARK: &[u8] = "\u{feff}".as_bytes();
    if text.as_ref().starts_with(MARK) { MARK.len() } else { 0 }
}

/// A token as the driver sees it.
pub(crate) struct Lookahead<P> {
    pub(crate) token: usize,
    pub(crate) payload: P,
    pub(crate) span: Span,
}

impl<P: Default> Lookahead<P> {
    #[inline(always)]
    pub(crate) fn without_value(token: usize, span: Span) -> Self {
        Self { token, payload: P::default(), span }
    }
}

/// A lexer's error and its span.
pub(crate) type LexerError<L> = (L, Span);

/// Something with a span, `None` at the end of input, or the lexer's error.
pub(crate) type Read<T, L> = Result<Option<(T, Span)>, LexerError<L>>;

/// A source of lookaheads. After the last token it gives the end, again and again.
pub(crate) trait Input<G: Language> {
    type Error;

    /// The next token as the lexer gave it. After `None`, the caller must `close` the input.
    fn token(&mut self) -> Read<G::Token, Self::Error>;

    fn end(&self) -> Lookahead<G::Payload>;

    fn close(&mut self);

    /// Makes the input end where it did before the last token, which stands for the end.
    fn end_at(&mut self, end: usize);

    /// Lends a copy of itself in locals, which can stay in registers; unless the input has ended.
    fn in_locals<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> Option<R>;

    /// The next lookahead, unless that is the end.
    #[inline(always)]
    fn read(&mut self) -> Result<Option<Lookahead<G::Payload>>, LexerError<Self::Error>> {
        let end = self.end().span.end;
        if let Some((token, span)) = self.token()? {
            let (token, payload) = G::split(token);
            if token != END {
                return Ok(Some(Lookahead { token, payload, span }));
            }
            self.end_at(end);
        }
        self.close();
        Ok(None)
    }

    fn next(&mut self) -> Result<Lookahead<G::Payload>, LexerError<Self::Error>> {
        Ok(self.read()?.unwrap_or_else(|| self.end()))
    }
}

/// The user's iterator as an [`Input`].
pub(crate) struct Tokens<I, Form> {
    /// `None` once the input has ended, so that it is never polled again.
    items: Option<I>,
    end: usize,
    form: core::marker::PhantomData<Form>,
}

impl<I, Form> Tokens<I, Form> {
    #[inline(always)]
    pub(crate) fn new(items: I) -> Self {
        Self { items: Some(items), end: 0, form: core::marker::PhantomData }
    }
}

impl<G: Language, I, Form, Other> Input<G> for Tokens<I, (Form, Other)>
where
    I: Iterator<Item: Item<G::Token, Form, Other>>,
{
    type Error = <I::Item as Item<G::Token, Form, Other>>::Error;

    #[inline(always)]
    fn token(&mut self) -> Read<G::Token, Self::Error> {
        let Some(items) = &mut self.items else { return Ok(None) };
        let Some(item) = items.next() else { return Ok(None) };
        let (token, span) = item.read(self.end);
        self.end = span.end;
        match token {
            Ok(token) => Ok(Some((token, span.into()))),
            Err(error) => Err((error, span.into())),
        }
    }

    #[inline(always)]
    fn close(&mut self) {
        self.items = None;
    }

    #[inline(always)]
    fn end_at(&mut self, end: usize) {
        self.end = end;
    }

    #[inline(always)]
    fn in_locals<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> Option<R> {
        let mut copy = Self { end: self.end, ..Self::new(self.items.take()?) };
        let outcome = work(&mut copy);
        *self = copy;
        Some(outcome)
    }

    #[inline(always)]
    fn end(&self) -> Lookahead<G::Payload> {
        Lookahead::without_value(END, Span::empty(self.end))
    }
}

/// Lets an `impl Trait` borrow the text in any edition. `use<…>` would, but a lint calls it redundant.
pub trait Borrows<'src> {}

impl<T: ?Sized> Borrows<'_> for T {}
