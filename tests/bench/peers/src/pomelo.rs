//! pomelo, which defines its own token types. Its stacks are unlimited, which saves a check.

#![allow(clippy::diverging_sub_expression, reason = "in what the macro generates")]

use logos::Logos;
use pomelo::pomelo;
use workloads::{arithmetic, json};

pomelo! {
    %module calculator;
    %stack_size 0;
    %token #[derive(Clone, Copy)] pub enum Token {};
    %type Num f64;
    %type input f64;
    %type expr f64;
    %type term f64;
    %type factor f64;

    input ::= expr;
    expr ::= expr(a) Plus term(b) { a + b }
    expr ::= expr(a) Minus term(b) { a - b }
    expr ::= term;
    term ::= term(a) Star factor(b) { a * b }
    term ::= term(a) Slash factor(b) { a / b }
    term ::= factor;
    factor ::= LParen expr RParen;
    factor ::= Num;
}

pomelo! {
    %module document;
    %stack_size 0;
    %include { use workloads::json::{Member, Value, list_of}; }
    %token pub enum Token<'src> {};
    %type Num &'src str;
    %type Str &'src str;
    %type input Value<'src>;
    %type value Value<'src>;
    %type elements Vec<Value<'src>>;
    %type members Vec<Member<'src>>;

    input ::= value;
    value ::= Null { Value::Null }
    value ::= True { Value::Bool(true) }
    value ::= False { Value::Bool(false) }
    value ::= Num(text) { Value::number(text) }
    value ::= Str(text) { Value::String(text) }
    value ::= LBracket RBracket { Value::Array(Vec::new()) }
    value ::= LBracket elements(list) RBracket { Value::Array(list) }
    value ::= LBrace RBrace { Value::Object(Vec::new()) }
    value ::= LBrace members(list) RBrace { Value::Object(list) }
    elements ::= value(v) { list_of(v) }
    elements ::= elements(mut list) Comma value(v) { list.push(v); list }
    members ::= Str(key) Colon value(v) { list_of((key, v)) }
    members ::= members(mut list) Comma Str(key) Colon value(v) { list.push((key, v)); list }
}

/// The same token in pomelo's type, to be made before the clock starts.
pub fn token(token: arithmetic::Token) -> calculator::Token {
    use {arithmetic::Token as From, calculator::Token as To};
    match token {
        From::Plus => To::Plus,
        From::Minus => To::Minus,
        From::Star => To::Star,
        From::Slash => To::Slash,
        From::LParen => To::LParen,
        From::RParen => To::RParen,
        From::Num(value) => To::Num(value),
    }
}

/// The checksum of the sentences' values.
pub fn arithmetic(sentences: &[Vec<calculator::Token>]) -> Option<u64> {
    arithmetic::checksum(sentences, |tokens| {
        let mut parser = calculator::Parser::new();
        for &token in tokens {
            parser.parse(token).ok()?;
        }
        parser.end_of_input().ok()
    })
}

/// The tree of a document.
pub fn json(text: &str) -> Option<json::Value<'_>> {
    use {document::Token as To, json::Token as From};
    let mut parser = document::Parser::new();
    for token in From::lexer(text) {
        let token = match token.ok()? {
            From::LBrace => To::LBrace,
            From::RBrace => To::RBrace,
            From::LBracket => To::LBracket,
            From::RBracket => To::RBracket,
            From::Colon => To::Colon,
            From::Comma => To::Comma,
            From::Null => To::Null,
            From::True => To::True,
            From::False => To::False,
            From::Num(text) => To::Num(text),
            From::Str(text) => To::Str(text),
        };
        parser.parse(token).ok()?;
    }
    parser.end_of_input().ok()
}
