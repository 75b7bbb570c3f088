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
            `Result<(usize, Token, usize), L>` or `Token`, where `Token` is `{Token}`",
    note = "the lexer's error `L` must be `()`, implement `Display`, or be that of the enum that `%logos` read",
    note = "for a logos lexer, pass `lexer.spanned()`"
)]
pub trait Item<Token, Form, Other = NoOther> {
    type Error;

    /// The token or the lexer's error, and its span. `end` is where the item before it ended.
    fn read(self, end: usize) -> (Result<Token, Self::Error>, Range<usize>);
}

pub struct Bare;
pub struct Spanned;
pub struct Fallible;
pub struct FallibleWithUnit;
pub struct FallibleWithOther;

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

/// A source of lookaheads. After the last token it gives the end, again and again.
pub(crate) trait Input<G: Language> {
    type Error;

    /// Hands the tokens to `take` until it fails, or until the input ends.
    fn try_each<B>(
        &mut self,
        take: impl FnMut(Lookahead<G::Payload>) -> Result<(), B>,
    ) -> Result<Result<(), B>, LexerError<Self::Error>>;

    fn end(&self) -> Lookahead<G::Payload>;

    fn next(&mut self) -> Result<Lookahead<G::Payload>, LexerError<Self::Error>> {
        Ok(self.try_each(Err)?.err().unwrap_or_else(|| self.end()))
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
    fn try_each<B>(
        &mut self,
        mut take: impl FnMut(Lookahead<G::Payload>) -> Result<(), B>,
    ) -> Result<Result<(), B>, LexerError<Self::Error>> {
        // In locals, these can stay in registers.
        let (Some(mut items), mut end) = (self.items.take(), self.end) else { return Ok(Ok(())) };
        let outcome = loop {
            let next = items.next().map(|item| item.read(end));
            let next = next.map(|(token, span)| (token.map(G::split), Span::from(span)));
            match next {
                None | Some((Ok((END, _)), _)) => {
                    self.end = end;
                    return Ok(Ok(()));
                }
                Some((Err(error), span)) => {
                    end = span.end;
                    break Err((error, span));
                }
                Some((Ok((token, payload)), span)) => {
                    end = span.end;
                    if let Err(stop) = take(Lookahead { token, payload, span }) {
                        break Ok(Err(stop));
                    }
                }
            }
        };
        (self.items, self.end) = (Some(items), end);
        outcome
    }

    #[inline(always)]
    fn end(&self) -> Lookahead<G::Payload> {
        Lookahead::without_value(END, Span::empty(self.end))
    }
}
