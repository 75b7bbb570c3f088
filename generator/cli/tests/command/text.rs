//! `anoa parse --text`.

use std::fs;

use serde_json::json;

use crate::harness::{Folder, list, repository};

const GRAMMAR: &str = r#"%regex NAME "name" r"\w+" %regex TEXT r"<[^>]*>" %skip r"[ \n]+"
    %% call: NAME '(' separated_list(',', (call | TEXT)) ')';"#;

fn with_files(files: &[(&str, &[u8])]) -> Folder {
    let folder = Folder::with(GRAMMAR);
    files.iter().for_each(|(name, bytes)| fs::write(folder.path(name), bytes).unwrap());
    folder
}

#[test]
fn a_file_gives_one_result_however_it_was_saved() {
    let text = "é(<a>,\n  g() ?\n  , h(<b>, <c>";
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
    };
    let forms: [Vec<u8>; 5] = [
        text.into(),
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let results = forms.map(|bytes| {
        let folder = with_files(&[("a", &bytes)]);
        (folder.json("parse g.y --text a --recover"), folder.run("parse g.y --text a --tokens").out)
    });
    assert!(results.iter().all(|result| *result == results[0]));
    let places =
        list(&results[0].0["errors"]).iter().map(|error| json!([error["line"], error["column"]]));
    assert_eq!(places.collect::<Vec<_>>(), [json!([2, 7]), json!([3, 15])]);
}

#[test]
fn every_algorithm_shows_the_text_and_locates_errors() {
    let folder = with_files(&[("good", b"f(<a\nb>)"), ("bad", b"f(\ng g)")]);
    for algorithm in ["lalr", "lr1", "earley"] {
        let run = folder.run(&format!("parse g.y --text good bad --tree --algorithm {algorithm}"));
        assert_eq!(run.code, 1);
        for part in ["TEXT `<a\\nb>`", "good: accepted", "--> bad:2:3", "2 | g g)"] {
            assert!(run.out.contains(part), "{algorithm} lacks {part}:\n{}", run.out);
        }
    }
    assert!(folder.run("parse g.y --text good --trace").out.contains("f ( `<a\\nb>` ) $end"));
    assert!(folder.run("parse g.y --text good --format dot").out.contains("`f`"));
    let tree = &folder.json("parse g.y --text good --tree")["trees"][0];
    assert_eq!(tree[1], json!({ "symbol": "\"name\"", "text": "f" }));
}

#[test]
fn a_missing_file_or_lexer_is_said() {
    let folder = with_files(&[("good", b"f()")]);
    let run = folder.run("parse g.y --text lost good");
    assert_eq!((run.code, &*run.out), (2, "good: accepted: 3 tokens\n"));
    assert!(run.err.contains("cannot read `lost`"), "{}", run.err);
    assert_eq!(folder.feed("parse g.y --text - --tokens", "?").code, 1);
    assert_eq!(folder.run("parse - --text -").code, 2);
    assert_eq!(folder.run("parse g.y --tokens").code, 2);

    let run = Folder::with("%% s: 'a';").feed("parse g.y --text -", "a");
    assert!(run.code == 1 && run.err.contains("add `%regex`"), "{}", run.err);
}

#[test]
fn the_callbacks_of_a_logos_enum_are_named_once() {
    let folder = with_files(&[("a", br#"{"a\n": [1, null]}"#), ("b", b"[1 2]")]);
    let mut command = folder.command("parse");
    command.arg(repository().join("examples/json/src/json.y")).args(["--text", "a", "b"]);
    let run = crate::harness::feed(&mut command, "");
    assert!(
        run.out.starts_with("a: accepted: 9 tokens\n") && run.out.contains("b:1:4"),
        "{}",
        run.out
    );
    assert_eq!(run.err.matches("`bare_word`").count(), 1, "{}", run.err);
}

#[test]
fn crlf_is_kept_for_a_lexer_that_wants_it_and_noted_for_one_that_refuses_it() {
    for (end, is_noted) in [(r"\r\n", false), (r"\n", true)] {
        let folder = Folder::with(&format!(r#"%regex A r"a" %% s: (A "{end}")*;"#));
        fs::write(folder.path("a"), "a\r\na\r\n").unwrap();
        let run = folder.run("parse g.y --text a");
        assert_eq!((run.code, run.err.contains("compiled lexer refuses")), (0, is_noted));
    }
}

#[test]
fn a_tree_grammar_gives_its_lossless_tree_as_json() {
    let folder = Folder::with(r#"%tree %skip r" " %% pair: 'a'[key] 'b';"#);
    fs::write(folder.path("a"), "a ").unwrap();
    let answer = folder.json("parse g.y --text a --tree");
    let expected = json!([
        { "kind": "Pair", "labels": [], "range": [0, 2], "children": [1, 2] },
        { "kind": "A", "labels": ["key"], "range": [0, 1], "text": "a" },
        { "kind": "Trivia", "labels": [], "range": [1, 2], "text": " " },
    ]);
    assert_eq!((&answer["tree"], list(&answer["errors"]).len()), (&expected, 1));
}
