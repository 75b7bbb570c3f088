//! Runs an Anoa parser on a token file, as `src/child.rs` describes.

mod parser;
mod tokens;
mod values;

use std::{env, error::Error, fs, time::Instant};

use lexer::{decode, lex};
use tokens::SUMS;

#[cfg(not(feature = "spans"))]
mod lexer {
    use crate::tokens::Token;
    pub use crate::tokens::token as decode;

    pub fn lex(sentence: &[Token]) -> impl Iterator<Item = Token> {
        sentence.iter().copied()
    }
}

/// The same spans as in `tokens/spanned.y`.
#[cfg(feature = "spans")]
mod lexer {
    use std::ops::Range;

    use crate::tokens::{Token, token};

    pub fn decode(code: u16, place: u64) -> (Token, u32, u32) {
        (token(code, place), 4 * place as u32 + 1, 4 * place as u32 + 4)
    }

    pub fn lex(sentence: &[(Token, u32, u32)]) -> impl Iterator<Item = (Token, Range<usize>)> {
        sentence.iter().map(|&(token, start, end)| (token, start as usize..end as usize))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let (Some(mode), Some(file)) = (env::args().nth(1), env::args().nth(2)) else {
        return Err("usage: PROGRAM parse|recover|judge TOKEN-FILE".into());
    };
    let bytes = fs::read(file)?;
    let (mut sentences, mut sentence) = (Vec::new(), Vec::new());
    for pair in bytes.chunks_exact(2) {
        match u16::from_ne_bytes([pair[0], pair[1]]) {
            0 => sentences.push(sentence.drain(..).collect::<Vec<_>>()),
            code => sentence.push(decode(code, sentence.len() as u64)),
        }
    }

    let mut sums = [0_u64; SUMS];
    let start = Instant::now();
    match mode.as_str() {
        #[cfg(feature = "values")]
        "parse" => {
            for sentence in &sentences {
                sums[0] = sums[0].wrapping_add(tokens::from_start(parser::parse(lex(sentence))?));
            }
        }
        #[cfg(not(feature = "values"))]
        "parse" => {
            for sentence in &sentences {
                parser::parse(lex(sentence), &mut sums)?;
            }
        }
        #[cfg(feature = "recover")]
        "recover" | "judge" => {
            for sentence in &sentences {
                let (value, errors) = parser::recover(lex(sentence), &mut sums);
                sums[0] += errors.len() as u64;
                if mode == "judge" {
                    println!("{} {}", u8::from(value.is_some()), errors.len());
                }
            }
        }
        _ => return Err(format!("no mode `{mode}`").into()),
    }
    let time = start.elapsed().as_nanos();
    if mode != "judge" {
        let checksum: u64 = sums.iter().zip(1..).map(|(sum, weight)| sum * weight).sum();
        println!("{time} {checksum}");
    }
    Ok(())
}
