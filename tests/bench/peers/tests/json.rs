//! The libraries that have no lexer are as strict as the shared one, and build the same trees.

use peers::{by_hand, chumsky, winnow};

#[rustfmt::skip]
const CASES: &[(bool, &[&str])] = &[
    (true, &[
        "0", "-0.5e+10", "1E2", " [ ] ", "{ }", r#""é\"\\\/\b\f\n\r\t\u00e9a""#, r#""\ud800""#,
        "\t{ \"a\" : [ 1 , null , true ] , \"\" : false }\r\n",
    ]),
    (false, &[
        "", "01", "+1", "-", "1.", ".5", "1e", "1 2", "nul", "nulll", "[1,]", "[,]", "[1 2]", "[",
        "{1:2}", r#"{"a"}"#, r#"{"a":1,}"#, "\"a", "\"\n\"", r#""\x""#, r#""\u12g4""#, "\u{c}1",
    ]),
];

#[test]
fn the_libraries_agree_with_the_lexer() {
    for &(is_json, texts) in CASES {
        for text in texts {
            let [expected, winnow, chumsky] = [by_hand::json, winnow::json, chumsky::json]
                .map(|parse| parse(text).map(|value| value.checksum()));
            assert_eq!(expected.is_some(), is_json, "{text:?}");
            assert_eq!((winnow, chumsky), (expected, expected), "{text:?}");
        }
    }
}
