//! Random grammars, with random white space and comments, saved in random ways.
//!
//! The oracle is the list of pieces that a file was made from, so it needs no lexer.

use anoa::internals::diagnostic::Source;
use anoa_cli::format::{format, format_saved};
use fastrand::Rng;

use super::formatted;
use crate::harness::Folder;

/// `~` parts the pieces, and a piece that starts with `^` must touch the one before it.
const DECLARATIONS: &[&str] = &[
    "%token~<()>~B~\"b\"~,~C~300~;",
    "%left~'+'~'-'",
    "%{ use é::*;\r\n\r// %}\n%}",
    "%token~LONG_TOKEN_NUMBER_ONE_OF_THREE~LONG_TOKEN_NUMBER_TWO_OF_THREE~THE_THIRD_LONG_TOKEN",
    "%define~lr.type~ielr",
    "%error-type~{\n\tString\n}",
];
const ELEMENTS: &[&str] = &[
    "A",
    "s",
    "t",
    "'|'",
    "\"// é\"",
    "\"a rather long literal, to fill the line\"",
    "A~?",
    "t~[label]",
    "A~(~'x'~|~'y'~A~)~+",
    "separated_list~^(~','~,~A~)",
    "<()>~{ mid(); }",
];
const ENDINGS: &[&str] = &[
    "",
    "",
    "%prec~A",
    "{}",
    "=~{ f(\"}\"); }",
    "{ a_rather_long_action(that_takes, most_of_a_line, all_by_itself); }",
    "{\r\n        é(); \n\r    }",
    "{ one();\n                              two(); }",
];
const COMMENTS: &[&str] =
    &["/* é */", "/*\t*/", "/* a\r\n\t\t\t * b\n\t\t\t */", "// { é", "//", "#line 1 \"g.y\""];
const BLANKS: &[&str] = &[" ", " ", " ", "   ", "\t", "\n", "\n", "\n\t  ", "\n\n\n", " \x0c\n"];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn lexemes(rng: &mut Rng) -> Vec<&'static str> {
    let mut parts = vec!["%token~A"];
    parts.extend(DECLARATIONS.iter().filter(|_| rng.bool()));
    parts.push("%%");
    for name in ["s", "t"] {
        parts.extend([name, pick(rng, &[":", "->~()~:"]), "'z'"]);
        for _ in 0..rng.usize(..4) {
            parts.push(pick(rng, &["|", "|", "|", "|", ";~|"]));
            parts.extend((0..rng.usize(..5)).map(|_| pick(rng, ELEMENTS)));
            parts.push(pick(rng, ENDINGS));
        }
        parts.push(pick(rng, &[";", ";", "", ";~;", ";~%type~<()>~s~;"]));
    }
    parts.push(pick(rng, &["", "%%~^ \r\n\n\nfn  é() {}  "]));
    parts.iter().flat_map(|part| part.split('~')).filter(|piece| !piece.is_empty()).collect()
}

/// Each lexeme and comment, after its white space.
fn pieces(rng: &mut Rng) -> Vec<(&'static str, &'static str)> {
    let (mut pieces, comments_in_ten) = (Vec::<(&str, &str)>::new(), rng.usize(..4));
    for lexeme in lexemes(rng) {
        if let Some(touching) = lexeme.strip_prefix('^') {
            pieces.push(("", touching));
            continue;
        }
        let mut texts = Vec::new();
        // A comment before a type would be part of that.
        while lexeme != "()" && rng.usize(..10) < comments_in_ten {
            texts.push(pick(rng, COMMENTS));
        }
        // And so would a `#line` after it.
        texts.retain(|comment| lexeme != ":" || !comment.starts_with('#'));
        for text in texts.into_iter().chain([lexeme]) {
            let ends_line = pieces
                .last()
                .is_some_and(|(_, last)| last.starts_with("//") || last.starts_with("#line"));
            let blanks = if ends_line { &["\n", "\n   ", " \n\n"] } else { BLANKS };
            pieces.push((pick(rng, blanks), text));
        }
    }
    pieces
}

type Encoder = fn(&str) -> Vec<u8>;

const ENCODINGS: [(&str, Encoder); 5] = [
    ("", |text| text.into()),
    ("\u{feff}", |text| text.into()),
    ("", |text| text.chars().map(|character| character as u8).collect()),
    ("\u{feff}", |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("\u{feff}", |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
];

/// `ANOA_GRAMMARS` asks for more of them.
fn seeds(usual: u64) -> impl Iterator<Item = Rng> {
    let count = std::env::var("ANOA_GRAMMARS").map_or(usual, |count| count.parse().unwrap());
    (0..count).map(Rng::with_seed)
}

#[test]
fn only_white_space_changes_and_only_once() {
    for mut rng in seeds(1500) {
        let (pieces, line_end) = (pieces(&mut rng), pick(&mut rng, &["\n", "\r\n", "\r"]));
        let (mark, encode) = ENCODINGS[rng.usize(..ENCODINGS.len())];
        let text: String =
            pieces.iter().map(|(blank, text)| blank.replace('\n', line_end) + text).collect();
        let run = |saved: &[u8]| {
            format_saved(&Source::new("g.y", saved), saved)
                .unwrap_or_else(|errors| panic!("{errors:?} in {text:?}"))
        };
        let once = run(&encode(&format!("{mark}{text}")));
        let shown = |bytes: &[u8]| Source::new("g.y", bytes).text;
        let twice = run(&once);
        assert!(twice == once, "{text:?}\n{}\n{}", shown(&once), shown(&twice));

        let blanks = [" ", "\t", line_end].map(encode);
        let mut rest = once.strip_prefix(&*encode(mark)).unwrap();
        for piece in pieces.iter().map(|(_, piece)| encode(piece)) {
            while !rest.starts_with(&piece) {
                let after = blanks.iter().find_map(|blank| rest.strip_prefix(&**blank));
                rest = after.unwrap_or_else(|| panic!("{text:?}\n{}", shown(&once)));
            }
            rest = &rest[piece.len()..];
        }
        assert!(rest.is_empty() || rest == blanks[2], "{text:?}");
    }
}

#[test]
fn the_tables_stay_the_same() {
    let (mut all, mut with_tables) = (0, 0);
    for mut rng in seeds(60) {
        let text: String = pieces(&mut rng).into_iter().flat_map(<[&str; 2]>::from).collect();
        let [before, after] =
            [&text, &formatted(&text)].map(|text| Folder::with(text).run("table g.y --format csv"));
        assert_eq!((before.code, before.out), (after.code, after.out), "{text}");
        all += 1;
        with_tables += usize::from(before.code == 0);
    }
    assert!(2 * with_tables > all, "{with_tables} of {all}");
}

#[test]
fn a_damaged_file_is_refused_for_its_syntax_or_else_formatted_for_good() {
    for mut rng in seeds(3000) {
        let mut parts: Vec<_> = pieces(&mut rng).into_iter().flat_map(<[&str; 2]>::from).collect();
        for _ in 0..rng.usize(1..4) {
            let (from, to) = (rng.usize(..parts.len()), rng.usize(..parts.len()));
            parts[to] = if rng.bool() { parts[from] } else { "" };
        }
        let text = parts.concat();
        match format(&Source::new("g.y", &text)) {
            Ok(once) => assert_eq!(formatted(&once), once, "{text:?}"),
            Err(errors) => assert!(!errors[0].message.contains("formatting"), "{text:?}"),
        }
    }
}
