//! A grammar file goes in; it comes out with the text of each file that it `%include`s behind it.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use super::Literal;
use super::code::Dialect;
use super::lexer::{self, Kind};
use crate::diagnostic::{Included, Inclusion, Source, Span};
use crate::limits;

/// Reads the included files from the disk.
pub fn with_includes(source: Source) -> Source {
    with_includes_from(source, &open_plain_file)
}

pub fn open_plain_file(path: &Path) -> io::Result<Source> {
    Source::read(path, plain_file(path)?)
}

/// To open a pipe could take for ever.
pub fn plain_file(path: &Path) -> io::Result<File> {
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    File::open(path)
}

/// Takes them from `open`, which may know of newer text than the disk has.
pub fn with_includes_from(source: Source, open: &dyn Fn(&Path) -> io::Result<Source>) -> Source {
    let (root, text) = (identity(&source.path), source.own_text());
    let mut loader = Loader { source, open, seen: IndexSet::new(), chain: vec![root] };
    loader.follow(text, Path::new(""));
    loader.source
}

struct Loader<'a> {
    source: Source,
    open: &'a dyn Fn(&Path) -> io::Result<Source>,
    seen: IndexSet<PathBuf>,
    /// The files that are being read, each from the one before it.
    chain: Vec<PathBuf>,
}

impl Loader<'_> {
    /// Depth first, as the reader goes, and at most `limits::NESTING` deep. `folder` is that of
    /// the file at `text`, from the grammar's.
    fn follow(&mut self, text: Span, folder: &Path) {
        for (written, directive) in directives(&self.source.text, text) {
            let name = folder.join(written.trim_start_matches("./"));
            let path = self.source.path.parent().unwrap_or(Path::new("")).join(&name);
            let file = identity(&path);
            let outcome = self.load(&path, &file);
            let text = outcome.text();
            let shown = name.to_string_lossy().replace('\\', "/");
            self.source.inclusions.push(Inclusion { directive, path, name: shown, outcome });
            if let Some(text) = text {
                self.chain.push(file);
                self.follow(text, name.parent().unwrap_or(Path::new("")));
                self.chain.pop();
            }
        }
    }

    fn load(&mut self, path: &Path, file: &PathBuf) -> Included {
        if self.chain.contains(file) {
            return Included::Cycle;
        }
        if self.seen.contains(file) {
            return Included::Already;
        }
        let refused = Included::Refused;
        match (self.open)(path) {
            Err(cause) => refused(cause.to_string()),
            Ok(_) if self.chain.len() > limits::NESTING => {
                refused(format!("the limit is {} files inside one another", limits::NESTING))
            }
            Ok(it) if it.is_cut || it.text.len() + self.source.text.len() > limits::FILE_BYTES => {
                refused(format!("the limit is {} MiB of text in all", limits::FILE_BYTES >> 20))
            }
            Ok(it) if it.text.contains('\0') => refused("it is a binary file".to_owned()),
            Ok(it) => {
                self.seen.insert(file.clone());
                Included::Text(self.source.append(&it.text))
            }
        }
    }
}

fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Each path after an `%include` in this part of the text, and where it stands.
fn directives(text: &str, part: Span) -> Vec<(String, Span)> {
    if !text[part.range()].contains("%include") {
        return Vec::new();
    }
    let (lexemes, _) = lexer::lex(&text[..part.end], part.start, Dialect::Rust);
    let pairs = lexemes.windows(2).filter(|pair| {
        (pair[0].kind, pair[1].kind) == (Kind::Directive, Kind::Literal)
            && &text[pair[0].span.range()] == "%include"
    });
    let path = |span: Span| Some((Literal::parse(&text[span.range()]).ok()?.value, span));
    pairs.filter_map(|pair| path(pair[1].span)).collect()
}
