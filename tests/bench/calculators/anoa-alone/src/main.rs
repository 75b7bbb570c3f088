//! Prints the value of its argument.

anoa_runtime::include_parser!(calc);

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("{:?}", calc::parse_text(&text).ok());
}
