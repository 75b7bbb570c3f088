//! Compiles a small crate with rustc alone, against the runtime.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

use crate::in_project;

/// A folder with the compiled runtime in it.
pub struct Workshop(TempDir);

impl Default for Workshop {
    fn default() -> Self {
        let workshop = Self(TempDir::new().unwrap());
        let runtime = in_project("runtime/src/lib.rs");
        let mut rustc = workshop.command(compiler(), &runtime);
        expect_success(rustc.args([
            "--edition=2024",
            "--crate-type=lib",
            "--crate-name=anoa_runtime",
        ]));
        workshop
    }
}

impl Workshop {
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes `main.rs`, and the grammar's parser as `parser.rs`.
    pub fn write(&self, grammar: &str, main: &str) {
        let parser = anoa::Builder::new("test.y").source(grammar).generate().unwrap();
        fs::write(self.path("parser.rs"), parser).unwrap();
        fs::write(self.path("main.rs"), main).unwrap();
    }

    /// Makes one program of the cases, and runs it. Each is a grammar, and statements that assert
    /// what its parser does, with the parser's items and its tokens in scope.
    pub fn assert_all(&self, items: &str, cases: &[(&str, &str)]) {
        let (mut modules, mut calls) = (String::new(), String::new());
        for (number, (grammar, statements)) in cases.iter().enumerate() {
            let name = format!("case_{number}");
            let builder = anoa::Builder::new(format!("{name}.y")).source(*grammar);
            let parser = builder.deny_warnings(true).generate().unwrap_or_else(|e| panic!("{e}"));
            fs::write(self.path(&format!("{name}.rs")), parser).unwrap();
            modules += &format!("mod {name};\n");
            calls += &format!(
                "{{ #[allow(unused_imports)] use {name}::{{*, Token::*}}; {statements} }}\n"
            );
        }
        fs::write(self.path("main.rs"), format!("{items}\n{modules}fn main() {{\n{calls}}}"))
            .unwrap();
        let output = self.run();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    /// What the compiler says of `main.rs`.
    pub fn compile(&self, compiler: OsString, flags: &[&str]) -> String {
        let mut command = self.command(compiler, Path::new("main.rs"));
        let output = command
            .args(["--extern", "anoa_runtime=libanoa_runtime.rlib"])
            .args(flags)
            .output()
            .unwrap();
        String::from_utf8_lossy(&output.stderr).into_owned()
    }

    /// Builds the program, which must compile without a word, and runs it.
    pub fn run(&self) -> Output {
        assert_eq!(self.compile(compiler(), &["--edition=2024"]), "");
        Command::new(self.path("main")).output().unwrap()
    }

    fn command(&self, compiler: OsString, file: &Path) -> Command {
        let mut command = Command::new(compiler);
        command.current_dir(self.0.path()).arg(file);
        command
    }
}

pub fn compiler() -> OsString {
    std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into())
}

/// Runs a command, and gives its standard output and then its standard error.
pub fn expect_success(command: &mut Command) -> (String, String) {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let [stdout, stderr] =
        [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert!(status.success(), "{command:?} failed:\n{stdout}{stderr}");
    (stdout, stderr)
}
