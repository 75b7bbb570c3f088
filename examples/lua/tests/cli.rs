//! The checker as its users run it.

use std::{
    fs, io,
    process::{Command, Output, Stdio},
};

const BAD: &[u8] =
    b"-- caf\xe9\nlocal t = { 1, 2 3 }\nif t then\n  print(t[1)\nend\nfor i = 1 10 do end\n";

/// Runs the checker beside `good.lua` and `bad.lua`.
fn check(arguments: &[&str], stdout: Stdio) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("good.lua"), "return -x").unwrap();
    fs::write(folder.path().join("bad.lua"), BAD).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-lua"));
    command.args(arguments).current_dir(&folder).stdout(stdout).output().unwrap()
}

fn assert_silent_success(output: &Output) {
    assert!(
        output.status.success() && output.stdout.is_empty() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn a_correct_file_passes_in_silence() {
    assert_silent_success(&check(&["good.lua"], Stdio::piped()));
}

#[test]
fn reports_every_error_and_goes_on_to_the_next_file() {
    let output = check(&["bad.lua", "--tree", "good.lua"], Stdio::piped());
    assert_eq!(output.status.code(), Some(1));
    let stderr = String::from_utf8(output.stderr).unwrap();
    let repairs = stderr.lines().filter_map(|line| line.strip_prefix("  = help: "));
    let places = stderr.lines().filter_map(|line| line.strip_prefix(" --> "));
    assert_eq!(
        places.zip(repairs).collect::<Vec<_>>(),
        [
            ("bad.lua:2:18", "insert ','"),
            ("bad.lua:4:12", "insert ']'"),
            ("bad.lua:6:11", "insert ','")
        ]
    );
    insta::assert_snapshot!(String::from_utf8(output.stdout).unwrap(), @r"
    good.lua: block @0..9
      return @0..9
        value: Neg @7..9
          variable x @8..9
    ");
}

#[test]
fn a_wrong_call_or_a_missing_file_exits_with_2() {
    for (arguments, message) in [
        (&["--tree"][..], "no file given"),
        (&["--trees", "good.lua"], "unknown option --trees"),
        (&["absent.lua", "bad.lua"], "cannot read absent.lua"),
    ] {
        let output = check(arguments, Stdio::piped());
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{output:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (_, writer) = io::pipe().unwrap();
    assert_silent_success(&check(&["--tree", "good.lua"], writer.into()));
}

#[test]
fn prints_the_lossless_tree_and_renames() {
    let printed = |arguments| String::from_utf8(check(arguments, Stdio::piped()).stdout).unwrap();
    assert!(printed(&["--syntax", "good.lua"]).contains("\n      Trivia@6..7 \" \"\n"));
    assert_eq!(printed(&["--rename", "x", "y", "good.lua"]), "return -y");
    assert_eq!(check(&["--syntax", "bad.lua"], Stdio::piped()).status.code(), Some(2));
}
