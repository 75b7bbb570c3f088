//! Generates the parser.

fn main() {
    anoa::build("src/tally.y");
}
