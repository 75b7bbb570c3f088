//! `lalrpop-probe NAME.lalrpop` writes `NAME.rs`, with LALRPOP's default settings.

use std::{env, error::Error};

fn main() -> Result<(), Box<dyn Error>> {
    let grammar = env::args().nth(1).ok_or("usage: lalrpop-probe GRAMMAR")?;
    lalrpop::Configuration::new().process_file(grammar)
}
