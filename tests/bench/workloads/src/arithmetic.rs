//! Random arithmetic expressions, already lexed.

use fastrand::Rng;

use crate::{MAX_DEPTH, seeded};

/// A token of arithmetic.
#[derive(Clone, Copy, Debug)]
pub enum Token {
    Plus,
    Minus,
    Star,
    Slash,
    LParen,
    RParen,
    Num(f64),
}

const OPERATORS: [Token; 4] = [Token::Plus, Token::Minus, Token::Star, Token::Slash];

/// Numbers are multiples of one over this, so that a token fits a 16-bit code.
const DENOMINATOR: u16 = 1 << 15;

impl Token {
    /// The token's code in a token file, as `children/arithmetic.y` reads it.
    pub fn code(self) -> u16 {
        match self {
            Self::Plus => 1,
            Self::Minus => 2,
            Self::Star => 3,
            Self::Slash => 4,
            Self::LParen => 5,
            Self::RParen => 6,
            Self::Num(value) => (value * f64::from(DENOMINATOR)) as u16,
        }
    }
}

/// Evaluates each sentence, and sums the bits of the values.
#[inline]
pub fn checksum<T>(sentences: &[T], mut evaluate: impl FnMut(&T) -> Option<f64>) -> Option<u64> {
    sentences
        .iter()
        .try_fold(0, |sum: u64, sentence| Some(sum.wrapping_add(evaluate(sentence)?.to_bits())))
}

/// One expression of about `length` tokens.
pub fn long(length: usize) -> Vec<Vec<Token>> {
    vec![expression(&mut seeded(), length | 1)]
}

/// Expressions of ten tokens on average: 9 and 11 in turn, since every length is odd.
pub fn short(count: usize) -> Vec<Vec<Token>> {
    let rng = &mut seeded();
    (0..count).map(|index| expression(rng, 9 + index % 2 * 2)).collect()
}

/// One sentence of `length` tokens in no order at all.
pub fn garbage(length: usize) -> Vec<Token> {
    let rng = &mut seeded();
    let token = |_| match rng.usize(..7) {
        4 => Token::LParen,
        5 => Token::RParen,
        6 => number(rng),
        operator => OPERATORS[operator],
    };
    (0..length).map(token).collect()
}

/// An expression of exactly `length` tokens, which must be odd.
fn expression(rng: &mut Rng, length: usize) -> Vec<Token> {
    let mut tokens = Vec::with_capacity(length);
    let mut depth = 0;
    loop {
        while depth < MAX_DEPTH && tokens.len() + depth + 3 <= length && rng.u8(..5) == 0 {
            tokens.push(Token::LParen);
            depth += 1;
        }
        tokens.push(number(rng));
        while depth > 0 && (tokens.len() + depth == length || rng.u8(..3) == 0) {
            tokens.push(Token::RParen);
            depth -= 1;
        }
        if tokens.len() == length {
            return tokens;
        }
        tokens.push(OPERATORS[rng.usize(..OPERATORS.len())]);
    }
}

fn number(rng: &mut Rng) -> Token {
    Token::Num(f64::from(rng.u16(DENOMINATOR / 2..)) / f64::from(DENOMINATOR))
}
