//! Enums whose lexers have extras, with a default and without.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip " ", extras = usize, utf8 = false)]
pub enum Counted {
    #[token("a", |lexer| lexer.extras += 1)]
    A,
}

pub struct NoDefault;

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip " ", extras = NoDefault)]
pub enum Lent {
    #[token("b")]
    B,
}
