//! Generates the parser.

fn main() {
    anoa::build("src/json.y");
}
