use cfgrammar::yacc::YaccKind;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lrlex::CTLexerBuilder::new()
        .lrpar_config(|parser| {
            let parser = parser.yacckind(YaccKind::Grmtools);
            parser.grammar_in_src_dir("calc.y").expect("Cargo sets the directories")
        })
        .lexer_in_src_dir("calc.l")?
        .build()?;
    Ok(())
}
