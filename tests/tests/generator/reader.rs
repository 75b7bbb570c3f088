//! The reader, on other generators' dialects and on files as people save them.

use anoa::internals::diagnostic::{Colour, Source, render};
use anoa::internals::pipeline;
use anoa::internals::syntax::code;
use anoa_tests::random::seeded;
use anoa_tests::{check, in_project};
use proptest::prelude::*;

/// The rules of a file that must have no errors.
fn rules(text: impl AsRef<[u8]>) -> String {
    let (analysis, diagnostics) = check(&text, None);
    let errors: Vec<_> = diagnostics.iter().filter(|found| found.is_error()).collect();
    assert!(errors.is_empty(), "{}: {errors:?}", String::from_utf8_lossy(text.as_ref()));
    let grammar = analysis.unwrap().grammar;
    grammar.rules.ids().skip(1).map(|rule| grammar.rule_text(rule)).collect::<Vec<_>>().join("; ")
}

#[test]
fn every_dialect_is_read_as_it_is() {
    let cases = [
        // Bison's shapes.
        ("%left P %% o: %prec P %empty;", "o: %empty"),
        ("%% s: 'a';; | 'b' t t[x] : 'c'", "s: 'a'; s: 'b' t; t: 'c'"),
        ("%left A <t> B; ; %% s: A, B\n#line 3 \"x\"\n\x0c// end", "s: A B"),
        ("%term A 300 \"a b\" B _(\"bee\") %binary C %% s: A \"bee\" C", "s: \"a b\" \"bee\" C"),
        ("%left \"+\" %token PLUS \"+\" %token PLUS %% s: PLUS \"+\"", "s: \"+\" \"+\""),
        (
            "%token <std::map<a, b->c>> a.b-c %% s: a.b-c '\\x41' '\\101' '\\n' '\\''",
            "s: a.b-c 'A' 'A' '\\n' '\\''",
        ),
        ("%token EOF 0 %% s: 'a' EOF | YYerror | YYUNDEF", "s: 'a' $end; s: error; s: $undefined"),
        ("%% s: t; %token X; %start s; t: X", "s: t; t: X"),
        ("%% s: 'a' <int>{ $<int>$ = $0; }[m] 'b' { f($m); }", "$@1: %empty; s: 'a' $@1 'b'"),
        (
            "%glr-parser %% s: %?{ ok() } 'a' %dprec 2 %merge <f> %expect 0",
            "$@1: %empty; s: $@1 'a'",
        ),
        ("%% s: 'a' | dead; dead: dead 'b'; lost: 'c'; %% } \" not read", "s: 'a'"),
        // Directives for C.
        (
            "%debug %pure_parser %name-prefix=\"p\" %defines %header \"h\" %require \"3\" %% s: 'a'",
            "s: 'a'",
        ),
        (
            "%code top { } %union u { int i; } %param {int a} {int b} %define api.pure %define x {y} %% s: 'a'",
            "s: 'a'",
        ),
        (
            "%destructor { free($$); } <*> <> <s> A 'a' %initial-action { @$.x = 1; } %% s: 'a'",
            "s: 'a'",
        ),
        // C, C++, Java and Go.
        ("%{ char *s = \"%}\"; /* %} */ %} %% s: 'a' { c = '}'; /* /* */ d = '\\''; }", "s: 'a'"),
        ("%% s: 'a' { auto s = R\"x(}\")x\"; n = 1'000; // \\\n } \n }", "s: 'a'"),
        ("%% s: 'a' = { x := `}\"` } | 'é'", "s: 'a'; s: 'é'"),
        ("%TOKEN A, B \\left C %% s: A B C", "s: A B C"),
        // grmtools.
        (
            "%grmtools{yacckind: Grmtools}\n%avoid_insert \"INT\"\n%epp INT \"n\"\n%parse-param p: &mut u8\n%%\n\
          E -> Result<u64, ()>: E '+' 'INT' { f($lexer, $3) } | \"INT\" \"+\" { Ok($span) };",
            "E: E '+' 'INT'; E: 'INT' '+'",
        ),
        // Anoa.
        ("%token A B %% s: A (B) t; t->u8: A{1}", "s: A B t; t: A"),
        (
            "%token A %% s: preceded(A, A); %rule preceded(x, y): x 'z' y",
            "s: preceded(A, A); preceded(A, A): A 'z' A",
        ),
        (
            "%inline t %% s: 'a'+ t 'a'+; t: ',' | ';'",
            "s: 'a'+ ',' 'a'+; s: 'a'+ ';' 'a'+; 'a'+: 'a'; 'a'+: 'a'+ 'a'",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(rules(text), expected, "{text}");
    }
}

/// Each file has two rules, and all but the last few also read without error in a wrong dialect.
#[test]
fn code_is_read_by_the_rules_of_its_own_language() {
    let cases = [
        // C's comments do not nest.
        ("", "/* a/*b */", "// */\n"),
        ("%{\n#include <a.h>\n%}", "f(); /* a/*b */", "/* // */ g(); // */ 1\n"),
        ("%union { int i; } %type <String> s", "/* a/*b */", "// */\n"),
        // Its line splices.
        ("", "f(); // \\\n \"\n", "g(); // \"\n"),
        ("", "f(); // \\ \n {\n", "g(); // \\\n }\n"),
        ("", "/* *\\\n/", "/* */"),
        // Its literals.
        ("", "f(R\"(\")\");", "g(R\"(\")\");"),
        ("", "f('a{'); // '\n", "g('b}'); // '\n"),
        // Go has raw strings, and no splices.
        ("", "f(`\"`)", "g(`\"`)"),
        ("", "x := 1 /* a/*b */", "// */\n"),
        ("%{\npackage p\n%}", "f() /* a/*b */", "// */\n"),
        ("%{\npackage p\n%}", "// a\\\n", "g()\n"),
        // Rust stays Rust, though its actions are statements or its directives are Bison's.
        ("%destructor { } <*>", "f(x as &'x u8);", "g(y as &'y u8);"),
        ("", "f::<u8>(); // a\\\n", "g();\n"),
        ("", "let x = 1; /* /* */ { */", "/* /* */ } */"),
        ("", "f(r\"\\\");", "g(); // \");\n"),
        ("%type <u8> s", "/* /* */ { */ 1", "/* /* */ } */ 2"),
        ("%grmtools{}", "/* /* */ { */", "/* /* */ } */"),
        // Only one dialect reads these.
        ("%union { }", "f(\"\n}\");", ""),
        ("", "/\\\n* } */ f(\"\\ \n}\\\\\n\"\");", "/\\\n/ }\n"),
    ];
    for (declarations, first, second) in cases {
        let text = format!("{declarations}\n%%\ns: 'a' {{ {first} }} | 'b' {{ {second} }};\n");
        assert_eq!(rules(&text), "s: 'a'; s: 'b'", "{text}");
    }
}

#[test]
fn a_name_may_be_in_any_script() {
    for name in ["ถ้า", "यदि", "e\u{301}t", "l·l", "℘", "如果", "x²", "Ⓐ"] {
        let as_token = format!("%token <u8> {name} %% s -> u8: {name}[ {name}.2 ] {{ $1 }};");
        assert_eq!(rules(as_token), format!("s: {name}"));
        assert_eq!(rules(format!("%% {name}[{name}]: 'a';")), format!("{name}: 'a'"));
    }
    assert_eq!(rules("%token <u8> N %% s -> u8: N[ถ้า] N[यदि] { $ถ้า + $[यदि] };"), "s: N N");
    for (text, shown) in [("\u{301}a", "\\u{301}"), ("a[]", "["), ("a[1]", "["), ("a[b c]", "[")] {
        let diagnostics = check(format!("%token a %% s: {text}\n;"), None).1;
        assert_eq!(diagnostics[0].message, format!("unexpected character `{shown}`"));
    }
}

#[test]
fn a_raw_identifier_is_one_word() {
    let pieces = code::significant(r##"r#if r#"a"# r #b br#c r#ถ้า"##).map(|piece| piece.text);
    assert_eq!(pieces.collect::<Vec<_>>().join(" "), r##"r#if r#"a"# r # b br # c r#ถ้า"##);
}

#[test]
fn a_rule_has_the_precedence_of_its_last_token_only() {
    let conflicts = |text: &str| check(text, None).0.unwrap().table.conflict_counts().0;
    assert_eq!(conflicts("%left '+' %% e: e '+' e | 'n'"), 0);
    assert_eq!(conflicts("%left '+' %% e: e '+' '!' e | 'n'"), 1);
    assert_eq!(conflicts("%no-default-prec %left '+' %% e: e '+' e | 'n'"), 1);
    assert_eq!(conflicts("%precedence '+' %% e: e '+' e | 'n'"), 1);
}

#[test]
fn every_way_of_saving_gives_the_same_parser_and_places() {
    let save = |text: &str| {
        let utf16 = |unit: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
        };
        [
            text.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\u{feff}{text}").into(),
            text.trim_end().into(),
            text.chars().map(|latin| latin as u8).collect(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ]
        .map(|bytes: Vec<u8>| Source::new("my grammar.y", bytes))
    };
    let parsers = save("/* café */\n%%\ns -> u8:\t'a' {\n\t1\n};\n")
        .map(|source| pipeline::generate(&source, true).0.unwrap().rust);
    assert!(parsers.iter().all(|parser| *parser == parsers[0]));
    for source in save("%%\n\n/* é */\ts: oops;\n") {
        assert_eq!(pipeline::generate(&source, true).1[0].position(&source), (3, 12));
    }
}

fn samples() -> Vec<Vec<u8>> {
    let folders = ["tests/grammars/run", "tests/grammars/textbook"].map(in_project);
    let mut paths: Vec<_> = folders
        .iter()
        .flat_map(|folder| folder.read_dir().unwrap())
        .map(|file| file.unwrap().path())
        .collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read(path).unwrap()).collect()
}

const SCRAPS: &str = "{ } %% %{ %} \" ' /* */ < > ( ) [ ] ? * + | ; : , -> $ $$ $0 $9 @ @$ \\ é error 0 %prec %empty \
    %inline %rule %token %type %start %left %fallback %pattern %insert %union %define %logos r#\" $[ '\\ {}";

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_damaged_file_gets_a_result_or_a_located_error(
        mut bytes in prop::sample::select(samples()),
        edits in prop::collection::vec((0..3, any::<[prop::sample::Index; 2]>(), 0..12_usize), 1..4),
    ) {
        for (kind, [here, there], length) in edits {
            let (at, other) = (here.index(bytes.len()), there.index(bytes.len()));
            match kind {
                0 => drop(bytes.drain(at..(at + length).min(bytes.len() - 1))),
                1 => bytes.swap(at, other),
                _ => drop(bytes.splice(at..at, there.get(&SCRAPS.split(' ').collect::<Vec<_>>()).bytes())),
            }
        }
        let source = Source::new(in_project("tests/grammars/run/damaged.y"), &bytes);
        let (generated, diagnostics) = pipeline::generate(&source, false);
        prop_assert_eq!(generated.is_none(), diagnostics.iter().any(|found| found.is_error()));
        prop_assert!(render(&diagnostics, &source, Colour::Plain).matches("--> ").count() >= diagnostics.len());
        let (analysis, diagnostics) = check(&bytes, None);
        prop_assert!(analysis.is_some() || diagnostics.iter().any(|found| found.is_error()));
    }
}
