//! The lossless trees of real programs, and renaming on them.

use std::{
    io::Write,
    process::{Command, Stdio},
};

use example_lua::{rename_global, syntax};

use super::peer::programs;

#[test]
#[ignore = "needs Debian's lua-penlight and luarocks"]
fn real_programs_come_back_byte_for_byte() {
    let mut random = fastrand::Rng::with_seed(54);
    for (path, source) in programs() {
        let text = String::from_utf8(source).unwrap();
        let (root, errors) = syntax::parse(&text);
        assert!(root.text() == *text && errors.is_empty(), "{}", path.display());
        for gone in random.choose_multiple(example_lua::token_spans(text.as_bytes()), 8) {
            for damaged in
                [[&text[..gone.start], &text[gone.end..]].concat(), text[..gone.end].to_owned()]
            {
                let root = syntax::parse(&damaged).0;
                assert!(root.text() == *damaged, "{} at {gone:?}", path.display());
            }
        }
    }
}

/// How often the bytecode reads or writes the global.
fn uses(text: &str, global: &str) -> usize {
    let mut luac = Command::new("luac5.4");
    luac.args(["-l", "-p", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = luac.spawn().expect("luac5.4");
    child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let listing = child.wait_with_output().unwrap().stdout;
    String::from_utf8_lossy(&listing).matches(&format!("_ENV \"{global}\"")).count()
}

#[test]
#[ignore = "needs Debian's lua5.4, lua-penlight and luarocks"]
fn renaming_finds_the_globals_that_luac_does() {
    let mut total = 0;
    for (path, source) in programs() {
        let text = String::from_utf8(source).unwrap();
        for name in ["type", "table", "path", "self", "error"] {
            let renamed = rename_global(&text, name, "RENAMED").unwrap();
            let count = uses(&text, name);
            assert_eq!(
                [uses(&renamed, "RENAMED"), uses(&renamed, name)],
                [count, 0],
                "{}",
                path.display()
            );
            assert_eq!(renamed.replace("RENAMED", name), text);
            total += count;
        }
    }
    assert!(total > 500, "{total}");
}
