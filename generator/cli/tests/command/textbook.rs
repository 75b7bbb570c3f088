//! The results that a textbook gives for its grammars.

use serde_json::json;

use crate::harness::{Folder, list};

#[test]
fn each_grammar_is_in_its_classes() {
    for (name, wanted) in [
        ("sums", "lr0 slr lalr lr1"),
        ("products", "slr lalr lr1"),
        ("arithmetic", "slr lalr lr1"),
        ("mutual", "lr0 slr lalr lr1"),
        ("assignment", "lalr lr1"),
        ("crossed", "lr1"),
        ("predictive", "ll1 slr lalr lr1"),
        ("ambiguous", ""),
        ("dangling-else", ""),
        ("palindromes", ""),
    ] {
        let report = Folder::textbook(name).json("check g.y --classify");
        for class in ["ll1", "lr0", "slr", "lalr", "lr1"] {
            let is_in = wanted.split(' ').any(|wanted| wanted == class);
            assert_eq!(report["classes"][class], is_in, "{name} {class}");
            assert_eq!(report["reasons"][class].is_string(), !is_in, "{name} {class}");
        }
    }
}

#[test]
fn sums_has_nine_states_and_reduces_bottom_up() {
    let sums = Folder::textbook("sums");
    assert_eq!(list(&sums.json("states g.y --algorithm lr0")["states"]).len(), 9);
    let verdict = &sums.parse("--algorithm lr0", "( id + id )")[0];
    assert_eq!(verdict["reductions"], json!([4, 2, 4, 1, 3, 2]));
}

#[test]
fn products_has_twelve_states_and_eight_compact() {
    let products = Folder::textbook("products");
    let figures = products.json("check g.y --algorithm slr");
    assert_eq!((&figures["states"], &figures["compact_states"]), (&json!(12), &json!(8)));
    let full = products.json("table g.y --algorithm slr");
    assert_eq!(list(&full["rows"]).len(), 12);
    let action = json!({ "'+'": "r2", "'*'": "s7", "')'": "r2", "$end": "r2" });
    assert_eq!(full["rows"][2], json!({ "state": 2, "action": action, "goto": {} }));

    let compact = products.json("table g.y --algorithm slr --compact");
    assert_eq!(list(&compact["rows"]).len(), 8);
    let (action, goto) =
        (json!({ "id": "sr6", "'('": "s4" }), json!({ "E": "1", "T": "2", "F": "gr4" }));
    assert_eq!(compact["rows"][0], json!({ "state": 0, "action": action, "goto": goto }));
    assert_eq!(compact["rows"][2]["default"], "r2");
    assert_eq!(list(&compact["steps"]).last().unwrap()["bytes"], figures["table_bytes"]);
}

#[test]
fn assignment_has_more_states_in_canonical_lr() {
    let assignment = Folder::textbook("assignment");
    let states = |algorithm| assignment.json(&format!("states g.y --algorithm {algorithm}"));
    let lookaheads = |algorithm| {
        let all = states(algorithm);
        let kernels = list(&all["states"]).iter().map(|state| &state["kernel"][0]);
        let wanted = kernels.filter(|item| item["item"] == "L: '*' • R");
        json!(wanted.map(|item| &item["lookaheads"]).collect::<Vec<_>>())
    };
    assert_eq!(["lalr", "ielr", "lr1"].map(|one| list(&states(one)["states"]).len()), [10, 10, 14]);
    assert_eq!(lookaheads("slr"), json!([null]));
    assert_eq!(lookaheads("lalr"), json!([["'='", "$end"]]));
    assert_eq!(lookaheads("lr1"), json!([["'='", "$end"], ["$end"]]));
    assert_eq!(assignment.json("table g.y --algorithm slr")["rows"][2]["action"]["'='"], "s6/r5");
}

#[test]
fn predictive_has_its_sets_and_expands_top_down() {
    let predictive = Folder::textbook("predictive");
    let sets = predictive.json("sets g.y");
    assert_eq!(sets["nullable"], json!(["Es", "Ts"]));
    assert_eq!(sets["first"]["Ts"], json!(["'*'", "'/'"]));
    assert_eq!(sets["follow"]["T"], json!(["'+'", "'-'", "')'", "$end"]));
    let verdict = &predictive.parse("--algorithm ll1", "id + id * id")[0];
    assert_eq!(verdict["expansions"], json!([1, 5, 10, 8, 2, 5, 10, 6, 10, 8, 4]));
}

#[test]
fn arithmetic_and_mutual_are_ll1_once_rewritten() {
    for name in ["arithmetic", "mutual"] {
        let folder = Folder::textbook(name);
        let before = folder.run("check g.y --algorithm ll1 --format json");
        assert_eq!(
            (before.code, &before.json()["causes"][0]["cause"]),
            (1, &json!("left recursion"))
        );
        let after = folder.rewritten().json("check g.y --algorithm ll1");
        assert_eq!((&after["conflicts"], &after["diagnostics"]), (&json!(0), &json!([])), "{name}");
    }
    let wanted = "%%\nS: 'b' 'x' S_tail | 'y' 'w' S_tail ;\nS_tail: 'a' 'x' S_tail | %empty ;\n";
    assert_eq!(Folder::textbook("mutual").run("rewrite g.y").out, wanted);
}

#[test]
fn earley_finds_ambiguity() {
    let verdicts =
        Folder::textbook("ambiguous").parse("--algorithm earley", "id + id * id\nid + id");
    let verdict = |is_ambiguous| json!({ "accepted": true, "ambiguous": is_ambiguous });
    assert_eq!(verdicts, [verdict(true), verdict(false)]);
}

#[test]
fn earley_parses_palindromes() {
    let verdicts = Folder::textbook("palindromes").parse("--algorithm earley", "0 1 1 0\n0 1");
    assert_eq!([0, 1].map(|line| &verdicts[line]["accepted"]), [true, false]);
}
