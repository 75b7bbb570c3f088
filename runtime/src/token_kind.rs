//! A token of the grammar, as errors name it.

use core::fmt;

/// The end of input is the first column of every table.
pub(crate) const END: usize = 0;

/// A message names at most this many tokens in a row, and counts the rest.
pub(crate) const MOST_NAMED: usize = 8;

/// One of the grammar's tokens, without a value.
///
/// ```
/// use anoa_runtime::TokenKind;
///
/// fn completions(expected: impl Iterator<Item = TokenKind>) -> Vec<&'static str> {
///     expected.filter(|kind| !kind.is_end()).map(TokenKind::name).collect()
/// }
/// # assert!(completions(std::iter::empty()).is_empty());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TokenKind {
    index: u32,
    name: &'static str,
    /// Whether its name is its text, though that has no quotes.
    is_keyword: bool,
}

impl TokenKind {
    pub(crate) fn new(index: usize, name: &'static str, is_keyword: bool) -> Self {
        Self { index: index as u32, name, is_keyword }
    }

    /// Its column of the tables.
    pub(crate) fn index(self) -> usize {
        self.index as usize
    }

    /// The token's alias if it has one (`number`), else its literal (`'('`), else its name.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether this is the end of the input.
    pub fn is_end(self) -> bool {
        self.index() == END
    }

    fn is_quoted(self) -> bool {
        self.name.len() > 2 && self.name.starts_with('\'') && self.name.ends_with('\'')
    }

    /// Whether the token is always written the same way, unlike a name or a number.
    pub(crate) fn is_fixed_text(self) -> bool {
        self.is_keyword || self.is_quoted() || !self.name.contains(char::is_alphanumeric)
    }

    pub(crate) fn is_comma(self) -> bool {
        matches!(self.name, "','" | ",") || self.name.eq_ignore_ascii_case("comma")
    }
}

impl fmt::Display for TokenKind {
    /// Writes the name, in quotes if it is a keyword or punctuation.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_fixed_text() && !self.is_quoted() {
            write!(f, "'{}'", self.name)
        } else {
            f.pad(self.name)
        }
    }
}

impl fmt::Debug for TokenKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
