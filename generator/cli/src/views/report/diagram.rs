//! A nonterminal goes in; its railroad diagram comes out as SVG, with left recursion as a loop.

use anoa::internals::grammar::{Grammar, NonterminalId, Symbol};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};

/// A longer alternative goes on in another row.
const MOST_IN_A_ROW: usize = 6;

type Part = Box<dyn Node>;

pub(super) fn svg(grammar: &Grammar, id: NonterminalId) -> String {
    let (mut starts, mut repeats) = (Vec::new(), Vec::new());
    for &rule in &grammar.nonterminals[id].rules {
        let rhs = &grammar.rules[rule].rhs;
        match rhs.strip_prefix(&[Symbol::Nonterminal(id)]) {
            Some(rest) if !rest.is_empty() => repeats.push(track(grammar, rest)),
            _ => starts.push(track(grammar, rhs)),
        }
    }
    let mut parts: Vec<Part> = vec![Box::new(SimpleStart), choice(starts)];
    if !repeats.is_empty() {
        parts.push(choice(vec![Box::new(Empty), Box::new(Repeat::new(choice(repeats), Empty))]));
    }
    parts.push(Box::new(SimpleEnd));
    let mut diagram = Diagram::new(Sequence::new(parts));
    let width = diagram.width();
    diagram.attr("width".to_owned()).or_insert(width.to_string());
    diagram.to_string().replace('\n', "")
}

fn choice(mut tracks: Vec<Part>) -> Part {
    if tracks.len() == 1 { tracks.remove(0) } else { Box::new(Choice::new(tracks)) }
}

fn track(grammar: &Grammar, symbols: &[Symbol]) -> Part {
    let row = |symbols: &[Symbol]| {
        Sequence::new(symbols.iter().map(|&symbol| station(grammar, symbol)).collect())
    };
    match symbols.len() {
        0 => Box::new(Empty),
        1..=MOST_IN_A_ROW => Box::new(row(symbols)),
        _ => Box::new(Stack::new(symbols.chunks(MOST_IN_A_ROW).map(row).collect())),
    }
}

fn station(grammar: &Grammar, symbol: Symbol) -> Part {
    let name = grammar.name(symbol).to_owned();
    match symbol {
        Symbol::Token(_) => Box::new(Terminal::new(name)),
        Symbol::Nonterminal(id) => {
            Box::new(Link::new(NonTerminal::new(name), format!("#symbol-{}", id.0)))
        }
    }
}
