//! What each kind of parser made of an input goes in; the verdict in words and JSON comes out.

use anoa::internals::diagnostic::counted;
use anoa::internals::grammar::{Grammar, RuleId, TokenId};
use anoa_runtime::{Excerpt, UnrecognisedInput};
use serde_json::{Value, json};

use super::answer::Answer;
use super::inputs::Input;
use crate::algorithms::interpreter::{Rejection, Verdict};
use crate::algorithms::refusal::{Refusal, syntax_message};
use crate::notation::names::in_order;

pub(super) fn by_rules<'g>(
    input: Input<'_>,
    verb: &str,
    key: &str,
    rules: &[RuleId],
) -> Answer<'g> {
    let mut json = json!({ "accepted": true });
    json[key] = rules.iter().map(|rule| rule.0).collect();
    // A real file takes too many rules to read.
    let text = match input.text {
        Some(text) => counted(text.lexemes.len(), "token"),
        None => {
            let numbers: Vec<String> = rules.iter().map(|rule| rule.0.to_string()).collect();
            format!("{verb} by {}", numbers.join(" "))
        }
    };
    Answer::new(true, format!("{}accepted: {text}\n", lead(input)), json)
}

pub(super) fn general<'g>(input: Input<'_>, is_ambiguous: bool) -> Answer<'g> {
    let text = format!(
        "{}accepted: {}\n",
        lead(input),
        if is_ambiguous { "ambiguous" } else { "one tree" }
    );
    Answer::new(true, text, json!({ "accepted": true, "ambiguous": is_ambiguous }))
}

pub(super) fn bottom_up<'g>(
    grammar: &Grammar,
    input: Input<'_>,
    verdict: &Verdict,
    recovers: bool,
) -> Answer<'g> {
    let mut answer = match &verdict.errors[..] {
        [] => by_rules(input, "reduces", "reductions", &verdict.reductions),
        errors => rejected(grammar, input, errors),
    };
    if !recovers {
        return answer;
    }
    if !answer.is_accepted {
        let end = if verdict.finished { "finished" } else { "gave up" };
        answer.text +=
            &format!("{}{end} after {}\n", lead(input), counted(verdict.errors.len(), "error"));
    }
    answer.json["errors"] = listed(grammar, input, &verdict.errors);
    answer.json["finished"] = verdict.finished.into();
    answer
}

/// The parser of a tree always goes on after an error.
pub(super) fn of_tree<'g>(grammar: &Grammar, input: Input<'_>, errors: &[Rejection]) -> Answer<'g> {
    let mut answer = if errors.is_empty() {
        let text =
            format!("{}accepted: {}\n", lead(input), counted(input.sentence.tokens.len(), "token"));
        Answer::new(true, text, json!({ "accepted": true }))
    } else {
        rejected(grammar, input, errors)
    };
    answer.json["errors"] = listed(grammar, input, errors);
    answer
}

fn listed(grammar: &Grammar, input: Input<'_>, errors: &[Rejection]) -> Value {
    let one = |error: &Rejection| {
        let json = json!({
            "at": error.at,
            "message": error.message,
            "opener": error.opener,
            "expected": names(grammar, &error.expected),
            "repair": error.repair.as_ref().map(|repair| &repair.text),
            "deleted": error.repair.as_ref().map_or(0, |repair| repair.deleted),
            "inserted": names(grammar, error.repair.as_ref().map_or(&[], |repair| &repair.inserted)),
        });
        located(json, input, error)
    };
    errors.iter().map(one).collect()
}

pub(super) fn refused<'g>(grammar: &Grammar, input: Input<'_>, refusal: &Refusal) -> Answer<'g> {
    let Refusal::Syntax { at, expected } = refusal else {
        let message = "the sentence takes more work than the limit allows";
        let json = json!({ "accepted": false, "gave_up": true, "message": message });
        return Answer::new(false, format!("{}gave up: {message}\n", lead(input)), json);
    };
    let expected: Vec<_> = in_order(expected).filter(|&token| token != TokenId::ERROR).collect();
    let message = match input.text.and_then(|text| text.lexemes.get(*at)) {
        Some((None, _)) => UnrecognisedInput.to_string(),
        _ => syntax_message(
            grammar,
            &expected,
            *input.sentence.tokens.get(*at).unwrap_or(&TokenId::END),
        ),
    };
    let error = Rejection { at: *at, expected, message, repair: None, opener: None, error: None };
    rejected(grammar, input, &[error])
}

fn rejected<'g>(grammar: &Grammar, input: Input<'_>, errors: &[Rejection]) -> Answer<'g> {
    let shown = |Rejection { at, message, error, .. }: &Rejection| match input.text {
        Some(text) => {
            let source = &text.source.text;
            let plain = || Excerpt::new(source, text.span(*at), message.clone());
            let excerpt = error.as_ref().map_or_else(plain, |error| Excerpt::of(source, error));
            format!("{}\n\n", excerpt.file(&text.name))
        }
        None if input.sentence.tokens.get(*at) == Some(&TokenId::UNKNOWN) => {
            let word = input.sentence.words[*at];
            format!("rejected at token {at}: {message}; `{word}` is not a token of the grammar\n")
        }
        None => format!("rejected at token {at}: {message}\n"),
    };
    let Rejection { at, expected, message, .. } = &errors[0];
    let json = json!({ "accepted": false, "at": at, "expected": names(grammar, expected), "message": message });
    Answer::new(false, errors.iter().map(shown).collect(), located(json, input, &errors[0]))
}

/// What a line about a file starts with.
fn lead(input: Input<'_>) -> String {
    input.text.map_or(String::new(), |text| format!("{}: ", text.name))
}

fn located(mut json: Value, input: Input<'_>, error: &Rejection) -> Value {
    if let Some(text) = input.text {
        let (line, column) = text.source.position(text.span(error.at).start);
        (json["line"], json["column"]) = (line.into(), column.into());
    }
    json
}

fn names(grammar: &Grammar, tokens: &[TokenId]) -> Value {
    tokens.iter().map(|&token| grammar.tokens[token].name.as_str()).collect()
}
