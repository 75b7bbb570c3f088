//! What the readers of numerals and strings need of a lexer, whatever its tokens are.

use logos::{Lexer, Logos};

/// A token that is read from bytes.
pub(super) trait ByteToken<'src>: Logos<'src, Source = [u8]> {}

impl<'src, T: Logos<'src, Source = [u8]>> ByteToken<'src> for T {}

pub(super) fn bump_while<'src>(
    lexer: &mut Lexer<'src, impl ByteToken<'src>>,
    wanted: impl Fn(u8) -> bool,
) {
    let rest = lexer.remainder();
    lexer.bump(rest.iter().position(|&byte| !wanted(byte)).unwrap_or(rest.len()));
}
