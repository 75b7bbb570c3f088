//! Each kind of generated loop does just what the plain driver does, on right and wrong input.
//!
//! Both write a transcript: each token as it is read, each action with its values and span, and the
//! value or the errors, for `parse`, `push` and `recover`.

mod case;
mod plain;
mod transcript;

use std::fs;
use std::process::Command;

use anoa_tests::compile::{Workshop, compiler, expect_success};
use anoa_tests::random::Dice;

use self::case::{Case, Form};

const PROGRAM: &str = r#"#![allow(dead_code)]
mod transcript;

macro_rules! run {
    ($($module:ident)*) => {
        $(mod $module;)*

        fn main() {$(
            let mut parser = $module::Parser::new();
            for sentence in include_str!(concat!(stringify!($module), ".txt")).lines() {
                let log = &transcript::Log::default();
                log.say(parser.parse(log.tokens(sentence), log));
                let pushed = log.pushable(sentence).try_for_each(|(token, span)| {
                    log.say(parser.expected().collect::<Vec<_>>());
                    parser.push(token, span, log)
                });
                log.say(pushed.and_then(|()| parser.finish(log)));
                log.say($module::recover(log.tokens(sentence), log));
                println!("{}", log.text());
            }
        )*}
    };
}
"#;

/// What the transcripts must hold between them, lest the test lose its teeth.
const SEEN: [&str; 11] = [
    "Ok(", "Syntax", "Lexer", "Action", "Rejected", "Depth", "Insert", "Delete", "$errok",
    "$clearin", "(Some(",
];

#[test]
fn every_loop_does_what_the_plain_driver_does() {
    let number = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let mut dice = Dice(number("ANOA_SEED", 0xa40a));
    let cases: Vec<Case> = (0..14).map(|_| Case::random(&mut dice)).collect();

    let workshop = Workshop::default();
    let write = |name: &str, text: &str| fs::write(workshop.path(name), text).unwrap();
    let (mut modules, mut expected) = (String::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        let transcripts = plain::transcripts(case);
        for form in Form::ALL {
            let (module, grammar) = (format!("{form:?}_{number}").to_lowercase(), case.text(form));
            let parser = anoa::Builder::new("test.y").source(&grammar).generate();
            let parser = parser.unwrap_or_else(|error| panic!("{grammar}\n{error}"));
            assert!(parser.contains(form.mark()), "{form:?}:\n{grammar}");
            write(&format!("{module}.rs"), &parser);
            write(&format!("{module}.txt"), &(case.sentences.join("\n") + "\n"));
            modules += &format!("{module} ");
            let all = case.sentences.iter().zip(transcripts.clone());
            expected.extend(all.map(|(sentence, lines)| (grammar.clone(), sentence, lines)));
        }
    }
    write("transcript.rs", include_str!("fast_paths/transcript.rs"));
    write("main.rs", &format!("{PROGRAM}\nrun!({modules});\n"));
    assert_eq!(workshop.compile(compiler(), &["--edition=2024"]), "");

    let (output, _) = expect_success(&mut Command::new(workshop.path("main")));
    assert_eq!(output.lines().count(), expected.len());
    for (found, (grammar, sentence, expected)) in output.lines().zip(&expected) {
        assert_eq!(found, expected, "on `{sentence}`:\n{grammar}");
    }
    for word in SEEN {
        assert!(output.contains(word), "no transcript has {word}");
    }
}
