//! Generates both parsers of each grammar. A test of the command keeps the `.y` files up to date.

const FOLDER: &str = "../../grammars/lalrpop";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for name in ["crossed", "forgiving", "query", "stream"] {
        anoa::Builder::new(format!("{FOLDER}/{name}.y")).deny_warnings(true).build()?;
    }
    let theirs = std::env::var("OUT_DIR")? + "/theirs";
    lalrpop::Configuration::new()
        .emit_rerun_directives(true)
        .set_out_dir(theirs)
        .process_dir(FOLDER)
}
