//! Words go in; lines that are aligned and fit the terminal come out.

use std::env;
use std::io;
use std::sync::LazyLock;

use unicode_width::UnicodeWidthStr;

/// How many symbols of a stack, an input or a sentential form are shown, so that the output for a
/// long sentence does not grow with the square of its length.
pub(crate) const WINDOW: usize = 60;
pub(crate) const ELLIPSIS: &str = "…";
pub(crate) const GAP: &str = "  ";

/// `COLUMNS`, else the terminal's width, else that of a wide page.
pub(crate) fn page_width() -> usize {
    static WIDTH: LazyLock<usize> = LazyLock::new(|| {
        let stated = env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
        let measured = || terminal_size::terminal_size_of(io::stdout()).map(|size| size.0.0);
        stated.or_else(measured).map_or(100, usize::from).max(40)
    });
    *WIDTH
}

pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

/// The spaces that bring `text` up to so many columns.
pub(crate) fn padding(text: &str, columns: usize) -> String {
    " ".repeat(columns.saturating_sub(width(text)))
}

pub(crate) fn padded(text: &str, columns: usize) -> String {
    text.to_owned() + &padding(text, columns)
}

/// The width of a column of labels. One that would take half the page sticks out instead.
pub(crate) fn column_width(labels: impl IntoIterator<Item = impl AsRef<str>>) -> usize {
    let widths = labels.into_iter().map(|label| width(label.as_ref()));
    widths.filter(|&width| width <= page_width() / 2).max().unwrap_or(0)
}

/// `lead`, then the words, on as many lines as they need. Later lines start under the first word.
pub(crate) fn wrapped(lead: &str, words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let indent = width(lead).min(page_width() / 2);
    let (mut text, mut column) = (lead.to_owned(), width(lead));
    for (index, word) in words.into_iter().enumerate() {
        let word = word.as_ref();
        if index > 0 && column + 1 + width(word) > page_width() {
            text.push('\n');
            text += &" ".repeat(indent);
            column = indent;
        } else if index > 0 {
            text.push(' ');
            column += 1;
        }
        text += word;
        column += width(word);
    }
    text.truncate(text.trim_end().len());
    text + "\n"
}

/// The first of the words: all, or those that fit in so many columns and then an ellipsis.
pub(crate) fn fitted<'a, S: AsRef<str> + From<&'a str>>(
    words: impl IntoIterator<Item = S>,
    columns: usize,
) -> Vec<S> {
    let (mut kept, mut used) = (Vec::new(), 0);
    let mut words = words.into_iter().peekable();
    while let Some(word) = words.next() {
        used += width(word.as_ref()) + usize::from(!kept.is_empty());
        let reserve = if words.peek().is_some() { 2 } else { 0 };
        if used + reserve > columns && !kept.is_empty() {
            kept.push(ELLIPSIS.into());
            break;
        }
        kept.push(word);
    }
    kept
}

/// The first [`WINDOW`] words, and an ellipsis if there are more.
pub(crate) fn windowed<'a, S: From<&'a str>>(words: impl IntoIterator<Item = S>) -> Vec<S> {
    let mut words = words.into_iter();
    let mut kept: Vec<S> = words.by_ref().take(WINDOW).collect();
    kept.extend(words.next().map(|_| ELLIPSIS.into()));
    kept
}

/// A grammar's literals may hold control characters, which a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}

/// A token's text in backticks, on one line and cut short.
pub(crate) fn spelled(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    let mut characters = text.chars();
    let escaped =
        |it: char| if it.is_control() { it.escape_default().to_string() } else { it.into() };
    let shown: String = characters.by_ref().take(MOST_CHARACTERS).map(escaped).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}
