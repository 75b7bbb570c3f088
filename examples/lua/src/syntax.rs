//! The lossless tree, which has every byte of a file, for tools that change or examine its text.
//!
//! ```
//! use example_lua::syntax::{self, AstNode, ast};
//!
//! let (root, errors) = syntax::parse("x = 1 + -- half typed");
//! let sum = root.descendants().find_map(ast::Binary::cast).unwrap();
//! assert_eq!((sum.left().unwrap().to_string(), sum.right()), ("1".into(), None));
//! assert_eq!((root.to_string().len(), errors.len()), (21, 1));
//! ```

pub use anoa_runtime::rowan::ast::AstNode;

pub use crate::lua::{Language, SyntaxElement, SyntaxKind, SyntaxNode, SyntaxToken, ast};
use crate::{error::Error, lexer, lua};

/// The tree of any text, and its syntax errors.
pub fn parse(text: &str) -> (SyntaxNode, Vec<Error>) {
    let source = text.as_bytes();
    let (root, errors) = lua::parse_tree_with(text, lexer::for_file(source).spanned());
    (root, errors.into_iter().map(|error| Error::from_parser(source, error)).collect())
}
