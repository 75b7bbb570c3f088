//! What holds for random grammars, against the brute force of [`crate::oracle`].

use serde_json::{Value, json};

use crate::bottom_up::assert_subsets_are_lr0_states;
use crate::harness::{Folder, list, text};
use crate::oracle::{Grammar, LONGEST, Language, all_strings};

/// Runs the check on each grammar. `ANOA_GRAMMARS` asks for more of them.
fn for_each_grammar(check: impl Fn(&Folder, &Language)) {
    let count = std::env::var("ANOA_GRAMMARS").map_or(40, |count| count.parse().unwrap());
    for seed in 0..count {
        let (grammar, language) = Grammar::random(seed);
        // The test harness shows this only on failure.
        println!("{}", grammar.file());
        check(&Folder::with(&grammar.file()), &language);
    }
}

fn assert_language(folder: &Folder, flags: &str, language: &Language) -> Vec<Value> {
    let (strings, input) = all_strings();
    let verdicts = folder.parse(flags, &input);
    assert_eq!(verdicts.len(), strings.len());
    for (string, verdict) in strings.iter().zip(&verdicts) {
        assert_eq!(verdict["accepted"], language.contains_key(string), "{flags}: `{string}`");
    }
    verdicts
}

/// The letters at the leaves of a tree.
fn fringe(tree: &Value, node: usize) -> String {
    match tree[node]["children"].as_array() {
        Some(children) => {
            children.iter().map(|child| fringe(tree, child.as_u64().unwrap() as usize)).collect()
        }
        None => text(&tree[node]["symbol"]).replace('\'', ""),
    }
}

#[test]
fn earley_finds_each_sentence_and_two_trees_if_there_are_several() {
    for_each_grammar(|folder, language| {
        let verdicts = assert_language(folder, "--algorithm earley --tree", language);
        for (string, verdict) in all_strings().0.iter().zip(verdicts) {
            let (trees, wanted) =
                (list(&verdict["trees"]), language.get(string).map_or(0, |&count| count));
            assert_eq!(
                (trees.len(), &verdict["ambiguous"]),
                (wanted.into(), &json!(wanted == 2)),
                "{string}"
            );
            assert!(trees.iter().all(|tree| fringe(tree, 0) == *string), "{verdict}");
            assert!(trees.len() < 2 || trees[0] != trees[1], "{verdict}");
        }
    });
}

#[test]
fn rewrite_keeps_the_language_and_leaves_no_left_recursion() {
    for_each_grammar(|folder, language| {
        let run = folder.run("rewrite g.y");
        let result = Folder::with(&run.out);
        let report = result.json("check g.y --algorithm ll1");
        assert!(
            list(&report["causes"])
                .iter()
                .all(|one| one["cause"] != "left recursion" && one["cause"] != "common prefix"),
            "{}",
            run.out
        );
        assert_eq!(run.err.contains("still not LL(1)"), report["conflicts"] != 0);
        let algorithm = if report["conflicts"] == 0 { "ll1" } else { "earley" };
        assert_language(&result, &format!("--algorithm {algorithm}"), language);
    });
}

#[test]
fn a_grammar_is_in_a_class_just_if_that_table_parses_it_without_conflicts() {
    for_each_grammar(|folder, language| {
        let classes = &folder.json("check g.y --classify")["classes"];
        let general = folder.parse("--algorithm earley", &all_strings().1);
        for class in ["ll1", "lr0", "slr", "lalr", "lr1"] {
            let is_clean = folder.run(&format!("check g.y --algorithm {class}")).code == 0;
            assert_eq!(classes[class], is_clean, "{class}");
            if is_clean {
                assert!(language.values().all(|&trees| trees == 1));
                let verdicts = assert_language(folder, &format!("--algorithm {class}"), language);
                for (ours, earleys) in verdicts.iter().zip(&general) {
                    assert_eq!(
                        (&ours["at"], &ours["expected"]),
                        (&earleys["at"], &earleys["expected"])
                    );
                }
            }
        }
    });
}

#[test]
fn both_traces_do_what_the_driver_does() {
    let input: String = all_strings().1.split_inclusive('\n').take(121).collect();
    for_each_grammar(|folder, _| {
        for flags in ["--trace", "--compact"] {
            // A grammar with cycles gets diagnostics in place of verdicts.
            for verdict in
                folder.parse(flags, &input).iter().filter(|one| one["accepted"].is_boolean())
            {
                let actions: Vec<_> =
                    list(&verdict["trace"]).iter().map(|step| text(&step["action"])).collect();
                let rules = actions.iter().filter_map(|action| {
                    action.split_once("reduce by ")?.1.split(' ').next()?.parse::<u32>().ok()
                });
                if verdict["accepted"] == true {
                    assert_eq!(
                        (rules.collect::<Value>(), actions.last()),
                        (verdict["reductions"].clone(), Some(&"accept"))
                    );
                } else {
                    let shifts =
                        actions.iter().filter(|action| action.starts_with("shift")).count();
                    assert_eq!(
                        (json!(shifts), actions.last()),
                        (verdict["at"].clone(), Some(&"error"))
                    );
                }
            }
        }
    });
}

#[test]
fn samples_are_sentences() {
    for_each_grammar(|folder, language| {
        let sentences = folder.run(&format!("sample g.y --count 40 --max-length {LONGEST}")).out;
        assert_eq!(sentences.lines().count(), 40);
        for sentence in sentences.lines() {
            assert!(language.contains_key(&sentence.replace([' ', '\''], "")), "{sentence}");
        }
    });
}

#[test]
fn every_view_copes_and_the_nfa_gives_the_states() {
    for_each_grammar(|folder, _| {
        assert_subsets_are_lr0_states(folder);
        for call in [
            "sets g.y",
            "states g.y --algorithm lr1",
            "table g.y --compact",
            "graph g.y",
            "report g.y",
        ] {
            assert_eq!(folder.run(call).code, 0, "{call}");
        }
    });
}
