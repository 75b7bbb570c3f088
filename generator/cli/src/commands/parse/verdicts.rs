//! What each kind of parser made of a sentence goes in; the verdict in words and JSON comes out.

use anoa::internals::diagnostic::counted;
use anoa::internals::grammar::{Grammar, RuleId, TokenId};
use serde_json::{Value, json};

use super::answer::Answer;
use crate::interpreter::{Rejection, Verdict};
use crate::refusal::{Refusal, syntax_message};
use crate::sentence::Sentence;
use crate::view::notation::in_order;

pub(super) fn by_rules<'g>(verb: &str, key: &str, rules: &[RuleId]) -> Answer<'g> {
    let numbers: Vec<String> = rules.iter().map(|rule| rule.0.to_string()).collect();
    let mut json = json!({ "accepted": true });
    json[key] = rules.iter().map(|rule| rule.0).collect();
    Answer::new(true, format!("accepted: {verb} by {}\n", numbers.join(" ")), json)
}

pub(super) fn general<'g>(is_ambiguous: bool) -> Answer<'g> {
    let text = if is_ambiguous { "accepted: ambiguous\n" } else { "accepted: one tree\n" };
    Answer::new(true, text.to_owned(), json!({ "accepted": true, "ambiguous": is_ambiguous }))
}

pub(super) fn bottom_up<'g>(
    grammar: &Grammar,
    sentence: &Sentence<'_>,
    verdict: &Verdict,
    recovers: bool,
) -> Answer<'g> {
    let mut answer = match &verdict.errors[..] {
        [] => by_rules("reduces", "reductions", &verdict.reductions),
        errors => rejected(grammar, sentence, errors),
    };
    if !recovers {
        return answer;
    }
    if !answer.is_accepted {
        let end = if verdict.finished { "finished" } else { "gave up" };
        answer.text += &format!("{end} after {}\n", counted(verdict.errors.len(), "error"));
    }
    let one = |error: &Rejection| {
        json!({
            "at": error.at,
            "message": error.message,
            "opener": error.opener,
            "expected": names(grammar, &error.expected),
            "repair": error.repair.as_ref().map(|repair| &repair.text),
            "deleted": error.repair.as_ref().map_or(0, |repair| repair.deleted),
            "inserted": names(grammar, error.repair.as_ref().map_or(&[], |repair| &repair.inserted)),
        })
    };
    answer.json["errors"] = verdict.errors.iter().map(one).collect();
    answer.json["finished"] = verdict.finished.into();
    answer
}

pub(super) fn refused<'g>(
    grammar: &Grammar,
    sentence: &Sentence<'_>,
    refusal: &Refusal,
) -> Answer<'g> {
    let Refusal::Syntax { at, expected } = refusal else {
        let message = "the sentence takes more work than the limit allows";
        let json = json!({ "accepted": false, "gave_up": true, "message": message });
        return Answer::new(false, format!("gave up: {message}\n"), json);
    };
    let expected: Vec<_> = in_order(expected).filter(|&token| token != TokenId::ERROR).collect();
    let found = sentence.tokens.get(*at).copied().unwrap_or(TokenId::END);
    let message = syntax_message(grammar, &expected, found);
    rejected(
        grammar,
        sentence,
        &[Rejection { at: *at, expected, message, repair: None, opener: None }],
    )
}

fn rejected<'g>(grammar: &Grammar, sentence: &Sentence<'_>, errors: &[Rejection]) -> Answer<'g> {
    let line = |Rejection { at, message, .. }: &Rejection| match sentence.tokens.get(*at) {
        Some(&TokenId::UNKNOWN) => {
            let word = sentence.words[*at];
            format!("rejected at token {at}: {message}; `{word}` is not a token of the grammar\n")
        }
        _ => format!("rejected at token {at}: {message}\n"),
    };
    let Rejection { at, expected, message, .. } = &errors[0];
    let json = json!({ "accepted": false, "at": at, "expected": names(grammar, expected), "message": message });
    Answer::new(false, errors.iter().map(line).collect(), json)
}

fn names(grammar: &Grammar, tokens: &[TokenId]) -> Value {
    tokens.iter().map(|&token| grammar.tokens[token].name.as_str()).collect()
}
