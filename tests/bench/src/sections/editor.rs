//! The time from an edit to its diagnostics, as an editor sees it.

use std::{
    fs,
    io::BufReader,
    path::{Path, PathBuf},
    process::{Child, ChildStdout, Command, Stdio},
    time::Instant,
};

use anyhow::{Context, Result, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use super::builds::{BISON, bison_generates};
use crate::{
    Bench, corpus,
    race::Lap,
    report::{self, Goal},
    tools::{self, ROOT},
};

/// What is typed after the rules, with `EXPR` for the grammar's expressions, and whether it is wrong.
const EDITS: [(&str, &str, bool); 4] = [
    ("a comment", "// A comment.", false),
    ("a half-typed rule", "EXPR: (", true),
    ("an operator with no precedence", "EXPR: EXPR ':' ':' EXPR { $1 };", true),
    ("two expressions side by side", "EXPR: EXPR EXPR { $1 };", true),
];

pub fn editor(bench: &mut Bench) -> Result<()> {
    report::paragraph(
        "The whole text is sent to a running `anoa lsp`, with a new last rule or comment.",
    )?;
    let project = Path::new(ROOT).join("../..");
    let mut cargo = Command::new(env!("CARGO"));
    tools::output(cargo.current_dir(&project).args([
        "build",
        "--release",
        "-p",
        "anoa-cli",
        "--target-dir",
        "target",
    ]))?;
    let grammars = [
        ("lua.y", project.join("examples/lua/src/lua.y"), "exp", 50.0),
        ("postgres.y", corpus::path("postgres.y")?, "a_expr", 1000.0),
    ];
    let mut race = bench.race(5);
    race.input(1);
    race.enter(BISON, bison_generates);
    for (name, path, expression, _) in &grammars {
        for (what, typed, is_wrong) in EDITS {
            let mut server = Server::start(&project.join("target/release/anoa"), path)?;
            race.enter(&format!("{name}, {what}"), move || {
                server.edit(&typed.replace("EXPR", expression), is_wrong)
            });
        }
    }
    let standings = race.run()?;
    for (name, _, _, bound) in grammars {
        let times =
            EDITS.iter().filter_map(|edit| standings.best(&[&format!("{name}, {}", edit.0)]));
        let slowest = times.reduce(f64::max).map(|nanoseconds| nanoseconds / 1e6);
        bench.report.target(
            &format!("Editing {name}: milliseconds, the slowest edit"),
            slowest,
            Goal::Below(bound),
        );
    }
    report::times(&standings, "Milliseconds", 1e6)
}

struct Server {
    process: Child,
    output: BufReader<ChildStdout>,
    path: PathBuf,
    text: String,
    version: i32,
}

impl Server {
    fn start(command: &Path, grammar: &Path) -> Result<Self> {
        let mut process = Command::new(command)
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(process.stdout.take().context("no output")?);
        let (path, text) = (grammar.canonicalize()?, fs::read_to_string(grammar)?);
        let mut server = Self { process, output, path, text, version: 0 };
        server.send(Request::new(0.into(), "initialize".into(), json!({ "capabilities": {} })))?;
        let mut document = server.document();
        (document["languageId"], document["text"]) = (json!("yacc"), json!(server.text));
        server.send(Notification::new(
            "textDocument/didOpen".into(),
            json!({ "textDocument": document }),
        ))?;
        server.has_errors()?;
        Ok(server)
    }

    fn document(&self) -> Value {
        json!({ "uri": format!("file://{}", self.path.display()).replace(' ', "%20"), "version": self.version })
    }

    fn send(&mut self, message: impl Into<Message>) -> Result<()> {
        Ok(message.into().write(self.process.stdin.as_mut().context("no input")?)?)
    }

    /// Waits for the diagnostics of the newest text.
    fn has_errors(&mut self) -> Result<bool> {
        loop {
            if let Message::Notification(it) =
                Message::read(&mut self.output)?.context("the server ended")?
                && it.params["version"] == self.version
            {
                let all = it.params["diagnostics"].as_array().context("no diagnostics")?;
                return Ok(all.iter().any(|one| one["severity"] == 1));
            }
        }
    }

    fn edit(&mut self, typed: &str, is_wrong: bool) -> Result<Lap> {
        let end =
            self.text.match_indices("\n%%").nth(1).map_or(self.text.len(), |epilogue| epilogue.0);
        let text = format!("{}\n{typed}\n{}", &self.text[..end], &self.text[end..]);
        self.version += 1;
        let params =
            json!({ "textDocument": self.document(), "contentChanges": [{ "text": text }] });
        let start = Instant::now();
        self.send(Notification::new("textDocument/didChange".into(), params))?;
        ensure!(self.has_errors()? == is_wrong, "wrong diagnostics after `{typed}`");
        Ok(Lap { time: start.elapsed(), checksum: 0 })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // It ends with its input.
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
