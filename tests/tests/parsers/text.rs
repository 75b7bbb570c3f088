//! Grammars with a lexer of their own, and the command's scanner beside the compiled lexers.

use std::fmt::Debug;
use std::ops::Range;

use anoa::internals::diagnostic::Source;
use anoa::internals::pipeline;
use anoa::internals::syntax::Reading;
use anoa_cli::algorithms::scanner::Scanner;
use anoa_runtime::include_parser;
use anoa_tests::random::Dice;
use anoa_tests::{in_project, in_shared};

use crate::{all_shown, shown};

include_parser!(json_text);
include_parser!(ranked_enum);
include_parser!(text);

fn run(source: &str) -> Result<String, String> {
    text::parse_text::<u8>(source, "").map(|all| all.join(" | ")).map_err(|error| shown(&error))
}

#[test]
fn the_longest_match_wins_then_a_literal_then_the_first_pattern() {
    let cases = [
        ("show shows, ab1, ab1!, AB;", "shows+ab1+<ab1!>+<AB> false"),
        ("SHOW 12, 0x1f, 'a b', \"#\" m&;", "12+31+a b+# true"),
        ("show - -> --> /* ** */ , (x,); # let", "arrows+x false"),
        ("\u{feff}Let GRÖßE x = 1; let naïve = 2;", "true x/1 1 | false naïve/6 2"),
    ];
    for (source, value) in cases {
        assert_eq!(run(source).as_deref(), Ok(value), "{source}");
    }
    assert!(run("ſhow;").is_err());
}

#[test]
fn a_keyword_that_falls_back_is_its_own_text() {
    assert_eq!(run("let LeT = Größe;").as_deref(), Ok("false LeT/3 Größe"));
    assert_eq!(text::names::parse_text::<u8>("a LET größe", ""), Ok(vec!["a", "LET", "größe"]));
}

#[test]
fn a_block_and_unknown_text_give_one_error_each() {
    let (value, errors) = text::recover_text::<u8>("show 256, @€@ ~, 1 ??; let x = ;", "");
    let errors: Vec<_> = all_shown(&errors);
    assert_eq!(
        errors[..4],
        [
            "5..8 number too large to fit in target type",
            "10..15 unrecognised input",
            "16..17 unrecognised input",
            "21..23 no question",
        ]
    );
    assert_eq!((value.unwrap().last().unwrap().as_str(), errors.len()), ("false x/1 0", 5));
}

#[test]
fn a_megabyte_of_comments_overflows_no_stack() {
    let source = "# a\n/* b */ ".repeat(100_000) + "/*" + &"x* ".repeat(400_000) + "*/ show;";
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    assert_eq!(
        thread.spawn(move || run(&source)).unwrap().join().unwrap().as_deref(),
        Ok(" false")
    );
}

#[test]
fn a_logos_enum_gets_the_functions_for_text_too() {
    assert_eq!(ranked_enum::parse_text("\u{feff}a ff SELECT ... !"), Ok(5));
    assert_eq!(all_shown(&ranked_enum::recover_text("a ! b").1), ["2..3 unrecognised input"]);
}

/// `lex` gives each token's variant, or nothing for unknown text.
fn assert_scanner_agrees(
    grammar: &str,
    pieces: &str,
    lex: impl Fn(&str) -> Vec<(Option<String>, Range<usize>)>,
) {
    let source = Source::open(&in_project("tests/grammars/run").join(grammar)).unwrap();
    let grammar = pipeline::read(&source, Reading::Rust, &mut Vec::new()).unwrap();
    let (scanner, pieces) = (Scanner::new(&grammar).unwrap(), Vec::from_iter(pieces.split('|')));
    let (mut dice, mut seen) = (Dice(14), std::collections::BTreeSet::new());
    for round in 0..20_000 {
        let text: String = (0..round % 12).map(|_| pieces[dice.below(pieces.len())]).collect();
        let variant = |(token, span): (Option<_>, _)| {
            (token.and_then(|id| grammar.tokens[id].variant.clone()), span)
        };
        let scanned: Vec<_> = scanner.scan(&text).into_iter().map(variant).collect();
        assert_eq!(scanned, lex(&text), "{text:?}");
        seen.extend(scanned.into_iter().map(|lexeme| lexeme.0));
    }
    assert_eq!(
        seen.len(),
        1 + grammar.tokens.iter().filter(|token| token.variant.is_some()).count()
    );
}

fn variant<T: Debug, E>(
    (token, span): (Result<T, E>, Range<usize>),
) -> (Option<String>, Range<usize>) {
    (token.ok().map(|token| format!("{token:?}").split('(').next().unwrap().to_owned()), span)
}

#[test]
fn the_scanner_gives_the_tokens_of_the_compiled_lexer() {
    let pieces = "[|]|{|}|,|:|\"|\"|\\|u|0|1|12|-|.|e|+|true|false|nul|l| |\n|é|日|\u{feff}|\u{1}";
    assert_scanner_agrees("json_text.y", pieces, |text| {
        json_text::lex(text).map(variant).collect()
    });

    let pieces = "a|f|z|é|É|1|0|sel|ECT|ect|.|..|'|#|-|!|=| |\n|日|_|ſ";
    assert_scanner_agrees("ranked_enum.y", pieces, |text| {
        ranked_enum::lex(text).map(variant).collect()
    });
}

#[test]
#[ignore = "needs ANOA_SHARED"]
fn json_with_its_tokens_passes_the_test_suite() {
    let mut counts = [0, 0];
    for entry in std::fs::read_dir(in_shared("json-suite")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if let Some(kind) = ["n_", "y_"].iter().position(|start| name.starts_with(start)) {
            let text = std::fs::read_to_string(entry.path());
            assert_eq!(
                text.is_ok_and(|text| json_text::parse_text(&text).is_ok()),
                kind == 1,
                "{name}"
            );
            counts[kind] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}
