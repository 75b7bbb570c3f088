//! The library, against serde_json and JSONTestSuite.

use std::{env, fs, path::Path};

use example_json::parse;
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::Value as Oracle;

fn documents() -> impl Strategy<Value = Oracle> {
    let scalar = prop_oneof![
        Just(Oracle::Null),
        any::<bool>().prop_map(Oracle::from),
        any::<i64>().prop_map(Oracle::from),
        (-1e20..1e20).prop_map(Oracle::from),
        ".{0,6}".prop_map(Oracle::from),
    ];
    scalar.prop_recursive(4, 30, 5, |value| {
        prop_oneof![
            prop::collection::vec(value.clone(), 0..5).prop_map(Oracle::from),
            prop::collection::vec((".{0,3}", value), 0..5).prop_map(Oracle::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(8259),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn formats_as_serde_json_does(document in documents()) {
        let compact = document.to_string();
        prop_assert_eq!(parse(compact.as_bytes()).unwrap().to_string(), format!("{document:#}"));
    }

    #[test]
    fn judges_damaged_text_as_serde_json_does(
        document in documents(),
        at: prop::sample::Index,
        byte in prop::sample::select(&b"{}[]:,\"\\ \t\n\0-+.0x"[..]),
    ) {
        let mut text = document.to_string().into_bytes();
        *at.get_mut(&mut text) = byte;
        prop_assert_eq!(parse(&text).is_ok(), serde_json::from_slice::<Oracle>(&text).is_ok());
    }
}

#[test]
fn numbers_escapes_and_repeated_keys_stay_as_written() {
    let text = "{\n  \"a\": 1.10E+400,\n  \"a\": \"\\u00e9\\/\"\n}";
    assert_eq!(parse(text.as_bytes()).unwrap().to_string(), text);
}

#[test]
fn a_byte_order_mark_is_skipped() {
    assert_eq!(parse(b"\xef\xbb\xbf[]\r\n").unwrap().to_string(), "[]");
}

#[test]
fn a_faulty_token_is_one_error_at_its_place() {
    for (source, span, message) in [
        (&br#"["a\qb", 1]"#[..], 3..4, "unknown escape"),
        (br#"["\u12", 1]"#, 2..4, "four hexadecimal digits"),
        (b"[\"a\tb\", 1]", 3..4, "control character"),
        (b"[\"abc\n, 1]", 1..5, "no closing quote"),
        (b"[-01.5, 1]", 1..6, "malformed number"),
        (b"{key: 1}", 1..4, "needs double quotes"),
        (b"{'a b': 1}", 1..6, "needs double quotes"),
        (b"[1, // it's 1\n 2]", 4..13, "no comments"),
        (b"[1 /* a * b **/]", 3..15, "no comments"),
        (b"[truely]", 1..7, "needs double quotes"),
        (b"[1, \xc2\xa7]", 4..6, "unexpected character '§'"),
        (b"[\"\xe9\"]", 2..3, "not UTF-8"),
        (b"\xff\xfe[\0]\0", 0..0, "UTF-16"),
    ] {
        let errors = parse(source).unwrap_err();
        assert!(
            matches!(&errors[..], [error] if error.span == span && error.message.contains(message)),
            "{}: {errors:?}",
            source.escape_ascii()
        );
    }
}

#[test]
fn deep_nesting_is_parsed_printed_and_dropped() {
    let text = format!("{}1{}", "[{\"a\":".repeat(50_000), "}]".repeat(50_000));
    let value = parse(text.as_bytes()).unwrap();
    let printed = format!("{value:?}");
    assert!(printed.len() < 2 * text.len());
    assert!(printed.replace([' ', '\n'], "") == text);

    // Here it is the parser that holds the deep value when the error comes.
    assert_eq!(parse(format!("[{text}:").as_bytes()).unwrap_err().len(), 1);
}

#[test]
fn nesting_past_the_limit_is_an_error() {
    let errors = parse(&[b'['; 1_100_000]).unwrap_err();
    assert!(errors[0].message.contains("deep"), "{errors:?}");
}

#[test]
#[ignore = "needs JSONTestSuite in $ANOA_SHARED/json-suite"]
fn agrees_with_the_json_test_suite() {
    let suite = Path::new(&env::var_os("ANOA_SHARED").expect("ANOA_SHARED")).join("json-suite");
    let (mut accepted, mut rejected) = (0, 0);
    for entry in fs::read_dir(suite).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let source = fs::read(entry.path()).unwrap();
        if name.starts_with("y_") {
            let printed = parse(&source).expect(&name).to_string();
            let read = |text| serde_json::from_slice::<Oracle>(text).expect(&name);
            assert_eq!(read(printed.as_bytes()), read(&source), "{name}");
            accepted += 1;
        } else if name.starts_with("n_") {
            assert!(!parse(&source).expect_err(&name).is_empty(), "{name}");
            rejected += 1;
        }
    }
    assert!(accepted > 0 && rejected > 0, "the suite is empty");
}
