//! JSON in chumsky, in its fastest form: over bytes, copying nothing, with no boxed parser and with
//! the default error type, which holds nothing.

use chumsky::prelude::*;
use workloads::json::Value;

/// The tree of a document.
pub fn json(text: &str) -> Option<Value<'_>> {
    document(text).parse(text.as_bytes()).into_result().ok()
}

fn document<'src>(text: &'src str) -> impl Parser<'src, &'src [u8], Value<'src>> {
    // Cutting from the text spares a second check that a token is UTF-8.
    let cut = move |span: SimpleSpan| &text[span.into_range()];
    let (number, string) = (number().to_span().map(cut), string().to_span().map(cut));
    // `padded` would also skip white space that JSON does not allow.
    let space = byte_if(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n')).repeated();
    let mark = move |byte: u8| just(byte).then_ignore(space);

    let value = recursive(move |value| {
        let member = string.then_ignore(space).then_ignore(mark(b':')).then(value.clone());
        let members = member.separated_by(mark(b',')).collect();
        let elements = value.separated_by(mark(b',')).collect();
        // The commonest come first.
        choice((
            string.map(Value::String),
            number.map(Value::number),
            members.delimited_by(mark(b'{'), just(b'}')).map(Value::Object),
            elements.delimited_by(mark(b'['), just(b']')).map(Value::Array),
            just(b"null").map(|_| Value::Null),
            just(b"true").map(|_| Value::Bool(true)),
            just(b"false").map(|_| Value::Bool(false)),
        ))
        .then_ignore(space)
    });
    space.ignore_then(value)
}

fn number<'src>() -> impl Parser<'src, &'src [u8], ()> + Copy {
    let digits = byte_if(u8::is_ascii_digit).repeated().at_least(1);
    let whole = just(b'0').ignored().or(digits);
    let fraction = just(b'.').then(digits);
    let exponent = one_of(b"eE").then(one_of(b"+-").or_not()).then(digits);
    just(b'-').or_not().then(whole).then(fraction.or_not()).then(exponent.or_not()).ignored()
}

fn string<'src>() -> impl Parser<'src, &'src [u8], ()> + Copy {
    let plain = byte_if(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')).repeated();
    let code = just(b'u').ignore_then(byte_if(u8::is_ascii_hexdigit).repeated().exactly(4));
    let escape = just(b'\\').then(one_of(br#""\/bfnrt"#).ignored().or(code));
    plain.then(escape.then(plain).repeated()).delimited_by(just(b'"'), just(b'"')).ignored()
}

fn byte_if<'src>(wanted: impl Fn(&u8) -> bool + Copy) -> impl Parser<'src, &'src [u8], u8> + Copy {
    any().filter(wanted)
}
