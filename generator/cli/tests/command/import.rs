//! `anoa import`. The benchmark's crate `imported` runs the same grammars against LALRPOP.

use std::fs;

use anoa::internals::diagnostic::{Colour, Source, render};
use anoa_cli::import::import;

use crate::harness::{Folder, repository};

fn grammar(name: &str) -> String {
    let path = repository().join("tests/grammars/lalrpop").join(name);
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}

/// The grammar with each run of white space as one space, and the warnings.
fn imported(flags: &str, lalrpop: &str) -> (String, String) {
    let run = Folder::with("").feed(&format!("import - {flags}"), lalrpop);
    assert_eq!(run.code, 0, "{}", run.err);
    (run.out.split_whitespace().collect::<Vec<_>>().join(" "), run.err)
}

#[test]
fn the_imported_grammars_are_up_to_date() {
    for name in ["crossed", "forgiving", "query", "stream"] {
        let run = Folder::with("").feed("import -", &grammar(&format!("{name}.lalrpop")));
        assert_eq!(run.out, grammar(&format!("{name}.y")), "import {name}.lalrpop again");
        assert_eq!(run.out.matches("// TODO: ").count(), run.err.matches(" --> <stdin>:").count());
    }
}

#[test]
fn what_needs_a_person_is_a_warning_and_a_comment() {
    let cases = [
        ("pub A: usize = \"a\" B <@R>; B = \"b\"?;", "1:25", "`@R` may lie across the white space"),
        ("pub A: Vec<#B#> = B*; B = \"b\";", "1:17", "each `#Symbol#`"),
        ("pub A: usize = \"a\" <@L> @R \"b\";", "1:25", "`@L` may lie across the white space"),
        ("pub A: () = { \"a\", ! => f(<>.error) };", "1:34", "has no field `error`"),
        ("pub A = r\"a*\";", "1:18", "could match the empty text"),
        ("pub A: () = \"a\" => f(lalrpop_util::X);", "1:29", "still uses LALRPOP's `lalrpop_util`"),
        ("pub A: () = { A A, \"a\" };", "1:1", "`anoa check` finds errors"),
        ("pub A: () = M<\"a\">?; M<X>: () = X if X != \"a\";", "1:31", "derives nothing"),
        (
            "extern { type Location = P; enum T { A => T::A } } pub S = A;",
            "1:35",
            "`P` must convert",
        ),
    ];
    for (rules, place, words) in cases {
        let (text, warnings) = imported("", &format!("grammar; {rules}"));
        assert!(text.contains(words) && warnings.contains(words), "{text}");
        assert!(warnings.contains(&format!("<stdin>:{place}\n")), "{warnings}");
    }
}

#[test]
fn forms() {
    let cases = [
        (
            "--features x,y",
            "pub A = \"a\"; #[cfg(all(feature = \"x\", feature = \"y\"))] pub B = \"b\";",
            "%start A B",
        ),
        (
            "",
            "use super::{f, parse}; use super::g; pub A = \"a\";",
            "use super::super::{f, parse}; use super::g;",
        ),
        // The action reverses the list, so it is none of ours.
        (
            "",
            "pub A: Vec<()> = <mut v:(<B> \",\")*> <e:B> => { v.insert(0, e); v }; B: () = \"b\";",
            "$v.insert(0, ",
        ),
        // Our list would have to choose before the comma.
        (
            "",
            "pub A: () = { L \"x\", (<B> \",\")* \"y\" }; L: Vec<u8> = <mut v:(<B> \",\")*> <e:B> => { v.push(e); v }; B: u8 = \"b\" => 1;",
            "(B \",\")*[v]",
        ),
        // The pattern is in an earlier block, so the literal must not win.
        (
            "",
            "match { r\"[a-z]+\" } else { _ } pub A: () = { r\"[a-z]+\", \"if\" };",
            "r\"[a-z]+\" %regex <()> IF \"if\" r\"if\"",
        ),
        (
            "",
            "pub error: u8 = <delimited:delimited> => m!(@a $b delimited); delimited: u8 = => 0;",
            "{ m!(\\@a \\$b $delimited) }",
        ),
        ("", "pub A: usize = \"a\" <E>; #[inline] E: usize = =>@R;", "%empty { @$.start }"),
    ];
    for (flags, rules, expected) in cases {
        let (text, _) = imported(flags, &format!("grammar; {rules}"));
        assert!(text.contains(expected) && !text.contains("finds errors"), "{text}");
    }
}

#[test]
fn a_damaged_file_gets_a_located_error_and_writes_nothing() {
    let deep = format!("grammar; pub A = {}\"a\"{};", "(".repeat(9_000), ")".repeat(9_000));
    let repeats = format!("grammar; pub A = \"a\"{};", "?".repeat(9_000));
    let cases = [
        ("", "expected `grammar`, found the end of the file", "1:1"),
        ("grammar;\npub A = \"a;", "unclosed literal", "2:9"),
        ("grammar;\npub A = B;", "no rule or terminal is called `B`", "2:9"),
        ("grammar;\npub A: u8 = \"a\" => f(1;", "expected `)`, found the end of the file", "2:24"),
        ("grammar;\npub A = \"a\" => 1;", "`A` needs a type", "2:5"),
        ("grammar;\nA = \"a\";", "the grammar has no `pub` rule", "1:1"),
        ("grammar;\npub A = r\"(\";", "this pattern is not valid", "2:9"),
        ("grammar;\nmatch { \"a\" }\npub A = \"b\";", "no token is declared for \"b\"", "3:9"),
        (&deep, "more than 64 levels deep", "1:83"),
        (&repeats, "more than 64 levels deep", "1:86"),
    ];
    for (text, message, place) in cases {
        let folder = Folder::with("as it was");
        let run = folder.feed("import - -o g.y", text);
        assert!(
            run.err.contains(message) && run.err.contains(&format!(":{place}\n")),
            "{}",
            run.err
        );
        assert_eq!((run.code, &*fs::read_to_string(folder.path("g.y")).unwrap()), (1, "as it was"));
    }
}

#[test]
fn no_cut_or_gap_makes_it_panic() {
    let mut chance = fastrand::Rng::with_seed(3);
    for text in ["query.lalrpop", "stream.lalrpop"].map(grammar) {
        for _ in 0..150 {
            let start = chance.usize(..text.len());
            let end = (start + [1, 2, 9, 9_999][chance.usize(..4)]).min(text.len());
            let source = Source::new("g.lalrpop", format!("{}{}", &text[..start], &text[end..]));
            let found = import(&source, &[]).map_or_else(|error| vec![error], |it| it.warnings);
            assert_eq!(
                render(&found, &source, Colour::Plain).matches("--> g.lalrpop:").count(),
                found.len()
            );
        }
    }
}
