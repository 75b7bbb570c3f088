//! Compiles cases as the modules of one program, and compares what their actions log.

use std::fs;
use std::process::Command;

use anoa_tests::compile::{Workshop, compiler, expect_success};

use super::case::{Case, Sentence};
use super::oracle::token_span;

/// For each sentence it prints two lines, by `parse` and by `push`. A value is not `Clone`.
const PROGRAM: &str = r##"#![allow(dead_code)]
use std::fmt::{self, Debug};
use std::ops::Range;

pub struct Token(usize, Value);
pub struct Value(String);

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn note(log: &mut Vec<String>, action: usize, mentions: &[&dyn Debug]) -> Value {
    log.push(format!("{action} {mentions:?}"));
    Value(format!("#{}", log.len()))
}

fn tokens(sentence: &str) -> Vec<(Token, Range<usize>)> {
    let numbers: Vec<usize> = sentence.split_whitespace().map(|it| it.parse().unwrap()).collect();
    let token = |(at, it): (usize, &[usize])| (Token(it[0], Value(at.to_string())), it[1]..it[2]);
    numbers.chunks(3).enumerate().map(token).collect()
}

fn report(outcome: Result<Value, anoa_runtime::Error>, log: &mut Vec<String>) {
    match outcome {
        Ok(value) => println!("{}; = {value:?}", log.join("; ")),
        Err(error) => println!("error at {:?}", error.span()),
    }
    log.clear();
}

macro_rules! run {
    ($($module:ident)*) => {
        $(mod $module;)*

        fn main() {$(
            let (mut parser, log) = ($module::Parser::new(), &mut Vec::new());
            for sentence in include_str!(concat!(stringify!($module), ".txt")).lines() {
                report($module::parse(tokens(sentence), log), log);
                let mut tokens = tokens(sentence).into_iter();
                let pushed = tokens.try_for_each(|(token, span)| parser.push(token, span, log));
                report(pushed.and_then(|()| parser.finish(log)), log);
            }
        )*}
    };
}
"##;

pub fn check(cases: &[Case]) {
    let output = run(cases);
    let mut lines = output.lines();
    for case in cases {
        for sentence in &case.sentences {
            let expected = expected_line(sentence);
            for way in ["parse", "push"] {
                let found = lines.next().unwrap();
                assert_eq!(found, expected, "by {way}, {}", case.describe(sentence));
            }
        }
    }
}

fn run(cases: &[Case]) -> String {
    let workshop = Workshop::default();
    let write = |name: &str, text: &str| fs::write(workshop.path(name), text).unwrap();
    let mut modules = Vec::new();
    for case in cases {
        let module = format!("seed_{}", case.seed);
        let parser = anoa::Builder::new(format!("{module}.y")).source(&case.file).generate();
        let parser = parser.unwrap_or_else(|error| panic!("{}\n{error}", case.file));
        write(&format!("{module}.rs"), &parser);
        write(&format!("{module}.txt"), &case.sentences.iter().map(input_line).collect::<String>());
        modules.push(module);
    }
    write("main.rs", &format!("{PROGRAM}\nrun!({});\n", modules.join(" ")));
    assert_eq!(workshop.compile(compiler(), &["--edition=2024"]), "");
    expect_success(&mut Command::new(workshop.path("main"))).0
}

fn input_line(sentence: &Sentence) -> String {
    let tokens = sentence.tokens.iter().enumerate().map(|(position, token)| {
        let span = token_span(position);
        format!("{} {} {} ", token.number, span.start, span.end)
    });
    tokens.collect::<String>() + "\n"
}

fn expected_line(sentence: &Sentence) -> String {
    match &sentence.expected {
        Ok(run) => format!("{}; = {}", run.log.join("; "), run.value),
        Err(position) => format!("error at {:?}", token_span(*position)),
    }
}
