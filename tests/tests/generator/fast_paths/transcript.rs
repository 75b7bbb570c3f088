//! What the plain driver and the compiled parsers share: their tokens, and the log that they write.

use std::cell::RefCell;
use std::fmt::Debug;
use std::ops::Range;

pub enum Token {
    X(u64),
    Y,
    Z,
    K,
    Unknown,
}

#[derive(Default)]
pub struct Log(RefCell<Vec<String>>);

impl Log {
    pub fn say(&self, what: impl Debug) {
        self.0.borrow_mut().push(format!("{what:?}"));
    }

    /// Notes an action, and gives a value that no other has.
    pub fn note(&self, rule: &str, values: &[u64], span: Range<usize>) -> u64 {
        self.say((rule, values, span));
        self.0.borrow().len() as u64
    }

    /// A token for each character. `?` is a lexer's error.
    pub fn tokens(&self, text: &str) -> impl Iterator<Item = (Result<Token, ()>, Range<usize>)> {
        text.char_indices().map(|(at, letter)| {
            self.say(letter);
            let token = match letter {
                'x' => Ok(Token::X(100 + at as u64)),
                'y' => Ok(Token::Y),
                'z' => Ok(Token::Z),
                'k' => Ok(Token::K),
                '?' => Err(()),
                _ => Ok(Token::Unknown),
            };
            (token, 2 * at + 1..2 * at + 2)
        })
    }

    pub fn pushable(&self, text: &str) -> impl Iterator<Item = (Token, Range<usize>)> {
        self.tokens(text).filter_map(|(token, span)| Some((token.ok()?, span)))
    }

    pub fn text(&self) -> String {
        self.0.borrow().join(" ")
    }
}
