//! Each grammar in `docs/conflicts.md` gives the report that is printed after it.

use anoa::internals::explain::Detail;

#[test]
fn the_worked_examples_are_real_output() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/conflicts.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let blocks: Vec<_> =
        page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect();
    let mut examples = 0;
    for (at, &(_, grammar)) in blocks.iter().enumerate().filter(|(_, block)| block.0 == "yacc") {
        // A grammar with no report after it is a mended one.
        let printed = blocks.get(at + 1).filter(|next| next.0 == "text").map_or("", |next| next.1);
        assert_eq!(crate::output("g.y", grammar, Detail::FirstFew).trim_end(), printed.trim_end());
        examples += usize::from(!printed.is_empty());
    }
    assert_eq!(examples, 8, "one for each kind");
}
