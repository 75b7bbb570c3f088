//! Generates Anoa's parsers.

use std::{error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    anoa::build("src/arithmetic.y");
    anoa::build("src/json.y");
    let forgiving = fs::read_to_string("src/arithmetic.y")? + "factor: error { 0.0 };\n";
    Ok(anoa::Builder::new("forgiving.y").source(forgiving).build()?)
}
