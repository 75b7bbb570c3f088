//! Generates a parser for each grammar in `grammars/run` and in the reference pages, and for a few
//! that are too long to write.

use std::fmt::Write;

/// Sizes at which token numbers, codes or places in the table outgrow an integer's width.
const WIDTHS: [usize; 8] = [124, 127, 128, 129, 253, 255, 256, 257];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo:rerun-if-changed=grammars/run");
    for grammar in std::fs::read_dir("grammars/run")? {
        anoa::Builder::new(grammar?.path()).deny_warnings(true).build()?;
    }
    for page in ["errors", "grammar", "lalrpop", "parser", "recovery", "tokens", "trees"]
        .map(|page| format!("../docs/{page}.md"))
    {
        for block in std::fs::read_to_string(&page)?.split("```yacc").skip(1) {
            let grammar = block.split("```").next().unwrap_or(block);
            let name =
                grammar.split_whitespace().nth(1).ok_or("a grammar starts with `/* name.y */`")?;
            anoa::Builder::new(name).source(grammar).watch(&page).deny_warnings(true).build()?;
        }
    }
    for width in WIDTHS {
        let builder = anoa::Builder::new(format!("wide_{width}.y")).watch("build.rs");
        builder.source(wide(width, "usize", "")?).build()?;
    }
    let builder = anoa::Builder::new("heavy.y").watch("build.rs");
    builder.source(wide(500, "[usize; 128]", "; 128")?).build()?;
    Ok(())
}

/// `s: T0 | T1 | …`, in which token `n` is the number `n` and has its own action.
fn wide(width: usize, ty: &str, repeat: &str) -> Result<String, std::fmt::Error> {
    let mut grammar = "%token-type { usize }\n".to_owned();
    for n in 0..width {
        writeln!(grammar, "%token T{n} %pattern T{n} {{ {n} }}")?;
    }
    writeln!(grammar, "%%")?;
    for n in 0..width {
        let value = if repeat.is_empty() { n.to_string() } else { format!("[{n}{repeat}]") };
        writeln!(grammar, "s -> {ty}: T{n} {{ {value} }};")?;
    }
    Ok(grammar)
}
