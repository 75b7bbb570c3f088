//! What must hold of every explanation, on seeded random grammars and on real ones.

use std::collections::HashMap;
use std::mem::discriminant;

use anoa::internals::diagnostic::{Colour, Source, render};
use anoa::internals::explain::{
    Clash, Detail, Example, Explanation, Kind, Node, Reading, Step, Tree, explanations,
};
use anoa::internals::grammar::{Grammar, NonterminalId, Symbol};
use anoa::internals::lr::StateId;
use anoa::internals::pipeline::Analysis;
use anoa::internals::table::Action;

use crate::derivations;
use crate::random::Draft;

const GRAMMARS: u64 = 1500;
/// A grammar with more is a tangle that takes long and shows nothing new.
const MOST_CONFLICTS: usize = 6;

#[test]
fn examples_and_fixes_hold_on_random_grammars() {
    let (mut kinds, mut edits) = (HashMap::new(), HashMap::new());
    for draft in (0..GRAMMARS).map(Draft::new) {
        let text = draft.text();
        let Some(analysis) = analysed(&text) else { continue };
        if Clash::all(&analysis.table).len() > MOST_CONFLICTS {
            continue;
        }
        for explanation in checked_explanations(&analysis, &text) {
            *kinds.entry(discriminant(&explanation.kind)).or_insert(0) += 1;
            let Some(fix) = &explanation.fix else { continue };
            fix.edits.iter().for_each(|edit| *edits.entry(discriminant(edit)).or_insert(0) += 1);
            let mended = draft.edited(&analysis.grammar, &fix.edits).text();
            let context = format!("{text}\nbecame\n{mended}\nfor {:?}", explanation.clashes);
            assert!(fix.is_checked, "{context}");
            assert!(
                is_removed(&analysis, &explanation, &analysed(&mended).expect(&context)),
                "{context}"
            );
        }
    }
    assert_eq!((kinds.len(), edits.len()), (8, 10), "every kind and edit: {kinds:?} {edits:?}");
}

#[test]
fn every_report_on_a_random_grammar_renders() {
    for draft in (0..GRAMMARS / 10).map(Draft::new) {
        let source = Source::new("g.y", draft.text());
        let (analysis, diagnostics) = crate::analyse(&source, Detail::FirstFew);
        let text = render(&diagnostics, &source, Colour::Plain);
        if let Some(analysis) = analysis.filter(|analysis| analysis.is_runnable) {
            let has_conflicts = analysis.table.conflict_counts() != (0, 0);
            assert_eq!(text.contains("/reduce conflict"), has_conflicts, "{text}");
        }
    }
}

#[test]
#[ignore = "needs the corpus in ANOA_SHARED"]
fn examples_hold_on_real_grammars_without_their_precedence() {
    let corpus = std::path::Path::new(&std::env::var("ANOA_SHARED").unwrap()).join("corpus");
    for name in ["awk.y", "jq.y", "php7.y", "hyrise-sql.y", "yara.y"] {
        let mut text = std::fs::read_to_string(corpus.join(name)).unwrap();
        for directive in ["\n%left", "\n%right", "\n%nonassoc", "\n%precedence"] {
            text = text.replace(directive, "\n%token");
        }
        assert!(!checked_explanations(&analysed(&text).unwrap(), name).is_empty());
    }
}

fn analysed(text: &str) -> Option<Analysis> {
    let (analysis, _) = crate::analyse(&Source::new("g.y", text), Detail::CountsOnly);
    analysis.filter(|analysis| analysis.is_runnable)
}

fn checked_explanations(analysis: &Analysis, context: &str) -> Vec<Explanation> {
    let Analysis { grammar, nullable, table, algorithm, .. } = analysis;
    let all = explanations(grammar, nullable, table, *algorithm);
    let (shift_reduce, reduce_reduce) = table.conflict_counts();
    let explained: usize = all.iter().map(|one| one.clashes.len()).sum();
    assert_eq!(explained, shift_reduce + reduce_reduce, "{context}");

    for Explanation { clashes, example, .. } in &all {
        let context = format!("{context}\n{:?}\n{example:?}", clashes[0]);
        for (reading, step) in example.readings().into_iter().zip(clashes[0].steps()) {
            if let Some(reading) = reading {
                assert!(is_derivation(analysis, &reading.tree), "{context}");
                assert!(calls_for(analysis, reading, clashes[0], step), "{context}");
                assert!(arrives(analysis, reading, clashes[0]), "{context}");
                let trees =
                    derivations::count(grammar, &[&reading.before[..], &reading.after].concat());
                assert!(trees > usize::from(matches!(example, Example::Ambiguous(_))), "{context}");
            }
        }
        if let Example::SharedPrefix([first, second]) = example {
            let dot = |reading: &Reading| stack(analysis, &reading.tree);
            assert_eq!(dot(first), dot(second), "{context}");
        }
    }
    all
}

fn symbol(grammar: &Grammar, node: &Node) -> Symbol {
    match *node {
        Node::Leaf(symbol) => symbol,
        Node::Empty(nonterminal) => Symbol::Nonterminal(nonterminal),
        Node::Rule(rule, _) => Symbol::Nonterminal(grammar.rules[rule].lhs),
    }
}

fn is_derivation(Analysis { grammar, nullable, .. }: &Analysis, tree: &Tree) -> bool {
    let is_sound = |node: &Node| match node {
        Node::Leaf(_) => true,
        Node::Empty(nonterminal) => nullable.contains(*nonterminal),
        Node::Rule(rule, children) => (children.iter())
            .map(|&child| symbol(grammar, &tree.nodes[child]))
            .eq(grammar.rules[*rule].rhs.iter().copied()),
    };
    symbol(grammar, &tree.nodes[tree.root()]) == Symbol::Nonterminal(NonterminalId::ACCEPT)
        && tree.nodes.iter().all(is_sound)
}

/// The tree's leaves before the conflict.
fn stack(Analysis { table, .. }: &Analysis, tree: &Tree) -> Vec<Symbol> {
    let dot = tree.spine.iter().map(|&(_, item)| table.items.dot(item)).sum();
    tree.leaves(tree.root())[..dot].to_vec()
}

/// Whether the token comes next, and `step` is what the tree does with it.
fn calls_for(analysis: &Analysis, reading: &Reading, clash: Clash, step: Step) -> bool {
    let (tree, token) = (&reading.tree, Symbol::Token(clash.token));
    let (items, item) = (&analysis.table.items, tree.spine[0].1);
    let takes_step = match step {
        Step::Shift => items.next(item) == Some(token),
        Step::Reduce(rule) => items.next(item).is_none() && items.rule(item) == rule,
    };
    takes_step
        && reading.after[0] == token
        && tree.leaves(tree.root())[stack(analysis, tree).len()] == token
}

/// Whether the tree's stack leads to the conflict's state, and the parser gets there on the input.
fn arrives(analysis: &Analysis, reading: &Reading, clash: Clash) -> bool {
    let Analysis { grammar, table, .. } = analysis;
    let Node::Rule(accept, _) = reading.tree.nodes[reading.tree.root()] else { return false };
    let start = grammar
        .starts
        .iter()
        .position(|&start| grammar.rules[accept].rhs[0] == Symbol::Nonterminal(start));
    let start = StateId(start.unwrap() as u32);
    let symbols = stack(analysis, &reading.tree);
    let end =
        symbols.iter().try_fold(start, |state, &symbol| table.rows[state].state.successor(symbol));
    if end != Some(clash.state) || reading.before == symbols {
        return end == Some(clash.state);
    }

    let (mut states, mut read) = (vec![start], 0);
    while (read, states[states.len() - 1]) != (reading.before.len(), clash.state) {
        let next = reading.before.get(read).map_or(clash.token, |symbol| symbol.token().unwrap());
        match table.rows[states[states.len() - 1]].action(next) {
            Action::Shift(target) if read < reading.before.len() => {
                states.push(target);
                read += 1;
            }
            Action::Reduce(rule) => {
                states.truncate(states.len() - grammar.rules[rule].rhs.len());
                let below = &table.rows[states[states.len() - 1]].state;
                states.push(below.goto(grammar.rules[rule].lhs).unwrap());
            }
            _ => return false,
        }
    }
    true
}

fn is_removed(old: &Analysis, explanation: &Explanation, new: &Analysis) -> bool {
    let remaining = Clash::all(&new.table);
    if let Kind::Artefact(_) = explanation.kind {
        // Splitting states can multiply the other conflicts, so the total says nothing.
        let place = |analysis: &Analysis, clash: &Clash| {
            (analysis.table.rows[clash.state].state.kernel.clone(), clash.token)
        };
        return (explanation.clashes.iter())
            .all(|gone| remaining.iter().all(|clash| place(new, clash) != place(old, gone)));
    }
    remaining.len() + explanation.clashes.len() <= Clash::all(&old.table).len()
}
