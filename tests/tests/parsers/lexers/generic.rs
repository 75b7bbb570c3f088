//! An enum whose type parameter logos fills in.

use logos::Logos;

#[derive(Logos, Debug, PartialEq)]
#[logos(skip " +", type S = &str)]
pub enum Token<S> {
    #[regex("[a-z]+")]
    Word(S),
}
