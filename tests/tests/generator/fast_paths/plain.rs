//! The plain driver: it takes every length and goto from the tables, and runs no generated code.

use std::convert::Infallible;
use std::fmt::Debug;

use anoa::internals::containers::Id;
use anoa::internals::grammar::TokenId;
use anoa::internals::messages::Messages;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::{self, Packed, Work};
use anoa_cli::algorithms::interpreter::Interpreter;
use anoa_runtime::v1::{self, Context, Flow, Language, Machine, Recovery, Tables};
use anoa_tests::analyse;

use super::case::{Case, Effect, FALLEN_BACK, Form, INSERTED, has_value};
use super::transcript::{Log, Token};

/// The columns of `X`, `Y`, `Z` and `K`, which every case declares first and in this order.
const X: usize = 3;

struct Numbers<'a>(&'a Interpreter<'a>, Vec<u64>);

impl Language for Numbers<'_> {
    type Token = Token;
    type Payload = Option<u64>;

    fn tables(&self) -> &Tables<'_> {
        &self.0.tables
    }

    fn messages(&self) -> &v1::Messages<'_> {
        &self.0.messages
    }

    fn recovery(&self) -> Recovery {
        self.0.recovery
    }

    fn split(token: Token) -> (usize, Option<u64>) {
        match token {
            Token::X(value) => (X, Some(value)),
            Token::Y => (X + 1, None),
            Token::Z => (X + 2, None),
            Token::K => (X + 3, None),
            Token::Unknown => (TokenId::UNKNOWN.index(), None),
        }
    }

    fn shift(&mut self, payload: Option<u64>) {
        self.1.extend(payload);
    }

    fn discard(&mut self, stack: usize) {
        self.1.truncate(self.1.len() - stack);
    }

    fn clear(&mut self) {
        self.1.clear();
    }
}

pub fn transcripts(case: &Case) -> Vec<String> {
    if case.keeps_spans {
        transcripts_with::<u64>(case, |error| error)
    } else {
        transcripts_with::<Infallible>(case, |_| unreachable!())
    }
}

fn transcripts_with<E: Debug>(case: &Case, error: fn(u64) -> E) -> Vec<String> {
    let text = case.text(Form::Inlined);
    let Analysis { grammar, nullable, table, .. } = &analyse(&text, None);
    let packed = Packed::new(grammar, &table::compact_for_tracing(grammar, table));
    let messages = Messages::new(grammar, nullable, table, &packed);
    let mut plain = Interpreter::new(grammar, &packed).with_messages(&messages);
    plain.tables.keeps_spans |= case.keeps_spans;
    plain.tables.has_clearin = true;
    let machine = || Machine::new(Numbers(&plain, Vec::new()), packed.starts[0]);
    // Every other value has been taken or dropped, once.
    let value = |values: &mut Numbers<'_>| <[u64; 1]>::try_from(&values.1[..]).unwrap()[0];

    let transcript = |sentence: &String| {
        let log = &Log::default();
        let actions = |values: &mut Numbers<'_>, number: usize, mut parser: Context<'_>| {
            let values = &mut values.1;
            let rule = match packed.reductions.get(number).map(|reduction| reduction.work) {
                Some(Work::Rule(rule)) => &case.rules[rule.index() - 1],
                work => {
                    let inserts = number == plain.tables.first_insert + X;
                    values.extend(work.map(|_| FALLEN_BACK).or(inserts.then_some(INSERTED)));
                    return Ok(Flow::Done);
                }
            };
            let Some(effect) = rule.effect else { return Ok(Flow::Done) };
            let count = rule.rhs.iter().filter(|symbol| has_value(symbol)).count();
            let (inputs, length) = (values.split_off(values.len() - count), rule.rhs.len());
            let span = if case.keeps_spans { parser.span(length, length) } else { 0..0 };
            let made = log.note(&rule.title(), &inputs, span);
            match effect {
                Effect::Errok => parser.errok(),
                Effect::Clearin => parser.clearin(),
                Effect::Fail if made % 3 == 0 => return Ok(Flow::Fail),
                Effect::Error if made % 3 == 0 => return Err(error(made)),
                _ => {}
            }
            values.push(made);
            Ok(Flow::Done)
        };
        let mut parser = machine();
        log.say(parser.parse(log.tokens(sentence), actions, value));
        let pushed = log.pushable(sentence).try_for_each(|(token, span)| {
            log.say(parser.expected().collect::<Vec<_>>());
            parser.push(token, span, actions)
        });
        log.say(pushed.and_then(|()| parser.finish(actions, value)));
        log.say(machine().recover(log.tokens(sentence), actions, value));
        log.text()
    };
    case.sentences.iter().map(transcript).collect()
}
