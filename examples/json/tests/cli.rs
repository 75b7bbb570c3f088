//! The formatter as its users run it.

use std::{
    fs, io,
    process::{Command, Stdio},
};

/// The status, standard output and standard error of a run beside `in.json`.
fn run(document: &str, arguments: &[&str], stdout: Stdio) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("in.json");
    fs::write(&path, document).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_example-json"))
        .args(arguments)
        .current_dir(&folder)
        .stdin(fs::File::open(path).unwrap())
        .stdout(stdout)
        .output()
        .unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

#[test]
fn formats_a_file_or_standard_input() {
    for path in ["in.json", "-"] {
        let expected = (0, "[\n  1,\n  {}\n]\n".to_owned(), String::new());
        assert_eq!(run("[1,{ }]", &[path], Stdio::piped()), expected);
    }
}

#[test]
fn locates_every_error() {
    let document = "{\n  \"a\" 1,\n  \"é\": [1, 2,],\n  \"c\": nul\n}";
    let (status, stdout, stderr) = run(document, &["in.json"], Stdio::piped());
    let places: Vec<_> =
        stderr.lines().filter_map(|line| line.trim().strip_prefix("--> ")).collect();
    assert_eq!(places, ["in.json:2:7", "in.json:3:14", "in.json:4:8"], "{stderr}");
    assert_eq!((status, &*stdout), (1, ""));
}

#[test]
fn a_wrong_call_or_a_missing_file_exits_with_2() {
    for (arguments, message) in [(&[][..], "Usage:"), (&["absent.json"], "cannot read absent.json")]
    {
        let (status, _, stderr) = run("", arguments, Stdio::piped());
        assert!(status == 2 && stderr.contains(message), "{status}: {stderr}");
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (_, writer) = io::pipe().unwrap();
    assert_eq!(run("[1]", &["in.json"], writer.into()), (0, String::new(), String::new()));
}
