//! Long sentences, deep grammars and exponential ones: each command ends, on its own stack.

use crate::harness::{Folder, postgres};

#[test]
fn the_views_of_a_deep_sentence_grow_only_with_its_length() {
    let (folder, depth) = (Folder::textbook("predictive"), 1000);
    let sentence = "( ".repeat(depth) + "id" + &" )".repeat(depth);
    for flags in ["--trace", "--algorithm ll1 --trace", "--tree", "--derivation rightmost"] {
        let run = folder.feed(&format!("parse g.y {flags}"), &sentence);
        assert!(run.code == 0 && run.out.len() < 3000 * depth, "{flags}: {}", run.out.len());
    }
}

#[test]
fn every_parser_takes_deep_nesting_and_long_right_recursion() {
    let (folder, depth) = (Folder::textbook("predictive"), 20_000);
    let sentences =
        "( ".repeat(depth) + "id" + &" )".repeat(depth) + "\nid" + &" + id".repeat(depth);
    for algorithm in ["lalr", "ll1", "earley"] {
        let run = folder.feed(&format!("parse g.y --algorithm {algorithm} --tree"), &sentences);
        assert_eq!((run.code, run.out.matches("accepted").count()), (0, 2), "{algorithm}");
    }
}

#[test]
fn a_long_chain_of_nonterminals_overflows_no_stack() {
    let rules: String = (0..20_000).map(|at| format!("n{at}: n{};\n", at + 1)).collect();
    let folder = Folder::with(&format!("%%\n{rules}n20000: 'x';"));
    assert_eq!(folder.run("rewrite g.y").out, "%%\nn0: 'x' ;\n");
    assert_eq!(folder.run("sample g.y --count 1").out, "'x'\n");
    assert_eq!(folder.run("table g.y --format csv").code, 2);
    for algorithm in ["ll1", "earley"] {
        assert_eq!(folder.feed(&format!("parse g.y --algorithm {algorithm} --tree"), "x").code, 0);
    }
}

#[test]
fn exponential_grammars_do_not_hang() {
    let doubling: String = (0..80).map(|at| format!("n{at}: n{0} n{0};\n", at + 1)).collect();
    let long = Folder::with(&format!("%%\n{doubling}n80: 'x';")).run("sample g.y");
    assert!(long.code == 1 && long.err.contains("over 1000000 tokens"));

    let empty = Folder::with(&format!("%%\n{doubling}n80: %empty;"));
    assert_eq!(empty.run("sample g.y --count 1").out, "\n");
    assert_eq!(empty.feed("parse g.y --algorithm earley", "\n").out, "accepted: one tree\n");
    assert!(empty.feed("parse g.y", "\n").err.contains("reductions to derive nothing"));

    let ring: String = (0..40).map(|at| format!("n{at}: n{0} 'a' | n{0} 'b';\n", at + 1)).collect();
    let run = Folder::with(&format!("%%\n{ring}n40: n0 'c' | 'd';")).run("rewrite g.y");
    assert!(run.code == 0 && run.out.len() < 100_000, "{}", run.err);
}

#[test]
fn a_diagram_grows_only_with_the_nesting_of_its_rule() {
    for (open, close) in [("('a' ", " 'b')+"), ("separated_trailing_list(", ", 'a')")] {
        let rule = open.repeat(30) + "'x'" + &close.repeat(30);
        let run = Folder::with(&format!("%%\ns: 'y';\nunused: {rule};")).run("report g.y");
        assert!(run.code == 0 && run.out.len() < 500_000, "{}", run.err);
    }
}

#[test]
#[ignore = "needs ANOA_SHARED"]
fn the_workbench_copes_with_postgres() {
    let folder = postgres();
    for call in ["sets g.y", "states g.y --state 0", "table g.y --compact", "graph g.y --kernel"] {
        assert_eq!(folder.run(call).code, 0, "{call}");
    }
    assert_eq!(folder.json("check g.y --classify")["classes"]["lr1"], false);
    let sentences = folder.run("sample g.y --count 50").out;
    for (folder, algorithm) in
        [(&folder, "lalr"), (&folder, "earley"), (&folder.rewritten(), "earley")]
    {
        let run = folder.feed(&format!("parse g.y --algorithm {algorithm}"), &sentences);
        assert_eq!((run.code, run.out.lines().count()), (0, 50), "{algorithm}");
    }
}
