//! Prints the value of its argument.

lalrpop_util::lalrpop_mod!(calc);

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("{:?}", calc::ExprParser::new().parse(&text).ok());
}
