//! JSON in winnow, as its page on performance advises: over bytes, with `dispatch!`, and with
//! strings taken in runs between escapes. Errors hold nothing.

use winnow::{
    Parser, Stateful,
    ascii::{digit0, digit1, multispace0},
    combinator::{delimited, dispatch, empty, fail, opt, peek, separated, separated_pair},
    error::EmptyError,
    token::{any, one_of, take_while},
};
use workloads::json::{Member, Value};

/// The bytes that are left, and the whole text.
type Input<'src> = Stateful<&'src [u8], &'src str>;
type Parsed<T> = Result<T, EmptyError>;

/// The tree of a document.
pub fn json(text: &str) -> Option<Value<'_>> {
    let input = Input { input: text.as_bytes(), state: text };
    delimited(multispace0, value, multispace0).parse(input).ok()
}

fn value<'src>(input: &mut Input<'src>) -> Parsed<Value<'src>> {
    dispatch! { peek(any);
        b'n' => "null".map(|_| Value::Null),
        b't' => "true".map(|_| Value::Bool(true)),
        b'f' => "false".map(|_| Value::Bool(false)),
        b'-' | b'0'..=b'9' => text_of(number).map(Value::number),
        b'"' => text_of(string).map(Value::String),
        b'[' => list(b'[', value, b']').map(Value::Array),
        b'{' => list(b'{', member, b'}').map(Value::Object),
        _ => fail,
    }
    .parse_next(input)
}

fn member<'src>(input: &mut Input<'src>) -> Parsed<Member<'src>> {
    separated_pair(text_of(string), (multispace0, b':', multispace0), value).parse_next(input)
}

fn list<'src, T>(
    open: u8,
    item: impl Parser<Input<'src>, T, EmptyError>,
    close: u8,
) -> impl Parser<Input<'src>, Vec<T>, EmptyError> {
    let items = separated(0.., item, (multispace0, b',', multispace0));
    delimited((open, multispace0), items, (multispace0, close))
}

fn number(input: &mut Input<'_>) -> Parsed<()> {
    let whole = dispatch! { any;
        b'0' => empty,
        b'1'..=b'9' => digit0.void(),
        _ => fail,
    };
    let exponent = (one_of(b"eE"), opt(one_of(b"+-")), digit1);
    (opt(b'-'), whole, opt((b'.', digit1)), opt(exponent)).void().parse_next(input)
}

fn string(input: &mut Input<'_>) -> Parsed<()> {
    b'"'.parse_next(input)?;
    loop {
        take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | ..b' ')).parse_next(input)?;
        match any.parse_next(input)? {
            b'"' => return Ok(()),
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
    }
}

fn escape(input: &mut Input<'_>) -> Parsed<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, |byte: u8| byte.is_ascii_hexdigit()).void(),
        _ => fail,
    }
    .parse_next(input)
}

/// As `take`, but cut from the text, which spares a second check that it is UTF-8.
fn text_of<'src>(
    mut token: impl Parser<Input<'src>, (), EmptyError>,
) -> impl Parser<Input<'src>, &'src str, EmptyError> {
    move |input: &mut Input<'src>| {
        let text = input.state;
        let start = text.len() - input.len();
        token.parse_next(input)?;
        Ok(&text[start..text.len() - input.len()])
    }
}
