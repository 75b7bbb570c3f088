//! What a build script calls: a grammar's path goes in, and a parser and `cargo:` lines come out.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs};

use crate::diagnostic::{Colour, Source, render};
use crate::pipeline::{self, Generated};
use crate::{emit, output};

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
    output: Option<PathBuf>,
    deny_warnings: bool,
}

impl Builder {
    /// A builder for the grammar at this path.
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        Self { path: grammar.as_ref().to_owned(), source: None, output: None, deny_warnings: false }
    }

    /// Takes the grammar from `text`. The path then only names it, and its output.
    pub fn source(mut self, text: impl Into<String>) -> Self {
        self.source = Some(text.into());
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
        self.run().map(|(generated, _)| generated.rust)
    }

    /// Writes the parser, and tells Cargo of any warnings and of when to run again.
    ///
    /// # Errors
    ///
    /// If the grammar cannot be read or has errors, if the parser cannot be written, or if
    /// another grammar has the same output.
    pub fn build(&self) -> Result<(), Error> {
        let output = self.output_path()?;
        self.claim(&output)?;
        if self.source.is_none() {
            rerun_if_changed(&self.path);
        }
        let (generated, warnings) = self.run().inspect_err(|_| {
            // A parser of an earlier grammar must not be compiled. One elsewhere is the user's.
            if self.output.is_none() {
                let _ = fs::remove_file(&output);
            }
        })?;
        generated.grammar.code.lexer_path.as_deref().map(rerun_if_changed);
        for line in warnings.trim_end().split_terminator(['\n', '\r']) {
            cargo_emit::warning!("{}", line);
        }
        output::write_if_changed(&output, &generated.rust)
            .map_err(|cause| Error::plain(format!("cannot write `{}`: {cause}", output.display())))
    }

    /// The parser, and the warnings as text.
    fn run(&self) -> Result<(Generated, String), Error> {
        let source = match &self.source {
            Some(text) => Source::new(&self.path, text),
            None => Source::open(&self.path).map_err(|cause| {
                Error::plain(format!("cannot read `{}`: {cause}", self.path.display()))
            })?,
        };
        let (generated, diagnostics) = pipeline::generate(&source, self.deny_warnings);
        let report = render(&diagnostics, &source, Colour::Plain);
        match generated {
            Some(generated) => Ok((generated, report)),
            None => Err(Error { report: report.trim_end().to_owned() }),
        }
    }

    fn output_path(&self) -> Result<PathBuf, Error> {
        if let Some(path) = &self.output {
            return Ok(path.clone());
        }
        let folder = env::var_os("OUT_DIR").ok_or_else(|| {
            Error::plain(
                "`OUT_DIR` is not set: call this from build.rs, or give an output path".to_owned(),
            )
        })?;
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        Ok(Path::new(&folder).join(format!("{}.rs", emit::identifier(&stem))))
    }

    /// Makes sure that the output overwrites neither the grammar nor another grammar's parser.
    fn claim(&self, output: &Path) -> Result<(), Error> {
        static GRAMMARS: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

        let (grammar, parser) = (self.path.display(), output.display());
        if output::is_same_file(&self.path, output) {
            return Err(Error::plain(format!(
                "the parser would overwrite its grammar, `{grammar}`"
            )));
        }
        let mut grammars = GRAMMARS.lock().unwrap_or_else(PoisonError::into_inner);
        let owner = grammars.entry(output.to_owned()).or_insert_with(|| self.path.clone());
        if *owner == self.path || output::is_same_file(owner, &self.path) {
            return Ok(());
        }
        Err(Error::plain(format!(
            "`{}` and `{grammar}` would both be written to `{parser}`: rename one, or use `Builder::output`",
            owner.display()
        )))
    }
}

/// A path that would break the line is left out, so that it cannot pass for another instruction.
fn rerun_if_changed(path: &Path) {
    if let Some(path) = path.to_str().filter(|path| !path.contains(['\n', '\r'])) {
        cargo_emit::rerun_if_changed!(path);
    }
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
