//! A message and a span go in; the source line with carets under the span comes out.

mod place;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use self::place::{Place, Shown};
use crate::error::Error;

/// Shows a message under the source line that it is about.
///
/// The source may be text or bytes. Lines and columns count from 1, and columns count characters.
///
/// ```
/// use anoa_runtime::Excerpt;
///
/// let excerpt = Excerpt::new("x = 1\ny = 2 + * 3\n", 14..15, "expected number, found '*'");
/// assert_eq!((excerpt.line(), excerpt.column()), (2, 9));
/// assert_eq!(
///     excerpt.file("sums.txt").to_string(),
///     "\
/// error: expected number, found '*'
///  --> sums.txt:2:9
///   |
/// 2 | y = 2 + * 3
///   |         ^"
/// );
/// ```
#[derive(Clone, Debug)]
pub struct Excerpt<'a, M> {
    place: Place<'a>,
    message: M,
    label: Option<(Place<'a>, String)>,
    help: Option<String>,
    file: Option<&'a str>,
    first_line: usize,
}

impl<'a, M> Excerpt<'a, M> {
    /// An excerpt of `source` at the bytes `span`, which is cut to fit the source.
    pub fn new<S>(source: &'a S, span: Range<usize>, message: M) -> Self
    where
        S: AsRef<[u8]> + ?Sized,
    {
        let place = Place::new(source.as_ref(), span);
        Self { place, message, label: None, help: None, file: None, first_line: 1 }
    }

    /// Names the file before the line and column.
    #[must_use]
    pub fn file(mut self, name: &'a str) -> Self {
        self.file = Some(name);
        self
    }

    /// Numbers the source's first line, for a source that is a piece of a longer input.
    #[must_use]
    pub fn first_line(mut self, number: usize) -> Self {
        self.first_line = number;
        self
    }

    /// Adds a second label, such as where a bracket opened.
    ///
    /// ```
    /// let excerpt = anoa_runtime::Excerpt::new("(1", 2..2, "expected ')'").label(0..1, "opened");
    /// assert!(excerpt.to_string().ends_with("| - ^\n  | |\n  | opened"));
    /// ```
    #[must_use]
    pub fn label(mut self, span: Range<usize>, text: impl Display) -> Self {
        self.label = Some((Place::new(self.place.source, span), text.to_string()));
        self
    }

    /// Adds a line of advice at the end.
    ///
    /// ```
    /// let excerpt = anoa_runtime::Excerpt::new("(1", 2..2, "expected ')'").help("insert ')'");
    /// assert!(excerpt.to_string().ends_with("= help: insert ')'"));
    /// ```
    #[must_use]
    pub fn help(mut self, text: impl Display) -> Self {
        self.help = Some(text.to_string());
        self
    }

    /// The line on which the span starts.
    pub fn line(&self) -> usize {
        self.first_line.saturating_add(self.place.lines_above())
    }

    /// The column at which the span starts.
    pub fn column(&self) -> usize {
        self.place.column()
    }
}

impl<'a> Excerpt<'a, String> {
    /// All that is known of an error: its [message](Error::message), a label at its
    /// [opener](Error::opener), and its [help](Error::help).
    ///
    /// ```
    /// fn show(source: &str, error: &anoa_runtime::Error) {
    ///     eprintln!("{}", anoa_runtime::Excerpt::of(source, error).file("input.txt"));
    /// }
    /// ```
    pub fn of<S, L: Display, E: Display>(source: &'a S, error: &Error<L, E>) -> Self
    where
        S: AsRef<[u8]> + ?Sized,
    {
        let excerpt =
            Self { help: error.help(), ..Self::new(source, error.span(), error.message(source)) };
        match error.opener() {
            Some(opener) => excerpt.label(opener.span(), opener),
            None => excerpt,
        }
    }
}

impl<M: Display> Display for Excerpt<'_, M> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (line, main) = (self.line(), self.place.shown());
        let label = self.label.as_ref().map(|(place, text)| {
            (self.first_line.saturating_add(place.lines_above()), place.shown(), text)
        });
        let last = label.as_ref().map_or(line, |label| line.max(label.0));
        let gutter = last.checked_ilog10().unwrap_or(0) as usize + 1;
        let margin = " ".repeat(gutter) + " |";
        let quote = |number: usize, shown: &Shown, marks: &str| {
            format!("{number:gutter$} | {}\n{margin} {marks}", shown.text)
        };

        let mut quotes = Vec::from([(line, quote(line, &main, &main.marks('^')))]);
        match &label {
            Some((at, shown, text)) if *at == line && shown.lies_before(&main) => {
                let (dashes, carets) = (shown.marks('-'), main.marks('^'));
                let hanger = format!("\n{margin} {:1$}", "", shown.indent);
                let marks = format!("{dashes}{}{hanger}|{hanger}{text}", &carets[dashes.len()..]);
                quotes[0].1 = quote(line, &main, &marks);
            }
            Some((at, shown, text)) => {
                let other = quote(*at, shown, &format!("{} {text}", shown.marks('-')));
                quotes.insert(usize::from(*at > line), (*at, other));
            }
            None => {}
        }

        write!(f, "error: {}\n{:gutter$}--> ", self.message, "")?;
        if let Some(file) = self.file {
            write!(f, "{file}:")?;
        }
        write!(f, "{line}:{}\n{margin}", self.column())?;
        for (at, quote) in &quotes {
            let has_gap = at - quotes[0].0 > 1;
            write!(f, "{}\n{quote}", if has_gap { "\n..." } else { "" })?;
        }
        match &self.help {
            Some(help) => write!(f, "\n{margin}\n{:gutter$} = help: {help}", ""),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carets_stand_under_the_span() {
        let cases: [(&[u8], Range<usize>, [&str; 3]); 9] = [
            (b"\ta ?", 3..4, ["1:4", "1 |     a ?", "  |       ^"]),
            (b"a\r\nb ??\r\n", 5..7, ["2:3", "2 | b ??", "  |   ^^"]),
            ("é 日本 ?".as_bytes(), 10..11, ["1:6", "1 | é 日本 ?", "  |        ^"]),
            ("a 日本".as_bytes(), 2..8, ["1:3", "1 | a 日本", "  |   ^^^^"]),
            ("\u{feff}a ?".as_bytes(), 5..6, ["1:3", "1 | a ?", "  |   ^"]),
            (b"\xff\x1b ?", 3..4, ["1:4", "1 | \u{fffd}\u{fffd} ?", "  |    ^"]),
            (b"a (b\nc)", 2..7, ["1:3", "1 | a (b", "  |   ^^"]),
            (b"a +", 3..3, ["1:4", "1 | a +", "  |    ^"]),
            (b"", 5..9, ["1:1", "1 | ", "  | ^"]),
        ];
        for (source, span, [place, line, carets]) in cases {
            let shown = Excerpt::new(source, span, "oops").to_string();
            assert_eq!(shown, format!("error: oops\n --> {place}\n  |\n{line}\n{carets}"));
        }
    }

    #[test]
    fn a_long_line_is_cut_around_the_span() {
        let source = format!("{}?{}", "a".repeat(5000), "b".repeat(5000));
        let shown = Excerpt::new(&source, 5000..5001, "oops").first_line(10).to_string();
        let lines: Vec<_> = shown.lines().collect();
        assert_eq!(lines[1], "  --> 10:5001");
        assert_eq!(lines[3], format!("10 | ...{}?{}...", "a".repeat(72), "b".repeat(71)));
        assert_eq!(lines[3].find('?'), lines[4].find('^'));
    }

    #[test]
    fn a_label_stands_on_its_own_line_or_hangs_from_the_same() {
        let source = "f(a,\nb \n\n\n\n\n\n\n\nc (d e";
        let cases = [
            (1..2, 5..6, " --> 2:1\n  |\n1 | f(a,\n  |  - here\n2 | b \n  | ^"),
            (
                1..2,
                20..21,
                "  --> 10:6\n   |\n 1 | f(a,\n   |  - here\n...\n10 | c (d e\n   |      ^",
            ),
            (17..18, 20..21, "  --> 10:6\n   |\n10 | c (d e\n   |   -  ^\n   |   |\n   |   here"),
            (5..6, 1..2, " --> 1:2\n  |\n1 | f(a,\n  |  ^\n2 | b \n  | - here"),
            (0..3, 1..2, " --> 1:2\n  |\n1 | f(a,\n  | --- here\n1 | f(a,\n  |  ^"),
        ];
        for (label, span, expected) in cases {
            let shown = Excerpt::new(source, span, "oops").label(label, "here").to_string();
            assert_eq!(shown, format!("error: oops\n{expected}"));
        }
    }
}
