//! `anoa fmt`: its files and exit status here, and its style and properties below.

mod properties;
mod style;

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use anoa::internals::diagnostic::Source;
use anoa_cli::format::format;

use crate::harness::Folder;

const UNTIDY: &str = "%%\ns :'a'  ;";
const TIDY: &str = "%%\ns: 'a';\n";
const BROKEN: &str = "%%\ns :'a' { ;";

fn formatted(text: &str) -> String {
    format(&Source::new("g.y", text)).unwrap_or_else(|errors| panic!("{errors:?} in:\n{text}"))
}

fn content(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.path(name)).unwrap()
}

#[test]
fn a_file_is_formatted_in_place_and_check_changes_nothing() {
    let folder = Folder::with(UNTIDY);
    let run = folder.run("fmt --check g.y");
    assert_eq!((run.code, &*run.out, &*run.err), (1, "", "error: `g.y` is not formatted\n"));
    assert_eq!(content(&folder, "g.y"), UNTIDY);
    for call in ["fmt g.y", "fmt --check g.y"] {
        let run = folder.run(call);
        assert_eq!((run.code, &*run.out, &*run.err), (0, "", ""));
        assert_eq!(content(&folder, "g.y"), TIDY);
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn standard_input_goes_to_standard_output() {
    for (call, input, code, output) in [
        ("fmt -", UNTIDY, 0, TIDY),
        ("fmt -", TIDY, 0, TIDY),
        ("fmt -", BROKEN, 1, ""),
        ("fmt - --check", UNTIDY, 1, ""),
        ("fmt - --check", TIDY, 0, ""),
    ] {
        let run = Folder::with("").feed(call, input);
        assert_eq!((run.code, &*run.out), (code, output), "{call}: {input}");
    }
}

#[test]
fn a_bad_file_is_left_alone_and_does_not_stop_the_others() {
    for (others, code, words) in [
        ("broken.y", 1, "broken.y:2:8"),
        ("binary.y", 1, "a binary file"),
        ("absent.y broken.y", 2, "cannot read `absent.y`"),
        (".", 2, "not a plain file"),
        ("locked.y", 2, "cannot write `locked.y`"),
    ] {
        let folder = Folder::with(UNTIDY);
        let files = [("broken.y", BROKEN), ("binary.y", "s :\0"), ("locked.y", UNTIDY)];
        for (name, text) in files {
            fs::write(folder.path(name), text).unwrap();
        }
        let mut permissions = fs::metadata(folder.path("locked.y")).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(folder.path("locked.y"), permissions).unwrap();

        let run = folder.run(&format!("fmt {others} g.y"));
        assert!(run.code == code && run.err.contains(words), "{others}: {}", run.err);
        for (name, text) in files.into_iter().chain([("g.y", TIDY)]) {
            assert_eq!(content(&folder, name), text);
        }
    }
}

#[test]
fn an_included_file_is_not_read() {
    let folder = Folder::with("%include  \"part.y\" %include \"absent.y\"");
    fs::write(folder.path("part.y"), BROKEN).unwrap();
    assert_eq!(folder.run("fmt g.y").code, 0);
    assert_eq!(content(&folder, "g.y"), "%include \"part.y\"\n%include \"absent.y\"\n");
    assert_eq!(content(&folder, "part.y"), BROKEN);
}

#[test]
fn odd_bytes_come_back() {
    let cases: [(&[u8], &[u8]); 5] = [
        (b" // Windows-1252\x85 ", b"// Windows-1252\x85\n"),
        (b"a :b;\r\nc :d;\ne :f;\r\n", b"a: b;\r\nc: d;\r\ne: f;\r\n"),
        (b"%{\r\n%} a :b;", b"%{\r\n%}\r\na: b;\r\n"),
        (b"a :\xa0\xe9 \xc3\xa9;", b"a: \xe9 \xc3\xa9;\n"),
        // A lone surrogate, and half a unit at the end.
        (b"\xff\xfe \0/\0/\0\0\xd8!", b"\xff\xfe/\0/\0\0\xd8\n\0!"),
    ];
    for (before, after) in cases {
        let folder = Folder::with("");
        fs::write(folder.path("g.y"), before).unwrap();
        assert_eq!(folder.run("fmt g.y").code, 0);
        assert_eq!(fs::read(folder.path("g.y")).unwrap(), after);
    }
}

#[test]
fn long_input_takes_linear_time() {
    for (start, piece) in [
        ("%token", " A"),
        ("", "a: b;"),
        ("", "/**/"),
        ("a:", " b"),
        ("a:", " b {} |"),
        ("a:", " {\n}"),
        ("a: b", " /**/"),
        ("a: b", ","),
    ] {
        let (text, began) = (start.to_owned() + &piece.repeat(50_000), Instant::now());
        assert!(formatted(&text).len() >= text.len() / 2);
        assert!(began.elapsed() < Duration::from_secs(20), "{start}{piece}");
    }
}

#[test]
#[ignore = "needs ANOA_SHARED"]
fn the_corpus_keeps_its_tables_and_a_second_run_changes_nothing() {
    let shared = std::env::var_os("ANOA_SHARED").expect("ANOA_SHARED names the shared folder");
    let entries = fs::read_dir(Path::new(&shared).join("corpus")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "y")).collect();
    assert!(paths.len() >= 10);
    for path in paths {
        let folder = Folder::with(&fs::read_to_string(&path).unwrap());
        let before = folder.run("table g.y --format json");
        let codes = [before.code, folder.run("fmt g.y").code, folder.run("fmt --check g.y").code];
        assert_eq!(codes, [0; 3], "{}", path.display());
        assert!(folder.run("table g.y --format json").out == before.out, "{}", path.display());
    }
}
