//! What a syntax error has to say to a person, beside the exact tokens that were expected.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use crate::printable::printable;
use crate::token_kind::{MOST_NAMED, TokenKind};

pub(crate) const REJECTED: &str = "this is not allowed here";

/// How many characters of the token found a message shows.
const MOST_SPELLED: usize = 24;

/// These depend on how the parser was run, so they make no two errors unequal.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// Nonterminals, by the words for them.
    pub(crate) phrases: Vec<&'static str>,
    pub(crate) tokens: Vec<TokenKind>,
    /// The token that the phrases should come after.
    pub(crate) after: Option<TokenKind>,
    /// Whether `tokens` is all that could stand there.
    pub(crate) is_plain_list: bool,
    /// The grammar's own text for this error.
    pub(crate) text: Option<&'static str>,
    pub(crate) opener: Option<Opener>,
    /// Whether there is one that takes no room, as when a repair made it up.
    pub(crate) is_opener_unseen: bool,
    pub(crate) is_repair_advisable: bool,
}

impl PartialEq for Notes {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Notes {}

/// The token that opened the construct in which a syntax error lies. As text, it is a label for
/// that place: `this '(' is not closed`, or `inside this '('` where something else is wrong.
///
/// ```
/// fn opened_at(opener: &anoa_runtime::Opener) -> String {
///     format!("{} at byte {}", opener.token(), opener.span().start)
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Opener {
    pub(crate) token: TokenKind,
    pub(crate) span: Range<usize>,
    pub(crate) is_unclosed: bool,
}

impl Opener {
    /// Which token it is.
    pub fn token(&self) -> TokenKind {
        self.token
    }

    /// Where it stands.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl Display for Opener {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.is_unclosed {
            write!(f, "this {} is not closed", self.token)
        } else {
            write!(f, "inside this {}", self.token)
        }
    }
}

impl Notes {
    /// `spelling` is the text of the token found.
    pub(crate) fn message<'a>(
        &'a self,
        found: TokenKind,
        spelling: Option<&'a [u8]>,
    ) -> Message<'a> {
        Message { notes: self, found, spelling }
    }
}

pub(crate) struct Message<'a> {
    notes: &'a Notes,
    found: TokenKind,
    spelling: Option<&'a [u8]>,
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { notes, found, spelling } = *self;
        if let Some(text) = notes.text {
            return f.write_str(text);
        }
        let phrases = notes.phrases.iter().map(|phrase| phrase as &dyn Display);
        let wanted: Vec<_> = phrases.chain(notes.tokens.iter().map(|it| it as _)).collect();
        if wanted.is_empty() {
            f.write_str("no token can stand here")?;
        } else {
            write!(f, "expected {}", AnyOf(&wanted))?;
        }
        if let Some(after) = notes.after {
            write!(f, " after {after}")?;
        }
        write!(f, ", found {found}")?;
        match spelling {
            Some(text @ [_, ..]) if !found.is_fixed_text() && !found.is_end() => spell(f, text),
            _ => Ok(()),
        }
    }
}

fn spell(f: &mut Formatter<'_>, text: &[u8]) -> fmt::Result {
    let start = &text[..text.len().min(4 * (MOST_SPELLED + 1))];
    let line = start.split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or(start);
    if line.is_empty() {
        return Ok(());
    }
    let is_cut = line.len() < text.len() || !printable(line, MOST_SPELLED, 1).is_empty();
    write!(f, " `{}{}`", printable(line, 0, MOST_SPELLED), if is_cut { "..." } else { "" })
}

/// `a, b or c`.
struct AnyOf<'a>(&'a [&'a dyn Display]);

impl Display for AnyOf<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let before_or = self.0.len().min(MOST_NAMED) - 1;
        for (at, thing) in self.0[..before_or].iter().enumerate() {
            write!(f, "{thing}{}", if at + 1 < before_or { ", " } else { " or " })?;
        }
        match &self.0[before_or..] {
            [last] => write!(f, "{last}"),
            rest => write!(f, "{} more", rest.len()),
        }
    }
}
