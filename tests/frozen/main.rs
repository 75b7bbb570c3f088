//! Parsers as releases generated them. They stand for those that users check in, so they
//! are never generated again, nor edited: if this test fails, the runtime has broken its promise.

mod forgiving;
mod query;
mod ranges;
mod sheet;
mod tally_array;
mod tally_code;
mod tally_columns;
mod tally_inlined;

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

/// The same checks for each kind of loop. `$token` makes a token of a character.
macro_rules! tally {
    ($module:ident) => {
        tally!($module, |character: char| {
            use $module::Token::*;
            let fixed = [('+', Plus), (';', Semicolon), ('!', Bang), ('(', LParen), (')', RParen)];
            let known = fixed.into_iter().find(|known| known.0 == character);
            known.map_or_else(|| Num(u32::from(character) - 48), |known| known.1)
        });
    };
    ($module:ident, $token:expr) => {
        #[test]
        fn $module() {
            let lex = |text: &'static str| text.chars().map($token);
            assert_eq!($module::parse(lex("1+(2+3);4+4!")), Ok(vec![6, 4]));

            let mut parser = $module::Parser::new();
            lex("(1+2").for_each(|token| parser.push(token, 0..0).unwrap());
            assert_eq!(parser.expected().map(|it| it.name()).collect::<Vec<_>>(), ["'+'", "')'"]);
            assert_eq!(
                parser.finish().unwrap_err().to_string(),
                "expected '+' or ')', found end of input"
            );

            let (value, errors) = $module::recover(lex("1;2+;0+1;3;"));
            assert_eq!(value, Some(vec![1, 0, 0, 3]));
            assert_eq!(errors.iter().map(|error| error.span()).collect::<Vec<_>>(), [4..5, 5..8]);
        }
    };
}

tally!(tally_inlined);
tally!(tally_array);
tally!(tally_code);
tally!(tally_columns, |character: char| character);

#[test]
fn it_reads_text_and_words_its_errors() {
    assert_eq!(sheet::parse_text("[1, sum(by:b)] # c").unwrap(), ["1", "by..b"]);
    let message = |text| sheet::parse_text(text).unwrap_err().message(text);
    assert_eq!(message("[1,"), "expected a cell after ',', found end of input");
    assert_eq!(message("[1 2]"), "a ',' goes between cells");
    assert_eq!(message("[300]"), "number too large to fit in target type");

    let (value, errors) = sheet::recover_text("[1, :, 2]");
    assert_eq!(value.unwrap(), ["1", "4..5", "2"]);
    assert_eq!(errors[0].opener().unwrap().span(), 0..1);

    let ((sender, steps), mut parser) = (std::sync::mpsc::channel(), sheet::Parser::new());
    parser.trace(move |step| sender.send(step.to_string()).unwrap());
    parser.parse(sheet::lex("[a]")).unwrap();
    assert_eq!(steps.try_iter().nth(3).unwrap(), "reduce cells: cell at 1..2");
}

#[test]
fn it_grows_a_tree() {
    use anoa_runtime::rowan::ast::AstNode;
    use sheet::ast::{Cell, Row};

    let (root, errors) = sheet::parse_tree("[1, sum(:by)] # c");
    assert_eq!((root.last_token().unwrap().kind(), errors.len()), (sheet::SyntaxKind::Note, 1));
    let cells: Vec<_> = Row::cast(root).unwrap().cells().unwrap().cell().collect();
    let [Cell::Number(_), Cell::Sum(sum)] = &cells[..] else { panic!("{cells:?}") };
    let Some(Cell::Link(to)) = sum.to() else { panic!("{sum}") };
    assert_eq!((sum.from(), to.name().unwrap().text()), (None, "by"));
}

#[test]
fn it_has_positions_of_its_own_type() {
    let tokens = [(2, ('p', 1, 2), 4), (4, (',', 0, 0), 5), (7, ('p', 3, 4), 9)];
    assert_eq!(ranges::parse(tokens), Ok(vec![(3, 2..4), (7, 7..9)]));
    let (value, errors) = ranges::recover([(('p', 1, 1), 0..1), (('x', 0, 0), 1..2)]);
    assert_eq!((value, errors[0].span()), (Some(vec![(2, 0..1)]), 1..2));
}
