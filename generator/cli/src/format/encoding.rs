//! A file's bytes and its formatted text go in; that text comes out as the file was saved.
//!
//! Each word gets back the very bytes that it had. Only the white space between is encoded anew.

use anoa::internals::diagnostic::Span;

/// Where a word lay in the old text, and where it lies in the new.
pub(super) struct Move {
    pub(super) from: Span,
    pub(super) to: Span,
}

const LINE_ENDS: [&str; 3] = ["\r", "\r\n", "\n"];

#[derive(Clone, Copy)]
enum Encoding {
    /// With stray bytes for Latin-1.
    Utf8,
    Utf16 {
        is_big_endian: bool,
    },
}

pub(super) fn restore(saved: &[u8], text: &str, moves: &[Move]) -> Vec<u8> {
    let (encoding, mark) = match saved {
        [0xff, 0xfe, ..] => (Encoding::Utf16 { is_big_endian: false }, 2),
        [0xfe, 0xff, ..] => (Encoding::Utf16 { is_big_endian: true }, 2),
        [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
        _ => (Encoding::Utf8, 0),
    };
    let mut reader = Reader { encoding, rest: &saved[mark..], at: 0, line_ends: [0; 3] };
    let (mut words, mut between) = (Vec::new(), [0; 3]);
    for Move { from, .. } in moves {
        reader.counting(&mut between, from.start);
        words.push(reader.up_to(from.end));
    }
    reader.counting(&mut between, usize::MAX);
    // The commonest between the words, or else in them. The last wins a tie.
    let commonest = (0..LINE_ENDS.len()).max_by_key(|&at| (between[at], reader.line_ends[at]));
    let line_end = LINE_ENDS[commonest.unwrap_or_default()];

    let (mut bytes, mut at) = (saved[..mark].to_vec(), 0);
    for (Move { to, .. }, word) in moves.iter().zip(words) {
        encoding.write_blanks(&text[at..to.start], line_end, &mut bytes);
        bytes.extend(word);
        at = to.end;
    }
    encoding.write_blanks(&text[at..], line_end, &mut bytes);
    // Half a unit of UTF-16, if the file ends in one.
    bytes.extend(reader.rest);
    bytes
}

impl Encoding {
    fn write_blanks(self, blanks: &str, line_end: &str, bytes: &mut Vec<u8>) {
        for blank in blanks.replace('\n', line_end).bytes() {
            match self {
                Self::Utf8 => bytes.push(blank),
                Self::Utf16 { is_big_endian: true } => bytes.extend([0, blank]),
                Self::Utf16 { is_big_endian: false } => bytes.extend([blank, 0]),
            }
        }
    }

    /// The first character as `Source` reads it, and how many bytes it takes.
    fn first(self, bytes: &[u8]) -> Option<(char, usize)> {
        let start = &bytes[..bytes.len().min(4)];
        let Self::Utf16 { is_big_endian } = self else {
            let valid = start.utf8_chunks().next()?.valid().chars().next();
            return Some(valid.map_or((start[0].into(), 1), |first| (first, first.len_utf8())));
        };
        let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
        let units = start.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
        let first = char::decode_utf16(units).next()?.unwrap_or(char::REPLACEMENT_CHARACTER);
        Some((first, 2 * first.len_utf16()))
    }
}

/// Walks the saved bytes in step with the text that was made of them.
struct Reader<'a> {
    encoding: Encoding,
    rest: &'a [u8],
    /// The place in the text.
    at: usize,
    /// How many of each of the `LINE_ENDS` it has passed.
    line_ends: [usize; 3],
}

impl<'a> Reader<'a> {
    /// The bytes from here to a place in the text.
    fn up_to(&mut self, end: usize) -> &'a [u8] {
        let start = self.rest;
        while self.at < end
            && let Some((character, length)) = self.encoding.first(self.rest)
        {
            self.rest = &self.rest[length..];
            self.at += character.len_utf8();
            match character {
                '\r' if self.encoding.first(self.rest) == Some(('\n', length)) => {
                    self.rest = &self.rest[length..];
                    self.line_ends[1] += 1;
                }
                '\r' => self.line_ends[0] += 1,
                '\n' => self.line_ends[2] += 1,
                _ => {}
            }
        }
        &start[..start.len() - self.rest.len()]
    }

    /// Passes on to a place in the text, and adds the line ends on the way to `counts`.
    fn counting(&mut self, counts: &mut [usize; 3], end: usize) {
        let before = self.line_ends;
        self.up_to(end);
        for (at, count) in counts.iter_mut().enumerate() {
            *count += self.line_ends[at] - before[at];
        }
    }
}
