//! `%include`: a grammar in several files.

use std::fs;

use anoa::Builder;
use tempfile::TempDir;

/// The parser of the first file, or its errors.
fn generate(files: &[(&str, &str)]) -> Result<String, String> {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        fs::write(folder.path().join(name), text).unwrap();
    }
    let prefix = format!("{}/", folder.path().display());
    let generated = Builder::new(folder.path().join(files[0].0)).generate();
    generated.map_err(|error| error.to_string().replace(&prefix, ""))
}

#[test]
fn the_files_make_one_grammar_and_each_line_of_code_names_its_own() {
    let rust = generate(&[
        ("main.y", "%include \"lib/expr.y\"\n%%\ntop -> i64: sum { half($1) };\n%include \"lib/atom.y\""),
        ("lib/expr.y", "%left '+'\r\n%%\r\nsum -> i64: atom\r\n| sum '+' sum { $1 + $3 };\r\n%include \"./atom.y\"\r\n%%\r\nfn half(n: i64) -> i64 { n / 2 }"),
        ("lib/atom.y", "%token <i64> N\n%include \"../empty.y\"\natom -> i64: N { -$1 };"),
        ("empty.y", ""),
    ])
    .unwrap();
    for line in [
        "half(_1) // main.y:3",
        "_1 + _3 // lib/expr.y:4",
        "{ n / 2 } // lib/expr.y:7",
        "-_1 // lib/atom.y:3",
        "/// The parser for `top`.",
    ] {
        assert_eq!(rust.matches(line).count(), 1, "{line}");
    }
}

#[test]
fn errors_name_the_right_file() {
    let cases: [&[(&str, &str)]; 6] = [
        &[("main.y", "%%\ns: a;\n%include \"a.y\""), ("a.y", "\na: missing;")],
        &[("main.y", "%left '+'\n%include \"a.y\"\n%%\ns: '+';"), ("a.y", "%right '+'")],
        &[("main.y", "%include \"none.y\"\n%include \".\"\n%%\ns: a;")],
        &[
            ("main.y", "%include \"d/a.y\"\n%%\ns: 'a';"),
            ("d/a.y", "%include \"b.y\""),
            ("d/b.y", "%include \"../main.y\""),
        ],
        &[("main.y", "%include \"a.y\"\n%%\ns: a 'x';"), ("a.y", "a: 'a' { open")],
        &[("main.y", "%%\ns: a | b;\na: 'x';\n%include \"b.y\""), ("b.y", "b: 'x';")],
    ];
    insta::assert_snapshot!(cases.map(|files| generate(files).unwrap_err()).join("\n====\n"));
}

#[test]
fn nesting_has_a_limit() {
    let files: Vec<_> = (0..70)
        .map(|n| (format!("{n}.y"), format!("%include \"{}.y\"\n%% s: 'a';", n + 1)))
        .collect();
    let files: Vec<_> = files.iter().map(|(name, text)| (&**name, &**text)).collect();
    assert!(generate(&files).unwrap_err().contains("the limit is 64 files inside one another"));
}
