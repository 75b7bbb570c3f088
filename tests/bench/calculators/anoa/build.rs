fn main() {
    anoa::build("../../ours/src/arithmetic.y");
}
