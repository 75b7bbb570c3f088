//! Lua source in, the tree of `examples/lua` out, by way of LALRPOP.

// The example keeps its lexer and the tree's constructors private, so they are compiled again here.
#[path = "../../../../examples/lua/src"]
mod example {
    #[allow(dead_code, reason = "only the example shows its errors")]
    pub mod error;
    pub mod lexer;
    pub mod tree;
}

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::type_complexity, reason = "LALRPOP spells out every type")]
    lua
);

use std::fmt;

pub use example::tree;
use example::{
    error,
    lexer::{self, Token},
    tree::{Stat, Tree},
};

/// The tree of a file, or `None` on any error.
pub fn parse(source: &[u8]) -> Option<Tree<'_>> {
    let tokens = lexer::for_file(source).spanned();
    let triples = tokens.map(|(token, span)| Ok((span.start, token?, span.end)));
    let mut tree = Tree::new();
    lua::ChunkParser::new().parse(&mut tree, triples).ok()?;
    knows_all_attributes(&tree).then_some(tree)
}

/// The number of tokens in a file.
pub fn count_tokens(source: &[u8]) -> usize {
    lexer::for_file(source).count()
}

/// The check that the example makes after parsing.
fn knows_all_attributes(tree: &Tree<'_>) -> bool {
    tree.stats().all(|stat| match &stat.node {
        Stat::Local { names, .. } => names
            .iter()
            .filter_map(|(_, attribute)| attribute.as_ref())
            .all(|attribute| matches!(attribute.node, "const" | "close")),
        _ => true,
    })
}

// LALRPOP asks `Clone` and `Debug` of a token, and the example derives neither.
impl Clone for Token<'_> {
    fn clone(&self) -> Self {
        unreachable!("LALRPOP clones a token only to recover, which this grammar never does")
    }
}

impl fmt::Debug for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a token")
    }
}
