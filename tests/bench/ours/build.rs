//! Generates Anoa's parsers.

use std::{error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    for name in ["arithmetic", "json"] {
        let path = format!("src/{name}.y");
        anoa::build(&path);
        let source = format!("%define parse.backend code\n{}", fs::read_to_string(&path)?);
        anoa::Builder::new(format!("{name}_code.y")).source(source).watch(path).build()?;
    }
    anoa::build("src/json_tree.y");
    let json = fs::read_to_string("src/json.y")?;
    let (_, rules) = json.split_once("%%").ok_or("json.y has no rules")?;
    let source = format!("{}%%{rules}", fs::read_to_string("src/json_tokens.y")?);
    anoa::Builder::new("json_alone.y").source(source).watch("src/json_tokens.y").build()?;
    let (deep, rule) =
        (fs::read_to_string("src/deep.y")?, r#"item: error "+" { $errok; drop($1) };"#);
    for (name, setting, rule) in [
        ("repair", "", ""),
        ("yacc", "", rule),
        ("lac", "%define parse.lac full", rule),
        ("nearest", "%define parse.recovery nearest", rule),
    ] {
        let builder = anoa::Builder::new(format!("deep_{name}.y")).watch("src/deep.y");
        builder.source(format!("{setting}\n{deep}{rule}")).build()?;
    }
    let forgiving = fs::read_to_string("src/arithmetic.y")? + "factor: error { 0.0 };\n";
    Ok(anoa::Builder::new("forgiving.y").source(forgiving).build()?)
}
