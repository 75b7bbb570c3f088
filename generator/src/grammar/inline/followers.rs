//! Productions go in; out come the nonterminals that a token with a precedence might follow.
//!
//! Only in their rules can a precedence decide anything. This is FIRST and FOLLOW for that one
//! question, as if every nonterminal could be empty, so it errs only towards yes.

use crate::containers::{BitSet, IdVec};
use crate::grammar::expand::Production;
use crate::grammar::{NonterminalId, Symbol, Symbols, TokenId};

type Edges = IdVec<NonterminalId, Vec<NonterminalId>>;

pub(super) fn before_ranked(
    symbols: &Symbols,
    productions: &[Production],
) -> BitSet<NonterminalId> {
    let is_ranked = |token: TokenId| symbols.tokens[token].precedence.is_some();
    let (mut seeds, mut edges) = (Vec::new(), symbols.nonterminals.map(|_| Vec::new()));
    for Production { lhs, rhs, .. } in productions {
        rhs.iter()
            .map_while(|symbol| symbol.nonterminal())
            .for_each(|first| edges[first].push(*lhs));
        seeds.extend(
            rhs.iter()
                .find_map(|symbol| symbol.token())
                .filter(|&first| is_ranked(first))
                .map(|_| *lhs),
        );
    }
    let begins_ranked = spread(seeds, &edges);

    let (mut seeds, mut edges) = (Vec::new(), symbols.nonterminals.map(|_| Vec::new()));
    for Production { lhs, rhs, .. } in productions {
        let (mut is_followed, mut is_last) = (false, true);
        for &symbol in rhs.iter().rev() {
            match symbol {
                Symbol::Token(token) => (is_followed, is_last) = (is_ranked(token), false),
                Symbol::Nonterminal(id) => {
                    seeds.extend(is_followed.then_some(id));
                    edges[*lhs].extend(is_last.then_some(id));
                    is_followed |= begins_ranked.contains(id);
                }
            }
        }
        // The end of input can have a precedence too.
        seeds.extend(is_ranked(TokenId::END).then_some(*lhs));
    }
    spread(seeds, &edges)
}

fn spread(mut unread: Vec<NonterminalId>, edges: &Edges) -> BitSet<NonterminalId> {
    let mut reached = BitSet::new();
    while let Some(id) = unread.pop() {
        if reached.insert(id) {
            unread.extend(&edges[id]);
        }
    }
    reached
}
