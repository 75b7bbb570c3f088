//! Parsers as the first release generated them. They stand for those that users check in, so they
//! are never generated again, nor edited: if this test fails, the runtime has broken its promise.

mod forgiving;
mod query;

macro_rules! lex {
    ($module:ident, $text:expr) => {
        $text.split(' ').map(|word| {
            use $module::Token::*;
            let fixed = [
                ("select", Select),
                ("from", From),
                ("order", Order),
                ("by", By),
                ("where", Where),
                ("limit", Limit),
                ("sum", Sum),
                (",", Comma),
                (";", Semicolon),
                ("+", Plus),
                ("*", Star),
                ("-", Minus),
                ("<", Lt),
                ("!", Bang),
                ("(", LParen),
                (")", RParen),
                ("[", LBracket),
                ("]", RBracket),
            ];
            let other = word.parse().map_or(Name(word), Num);
            let start = word.as_ptr().addr() - $text.as_ptr().addr();
            (
                fixed.iter().find(|known| known.0 == word).map_or(other, |known| known.1),
                start..start + word.len(),
            )
        })
    };
}

#[test]
fn it_parses() {
    let text =
        "where a < 1 ; select 1 + by * 2 , [ sum x ] from order ; order by ( b ) - ; limit 5 ! ! ;";
    let clauses = ["a ? 1 at 0..11", "(1+(by*2)) [x] of order", "b true", "7"];
    assert_eq!(query::parse(lex!(query, text), text).unwrap(), clauses);

    let mut parser = query::Parser::new().recycle();
    lex!(query, text).for_each(|(token, span)| parser.push(token, span, text).unwrap());
    assert_eq!(parser.expected().count(), 6);
    assert_eq!(parser.finish(text).unwrap(), clauses);
}

#[test]
fn it_reports_and_repairs() {
    let text = "limit ; limit 2 ) ; order by 300 ;";
    let (value, errors) = query::recover(lex!(query, text), text);
    assert_eq!(value, None);
    assert_eq!(errors[0].to_string(), "expected number, found ';'; missing number");
    assert_eq!(errors[2].to_string(), "too large");
    assert_eq!(errors.iter().map(|error| error.span()).collect::<Vec<_>>(), [6..7, 16..17, 29..32]);
}

#[test]
fn it_recovers_by_error_rules() {
    let text = "select a , ( 1 + ; limit 13 ; limit 1 ; order by 300 ; limit 2 ;";
    let (value, errors) = forgiving::recover(lex!(forgiving, text), text);
    assert_eq!(value.unwrap(), ["1", "2"]);
    assert_eq!(errors.iter().map(|error| error.span()).collect::<Vec<_>>(), [17..18, 49..52]);
}
