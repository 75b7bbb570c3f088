//! Runs the command in a folder of its own, and collects what it printed.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// Symbol names that mean something in HTML, DOT, Markdown, CSV or JSON.
pub const AWKWARD: &str = r#"%token CLOSE "</script>" SPACED "two words"
%%
s: '<' s '|' | CLOSE ',' | '"' '\\' | "&amp;" '`' | "<img src=x onerror=alert(1)>" | SPACED {} '*' ;"#;

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}{}", self.out, self.err))
    }

    pub fn json_lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A temporary folder with a grammar in it, as `g.y`.
pub struct Folder(TempDir);

impl Folder {
    pub fn with(grammar: &str) -> Self {
        let folder = Self(TempDir::new().unwrap());
        fs::write(folder.path("g.y"), grammar).unwrap();
        folder
    }

    pub fn textbook(name: &str) -> Self {
        let path = repository().join(format!("tests/grammars/textbook/{name}.y"));
        Self::with(&fs::read_to_string(path).unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The command with these arguments, which spaces separate.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_anoa"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).env("COLUMNS", "100");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.feed(arguments, "")
    }

    pub fn feed(&self, arguments: &str, input: &str) -> Run {
        let run = feed(&mut self.command(arguments), input);
        assert!(run.code <= 2, "anoa {arguments}: {}", run.err);
        run
    }

    pub fn json(&self, arguments: &str) -> Value {
        self.run(&format!("{arguments} --format json")).json()
    }

    /// The verdict of `parse` with these flags on each line.
    pub fn parse(&self, flags: &str, sentences: &str) -> Vec<Value> {
        self.feed(&format!("parse g.y --format json {flags}"), sentences).json_lines()
    }

    pub fn rewritten(&self) -> Self {
        Self::with(&self.run("rewrite g.y").out)
    }
}

pub fn feed(command: &mut Command, input: &str) -> Run {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that refuses its grammar reads no input.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn postgres() -> Folder {
    let shared = std::env::var_os("ANOA_SHARED").expect("ANOA_SHARED names the shared folder");
    Folder::with(&fs::read_to_string(Path::new(&shared).join("corpus/postgres.y")).unwrap())
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("not a list: {value}"))
}

pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("not a string: {value}"))
}
