//! `recover` under `parse.recovery nearest`.

use std::rc::Rc;

use anoa_runtime::include_parser;
use anoa_tests::lexer::lex;
use anoa_tests::random::Dice;

include_parser!(nearest);

/// The value, and how many errors there were.
fn recover(text: &str) -> (Option<String>, usize) {
    let alive = &Rc::new(());
    let (value, errors) = if text.starts_with('[') {
        nearest::list::recover(lex(text), alive)
    } else {
        nearest::program::recover(lex(text), alive)
    };
    assert_eq!(Rc::strong_count(alive), 1, "a value of {text} was not dropped");
    (value, errors.len())
}

fn assert_all(cases: &[(&str, &str, usize)]) {
    for &(text, value, errors) in cases {
        assert_eq!(recover(text), (Some(value.to_owned()), errors), "{text}");
    }
}

#[test]
fn finished_siblings_stay_and_each_mistake_is_one_error() {
    assert_all(&[
        ("[x,x,x,+,x]", "[x x x E7..8<'+'> x]", 1),
        ("[+,+,+]", "[E1..2<'+'> E3..4<'+'> E5..6<'+'>]", 3),
        ("[,,x]", "[E1..1<','> E2..2<','> x]", 2),
        ("[x,,x]", "[x E3..3<','> x]", 1),
        ("[a,b+,c]", "[a E3..5<','> c]", 1),
        ("[1,2,3 4,5]", "[1 2 E5..8<Num> 5]", 1),
        ("[a,+ + + +,b]", "[a E3..10<'+'> b]", 1),
        ("[+,x x,y]", "[E1..2<'+'> E3..6<Name> y]", 2),
        ("[a,[b,+],c]", "[a [b E6..7<'+'>] c]", 1),
        ("[a,§,c]", "[a E3..5<unknown token> c]", 1),
        ("[a,13,0,c]", "[a E3..5<error> E6..7<error> c]", 2),
        ("[a] b ]", "[a]", 1),
    ]);
}

#[test]
fn a_stretch_does_not_cut_through_brackets() {
    assert_all(&[
        ("[x,+[a,b],y]", "[x E3..9<'+'> y]", 1),
        ("[x,(a b),y]", "[x E3..8<Name> y]", 1),
        ("[x,(a,y]", "[x E3..5<','> y]", 1),
        ("if(a=1;b=)c=2;", "if(a E<expected Num, found ')'>) c", 1),
        ("a=1;b=+c=2;d=3;", "a E<expected Num, found '+'> d", 1),
    ]);
}

#[test]
fn the_end_closes_what_is_open() {
    assert_all(&[
        ("[a,b", "[a b]", 1),
        ("[a,", "[a E3..3<end of input>]", 1),
        ("[a,[b,[c+", "[a [b [E7..9<end of input>]]]", 1),
        ("[a,+ +", "[a E3..6<'+'>]", 1),
        ("[+,[(a", "[E1..2<'+'> [a]]", 2),
        ("a=1;if(b=2", "a if(b)", 1),
        ("a=1;if(b=2;c", "a if(b E<expected '=', found end of input>)", 1),
    ]);
    let (value, errors) = recover(&"[".repeat(2000));
    assert_eq!((value.map(|it| it.len()), errors), (Some(4000), 1));
}

#[test]
fn any_input_ends_in_a_value_and_has_errors_just_if_it_is_wrong() {
    let mut dice = Dice(13);
    let words = ["[", "]", "(", ")", ",", ",", "+", "=", ";", "if", "a", "a", "1", "13", "0", "§"];
    for round in 0..4000 {
        let start = if round % 2 == 0 { "[" } else { "" };
        let text: String =
            (0..round % 23).fold(start.to_owned(), |text, _| text + " " + words[dice.below(16)]);
        let alive = &Rc::new(());
        let is_right = if start.is_empty() {
            nearest::program::parse(lex(&text), alive).is_ok()
        } else {
            nearest::list::parse(lex(&text), alive).is_ok()
        };
        let (value, errors) = recover(&text);
        assert_eq!(errors == 0, is_right, "{text}");
        assert!(value.is_some(), "{text}");
    }
}
