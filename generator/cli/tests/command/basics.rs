//! `check`, `parse` and `generate`, and what holds for every command.

use std::fs;
use std::io::Write;
use std::process::Stdio;

use serde_json::json;

use crate::harness::{Folder, list};

/// Those that do not just print something about one `.y` file.
pub const OTHER_COMMANDS: [&str; 3] = ["import", "fmt", "lsp"];

pub const COMMANDS: [&str; 10] = [
    "check", "parse", "generate", "sets", "states", "table", "graph", "rewrite", "sample", "report",
];

#[test]
fn every_help_has_an_example() {
    let folder = Folder::with("");
    let overview = folder.run("--help").out;
    assert!(overview.contains("Example:\n  anoa "));
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let listed: Vec<_> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert_eq!(listed, [&COMMANDS[..], &OTHER_COMMANDS, &["help"]].concat());
    for command in COMMANDS {
        let help = folder.run(&format!("{command} --help")).out;
        let (_, example) = help.split_once("\nExample").unwrap();
        assert!(example.contains(&format!("anoa {command} calc.y")), "{help}");
    }
}

#[test]
fn every_command_has_the_same_exit_codes() {
    let (good, bad) = (Folder::textbook("sums"), Folder::with("%%\ns: missing;"));
    for command in COMMANDS {
        assert_eq!(good.run(&format!("{command} g.y")).code, 0, "{command}");
        assert_eq!(good.run(&format!("{command} absent.y")).code, 2, "{command}");
        assert_eq!(good.run(&format!("{command} g.y --nonsense")).code, 2, "{command}");
        let run = bad.run(&format!("{command} g.y"));
        assert_eq!((run.code, run.out.as_str()), (1, ""), "{command}");
        assert!(run.err.contains("g.y:2:4") && !run.err.contains('\x1b'), "{}", run.err);
    }
}

#[test]
fn wrong_calls_are_refused() {
    let folder = Folder::textbook("sums");
    for call in [
        "check g.y --algorithm earley",
        "states g.y --algorithm ll1",
        "states g.y --state 9",
        "table g.y --algorithm ll1 --compact",
        "parse -",
        "parse g.y --start T",
        "parse g.y --algorithm ll1 --recover",
        "parse g.y --algorithm earley --trace",
        "parse g.y --trace --format dot",
        "generate g.y --algorithm lalr",
        "generate g.y --check",
        "generate g.y -o g.y",
        "rewrite g.y -o g.y",
        "report g.y -o absent/report.html",
    ] {
        let run = folder.run(call);
        assert_eq!((run.code, run.out.as_str()), (2, ""), "{call}");
        assert!(run.err.starts_with("error: "), "{call}: {}", run.err);
    }
}

#[test]
fn a_dash_is_standard_input_and_output() {
    let folder = Folder::with("%%\ns: 'a';");
    for command in ["check", "sets", "states", "table", "graph", "rewrite", "sample"] {
        let piped = folder.feed(&format!("{command} -"), "%%\ns: 'a';");
        assert_eq!((piped.code, piped.out), (0, folder.run(&format!("{command} g.y")).out));
    }
    assert!(folder.feed("generate - -o -", "%%\ns: 'a';").out.contains("pub fn parse"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::textbook("sums");
    let grammar = fs::read_to_string(folder.path("g.y")).unwrap();
    let calls = COMMANDS.map(|command| match command {
        "parse" => ("parse g.y".to_owned(), "id\n"),
        "sample" => ("sample - --count 1000000000000".to_owned(), &*grammar),
        _ => (format!("{command} -"), &*grammar),
    });
    for (call, input) in calls {
        let mut command = folder.command(&call);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]), "{call}");
    }
}

#[test]
fn check_gives_its_figures_in_spite_of_conflicts() {
    let run = Folder::textbook("ambiguous").run("check g.y --format json");
    let report = run.json();
    let figures = ["rules", "states", "shift_reduce", "reduce_reduce"].map(|key| &report[key]);
    assert_eq!((run.code, json!(figures)), (1, json!([4, 10, 4, 0])));
    assert!(report["table_bytes"].as_u64() > Some(0));
    let first = &report["diagnostics"][0];
    assert_eq!((&first["severity"], &first["line"]), (&json!("error"), &json!(4)));
}

#[test]
fn warnings_fail_only_when_denied() {
    let folder = Folder::with("%token UNUSED\n%%\ns: 'a';");
    for call in ["check g.y", "check g.y --algorithm ll1", "generate g.y"] {
        let run = folder.run(call);
        assert!(run.code == 0 && run.err.contains("`UNUSED` is never used"), "{call}");
        assert_eq!(folder.run(&format!("{call} --deny-warnings")).code, 1, "{call}");
    }
}

#[test]
fn parse_reads_every_spelling_of_a_token() {
    let folder = Folder::with("%token NUM \"a number\"\n%%\ns: NUM '+' \"<=\";");
    let verdicts = folder.parse("", "NUM '+' \"<=\"\n  \"a number\"\t+ <=\r\n");
    assert_eq!(verdicts, vec![json!({ "accepted": true, "reductions": [1] }); 2]);
}

#[test]
fn parse_says_where_a_sentence_fails() {
    let folder = Folder::textbook("predictive");
    for algorithm in ["lalr", "ll1", "earley"] {
        let call = format!("parse g.y --format json --algorithm {algorithm}");
        let run = folder.feed(&call, "id +\n( id id\nwhat\nid\n");
        let verdicts = run.json_lines();
        let found: Vec<_> = verdicts.iter().map(|one| json!([one["at"], one["message"]])).collect();
        let wanted = json!([
            [2, "expected id or '(', found end of input"],
            [2, "expected '+', '-', '*', '/' or ')', found id"],
            [0, "expected id or '(', found unknown token"],
            [null, null],
        ]);
        assert_eq!((run.code, json!(found)), (1, wanted), "{algorithm}");
        assert_eq!(verdicts[0]["expected"], json!(["id", "'('"]));
    }
}

#[test]
fn recover_reports_every_error() {
    let by_rules = Folder::with("%token N\n%%\nl: %empty | l N ';' | l error ';';");
    let by_repair = Folder::with("%token N\n%%\nl: %empty | l N ';';");
    for folder in [&by_rules, &by_repair] {
        let verdict = &folder.parse("--recover", "N N ; N ; N ; N ; N N ; N ;")[0];
        let places: Vec<_> = list(&verdict["errors"]).iter().map(|error| &error["at"]).collect();
        assert_eq!((json!(places), &verdict["finished"]), (json!([1, 10]), &json!(true)));
    }
    let run = by_repair.feed("parse g.y --recover", "N ; N");
    assert_eq!(run.code, 1);
    assert!(run.out.contains("missing ';'") && run.out.ends_with("finished after 1 error\n"));
}

#[test]
fn generate_writes_a_file_and_checks_it() {
    let folder = Folder::textbook("sums");
    let check = || folder.run("generate g.y -o g.rs --check");
    assert!(check().code == 1 && check().err.contains("does not exist"));
    assert!(!folder.path("g.rs").exists());

    assert_eq!(folder.run("generate g.y -o g.rs").out, "");
    let rust = fs::read_to_string(folder.path("g.rs")).unwrap();
    assert_eq!(rust, folder.run("generate g.y").out);
    assert_eq!(check().code, 0);
    fs::write(folder.path("g.rs"), rust.replace('\n', "\r\n")).unwrap();
    assert_eq!(check().code, 0);

    fs::write(folder.path("g.y"), "%%\ns: 'a';").unwrap();
    assert!(check().code == 1 && check().err.contains("is out of date"));
}

#[test]
fn generate_leaves_the_old_file_when_the_grammar_has_errors() {
    let folder = Folder::textbook("ambiguous");
    fs::write(folder.path("g.rs"), "old").unwrap();
    assert_eq!(folder.run("generate g.y -o g.rs").code, 1);
    assert_eq!(fs::read_to_string(folder.path("g.rs")).unwrap(), "old");
}

#[test]
fn each_start_symbol_can_be_chosen() {
    let folder = Folder::with("%start a b\n%%\na: 'x' b; b: 'y' | 'z' b;");
    for flags in ["--trace", "--compact", "--algorithm ll1", "--algorithm earley"] {
        for (start, wanted) in [("", [true, false]), ("--start b", [false, true])] {
            let verdicts = folder.parse(&format!("{flags} {start} --tree"), "x y\nz y");
            assert_eq!([0, 1].map(|line| verdicts[line]["accepted"] == true), wanted, "{flags}");
        }
    }
    assert!(!folder.run("sample g.y --start b").out.contains('x'));
    assert_eq!(folder.rewritten().parse("--start b", "z y")[0]["accepted"], true);
    assert_eq!(folder.json("check g.y --classify")["classes"]["ll1"], true);
}

#[test]
fn a_rule_may_name_the_end_of_input() {
    let folder = Folder::with("%token END 0\n%%\ns: 'a' stop; stop: ';' | END;");
    for folder in [&folder, &folder.rewritten()] {
        for flags in ["--trace", "--compact", "--algorithm ll1", "--algorithm earley"] {
            let run = folder.feed(&format!("parse g.y {flags}"), "a\na ;");
            assert_eq!(run.code, 0, "{flags}: {}", run.out);
        }
        assert_eq!(folder.feed("parse g.y", &folder.run("sample g.y").out).code, 0);
    }
}

#[test]
fn a_keyword_falls_back_in_every_parser() {
    let folder = Folder::with("%token ID KEY\n%fallback ID KEY\n%%\ns: KEY ID ID | '(' ID;");
    for folder in [&folder, &folder.rewritten()] {
        for flags in ["--trace", "--compact", "--algorithm ll1", "--algorithm earley"] {
            let run = folder.feed(&format!("parse g.y {flags}"), "KEY KEY KEY\n( KEY");
            assert!(run.code == 0 && !run.out.contains("error"), "{flags}: {}", run.out);
        }
    }
}
