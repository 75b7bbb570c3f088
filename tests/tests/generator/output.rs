//! The generated Rust, as its reader sees it.

use anoa::Builder;
use anoa::internals::messages::Messages;
use anoa::internals::table::{self, Packed};
use anoa_tests::{analyse, in_project, textbook};

#[test]
fn snapshots() {
    let bare = Builder::new("products.y").source(textbook("products.y"));
    insta::assert_snapshot!("products", bare.generate().unwrap());
    for name in ["arithmetic", "keywords"] {
        let builder = Builder::new(in_project(&format!("tests/grammars/run/{name}.y")));
        insta::assert_snapshot!(name, builder.generate().unwrap());
    }
}

/// The bytes of the static arrays in a parser's source.
pub fn static_bytes(rust: &str) -> usize {
    let size = |line: &str| {
        let (bits, len) = line.split_once(": [u")?.1.strip_suffix("],")?.split_once("; ")?;
        Some(bits.parse::<usize>().unwrap() / 8 * len.parse::<usize>().unwrap())
    };
    rust.lines().filter_map(size).sum()
}

#[test]
fn table_bytes_is_the_size_of_the_statics() {
    let wide: String =
        (0..300).map(|n| format!("s: \"t{n}\" N \"t{}\" {{ f() }};", n / 2)).collect();
    let with_error = "%token <u8> N %% s: N | s N | s error;".to_owned();
    for grammar in [textbook("predictive.y"), format!("%token <u8> N %% {wide}"), with_error] {
        let analysis = analyse(&grammar, None);
        let packed =
            Packed::new(&analysis.grammar, &table::compact(&analysis.grammar, &analysis.table));
        let messages =
            Messages::new(&analysis.grammar, &analysis.nullable, &analysis.table, &packed);
        assert_eq!(
            static_bytes(&Builder::new("test.y").source(grammar).generate().unwrap()),
            packed.bytes() + messages.bytes()
        );
    }
}

/// Each thread seeds its hash maps anew, as each process does.
#[test]
fn the_output_is_the_same_on_every_run() {
    let run = || {
        let parser = Builder::new(in_project("tests/grammars/run/sugar.y")).generate().unwrap();
        (
            parser,
            Builder::new("test.y")
                .source(textbook("ambiguous.y"))
                .generate()
                .unwrap_err()
                .to_string(),
        )
    };
    let first = run();
    assert!((0..20).all(|_| std::thread::spawn(run).join().unwrap() == first));
}

#[test]
fn a_file_that_would_not_change_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.rs");
    let build =
        |name: &str, grammar: &str| Builder::new(name).source(grammar).output(&output).build();
    build("a.y", "%% s: 'a';").unwrap();
    let epoch = std::time::UNIX_EPOCH;
    std::fs::File::options().write(true).open(&output).unwrap().set_modified(epoch).unwrap();
    build("a.y", "%% s: 'a';").unwrap();
    build("a.y", "%% s: oops;").unwrap_err();
    assert!(build("b.y", "%% s: 'b';").unwrap_err().to_string().contains("would both be written"));
    assert_eq!(output.metadata().unwrap().modified().unwrap(), epoch);
    build("a.y", "%% s: 'b';").unwrap();
    assert_ne!(output.metadata().unwrap().modified().unwrap(), epoch);
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_keyword_that_holds_its_text_leaves_the_token_its_derives() {
    let grammar = r#"%regex A r"a" %fallback A "k" %% s: A "k";"#;
    let rust = anoa::Builder::new("g.y").source(grammar).generate().unwrap();
    assert!(rust.contains("#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]"));
}
