//! Recursive descent, as the limit: no spans, no messages, and no check of the depth, which the
//! workloads bound.

use logos::{Lexer, Logos};
use workloads::{
    arithmetic::{self, Token::*},
    json::{Token, Value, list_of},
};

/// The checksum of the sentences' values.
pub fn arithmetic(sentences: &[Vec<arithmetic::Token>]) -> Option<u64> {
    arithmetic::checksum(sentences, |tokens| {
        let mut rest = &tokens[..];
        expr(&mut rest).filter(|_| rest.is_empty())
    })
}

fn expr(tokens: &mut &[arithmetic::Token]) -> Option<f64> {
    let mut value = term(tokens)?;
    while let [operator @ (Plus | Minus), rest @ ..] = *tokens {
        *tokens = rest;
        let right = term(tokens)?;
        value = if matches!(operator, Plus) { value + right } else { value - right };
    }
    Some(value)
}

#[inline(always)]
fn term(tokens: &mut &[arithmetic::Token]) -> Option<f64> {
    let mut value = factor(tokens)?;
    while let [operator @ (Star | Slash), rest @ ..] = *tokens {
        *tokens = rest;
        let right = factor(tokens)?;
        value = if matches!(operator, Star) { value * right } else { value / right };
    }
    Some(value)
}

#[inline(always)]
fn factor(tokens: &mut &[arithmetic::Token]) -> Option<f64> {
    match tokens.split_off_first()? {
        Num(value) => Some(*value),
        LParen => expr(tokens).filter(|_| matches!(tokens.split_off_first(), Some(RParen))),
        _ => None,
    }
}

/// The tree of a document.
pub fn json(text: &str) -> Option<Value<'_>> {
    let lexer = &mut Token::lexer(text);
    value(next(lexer)?, lexer).filter(|_| lexer.next().is_none())
}

fn next<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Option<Token<'src>> {
    lexer.next()?.ok()
}

fn value<'src>(first: Token<'src>, lexer: &mut Lexer<'src, Token<'src>>) -> Option<Value<'src>> {
    Some(match first {
        Token::Null => Value::Null,
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        Token::Num(text) => Value::number(text),
        Token::Str(text) => Value::String(text),
        Token::LBracket => Value::Array(list(lexer, Token::RBracket, value)?),
        Token::LBrace => {
            Value::Object(list(lexer, Token::RBrace, |key, lexer| match (key, next(lexer)?) {
                (Token::Str(key), Token::Colon) => Some((key, value(next(lexer)?, lexer)?)),
                _ => None,
            })?)
        }
        _ => return None,
    })
}

/// Items between commas, up to `close`. The list grows as in the generated parsers' actions.
#[inline(always)]
fn list<'src, T>(
    lexer: &mut Lexer<'src, Token<'src>>,
    close: Token<'src>,
    item: impl Fn(Token<'src>, &mut Lexer<'src, Token<'src>>) -> Option<T>,
) -> Option<Vec<T>> {
    let first = next(lexer)?;
    if first == close {
        return Some(Vec::new());
    }
    let mut items = list_of(item(first, lexer)?);
    loop {
        match next(lexer)? {
            Token::Comma => items.push(item(next(lexer)?, lexer)?),
            other => return (other == close).then_some(items),
        }
    }
}
