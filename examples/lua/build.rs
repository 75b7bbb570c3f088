//! Generates the parser.

fn main() {
    anoa::build("src/lua.y");
}
