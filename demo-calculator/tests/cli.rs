//! The calculator as its users run it.

use std::{
    io::{self, Write},
    process::{Command, Stdio},
    thread,
};

struct Run {
    stdout: String,
    stderr: String,
    status: Option<i32>,
}

impl Run {
    /// Each message with the line and column that it points at.
    fn errors(&self) -> Vec<(&str, &str)> {
        let messages = self.stderr.lines().filter_map(|line| line.strip_prefix("error: "));
        let places = self.stderr.lines().filter_map(|line| line.trim().strip_prefix("--> "));
        messages.zip(places).collect()
    }

    fn places(&self) -> Vec<&str> {
        self.errors().into_iter().map(|(_, place)| place).collect()
    }
}

fn run(arguments: &[&str], input: &[u8], stdout: Stdio) -> Run {
    let mut child = Command::new(env!("CARGO_BIN_EXE_demo-calculator"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(stdout)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // The calculator may end before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    Run {
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
        status: output.status.code(),
    }
}

fn with_arguments(arguments: &[&str]) -> Run {
    run(arguments, b"", Stdio::piped())
}

fn piped(input: impl AsRef<[u8]>) -> Run {
    run(&[], input.as_ref(), Stdio::piped())
}

#[test]
fn an_argument_is_an_expression() {
    for (expression, value) in [
        ("2 * (3 + 4)", "14"),
        ("-2^2", "-4"),
        ("--2", "2"),
        ("-pi", "-3.14159265358979"),
        ("2^-1", "0.5"),
        ("2^-1*4", "2"),
        ("10 - 4 - 3", "3"),
        ("1 + 7 % 4 * 2", "7"),
        ("+.5 + 5.", "5.5"),
        ("ln(e)", "1"),
        ("min(3, -1, 2)", "-1"),
        ("0.1 + 0.2", "0.3"),
        ("-0", "0"),
        ("2^53", "9007199254740992"),
        ("2^100", "1.26765060022823e30"),
        ("1e-9", "1e-9"),
        ("1.7976931348623157e308", "1.7976931348623157e308"),
    ] {
        let run = with_arguments(&[expression]);
        assert_eq!(run.stdout, format!("{value}\n"), "{expression}: {}", run.stderr);
        assert_eq!(run.status, Some(0));
    }
    assert_eq!(with_arguments(&["1", "+", "2"]).stdout, "3\n");
}

#[test]
fn the_examples_in_the_help_are_right() {
    let help = with_arguments(&["--help"]).stdout;
    let (input, output): (String, String) = help
        .lines()
        .filter_map(|line| line.split_once("=>"))
        .map(|(line, value)| (format!("{line}\n"), format!("{}\n", value.trim())))
        .unzip();
    assert!(input.contains("x = 3"));
    assert_eq!(piped(input).stdout, output);
}

#[test]
fn piped_lines_may_be_blank_and_end_in_any_way() {
    let run = piped("\u{feff}x = 3\r\n\r\n \t\nx * 2\r-x\nx\u{a0}+ 1");
    assert_eq!(run.stdout, "3\n6\n-3\n4\n");
    assert_eq!((&*run.stderr, run.status), ("", Some(0)));
}

#[test]
fn an_error_names_its_cause_and_place() {
    for (line, message, place) in [
        ("1 + §", "unknown character '§'", "1:5"),
        ("1 + 1e999", "this number is too large", "1:5"),
        ("2 * y", "unknown name 'y'", "1:5"),
        ("1 + f(2)", "unknown function 'f'", "1:5"),
        ("sqrt", "'sqrt' is a function: write sqrt(...)", "1:1"),
        ("sqrt(1, 2)", "'sqrt' takes 1 argument, not 2", "1:1"),
        ("max()", "'max' takes 2 or more arguments, not 0", "1:1"),
        ("1 / (2 - 2)", "division by zero", "1:3"),
        ("1 % 0", "division by zero", "1:3"),
        ("0^-1", "division by zero", "1:2"),
        ("max(1 / 0, 2)", "division by zero", "1:7"),
        ("sqrt(-1)", "the result is not a real number", "1:1"),
        ("1 / 10^400", "the result is out of range", "1:7"),
        ("pi = 3", "'pi' is a constant", "1:1"),
    ] {
        let run = with_arguments(&[line]);
        assert_eq!(run.errors(), [(message, place)], "{line}");
        assert_eq!((&*run.stdout, run.status), ("", Some(1)), "{line}");
    }
}

#[test]
fn a_caret_stands_under_the_place() {
    let stderr = with_arguments(&["12 + * 3"]).stderr;
    let column = |mark: char| stderr.lines().rev().find_map(|line| line.find(mark)).unwrap();
    assert_eq!(column('^'), column('*'), "{stderr}");
}

#[test]
fn every_syntax_error_is_reported_and_nothing_that_a_repair_invents() {
    for (line, places) in [
        ("(1 + ) * (2 3)", &["1:6", "1:13"][..]),
        ("1 / ()", &["1:6"]),
        ("1 / (1 - )", &["1:10"]),
        ("sqrt(1 2)", &["1:8"]),
        ("1 / 0 + (2 3) + nothing * (4 + )", &["1:12", "1:32"]),
        ("1 + § + 2 * (3 4)", &["1:5", "1:16"]),
        ("(1 +", &["1:5"]),
        // Deleting the bracket would do as well, until the very end.
        (&format!("(1 + ){}", " - 2".repeat(300)), &["1:6"]),
    ] {
        let run = with_arguments(&[line]);
        assert_eq!(run.places(), places, "{line}: {}", run.stderr);
        assert_eq!((&*run.stdout, run.status), ("", Some(1)), "{line}");
    }
}

#[test]
fn a_line_with_an_error_changes_no_variable_and_later_lines_run() {
    let run = piped("x = 1\nx = 3 )\n\nx = 1 / 0\nx = 2 +\nx\n");
    assert_eq!(run.places(), ["2:7", "4:7", "5:8"]);
    assert_eq!((&*run.stdout, run.status), ("1\n1\n", Some(1)));
}

#[test]
fn other_encodings_are_named() {
    let latin1 = piped(b"1 + \xe9\n2\n");
    assert_eq!(latin1.errors(), [("this is not UTF-8 text", "1:5")]);
    assert_eq!(latin1.stdout, "2\n");

    let utf16 = piped(b"\xff\xfe1\0\n\0");
    assert_eq!(utf16.stderr, "error: the input is UTF-16: save it as UTF-8\n");
    assert_eq!(utf16.status, Some(1));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let run = run(&[], "1\n".repeat(100_000).as_bytes(), writer.into());
    assert_eq!((&*run.stderr, run.status), ("", Some(0)));
}

#[test]
fn a_line_may_have_a_million_terms() {
    assert_eq!(piped("1+".repeat(999_999) + "1").stdout, "1000000\n");
}

#[test]
fn a_token_or_a_gap_may_be_a_megabyte_long() {
    let [name, gap, zeros] = ["x", " \u{a0}", "0"].map(|text| text.repeat(1_000_000));
    assert_eq!(piped(format!("{name} ={gap}1.{zeros}")).stdout, "1\n");
}

#[test]
fn deep_brackets_get_a_result_or_the_depth_error() {
    let nested = |depth| piped(format!("{}1{}\n2", "(".repeat(depth), ")".repeat(depth)));
    assert_eq!(nested(100_000).stdout, "1\n2\n");

    let run = nested(1_000_000);
    assert_eq!((run.errors().len(), &*run.stdout, run.status), (1, "2\n", Some(1)));
    assert!(run.stderr.contains("deep") && run.stderr.len() < 1000, "{}", run.stderr);
}
