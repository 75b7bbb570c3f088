//! LL(1) conflicts, and the rewriting that removes them.

use serde_json::json;

use crate::harness::{Folder, list};

#[test]
fn each_conflict_has_its_cause() {
    for (rules, cause) in [
        ("s: s 'a' | 'b';", "left recursion"),
        ("s: o s 'a' | 'b'; o: %empty;", "left recursion"),
        ("s: 'a' 'b' | 'a' 'c';", "common prefix"),
        ("s: t | 'a' 'c'; t: 'a' 'b';", "FIRST/FIRST"),
        ("s: o 'a'; o: 'a' | %empty;", "FIRST/FOLLOW"),
    ] {
        let folder = Folder::with(&format!("%%\n{rules}"));
        let report = folder.json("check g.y --algorithm ll1");
        assert_eq!(
            (&report["conflicts"], &report["causes"][0]["cause"]),
            (&json!(1), &json!(cause))
        );
        assert_eq!(report["diagnostics"][0]["line"], 2);
        assert!(
            folder.run("table g.y --algorithm ll1").out.contains(&format!("conflict  {cause}"))
        );
        assert_eq!(folder.json("rewrite g.y")["ll1"], true, "{rules}");
    }
}

#[test]
fn parse_refuses_left_recursion_and_runs_through_other_conflicts() {
    let run = Folder::textbook("arithmetic").feed("parse g.y --algorithm ll1", "id");
    assert!(run.code == 1 && run.err.contains("left recursion"));
    let nested = "IF COND THEN IF COND THEN OTHER ELSE OTHER";
    let verdict =
        &Folder::textbook("dangling-else").rewritten().parse("--algorithm ll1", nested)[0];
    assert_eq!(verdict["expansions"], json!([1, 1, 2, 4, 2, 3]));
}

#[test]
fn rewrite_reaches_ll1_where_it_can() {
    for rules in [
        "s: a | b; a: 'x' a | 'y'; b: 'x' b | 'z';",
        "s: call ';' | name '=' name; call: name '(' ')'; name: 'x' | name '.' 'x';",
        "s: t | s 'x'; t: s | 'y';",
        "s: s s | 'x' | %empty;",
        "s: item (',' item)* ','?; item: 'x' {} 'y'+;",
        "s: s s_tail | s_rest; s_tail: 'a' 'b' | 'a' 'c'; s_rest: 'x' 'y' | 'z';",
    ] {
        let folder = Folder::with(&format!("%%\n{rules}"));
        let result = folder.rewritten();
        let is_ambiguous = rules.starts_with("s: s s |");
        let check = result.run("check g.y --algorithm ll1");
        assert_eq!(
            check.code,
            i32::from(is_ambiguous),
            "{rules}\n{}{}",
            folder.run("rewrite g.y").out,
            check.err
        );
        let sentences = folder.run("sample g.y --count 30").out;
        assert_eq!(result.feed("parse g.y --algorithm ll1", &sentences).code, 0, "{rules}");
    }
}

#[test]
fn rewrite_ends_and_says_so_where_it_cannot() {
    let run =
        Folder::with("%%\ns: a | b; a: '(' a ')' | 'x'; b: '(' b ']' | 'y';").run("rewrite g.y");
    assert_eq!(run.code, 0);
    assert!(run.err.contains("still not LL(1)") && run.out.contains("still not LL(1)"));
    assert!(run.out.ends_with("s: a | b ;\na: '(' a ')' | 'x' ;\nb: '(' b ']' | 'y' ;\n"));
}

#[test]
fn the_steps_leave_the_output_a_grammar() {
    let mutual = Folder::textbook("mutual");
    let steps = mutual.json("rewrite g.y --steps");
    let changed: Vec<_> =
        list(&steps["steps"]).iter().map(|step| step["grammar"].is_string()).collect();
    assert_eq!(changed, [true, true, true, false, false]);
    let with_steps = Folder::with(&mutual.run("rewrite g.y --steps").out);
    assert_eq!(with_steps.run("table g.y").out, mutual.rewritten().run("table g.y").out);
}
