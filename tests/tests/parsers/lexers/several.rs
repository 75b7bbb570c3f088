//! An enum with most of what logos allows, after one that the grammar is not about.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
pub enum InString {
    #[regex(r#"[^"]+"#)]
    Text,
}

/// It has no `Display`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unknown;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +", error = Unknown)]
#[allow(non_camel_case_types)]
pub enum Token {
    #[token("&&")]
    #[token("and")]
    And,
    #[cfg_attr(test, token("+"))]
    Add,
    #[cfg(test)]
    #[token("on")]
    On,
    #[cfg(not(test))]
    #[token("off")]
    Off,
    #[token("if")]
    r#if,
    #[token("ถ้า")]
    ถ้า,
}
