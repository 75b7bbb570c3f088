//! What `anoa parse` reads: lines of tokens from standard input, or files of text.

use std::io::{self, BufRead};
use std::path::PathBuf;

use anoa::internals::diagnostic::Source;
use anoa::internals::grammar::Grammar;
use anoa::internals::limits;

use crate::algorithms::scanner::Scanner;
use crate::algorithms::text::Text;
use crate::commands::arguments::{Format, refuse};
use crate::commands::console::{self, Failure, Outcome};
use crate::notation::sentence::{Sentence, Vocabulary};

/// A sentence, and the file that it is from.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub(super) sentence: &'a Sentence<'a>,
    pub(super) text: Option<&'a Text>,
}

/// Goes on until `answer` fails.
pub(super) fn each_line(
    grammar: &Grammar,
    mut answer: impl FnMut(Input<'_>) -> Outcome,
) -> Outcome {
    let vocabulary = Vocabulary::new(grammar);
    io::stdin().lock().split(b'\n').try_for_each(|line| {
        let line =
            line.map_err(|cause| Failure::Call(format!("cannot read standard input: {cause}")))?;
        answer(Input { sentence: &vocabulary.read(&String::from_utf8_lossy(&line)), text: None })
    })
}

/// The same, but a file that cannot be read does not keep the others from being.
pub(super) fn each_file(
    paths: &[PathBuf],
    (grammar, source, format): (&Grammar, &Source, Format),
    mut answer: impl FnMut(&Text, &Scanner) -> Outcome,
) -> Outcome {
    let scanner = Scanner::new(grammar).map_err(|errors| refuse(errors, source, format))?;
    console::show_diagnostics(&scanner.caveats, source);
    let mut unread = Vec::new();
    for path in paths {
        match console::read(path) {
            Ok(file) if file.is_cut => {
                let limit = limits::FILE_BYTES >> 20;
                unread.push(format!("cannot read `{}`: the limit is {limit} MiB", path.display()));
            }
            Ok(file) => answer(&Text::new(with_line_ends(file, &scanner), &scanner), &scanner)?,
            Err(message) => unread.push(message),
        }
    }
    if unread.is_empty() { Ok(()) } else { Err(Failure::Call(unread.join("\nerror: "))) }
}

/// CRLF is read as LF, unless the lexer knows only CRLF. A compiled lexer gets the file as it is.
fn with_line_ends(file: Source, scanner: &Scanner) -> Source {
    let takes = |end: &str| scanner.scan(end).iter().all(|lexeme| lexeme.0.is_some());
    match (file.had_crlf, takes("\n"), takes("\r\n")) {
        (true, false, true) => return Source::verbatim(file.path, file.text.replace('\n', "\r\n")),
        (true, true, false) => console::complain(&format!(
            "note: `{}` has CRLF line ends, which are read as LF here; the compiled lexer refuses them\n",
            file.path.display()
        )),
        _ => {}
    }
    file
}
