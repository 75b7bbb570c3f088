//! JSON text in; a [`Value`] that prints itself formatted, or every error, out.
//!
//! ```
//! let value = example_json::parse(br#"{"a":[1,true]}"#).unwrap();
//! assert_eq!(value.to_string(), "{\n  \"a\": [\n    1,\n    true\n  ]\n}");
//!
//! let errors = example_json::parse(b"[1 2, [3, 4], 05]").unwrap_err();
//! assert_eq!((&errors[0].span, &errors[1].span), (&(3..4), &(14..16)));
//! ```

mod error;
mod lexer;
mod print;
mod value;

anoa_runtime::include_parser!(json);

pub use error::Error;
pub use value::Value;

/// Parses a document in UTF-8, with or without a byte-order mark.
///
/// # Errors
///
/// All that is wrong with the document, in order. There is at least one error.
pub fn parse(source: &[u8]) -> Result<Value<'_>, Vec<Error>> {
    let text = decode(source).map_err(|error| vec![error])?;
    match json::recover_text(text) {
        (Some(value), errors) if errors.is_empty() => Ok(value),
        (_, errors) => {
            Err(errors.into_iter().map(|error| Error::from_parser(source, error)).collect())
        }
    }
}

fn decode(source: &[u8]) -> Result<&str, Error> {
    // JSON starts with an ASCII character, so the first two bytes give UTF-16 away.
    if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] | [1..=0x7f, 0, ..] = source {
        return Err(Error::new(0..0, "this looks like UTF-16, and JSON must be UTF-8"));
    }
    str::from_utf8(source).map_err(|error| {
        let at = error.valid_up_to();
        Error::new(at..at + 1, "this is not UTF-8, as JSON must be")
    })
}
