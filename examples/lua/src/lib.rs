//! Lua 5.4 source in; a syntax [`Tree`] that borrows from it, or every syntax error, out.
//!
//! ```
//! use example_lua::tree::{BinOp, Exp, Stat};
//!
//! let tree = example_lua::parse(b"return 1 + 2 * 3").unwrap();
//! let Stat::Return(values) = &tree[tree.root()].node[0].node else { panic!() };
//! let Exp::Binary(_, BinOp::Add, product) = tree[values[0]].node else { panic!() };
//! assert_eq!(tree[product].span, 11..16);
//! ```
//!
//! What Lua's compiler checks beyond the syntax is not checked here: where `break` and `...` may
//! stand, which labels a `goto` sees, how `<const>` and `<close>` variables are used, and its
//! limits on nesting and on the number of variables.

mod error;
mod lexer;
mod outline;
mod rename;
pub mod syntax;
pub mod tree;

anoa_runtime::include_parser!(lua);

pub use error::Error;
pub use rename::rename_global;
use tree::{Stat, Tree};

/// Parses the bytes of a file, which need not be UTF-8.
///
/// # Errors
///
/// The file's syntax errors, in order. There is at least one.
pub fn parse(source: &[u8]) -> Result<Tree<'_>, Vec<Error>> {
    if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = source {
        return Err(vec![Error::new(0..2, "this file is UTF-16, which Lua cannot read")]);
    }
    let mut tree = Tree::new();
    let (_, errors) = lua::recover(lexer::for_file(source).spanned(), &mut tree);
    let mut errors: Vec<_> =
        errors.into_iter().map(|error| Error::from_parser(source, error)).collect();
    // A repaired tree may hold attributes that nobody wrote.
    if errors.is_empty() {
        errors = unknown_attributes(&tree);
    }
    if errors.is_empty() { Ok(tree) } else { Err(errors) }
}

/// Where each token of a file stands.
///
/// ```
/// assert_eq!(example_lua::token_spans(b"x = 10 -- ten"), [0..1, 2..3, 4..6]);
/// ```
pub fn token_spans(source: &[u8]) -> Vec<std::ops::Range<usize>> {
    lexer::for_file(source).spanned().map(|(_, span)| span).collect()
}

/// `const` and `close` are not keywords, so the grammar takes any name for an attribute.
fn unknown_attributes(tree: &Tree<'_>) -> Vec<Error> {
    let locals = tree.stats().flat_map(|stat| match &stat.node {
        Stat::Local { names, .. } => &names[..],
        _ => &[],
    });
    let mut errors: Vec<_> = locals
        .filter_map(|(_, attribute)| attribute.as_ref())
        .filter(|attribute| !matches!(attribute.node, "const" | "close"))
        .map(|attribute| Error::new(attribute.span.clone(), "an attribute is 'const' or 'close'"))
        .collect();
    errors.sort_by_key(|error| error.span.start);
    errors
}
