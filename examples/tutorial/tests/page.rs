//! Holds `docs/tutorial.md` to its word.
//!
//! A code block there is a terminal session, or a file or a diff for the path that the text before
//! it names last. In a session's output, a line `...` stands for any lines.

use std::{
    collections::BTreeMap,
    fs,
    path::Path,
    process::{Command, Output},
};

const PAGE: &str = include_str!("../../../docs/tutorial.md");
const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");

/// A command of the page, with the reader's files at that point.
struct Step {
    files: BTreeMap<String, String>,
    command: String,
    output: String,
}

fn steps() -> Vec<Step> {
    let page = PAGE.replace("\r\n", "\n");
    let parts: Vec<_> = page.split("```").collect();
    let mut files = BTreeMap::<String, String>::new();
    let mut steps = Vec::new();
    for part in parts.chunks_exact(2) {
        let path = || part[0].rsplit('`').nth(1).expect("a path before the block").to_owned();
        match part[1].split_once('\n').unwrap() {
            ("console", session) => steps.extend(session.split("$ ").skip(1).map(|exchange| {
                let (command, output) = exchange.split_once('\n').unwrap();
                Step { files: files.clone(), command: command.into(), output: output.into() }
            })),
            ("diff", diff) => patch(files.get_mut(&path()).unwrap(), diff),
            (_, text) => drop(files.insert(path(), text.into())),
        }
    }
    steps
}

fn patch(file: &mut String, diff: &str) {
    for hunk in diff.split("@@\n") {
        let [old, new] = ['-', '+'].map(|side| -> String {
            hunk.split_inclusive('\n').filter_map(|line| line.strip_prefix([' ', side])).collect()
        });
        assert_eq!(file.matches(&old).count(), 1, "the place of this hunk:\n{hunk}");
        *file = file.replace(&old, &new);
    }
}

impl Step {
    /// The argument that the command hands to the reader's program, if it runs that.
    fn program(&self) -> Option<&str> {
        Some(self.command.strip_prefix("cargo run -q -- ")?.trim_matches('"'))
    }

    fn assert_shows(&self, output: Output) {
        let shown = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        if !self.output.starts_with("...\n") {
            return assert_eq!(shown, self.output, "{}", self.command);
        }
        let mut lines = shown.lines().map(str::trim);
        for wanted in self.output.lines().map(str::trim).filter(|&line| line != "...") {
            assert!(lines.any(|line| line == wanted), "no line {wanted:?} in:\n{shown}");
        }
    }
}

fn tally(program: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_example-tutorial")).arg(program).output().unwrap()
}

#[test]
fn this_package_is_where_the_page_ends() {
    let steps = steps();
    let files = &steps.last().unwrap().files;
    for (path, text) in files.iter().filter(|(path, _)| *path != "Cargo.toml") {
        let ours = fs::read_to_string(Path::new(PACKAGE).join(path)).unwrap();
        assert_eq!(&ours.replace("\r\n", "\n"), text, "{path}");
    }
    for step in steps.iter().filter(|step| step.files == *files) {
        step.assert_shows(tally(step.program().unwrap()));
    }
}

#[test]
fn a_tall_tree_is_refused_and_the_next_error_still_found() {
    for (program, messages) in [
        (format!("print 1{}; let;", "+1".repeat(10_000)), &["too long", "expected name"][..]),
        (format!("print {}1;", "-".repeat(10_000)), &["too deeply"]),
    ] {
        let output = tally(&program);
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(messages.iter().all(|message| stderr.contains(message)), "{stderr}");
    }
}

#[test]
#[ignore = "slow: builds a crate at every step of the page"]
fn every_step_works_in_a_new_crate() {
    let checkout = Path::new(PACKAGE).ancestors().nth(2).unwrap();
    let tally = Path::new(env!("CARGO_TARGET_TMPDIR")).join("tally");
    fs::create_dir_all(tally.join("src")).unwrap();
    fs::copy(checkout.join("Cargo.lock"), tally.join("Cargo.lock")).unwrap();

    for mut step in steps() {
        let manifest = step.files.get_mut("Cargo.toml").unwrap();
        let checkout = checkout.to_str().unwrap().replace('\\', "/");
        *manifest = manifest.replace("../anoa", &checkout) + "[workspace]\n";
        for (path, text) in &step.files {
            if fs::read_to_string(tally.join(path)).ok().as_ref() != Some(text) {
                fs::write(tally.join(path), text).unwrap();
            }
        }
        let words = step.command.split(' ').skip(1).take_while(|word| !word.starts_with('"'));
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(words).args(step.program()).current_dir(&tally);
        cargo.env("CARGO_NET_OFFLINE", "true").env("CARGO_TERM_COLOR", "never");
        step.assert_shows(cargo.output().unwrap());
    }
}
