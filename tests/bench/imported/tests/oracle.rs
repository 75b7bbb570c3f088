//! An imported parser gives LALRPOP's values, and its errors at LALRPOP's places.

use std::fmt::{Debug, Display};

use anoa_runtime::Error;
use imported::{Fault, Token, ours, theirs};
use lalrpop_util::ParseError;

#[derive(Debug, PartialEq)]
enum Verdict {
    Value(String),
    /// At this offset, or at the end.
    Wrong(usize),
    Unfinished,
    Failed(String),
}

fn place<P: TryInto<usize> + Copy, T, E: Display>(error: &ParseError<P, T, E>) -> Verdict {
    match error {
        ParseError::InvalidToken { location: at }
        | ParseError::UnrecognizedToken { token: (at, ..), .. }
        | ParseError::ExtraToken { token: (at, ..) } => {
            Verdict::Wrong((*at).try_into().ok().unwrap())
        }
        ParseError::UnrecognizedEof { .. } => Verdict::Unfinished,
        ParseError::User { error } => Verdict::Failed(error.to_string()),
    }
}

fn of_theirs<P: TryInto<usize> + Copy, T>(
    result: Result<impl Debug, ParseError<P, T, impl Display>>,
) -> Verdict {
    result.map_or_else(|error| place(&error), |value| Verdict::Value(format!("{value:?}")))
}

fn of_ours(result: Result<impl Debug, Error<impl Display, impl Display>>) -> Verdict {
    match result {
        Ok(value) => Verdict::Value(format!("{value:?}")),
        Err(Error::Syntax { found, .. }) if found.is_end() => Verdict::Unfinished,
        Err(Error::Action { error, .. }) => Verdict::Failed(error.to_string()),
        Err(error) => Verdict::Wrong(error.span().start),
    }
}

/// Grows texts a word at a time, keeping each word that LALRPOP can go on from. `both` gives its
/// verdict and ours, and is asked about every text on the way.
fn compare(words: &str, both: impl Fn(&str) -> (Verdict, Verdict)) {
    let words: Vec<_> = words.split(' ').collect();
    let mut chance = fastrand::Rng::with_seed(7);
    let (mut right, mut wrong) = (0, 0);
    for _ in 0..40 {
        let mut text = String::new();
        for _ in 0..200 {
            let gap = [" ", "  ", "\n ", " "][chance.usize(..4)];
            let longer = format!("{text}{gap}{}", words[chance.usize(..words.len())]);
            let (expected, found) = both(&longer);
            assert_eq!(found, expected, "on {longer:?}");
            match expected {
                Verdict::Value(_) => (right, text) = (right + 1, longer),
                Verdict::Unfinished => text = longer,
                _ => wrong += 1,
            }
        }
    }
    assert!(right > 100 && wrong > 100, "{right} right, {wrong} wrong");
}

#[test]
fn the_built_in_lexer_and_the_forms_of_rule() {
    let words = "select SeLect all from as set flags mark echo pairs plain extra reserved default \
        a b7 x1 x12 1 20 4000000000 , , & = . . ; ! ~ + - * ^ ( ) ) <> #note\n $ é";
    let (script, statement) =
        (theirs::query::ScriptParser::new(), theirs::query::StatementParser::new());
    compare(words, |text| {
        (of_theirs(script.parse(3, text)), of_ours(ours::query::parse_text(text, 3, text)))
    });
    compare("at a 1 ! = - + ^ ~ & ; * . ,", |text| {
        (of_theirs(script.parse(1, text)), of_ours(ours::query::parse_text(text, 1, text)))
    });
    compare(words, |text| {
        (
            of_theirs(statement.parse(1, text)),
            of_ours(ours::query::Statement::parse_text(text, 1, text)),
        )
    });
}

fn lex(text: &str) -> impl Iterator<Item = Result<(u32, Token<'_>, u32), Fault>> {
    text.split_whitespace().map(move |word| {
        let start = (word.as_ptr() as usize - text.as_ptr() as usize) as u32;
        let token = match word.as_bytes() {
            b"stop" => Token::Stop,
            [top, b'/', bottom] => Token::Ratio(top - b'0', bottom - b'0'),
            [quote @ (b'"' | b'\''), ..] => {
                Token::Quoted { text: &word[1..], is_raw: *quote == b'\'' }
            }
            [mark] => Token::Mark(char::from(*mark)),
            _ => Token::Word(word),
        };
        Ok((start, token, start + word.len() as u32))
    })
}

#[test]
fn an_external_lexer_and_generics() {
    compare("one two 6/2 1/0 \"text 'raw [ ] ] , ! ? stop", |text| {
        let (mut their_log, mut our_log) = (Vec::new(), Vec::new());
        let expected =
            theirs::stream::PiecesParser::new().parse::<i64, _, _>(&mut their_log, lex(text));
        let found = ours::stream::parse::<i64, _, _>(lex(text), &mut our_log);
        (of_theirs(expected.map(|it| (it, their_log))), of_ours(found.map(|it| (it, our_log))))
    });
}

#[test]
fn a_grammar_that_needs_ielr() {
    let parser = theirs::crossed::AllParser::new();
    compare("a b c d e", |text| {
        (of_theirs(parser.parse(text)), of_ours(ours::crossed::parse_text(text)))
    });
}

#[test]
fn recovery_starts_at_the_same_place() {
    let parser = theirs::forgiving::LinesParser::new();
    compare("a bc = 1 23 ( ) ;", |text| {
        let (mut their_errors, mut our_errors) = (Vec::new(), Vec::new());
        let expected = parser.parse(&mut their_errors, text);
        let (value, errors) = ours::forgiving::recover_text(text, &mut our_errors);
        assert!(value.is_some() && our_errors.len() <= errors.len(), "on {text:?}");
        (
            their_errors.first().map_or_else(|| of_theirs(expected), |first| place(&first.error)),
            of_ours(errors.into_iter().next().map_or_else(|| Ok(value.unwrap()), Err)),
        )
    });
}
