//! Generates Anoa's parsers.

use std::{error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    for name in ["arithmetic", "json"] {
        let path = format!("src/{name}.y");
        anoa::build(&path);
        let source = format!("%define parse.backend code\n{}", fs::read_to_string(&path)?);
        anoa::Builder::new(format!("{name}_code.y")).source(source).watch(path).build()?;
    }
    let forgiving = fs::read_to_string("src/arithmetic.y")? + "factor: error { 0.0 };\n";
    Ok(anoa::Builder::new("forgiving.y").source(forgiving).build()?)
}
