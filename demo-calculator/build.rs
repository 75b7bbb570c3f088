//! Generates the parser.

fn main() {
    anoa::build("src/calc.y");
}
