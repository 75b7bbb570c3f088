//! An automaton or a tree goes in; a drawing in Graphviz's DOT comes out.

use anoa::internals::containers::Id;
use anoa::internals::grammar::{Grammar, NonterminalId, Symbol};
use anoa::internals::lr::{ItemId, Items};
use serde_json::{Value, json};

use super::states::States;
use crate::notation::layout::ELLIPSIS;
use crate::notation::names::item_text;

/// Graphviz refuses a label of 16 KB, and nobody reads one.
const MOST_LINES: usize = 24;
const LOOKAHEAD_COLUMNS: usize = 40;
/// The automaton of items can have as many edges as the square of the number of rules.
pub(crate) const MOST_EDGES: usize = 2_000_000;

pub(crate) struct Graph {
    name: &'static str,
    /// Statements that hold for the whole drawing.
    style: &'static str,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

pub(crate) struct Node {
    pub(crate) id: usize,
    pub(crate) lines: Vec<String>,
    pub(crate) style: &'static str,
}

pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: String,
    pub(crate) style: &'static str,
}

const AUTOMATON: &str =
    "rankdir=LR; node [shape=box, fontname=monospace]; edge [fontname=monospace]";
const ACCEPTING: &str = ", peripheries=2";

impl Graph {
    pub(crate) fn tree(nodes: Vec<Node>, edges: Vec<Edge>) -> Self {
        let style = "ordering=out; node [shape=plaintext, fontname=monospace]; edge [dir=none]";
        Self { name: "tree", style, nodes, edges }
    }

    /// The states and their transitions. Those with a conflict are red, and gotos are dashed.
    pub(crate) fn gotos(states: &States<'_>) -> Self {
        let (grammar, table) = (&states.analysis.grammar, &states.analysis.table);
        let mut graph = Self::automaton("states");
        for (id, row) in table.rows.enumerate() {
            let (kernel, closure) = states.items(id);
            let line = |&item: &ItemId| {
                let lookaheads = states.braced_lookaheads(id, item, LOOKAHEAD_COLUMNS).join(" ");
                format!("{}  {lookaheads}", states.item_texts[item]).trim_end().to_owned()
            };
            let implied = closure.iter().map(|item| format!("+ {}", line(item)));
            let mut items = kernel.iter().map(line).chain(implied);
            let mut lines = vec![format!("state {}", id.0)];
            lines.extend(items.by_ref().take(MOST_LINES));
            lines.extend(items.next().map(|_| ELLIPSIS.to_owned()));
            let style = match (row.accepts, row.conflicts.is_empty()) {
                (true, true) => ACCEPTING,
                (true, false) => ", peripheries=2, color=red",
                (false, true) => "",
                (false, false) => ", color=red",
            };
            graph.nodes.push(Node { id: id.index(), lines, style });
            for (symbol, to) in row.transitions() {
                graph.edges.push(transition(grammar, id.index(), symbol, to.index()));
            }
        }
        graph
    }

    /// The nondeterministic automaton of single items, which recognises the viable prefixes. As in
    /// the tables, it stops before the end of input. None if it has over [`MOST_EDGES`].
    pub(crate) fn items(grammar: &Grammar) -> Option<Self> {
        let items = Items::new(grammar);
        let mut graph = Self::automaton("items");
        for item in items.ids() {
            let (id, rule, dot) = (item.index(), items.rule(item), items.dot(item));
            let is_accepting = grammar.rules[rule].lhs == NonterminalId::ACCEPT && dot > 0;
            if is_accepting && items.next(item).is_none() {
                continue;
            }
            let style = if is_accepting { ACCEPTING } else { "" };
            graph.nodes.push(Node { id, lines: vec![item_text(grammar, rule, dot)], style });
            let Some(symbol) = items.next(item).filter(|_| !is_accepting) else { continue };
            graph.edges.push(transition(grammar, id, symbol, item.advanced().index()));
            for &rule in
                symbol.nonterminal().iter().flat_map(|&lhs| &grammar.nonterminals[lhs].rules)
            {
                let (to, label) = (items.at(rule, 0).index(), "ε".to_owned());
                graph.edges.push(Edge { from: id, to, label, style: ", style=dotted" });
            }
            if graph.edges.len() > MOST_EDGES {
                return None;
            }
        }
        Some(graph)
    }

    fn automaton(name: &'static str) -> Self {
        Self { name, style: AUTOMATON, nodes: Vec::new(), edges: Vec::new() }
    }

    pub(crate) fn dot(&self) -> String {
        let mut text = format!("digraph {} {{\n  {};\n", self.name, self.style);
        for Node { id, lines, style } in &self.nodes {
            let end = if lines.len() > 1 { "\\l" } else { "" };
            let label: String = lines.iter().map(|line| escaped(line) + end).collect();
            text += &format!("  {id} [label=\"{label}\"{style}];\n");
        }
        for Edge { from, to, label, style } in &self.edges {
            text += &match label.as_str() {
                "" => format!("  {from} -> {to};\n"),
                _ => format!("  {from} -> {to} [label=\"{}\"{style}];\n", escaped(label)),
            };
        }
        text + "}\n"
    }

    pub(crate) fn json(&self) -> Value {
        let nodes =
            self.nodes.iter().map(|node| json!({ "id": node.id, "label": node.lines.join("\n") }));
        let edges = (self.edges.iter())
            .map(|edge| json!({ "from": edge.from, "to": edge.to, "label": edge.label }));
        Value::from_iter([("nodes", nodes.collect::<Value>()), ("edges", edges.collect())])
    }
}

fn transition(grammar: &Grammar, from: usize, symbol: Symbol, to: usize) -> Edge {
    let style = if symbol.token().is_some() { "" } else { ", style=dashed" };
    Edge { from, to, label: grammar.name(symbol).to_owned(), style }
}

/// Graphviz reads HTML's entities even in a quoted label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
