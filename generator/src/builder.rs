//! What a build script calls: a grammar's path goes in, and a parser and `cargo:` lines come out.

mod claims;
mod watch;

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use crate::diagnostic::{Colour, Source, render};
use crate::output;
use crate::pipeline::{self, Generated};
use crate::syntax::{self, Reading};

/// Generates the parser for a grammar, from a build script.
///
/// It is written to `$OUT_DIR`, under the file's stem: `src/my-lang.y` gives `my_lang.rs`.
/// Warnings go to Cargo. If there are errors, they are printed and the process exits with 1.
///
/// ```no_run
/// anoa::build("src/calc.y");
/// ```
pub fn build(grammar: impl AsRef<Path>) {
    if let Err(error) = Builder::new(grammar).build() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

/// The long form of [`build`]: another output path, text in place of files, errors as values.
///
/// What shapes the parser is declared in the grammar, not here.
///
/// ```
/// let rust = anoa::Builder::new("list.y").source("%% list: %empty | list 'x';").generate()?;
/// assert!(rust.contains("pub fn parse"));
/// # Ok::<(), anoa::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    path: PathBuf,
    source: Option<String>,
    watched: Vec<PathBuf>,
    output: Option<PathBuf>,
    deny_warnings: bool,
}

impl Builder {
    /// A builder for the grammar at this path.
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        Self {
            path: grammar.as_ref().to_owned(),
            source: None,
            watched: Vec::new(),
            output: None,
            deny_warnings: false,
        }
    }

    /// Takes the grammar from `text`. The path then only names it, and its output.
    ///
    /// The text may have come from any file, so the script runs again whenever one in the package
    /// changes, unless [`watch`](Self::watch) says which.
    pub fn source(mut self, text: impl Into<String>) -> Self {
        self.source = Some(text.into());
        self
    }

    /// Runs the script again when this file or folder changes. It may be called several times.
    ///
    /// With [`source`](Self::source), name all that the text comes from: `build.rs`, if no other.
    pub fn watch(mut self, path: impl AsRef<Path>) -> Self {
        self.watched.push(path.as_ref().to_owned());
        self
    }

    /// Writes the parser to `path`, not to `$OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Makes an error of each warning that the grammar does not `%allow`.
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.deny_warnings = deny;
        self
    }

    /// The parser's source. Nothing is written or printed.
    ///
    /// # Errors
    ///
    /// If the grammar cannot be read, or has errors.
    pub fn generate(&self) -> Result<String, Error> {
        self.run(&self.read()?).map(|(generated, _)| generated.rust)
    }

    /// Writes the parser, and tells Cargo of any warnings and of when to run again.
    ///
    /// # Errors
    ///
    /// If the grammar cannot be read or has errors, if the parser cannot be written, or if
    /// another grammar has the same output.
    pub fn build(&self) -> Result<(), Error> {
        let outputs = claims::claim(&self.path, self.outputs()?).map_err(Error::plain)?;
        self.watch_grammar();
        let source = self.read();
        for inclusion in source.iter().flat_map(|source| &source.inclusions) {
            watch::input(&inclusion.path);
        }
        let outcome = source.as_ref().map_err(Error::clone).and_then(|source| self.run(source));
        let (generated, warnings) = outcome.inspect_err(|_| {
            // The script may go on in spite of the error, and the cure may lie in the lexer.
            source.as_ref().ok().and_then(named_lexer).as_deref().map(watch::input);
            // A parser of an earlier grammar must not be compiled. One elsewhere is the user's.
            for output in outputs.iter().filter(|_| self.output.is_none()) {
                let _ = fs::remove_file(output);
            }
        })?;
        generated.grammar.code.lexer_path.as_deref().map(watch::input);
        for line in warnings.trim_end().split_terminator(['\n', '\r']) {
            cargo_emit::warning!("{}", line);
        }
        outputs.iter().try_for_each(|output| {
            output::write_if_changed(output, &generated.rust).map_err(|cause| {
                Error::plain(format!("cannot write `{}`: {cause}", output.display()))
            })
        })
    }

    fn watch_grammar(&self) {
        self.watched.iter().for_each(|path| watch::input(path));
        if self.source.is_none() {
            watch::input(&self.path);
        } else if self.watched.is_empty() {
            // The text may be from any file, and the one that names it may lie outside the package.
            watch::package();
            if self.path.is_file() {
                watch::input(&self.path);
            }
        }
    }

    fn read(&self) -> Result<Source, Error> {
        let source = match &self.source {
            Some(text) => Ok(Source::new(&self.path, text)),
            None => Source::open(&self.path).map_err(|cause| {
                Error::plain(format!("cannot read `{}`: {cause}", self.path.display()))
            }),
        };
        source.map(syntax::with_includes)
    }

    /// The parser, and the warnings as text.
    fn run(&self, source: &Source) -> Result<(Generated, String), Error> {
        let (generated, diagnostics) = pipeline::generate(source, self.deny_warnings);
        let report = render(&diagnostics, source, Colour::Plain);
        match generated {
            Some(generated) => Ok((generated, report)),
            None => Err(Error { report: report.trim_end().to_owned() }),
        }
    }

    /// One path or more.
    fn outputs(&self) -> Result<Vec<PathBuf>, Error> {
        if let Some(path) = &self.output {
            return Ok(vec![path.clone()]);
        }
        let folder = env::var_os("OUT_DIR").ok_or_else(|| {
            Error::plain(
                "`OUT_DIR` is not set: call this from build.rs, or give an output path".to_owned(),
            )
        })?;
        Ok(output::file_names(&self.path)
            .iter()
            .map(|name| Path::new(&folder).join(name))
            .collect())
    }
}

/// The file that `%logos` names, even in a grammar with errors.
fn named_lexer(source: &Source) -> Option<PathBuf> {
    let name = syntax::read(source, Reading::Rust).0.logos?;
    Some(source.path_beside(name.span.start, &name.text))
}

/// Why no parser was generated. It displays every error and warning under its line of the grammar.
///
/// ```
/// let error = anoa::Builder::new("list.y").source("%%\nlist: itme;").generate().unwrap_err();
/// assert!(error.to_string().starts_with("error: undefined symbol `itme`\n --> list.y:2:7"));
/// ```
#[derive(Clone)]
pub struct Error {
    report: String,
}

impl Error {
    fn plain(message: String) -> Self {
        Self { report: format!("error: {message}") }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.report)
    }
}

/// The same as `Display`, since this is what `unwrap` and `fn main() -> Result` show.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
