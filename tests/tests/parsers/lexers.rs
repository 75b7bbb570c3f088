//! `%logos` with enums as people write them.

pub mod generic;
pub mod ranked;
pub mod several;
pub mod with_extras;

use anoa_runtime::{Error, include_parser};
use logos::Logos;

include_parser!(generic_enum);
include_parser!(several_enums);

#[test]
fn any_text_of_a_variant_names_it() {
    let tokens = several::Token::lexer("and && + on if ถ้า ถ้า").spanned();
    assert_eq!(several_enums::parse(tokens), Ok(vec![1, 2, 3, 5, 6]));
    assert_eq!(several::InString::lexer("and").next(), Some(Ok(several::InString::Text)));
}

#[test]
fn a_lexers_error_needs_no_display() {
    let tokens = || several::Token::lexer("if ? +").spanned();
    let error = several_enums::parse(tokens()).unwrap_err();
    assert!(matches!(error, Error::Lexer { error: several::Unknown, .. }), "{error:?}");
    assert_eq!(several_enums::recover(tokens()).1[0].span(), 3..4);
    assert_eq!(several_enums::parse_text("if ? +").unwrap_err().span(), 3..4);
}

#[test]
fn a_type_parameter_is_what_logos_makes_it() {
    assert_eq!(generic_enum::parse(generic::Token::lexer("a b").spanned()), Ok("a-b".into()));
}
