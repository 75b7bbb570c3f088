fn main() {
    anoa::build("src/calc.y");
}
