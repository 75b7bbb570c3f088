//! Prints the value of its argument.

lrlex::lrlex_mod!("calc.l");
lrpar::lrpar_mod!("calc.y");

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("{:?}", calc_y::parse(&calc_l::lexerdef().lexer(&text)).0);
}
