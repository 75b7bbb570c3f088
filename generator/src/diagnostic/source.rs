//! A file's bytes, however they were saved, go in; clean text with line numbers comes out.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::limits;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end.max(self.start))
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// The text of a file, in UTF-8 with `\n` for line ends. That of the files that it includes lies
/// behind its own, so that a span needs to name no file.
#[derive(Debug)]
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    /// Whether the file went on past the size limit, where `text` stops.
    pub is_cut: bool,
    /// Whether its lines ended in CRLF.
    pub had_crlf: bool,
    /// In the order in which they are read, which is that of their texts.
    pub inclusions: Vec<Inclusion>,
    own_length: usize,
    line_starts: Vec<usize>,
}

/// An `%include`.
#[derive(Debug)]
pub struct Inclusion {
    /// Where its path is written.
    pub directive: Span,
    pub path: PathBuf,
    /// The path from the grammar's folder.
    pub name: String,
    pub outcome: Included,
}

#[derive(Debug)]
pub enum Included {
    Text(Span),
    /// An earlier `%include` has read the file.
    Already,
    Cycle,
    Refused(String),
}

impl Included {
    pub fn text(&self) -> Option<Span> {
        if let Self::Text(span) = *self { Some(span) } else { None }
    }
}

/// One of the files in a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part<'a> {
    pub path: &'a Path,
    pub text: Span,
    /// As in [`Inclusion`]; nothing for the grammar's own file.
    pub name: Option<&'a str>,
}

impl Source {
    pub fn open(path: &Path) -> io::Result<Self> {
        Self::read(path, File::open(path)?)
    }

    pub fn read(path: impl Into<PathBuf>, input: impl Read) -> io::Result<Self> {
        Ok(Self::new(path, Self::bytes(input)?))
    }

    /// One byte past the size limit at most, so that an endless stream is refused like a large file.
    pub fn bytes(input: impl Read) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        input.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    pub fn new(path: impl Into<PathBuf>, bytes: impl AsRef<[u8]>) -> Self {
        let bytes = bytes.as_ref();
        let is_cut = bytes.len() > limits::FILE_BYTES;
        let mut text = if is_cut { String::new() } else { decode(bytes) };
        let had_crlf = text.contains("\r\n");
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self { is_cut, had_crlf, ..Self::verbatim(path, text) }
    }

    /// With the line ends that the text has.
    pub fn verbatim(path: impl Into<PathBuf>, text: String) -> Self {
        Self {
            path: path.into(),
            is_cut: false,
            had_crlf: false,
            inclusions: Vec::new(),
            own_length: text.len(),
            line_starts: [0].into_iter().chain(after_line_ends(&text, 0)).collect(),
            text,
        }
    }

    /// Adds the text of another file, on lines of its own.
    pub(crate) fn append(&mut self, text: &str) -> Span {
        let end = self.text.len();
        self.text.extend(["\n", text]);
        self.line_starts.extend(after_line_ends(&self.text, end));
        Span::new(end + 1, self.text.len())
    }

    /// All of the text but what is included.
    pub fn own_text(&self) -> Span {
        Span::new(0, self.own_length)
    }

    /// The grammar's own file, and then each that it includes.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        let included =
            self.inclusions.iter().filter_map(|Inclusion { path, name, outcome, .. }| {
                Some(Part { path, text: outcome.text()?, name: Some(name) })
            });
        [self.own_part()].into_iter().chain(included)
    }

    fn own_part(&self) -> Part<'_> {
        Part { path: &self.path, text: self.own_text(), name: None }
    }

    /// The file that a byte lies in.
    pub fn part(&self, at: usize) -> Part<'_> {
        self.parts().find(|part| at <= part.text.end).unwrap_or(self.own_part())
    }

    /// The file that a path means which is written at this byte.
    pub fn path_beside(&self, at: usize, written: &str) -> PathBuf {
        self.part(at).path.parent().unwrap_or(Path::new("")).join(written)
    }

    /// The path's last part, which is the same wherever the generator is run from.
    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or(self.path.as_os_str()).to_string_lossy().into_owned()
    }

    /// The line of a byte in its file, from 1.
    pub fn line(&self, at: usize) -> usize {
        self.lines_up_to(at) - self.lines_up_to(self.part(at).text.start) + 1
    }

    pub fn line_start(&self, at: usize) -> usize {
        self.line_starts[self.lines_up_to(at) - 1]
    }

    fn lines_up_to(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }

    /// The line and column of a byte, both from 1. Columns count characters.
    pub fn position(&self, at: usize) -> (usize, usize) {
        (self.line(at), self.text[self.line_start(at)..at].chars().count() + 1)
    }
}

fn after_line_ends(text: &str, from: usize) -> impl Iterator<Item = usize> {
    text[from..].match_indices('\n').map(move |(at, _)| from + at + 1)
}

/// UTF-16 if a mark says so. Else UTF-8, in which stray bytes are taken for Latin-1.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        String::from_utf16_lossy(&units.collect::<Vec<_>>())
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => {
            let mut text = String::with_capacity(rest.len());
            for chunk in rest.utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
            }
            text
        }
    }
}
