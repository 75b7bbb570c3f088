//! Reports as an author reads them, and what `%expect` does to them.

use std::fs;
use std::path::Path;

use anoa::internals::diagnostic::{Severity, Source};
use anoa::internals::explain::Detail;
use insta::assert_snapshot;

use crate::{diagnostics, output};

fn textbook(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/grammars/textbook");
    fs::read_to_string(folder.join(format!("{name}.y"))).unwrap()
}

#[test]
fn textbook_grammars() {
    for (name, declaration) in [
        ("ambiguous", ""),
        ("crossed", ""),
        ("dangling-else", ""),
        ("palindromes", ""),
        ("assignment", "%define lr.type slr\n"),
        ("products", "%define lr.type lr0\n"),
    ] {
        let grammar = declaration.to_owned() + &textbook(name);
        assert_snapshot!(name, output(&format!("{name}.y"), &grammar, Detail::FirstFew));
    }
}

#[test]
fn own_grammars() {
    for file in
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/conflicts/grammars")).unwrap()
    {
        let path = file.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let grammar = fs::read_to_string(&path).unwrap();
        assert_snapshot!(name, output(&format!("{name}.y"), &grammar, Detail::All));
    }
}

#[test]
fn each_count_must_be_the_stated_one() {
    use Severity::{Error, Note, Warning};
    // One shift/reduce conflict, whose report is on line 3, and one reduce/reduce, on line 4.
    let rules = "%%\ne: e '+' e | 'n' | '(' t ')' ;\nt: 'k' | 'k' ;";
    let cases: [(_, _, &[(Severity, usize)]); 10] = [
        ("", Detail::FirstFew, &[(Error, 3), (Error, 4)]),
        ("", Detail::CountsOnly, &[(Error, 3)]),
        ("%expect 1", Detail::FirstFew, &[(Error, 4)]),
        ("%expect 1", Detail::All, &[(Error, 4), (Note, 3)]),
        ("%expect-rr 1", Detail::FirstFew, &[(Error, 3)]),
        ("%expect 1 %expect-rr 1", Detail::FirstFew, &[]),
        ("%expect 1 %expect-rr 1", Detail::All, &[(Note, 3), (Note, 4)]),
        ("%expect 0 %expect-rr 1", Detail::FirstFew, &[(Error, 1), (Error, 3)]),
        ("%expect 2 %expect-rr 1", Detail::CountsOnly, &[(Error, 1)]),
        ("%left '+' %expect 1 %expect-rr 1", Detail::FirstFew, &[(Warning, 1)]),
    ];
    for (declarations, detail, expected) in cases {
        let source = Source::new("g.y", format!("{declarations}\n{rules}"));
        let found = diagnostics(&source, detail);
        let found: Vec<_> =
            found.iter().map(|one| (one.severity, one.position(&source).0)).collect();
        assert_eq!(found, expected, "{declarations} {detail:?}");
    }
}

#[test]
fn wrong_expect_lines() {
    let grammar = format!("%expect 3\n%expect-rr 1\n{}", textbook("ambiguous"));
    assert_snapshot!("wrong-expect", output("g.y", &grammar, Detail::CountsOnly));
}

#[test]
fn a_build_shows_the_first_few_and_counts_the_rest() {
    let alternatives: String = (0..8).map(|at| format!("s: \"t{at}\" | \"t{at}\" ;\n")).collect();
    let grammar = format!("%%\n{alternatives}");
    let [few, all] = [Detail::FirstFew, Detail::All].map(|detail| output("g.y", &grammar, detail));
    assert_eq!([&few, &all].map(|text| text.matches("error: ").count()), [5, 8]);
    assert!(few.contains("3 more conflicts are not shown") && !all.contains("not shown"));
}

#[test]
fn huge_examples_give_short_reports() {
    let chain = |length: usize, copies: usize| {
        let rules =
            (0..length).map(|at| format!("a{at}:{};\n", format!(" a{}", at + 1).repeat(copies)));
        rules.collect::<String>() + &format!("a{length}: 'k' ;")
    };
    let deep = format!("%%\ns: a0 'x' 'y' | b 'x' 'z' ;\nb: 'k' ;\n{}", chain(3000, 1));
    let doubling = format!("%%\ns: a0 s | a0 s 'e' s | 'w' ;\n{}", chain(80, 2));
    let long = format!("%%\ns: {0} | {0} ;", "'k'\n".repeat(2000));
    for grammar in [deep, doubling, long] {
        let text = output("g.y", &grammar, Detail::All);
        assert!(text.contains("conflict") && text.len() < 4000, "{text}");
    }
}
