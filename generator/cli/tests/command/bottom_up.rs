//! How the LR views show conflicts, trees and automata, and what `sample` prints.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::harness::{Folder, feed, list, text};

const OPERATORS: &str = "%token N\n%nonassoc '<'\n%left '+'\n%right '^'\n%%\n\
                         e: e '<' e | e '+' e | e '^' e | N | error;";

#[test]
fn states_say_how_each_conflict_was_settled() {
    let by_precedence = Folder::with(OPERATORS).run("states g.y").out;
    for line in [
        "on '<', neither shift nor reduce by 1: '<' is %nonassoc",
        "on '+', shift wins over reduce by 1: '+' binds tighter than '<'",
        "on '<', reduce by 2 wins over shift: '+' binds tighter than '<'",
        "on '+', reduce by 2 wins over shift: '+' is %left",
        "on '^', shift wins over reduce by 3: '^' is %right",
    ] {
        assert!(by_precedence.contains(&format!("  settled   {line}\n")), "{by_precedence}");
    }
    for (name, line) in [
        ("dangling-else", "on ELSE, shift wins over reduce by 1: yacc prefers the shift"),
        ("crossed", "on '.', reduce by 5 wins over reduce by 6: yacc prefers the earlier rule"),
    ] {
        assert!(Folder::textbook(name).run("states g.y").out.contains(line), "{name}");
    }
}

#[test]
fn a_table_has_all_entries_and_only_the_columns_in_use() {
    assert!(Folder::textbook("crossed").run("table g.y").out.contains("r5/r6"));
    let operators = Folder::with(OPERATORS).run("table g.y --format csv").out;
    assert!(
        operators.starts_with("state,error,N,'<','+','^',$end,e\n") && operators.contains(",err,")
    );
    let sums = Folder::textbook("sums").run("table g.y --format csv").out;
    assert!(sums.starts_with("state,id,'+','(',')',$end,E,T\n0,s4,,s3,,,1,2\n"), "{sums}");
}

#[test]
fn precedence_puts_a_grammar_in_no_class() {
    let run = Folder::with(OPERATORS).run("check g.y --classify --format json");
    assert_eq!((run.code, &run.json()["classes"]["lr1"]), (0, &json!(false)));
    assert!(text(&run.json()["reasons"]["lalr"]).ends_with("only precedence settles that"));
}

#[test]
fn text_fits_a_narrow_terminal() {
    let folder = Folder::textbook("arithmetic");
    let sentence = "( ( ( ( id + id ) * id ) - id ) / id ) + id * id - id / id + id";
    for call in [
        "table g.y --compact",
        "states g.y --algorithm lr1",
        "sets g.y",
        "parse g.y --trace --derivation leftmost",
    ] {
        let out = feed(folder.command(call).env("COLUMNS", "72"), sentence).out;
        let lines = out.lines().filter(|line| !line.starts_with("accepted"));
        assert!(lines.map(|line| line.chars().count()).max().unwrap() <= 72, "{out}");
    }
}

#[test]
fn both_derivations_come_from_one_tree() {
    let folder = Folder::with("%%\ns: a b; a: 'x' | %empty; b: 'y' | 'z';");
    for algorithm in ["lalr", "ll1", "earley"] {
        let forms = |order| {
            let flags = format!("--algorithm {algorithm} --derivation {order}");
            folder.parse(&flags, "x y")[0]["derivation"].clone()
        };
        assert_eq!(forms("leftmost"), json!(["s", "a b", "'x' b", "'x' 'y'"]));
        assert_eq!(forms("rightmost"), json!(["s", "a b", "a 'y'", "'x' 'y'"]));
        let tree = folder.feed(&format!("parse g.y --algorithm {algorithm} --tree"), "z").out;
        assert!(tree.starts_with("s\n├ a ─ ε\n└ b\n  └ 'z'\n"), "{tree}");
    }
}

#[test]
fn an_ambiguous_sentence_is_drawn_twice() {
    let call = "parse g.y --algorithm earley --tree --format dot";
    let drawn = Folder::textbook("ambiguous").feed(call, "id + id * id").out;
    let trees: Vec<_> = drawn.split("digraph").skip(1).collect();
    assert!(trees.len() == 2 && trees[0] != trees[1], "{drawn}");
}

/// The subset construction on `graph --nfa` must give the LR(0) states and their transitions.
pub fn assert_subsets_are_lr0_states(folder: &Folder) {
    let (nfa, dfa) = (folder.json("graph g.y --nfa"), folder.json("states g.y --algorithm lr0"));
    let id = |value: &Value| value.as_u64().unwrap();
    let labels: BTreeMap<_, _> =
        list(&nfa["nodes"]).iter().map(|node| (id(&node["id"]), text(&node["label"]))).collect();
    let edges: Vec<_> = list(&nfa["edges"])
        .iter()
        .map(|edge| (id(&edge["from"]), text(&edge["label"]), id(&edge["to"])))
        .collect();
    let closed = |mut set: BTreeSet<u64>| {
        while let Some(edge) = edges
            .iter()
            .find(|(from, on, to)| *on == "ε" && set.contains(from) && !set.contains(to))
        {
            set.insert(edge.2);
        }
        set
    };

    let mut found = BTreeMap::new();
    let mut pending = vec![(closed([0].into()), 0)];
    while let Some((set, number)) = pending.pop() {
        if let Some(known) = found.insert(set.clone(), number) {
            assert_eq!(known, number);
            continue;
        }
        let state = &dfa["states"][number as usize];
        let items = list(&state["kernel"]).iter().chain(list(&state["closure"]));
        let items: BTreeSet<_> = items.map(|item| text(&item["item"])).collect();
        assert_eq!(items, set.iter().map(|node| labels[node]).collect());
        let mut moves = BTreeMap::<_, BTreeSet<_>>::new();
        for &(_, on, to) in edges.iter().filter(|(from, on, _)| *on != "ε" && set.contains(from)) {
            moves.entry(on).or_default().insert(to);
        }
        assert_eq!(moves.len(), state["transitions"].as_object().unwrap().len());
        pending
            .extend(moves.into_iter().map(|(on, to)| (closed(to), id(&state["transitions"][on]))));
    }
    assert_eq!(found.len(), list(&dfa["states"]).len());
}

#[test]
fn the_subset_construction_gives_the_lr0_states() {
    for name in ["sums", "products", "assignment", "crossed", "predictive", "palindromes", "mutual"]
    {
        assert_subsets_are_lr0_states(&Folder::textbook(name));
    }
}

#[test]
fn samples_depend_on_the_seed_alone_and_vary() {
    let folder = Folder::textbook("products");
    let sample =
        |seed| folder.run(&format!("sample g.y --count 50 --seed {seed} --max-length 15")).out;
    assert!(sample(1) == sample(1) && sample(1) != sample(2));
    let sentences = sample(1);
    assert_eq!(sentences.lines().count(), 50);
    assert!(sentences.lines().collect::<BTreeSet<_>>().len() > 20, "{sentences}");
    assert!(sentences.lines().all(|line| line.split(' ').count() <= 15));
}

#[test]
fn samples_respect_nonassoc_and_avoid_error() {
    let folder = Folder::with(OPERATORS);
    let sentences = folder.run("sample g.y --count 100").out;
    assert!(sentences.contains("'<'") && !sentences.contains("error"));
    assert_eq!(folder.feed("parse g.y", &sentences).code, 0);
    assert_eq!(Folder::with("%%\ns: error ';';").run("sample g.y").code, 1);
}
