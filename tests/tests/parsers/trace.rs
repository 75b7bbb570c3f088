//! The steps that a traced parser tells of.

use std::sync::mpsc::channel;

use anoa_runtime::include_parser;

include_parser!(traced);

fn steps(text: &str, recovers: bool) -> String {
    let (sender, receiver) = channel();
    let mut parser = traced::Parser::new();
    parser.trace(move |step| sender.send(step.to_string()).unwrap());
    let mut parser = parser.recycle();
    match recovers {
        true => drop(parser.recover(traced::lex(text))),
        false => drop(parser.parse(traced::lex(text))),
    }
    receiver.try_iter().collect::<Vec<_>>().join("\n")
}

#[test]
fn every_shift_and_reduction_is_told() {
    insta::assert_snapshot!(steps("1+2;", false), @r#"
    shift number at 0..1
    reduce term: "number" at 0..1
    reduce sum: term at 0..1
    shift '+' at 1..2
    shift number at 2..3
    reduce term: "number" at 2..3
    reduce sum: sum '+' term at 0..3
    shift ';' at 3..4
    reduce line: sum ';' at 0..4
    reduce line+: line at 0..4
    reduce lines: line+ at 0..4
    accept
    "#);
    assert_eq!(steps("+", false), "refuse '+' at 0..1");
}

#[test]
fn so_is_each_step_of_recovery() {
    insta::assert_snapshot!(steps("1++;0;", true), @r#"
    shift number at 0..1
    reduce term: "number" at 0..1
    reduce sum: term at 0..1
    shift '+' at 1..2
    refuse '+' at 2..3
    pop '+' at 1..2
    pop sum at 0..1
    shift error at 0..2
    refuse '+' at 2..3
    drop '+' at 2..3
    pop error at 0..2
    shift error at 0..3
    shift ';' at 3..4
    reduce line: error ';' at 0..4
    reduce line+: line at 0..4
    shift number at 4..5
    reduce term: "number" at 4..5
    fail
    shift error at 4..5
    shift ';' at 5..6
    reduce line: error ';' at 4..6
    reduce line+: line+ line at 0..6
    reduce lines: line+ at 0..6
    accept
    "#);
}
