//! Generates the peers' parsers from `grammars/`.

use std::{env, error::Error, fs, path::PathBuf};

use cfgrammar::yacc::YaccKind;
use lrlex::{CTTokenMapBuilder, DefaultLexerTypes};
use lrpar::{CTParserBuilder, RecoveryKind};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["arithmetic", "json"] {
        let grammar = fs::read_to_string(format!("grammars/{name}.lalrpop"))?;
        for mode in ["table_driven", "recursive_ascent"] {
            let source = grammar.replace("\ngrammar", &format!("\n#[{mode}]\ngrammar"));
            fs::write(out.join(format!("{name}_{mode}.lalrpop")), source)?;
        }

        let parser = CTParserBuilder::<DefaultLexerTypes>::new()
            .yacckind(YaccKind::Grmtools)
            .recoverer(RecoveryKind::None)
            .grammar_path(format!("grammars/{name}.y"))
            .output_path(out.join(format!("{name}.y.rs")))
            .build()?;
        CTTokenMapBuilder::<u32>::new(format!("{name}_ids"), parser.token_map()).build()?;
    }
    lalrpop::Configuration::new().process_dir(&out)
}
