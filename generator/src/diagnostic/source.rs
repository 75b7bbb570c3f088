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

/// The text of a file, in UTF-8 with `\n` for line ends.
#[derive(Debug)]
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    /// Whether the file went on past the size limit, where `text` stops.
    pub is_cut: bool,
    /// Whether its lines ended in CRLF.
    pub had_crlf: bool,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn open(path: &Path) -> io::Result<Self> {
        Self::read(path, File::open(path)?)
    }

    /// Reads no more than the size limit, so that an endless stream is refused like a large file.
    pub fn read(path: impl Into<PathBuf>, input: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        input.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Self::new(path, bytes))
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
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(at, _)| at + 1));
        Self { path: path.into(), text, is_cut: false, had_crlf: false, line_starts }
    }

    /// The path's last part, which is the same wherever the generator is run from.
    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or(self.path.as_os_str()).to_string_lossy().into_owned()
    }

    /// The line of a byte, from 1.
    pub fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= at)
    }

    /// The line and column of a byte, both from 1. Columns count characters.
    pub fn position(&self, at: usize) -> (usize, usize) {
        let line = self.line(at);
        (line, self.text[self.line_starts[line - 1]..at].chars().count() + 1)
    }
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
