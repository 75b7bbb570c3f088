//! Text goes in; tokens come out, by the logos enum that a grammar's own patterns became.

use core::ops::Range;

use logos::{Lexer, Logos};

use super::input::mark_length;
use crate::lex_error::{Fault, LexError};

/// `Kind` has no values, and `make` gives the token for one with its text.
#[inline(always)]
pub fn lex<'src, Kind, T>(
    text: &'src str,
    make: impl Fn(Kind, &'src str) -> Result<T, Fault>,
) -> impl Iterator<Item = (Result<T, LexError>, Range<usize>)>
where
    Kind: Logos<'src, Source = str, Extras = ()> + Clone,
{
    let mut lexer = Kind::lexer(text);
    lexer.bump(mark_length(text));
    core::iter::from_fn(
        #[inline(always)]
        move || match lexer.next()? {
            Ok(kind) => Some((make(kind, lexer.slice()).map_err(|fault| fault.0), lexer.span())),
            Err(_) => Some((Err(Fault::UNRECOGNISED.0), unknown_run(&mut lexer))),
        },
    )
}

/// A tree needs the skipped text, so in its lexer that gives `None`.
#[inline(always)]
pub fn without_trivia<T>(
    items: impl Iterator<Item = (Result<Option<T>, LexError>, Range<usize>)>,
) -> impl Iterator<Item = (Result<T, LexError>, Range<usize>)> {
    items.filter_map(|(item, span)| Some((item.transpose()?, span)))
}

/// Passes over the unknown text that directly follows, and gives the span of it all.
#[cold]
#[inline(never)]
fn unknown_run<'src, Kind>(lexer: &mut Lexer<'src, Kind>) -> Range<usize>
where
    Kind: Logos<'src, Extras = ()> + Clone,
{
    let (mut run, mut ahead) = (lexer.span(), lexer.clone());
    while matches!(ahead.next(), Some(Err(_))) && ahead.span().start == run.end {
        run.end = ahead.span().end;
        *lexer = ahead.clone();
    }
    run
}
