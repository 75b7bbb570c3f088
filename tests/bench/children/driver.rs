//! Runs an Anoa parser on a token file, as `src/child.rs` describes.

mod parser;
mod tokens;

use std::{env, error::Error, fs, time::Instant};

use tokens::{SUMS, TOKENS, Token};

fn main() -> Result<(), Box<dyn Error>> {
    let (Some(mode), Some(file)) = (env::args().nth(1), env::args().nth(2)) else {
        return Err("usage: PROGRAM parse|recover|judge TOKEN-FILE".into());
    };
    let bytes = fs::read(file)?;
    let (mut sentences, mut sentence) = (Vec::new(), Vec::<Token>::new());
    for pair in bytes.chunks_exact(2) {
        match usize::from(u16::from_ne_bytes([pair[0], pair[1]])) {
            0 => sentences.push(sentence.drain(..).collect::<Vec<_>>()),
            code => sentence.push(TOKENS[code - 1]),
        }
    }

    let mut sums = [0; SUMS];
    let start = Instant::now();
    match mode.as_str() {
        "parse" => {
            for sentence in &sentences {
                parser::parse(sentence.iter().copied(), &mut sums)?;
            }
        }
        #[cfg(feature = "recover")]
        "recover" | "judge" => {
            for sentence in &sentences {
                let (value, errors) = parser::recover(sentence.iter().copied(), &mut sums);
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
