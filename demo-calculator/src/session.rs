//! Lines in, from an argument, a pipe or a prompt; results and error messages out.

use std::io::{self, BufRead, Write};

use rustyline::{Behavior, Config, DefaultEditor, error::ReadlineError};

use crate::{calculator::Calculator, fault::Failure, number};

/// A run of lines that share their variables.
#[derive(Default)]
pub(crate) struct Session {
    calculator: Calculator,
    lines_run: usize,
    failed: bool,
}

impl Session {
    /// Whether any line had an error.
    pub(crate) fn failed(&self) -> bool {
        self.failed
    }

    /// Runs each line of `input`, which may end in LF, CRLF or CR.
    pub(crate) fn run_lines(&mut self, input: impl BufRead) -> io::Result<()> {
        for bytes in input.split(b'\n') {
            let bytes = bytes?;
            if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = bytes[..] {
                return Err(io::Error::other("the input is UTF-16: save it as UTF-8"));
            }
            let text = String::from_utf8_lossy(&bytes);
            let text = text.trim_start_matches('\u{feff}').trim_end_matches('\r');
            for line in text.split('\r') {
                let outcome = self.calculator.evaluate(line);
                self.lines_run += 1;
                self.report(line, self.lines_run, outcome)?;
            }
        }
        Ok(())
    }

    /// Prompts for lines until Ctrl-D.
    pub(crate) fn run_prompt(&mut self) -> io::Result<()> {
        // The prompt stays on the terminal even when results go to a file.
        let config = Config::builder().behavior(Behavior::PreferTerm).build();
        let mut editor = DefaultEditor::with_config(config).map_err(io::Error::other)?;
        loop {
            match self.run_entry(&mut editor) {
                Ok(()) | Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(()),
                Err(ReadlineError::Io(error)) => return Err(error),
                Err(error) => return Err(io::Error::other(error)),
            }
        }
    }

    /// Runs one expression, asking for more of it while it is unfinished.
    fn run_entry(&mut self, editor: &mut DefaultEditor) -> rustyline::Result<()> {
        let mut text = editor.readline("> ")?;
        let mut outcome = self.calculator.evaluate(&text);
        while outcome.as_ref().is_err_and(Failure::is_unfinished) {
            let more = match editor.readline(". ") {
                Err(ReadlineError::Eof) => String::new(),
                more => more?,
            };
            if more.trim().is_empty() {
                break;
            }
            text = format!("{text} {more}");
            outcome = self.calculator.evaluate(&text);
        }
        editor.add_history_entry(&text)?;
        Ok(self.report(&text, 1, outcome)?)
    }

    fn report(
        &mut self,
        text: &str,
        line_number: usize,
        outcome: Result<Option<f64>, Failure>,
    ) -> io::Result<()> {
        match outcome {
            Ok(None) => Ok(()),
            Ok(Some(value)) => writeln!(io::stdout(), "{}", number::show(value)),
            Err(failure) => {
                self.failed = true;
                let mut stderr = io::BufWriter::new(io::stderr());
                for excerpt in failure.excerpts(text) {
                    writeln!(stderr, "{}", excerpt.first_line(line_number))?;
                }
                stderr.flush()
            }
        }
    }
}
